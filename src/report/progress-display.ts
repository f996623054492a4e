import type { Progress } from "../runtime/progress.js";
import { grouped } from "./text.js";

/** The part of a terminal or log stream that progress needs. */
export interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const BAR_CELLS = 21;
/** Up to the overflow. */
const PARTS_BEFORE_BAR = 3;
const CLEAR_LINE = "\r\x1b[K";

/** A live bar on a terminal; one line per stage and round in a log. */
export class ProgressDisplay {
  constructor(private readonly stream: ProgressStream) {}

  show(progress: Progress): void {
    const { stream } = this;
    if (!stream.isTTY) stream.write(`${describeProgress(progress)}\n`);
    // A line that wrapped could not be drawn over.
    else stream.write(CLEAR_LINE + lineWithin((stream.columns || 80) - 1, progress));
  }

  say(line: string): void {
    this.close();
    this.stream.write(`${line}\n`);
  }

  close(): void {
    if (this.stream.isTTY) this.stream.write(CLEAR_LINE);
  }
}

export function describeProgress(progress: Progress): string {
  return partsOf(progress).join("");
}

/** The most telling first. */
function partsOf({ stage, seconds, round }: Progress): string[] {
  const start = `${seconds.toFixed(1).padStart(6)} s  ${stage}`;
  if (!round) return [start];
  const { number, nets, overflow, wire, vias } = round;
  const turns = `${stage === "planar" ? "bends" : "vias"} ${grouped(vias)}`;
  return [
    start,
    stage === "check" || stage === "write" ? ", as checked" : ` round ${number}`,
    `: overflow ${grouped(overflow)}`,
    `, wire ${grouped(wire)}`,
    `, ${turns}`,
    `, ${grouped(nets)} nets`,
  ];
}

/** It leaves out whole figures from the end, and then the bar. A number that is cut off would mislead. */
function lineWithin(columns: number, progress: Progress): string {
  const parts = partsOf(progress);
  const withBar = [`${bar(progress)} `, ...parts];
  const shown = withBar.slice(0, 1 + PARTS_BEFORE_BAR).join("").length <= columns ? withBar : parts;
  while (shown.join("").length > columns) shown.pop();
  return shown.join("");
}

/** No stage knows how many rounds it will need, so each round fills a share of what is left of its stage. */
function bar({ stageNumber, stageCount, round }: Progress): string {
  const withinStage = 1 - 0.9 ** (round?.number ?? 0);
  const filled = Math.round((BAR_CELLS * (stageNumber - 1 + withinStage)) / stageCount);
  return `[${"#".repeat(filled).padEnd(BAR_CELLS, "-")}]`;
}
