import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { check, convert } from "../api/api.js";
import { MAX_THREADS, usableCores } from "../base/cores.js";
import { InputError } from "../base/input-error.js";
import { requireWhole } from "../base/requirements.js";
import type { Summary } from "../flows/summary.js";
import { designOptionsOf } from "../options/design-options.js";
import { optionsIn } from "../options/option-values.js";
import type { MachineFacts } from "./machine.js";
import { type PeerRun, runPeer } from "./peer.js";
import { type Projection, project } from "./projection.js";
import { Runner, type RunOptions, type RunRecord } from "./runner.js";
import { type Measurement, measure, median, type Series } from "./scaling.js";
import type { Trial } from "./trial.js";

export interface BenchOptions {
  readonly threads?: readonly number[];
  /** The thread counts to estimate. */
  readonly estimate?: readonly number[];
  readonly repeat?: number;
  /** A shell command with {in} and {out}. */
  readonly peer?: string;
  readonly signal: AbortSignal;
  readonly onRun: (description: string) => void;
}

export type Score = Pick<Summary, "legal" | "faultCount" | "totalOverflow" | "wire" | "vias" | "total">;

export interface PeerComparison extends PeerRun {
  readonly command: string;
  readonly score: Score;
  /** Ours, at the most threads measured, over the peer's. `speed` is the inverse ratio of the times. */
  readonly ratios: Readonly<Record<"speed" | "wire" | "vias" | "total", number>> & {
    readonly memory?: number;
    readonly cpuTime?: number;
  };
}

export interface BenchReport {
  readonly nets: number;
  readonly cores: number;
  readonly machine: MachineFacts;
  readonly repeat: number;
  readonly score: Score;
  /** In the order in which they ran. */
  readonly runs: readonly RunRecord[];
  readonly measured: readonly Measurement[];
  readonly projection: Projection;
  readonly peer?: PeerComparison;
  readonly warnings: readonly string[];
}

const MAX_REPEAT = 1000;
const ESTIMATED_THREADS = [4, 8, 16, 32, 64];
/** Other programs may keep so much of one core busy, or this share of all. */
const QUIET = { cores: 0.2, share: 0.05 };
/** Of the machine's memory, for the routes that run at once. */
const MOST_MEMORY_SHARE = 0.8;

export async function bench(route: RunOptions, options: BenchOptions): Promise<BenchReport> {
  const { repeat = 1, peer, signal, onRun } = options;
  const counts = ascending("threads", options.threads ?? defaultThreadCounts());
  const estimated = ascending("estimate", options.estimate ?? ESTIMATED_THREADS);
  requireWhole("repeat", repeat, 1, MAX_REPEAT);
  if (peer !== undefined && !(peer.includes("{in}") && peer.includes("{out}"))) {
    throw new InputError("the peer's command must say {in} for the design and {out} for its result");
  }
  const folder = await mkdtemp(join(tmpdir(), "viaduct-bench-"));
  try {
    const peerPaths = { in: join(folder, "design.gr"), out: join(folder, "peer.route") };
    const runner = new Runner(
      peer === undefined ? route : await asPlainDesign(route, peerPaths.in),
      folder,
      signal,
      onRun,
    );
    const warnings = new Set<string>();
    const all: Series[] = [];
    for (const threads of counts) all.push({ threads, warmUp: await runner.warmUp(threads), timed: [], together: [] });
    const peerRuns: PeerRun[] = [];
    // In turn, so that a machine that slows down for a while slows all alike.
    for (let turn = 1; turn <= repeat; turn++) {
      for (const series of all) await takeTurn(runner, turn, series, all[0], warnings);
      if (peer === undefined) continue;
      onRun(`run ${turn}: the peer`);
      peerRuns.push(await runPeer(peer, peerPaths, signal));
      runner.runs.push({ kind: "peer", turn, ...peerRuns[turn - 1] });
    }
    const [base, fastest] = [all[0], all[all.length - 1]];
    const { summary } = median(base.timed);
    const measured = all.map((series) => measure(series, median(base.timed)));
    const projection = await project(runner, estimated, measured, fastest.warmUp);
    const { machine, runs } = runner;
    const report = {
      ...{
        nets: summary.nets,
        cores: machine.cores,
        machine,
        repeat,
        score: scoreOf(summary),
        runs,
        measured,
        projection,
      },
      warnings: [...warnOfLoad(runs, machine.cores), ...warnings, ...summary.warnings],
    };
    if (peer === undefined) return report;
    const peerScore = scoreOf(await check({ design: peerPaths.in, routes: peerPaths.out, signal }));
    return { ...report, peer: compare(median(fastest.timed), peer, median(peerRuns), peerScore) };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A timed run, and for the ceiling as many routes of the base's kind at once as have so many threads. */
async function takeTurn(
  runner: Runner,
  turn: number,
  series: Series,
  base: Series,
  warnings: Set<string>,
): Promise<void> {
  series.timed.push(...(await runner.time("timed", turn, series.threads)));
  const routes = series.threads / base.threads;
  if (routes === 1 || !Number.isInteger(routes)) return;
  if (routes * base.warmUp.megabytes > MOST_MEMORY_SHARE * runner.machine.megabytes)
    warnings.add(
      `the ceiling for ${series.threads} threads is not measured: ${routes} routes at once would not fit the memory`,
    );
  else series.together.push(await runner.time("ceiling", turn, base.threads, routes));
}

/** Plain ISPD 2008 is what most routers read, and both must be timed on the same file. */
async function asPlainDesign(route: RunOptions, design: string): Promise<RunOptions> {
  await convert({ ...designOptionsOf(route), output: design });
  return { ...route, ...Object.fromEntries(optionsIn("design").map(({ name }) => [name, undefined])), design };
}

export function warnOfLoad(runs: readonly RunRecord[], cores: number): string[] {
  const loads = runs.flatMap(({ kind, otherLoad }) => (kind === "timed" && otherLoad !== undefined ? [otherLoad] : []));
  const busy = loads.filter((load) => load > Math.max(QUIET.cores, QUIET.share * cores));
  if (busy.length === 0) return [];
  const what = `other programs used up to ${Math.max(...busy).toFixed(1)} of its ${cores} cores`;
  return [
    `the machine was busy in ${busy.length} of ${loads.length} timed runs: ${what}, so times and speedups are not to be trusted`,
  ];
}

function ascending(name: string, counts: readonly number[]): number[] {
  for (const count of counts) requireWhole(name, count, 1, MAX_THREADS);
  return [...new Set(counts)].sort((one, other) => one - other);
}

function defaultThreadCounts(): number[] {
  const counts = [usableCores()];
  for (let threads = 1; threads < usableCores(); threads *= 2) counts.push(threads);
  return counts;
}

function scoreOf({ legal, faultCount, totalOverflow, wire, vias, total }: Summary): Score {
  return { legal, faultCount, totalOverflow, wire, vias, total };
}

function compare(ours: Trial, command: string, run: PeerRun, score: Score): PeerComparison {
  const { wire, vias, total } = ours.summary;
  const memory = run.megabytes && ours.megabytes / run.megabytes;
  const ratios = {
    speed: run.seconds / ours.seconds,
    wire: wire / score.wire,
    vias: vias / score.vias,
    total: total / score.total,
    memory,
    cpuTime: run.cpuSeconds && ours.cpuSeconds / run.cpuSeconds,
  };
  return { command, ...run, score, ratios };
}
