import type { Progress } from "../runtime/progress.js";
import { grouped } from "./text.js";

/** The part of a terminal or log stream that progress needs. */
export interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const BAR_CELLS = 21;
const CLEAR_LINE = "\r\x1b[K";

/** A live bar on a terminal; one line per stage and round in a log. */
export class ProgressDisplay {
  constructor(private readonly stream: ProgressStream) {}

  show(progress: Progress): void {
    const { stream } = this;
    if (!stream.isTTY) stream.write(`${describeProgress(progress)}\n`);
    // A line that wrapped could not be drawn over.
    else
      stream.write(CLEAR_LINE + `${bar(progress)} ${describeProgress(progress)}`.slice(0, (stream.columns || 80) - 1));
  }

  say(line: string): void {
    this.close();
    this.stream.write(`${line}\n`);
  }

  close(): void {
    if (this.stream.isTTY) this.stream.write(CLEAR_LINE);
  }
}

export function describeProgress({ stage, seconds, round }: Progress): string {
  const start = `${seconds.toFixed(1).padStart(6)} s  ${stage}`;
  if (!round) return start;
  const { number, nets, overflow, wire, vias } = round;
  const turns = `${stage === "planar" ? "bends" : "vias"} ${grouped(vias)}`;
  return `${start} round ${number}: overflow ${grouped(overflow)}, wire ${grouped(wire)}, ${turns}, ${grouped(nets)} nets`;
}

/** No stage knows how many rounds it will need, so each round fills a share of what is left of its stage. */
function bar({ stageNumber, stageCount, round }: Progress): string {
  const withinStage = 1 - 0.9 ** (round?.number ?? 0);
  const filled = Math.round((BAR_CELLS * (stageNumber - 1 + withinStage)) / stageCount);
  return `[${"#".repeat(filled).padEnd(BAR_CELLS, "-")}]`;
}
