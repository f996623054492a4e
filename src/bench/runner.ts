// Runs the routes of one benchmark, each in a folder of its own, and keeps a line for each.

import { createReadStream } from "node:fs";
import { cp, mkdtemp, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import type { RouteOptions } from "../api/options.js";
import { append, prepareFolder, replaceFile } from "../formats/files/output-file.js";
import { refuseAsOutput } from "../formats/files/same-file.js";
import type { StageSeconds } from "../runtime/progress.js";
import { type Estimate, estimate } from "./estimate.js";
import { busySeconds, describeMachine } from "./machine.js";
import { runTrial, type Trial } from "./trial.js";

/** Those of `route`. Without an output, the routes are thrown away. */
export type RunOptions = Omit<RouteOptions, "output" | "threads"> & { readonly output?: string };

export interface RunRecord {
  /** The first records its tasks. A ceiling's runs share the machine, and an estimated run's threads share one core. */
  readonly kind: "warm-up" | "timed" | "ceiling" | "peer" | "estimated";
  readonly turn?: number;
  /** For a ceiling's run, those of all that ran at once. */
  readonly threads?: number;
  readonly seconds: number;
  readonly cpuSeconds?: number;
  readonly megabytes?: number;
  /** How many cores other programs kept busy meanwhile. */
  readonly otherLoad?: number;
  readonly stages?: StageSeconds;
}

const WRITTEN = ["output", "segments", "congestionReport", "congestionMap", "png"] as const;
/** A process takes about so long to end, after it has told its processor time. */
const EXIT_SECONDS = 0.15;

export class Runner {
  readonly machine = describeMachine();
  readonly runs: RunRecord[] = [];

  constructor(
    private readonly options: RunOptions,
    private readonly folder: string,
    private readonly signal: AbortSignal,
    private readonly onRun: (description: string) => void,
  ) {}

  /** The first also writes the files that the user has asked for. */
  async warmUp(threads: number): Promise<Trial> {
    this.onRun(`warming up: threads ${threads}`);
    return this.inOwnFolder(threads, async (options) => {
      const trial = await runTrial({ options, recordsJobs: true }, this.signal);
      this.note(trial, { kind: "warm-up" });
      if (this.runs.length === 1)
        for (const name of WRITTEN) await this.handOver(options[name], this.options[name], trial.inputs);
      return trial;
    });
  }

  /** Runs so many routes at once. */
  async time(kind: "timed" | "ceiling", turn: number, threads: number, routes = 1): Promise<Trial[]> {
    this.onRun(`run ${turn}: ${routes > 1 ? `${routes} routes at once, each with ` : ""}threads ${threads}`);
    const [start, busyBefore] = [performance.now(), busySeconds()];
    const started = Array.from({ length: routes }, () =>
      this.inOwnFolder(threads, (options) => runTrial({ options }, this.signal)),
    );
    await Promise.allSettled(started);
    const trials = await Promise.all(started);
    const own = trials.reduce((sum, { cpuSeconds }) => sum + cpuSeconds + EXIT_SECONDS, 0);
    const otherLoad = Math.max(0, busySeconds() - busyBefore - own) / ((performance.now() - start) / 1000);
    for (const trial of trials) this.note(trial, { kind, turn, threads: threads * routes, otherLoad });
    return trials;
  }

  async estimate(threads: number): Promise<Estimate> {
    this.onRun(`estimating: threads ${threads}`);
    const estimated = await this.inOwnFolder(threads, (options) => estimate({ options }, threads, this.signal));
    this.note(estimated.trial, { kind: "estimated", seconds: estimated.seconds, stages: undefined });
    return estimated;
  }

  private note(
    { threads, seconds, cpuSeconds, megabytes, summary }: Trial,
    own: Pick<RunRecord, "kind"> & Partial<RunRecord>,
  ): void {
    this.runs.push({ threads, seconds, cpuSeconds, megabytes, stages: summary.seconds, ...own });
  }

  /** No run finds what another has left, and each resumes from the same checkpoint. */
  private async inOwnFolder<Result>(threads: number, run: (options: RouteOptions) => Promise<Result>): Promise<Result> {
    const given = { ...this.options, output: this.options.output ?? "viaduct.route" };
    const folder = await mkdtemp(join(this.folder, "run-"));
    const paths = WRITTEN.flatMap((name) =>
      given[name] ? [[name, join(folder, `${name}-${basename(given[name])}`)]] : [],
    );
    const checkpoint = given.checkpoint === undefined ? undefined : join(folder, "checkpoints");
    try {
      if (checkpoint && given.checkpoint && given.resume) {
        await prepareFolder(given.checkpoint);
        await cp(given.checkpoint, checkpoint, { recursive: true });
      }
      return await run({ ...given, ...Object.fromEntries(paths), checkpoint, threads });
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  private async handOver(
    written: string | undefined,
    wanted: string | undefined,
    inputs: readonly string[],
  ): Promise<void> {
    if (written === undefined || wanted === undefined) return;
    for (const input of inputs) refuseAsOutput(input, "the design, or a file of it", [wanted]);
    await replaceFile(wanted, async (output) => {
      for await (const bytes of createReadStream(written)) append(output, bytes);
    });
  }
}
