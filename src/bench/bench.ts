import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { check, convert } from "../api/api.js";
import { usableCores } from "../base/cores.js";
import { InputError } from "../base/input-error.js";
import { requireWhole } from "../base/requirements.js";
import type { Summary } from "../flows/summary.js";
import { type DesignOptions, designOptionsOf } from "../options/design-options.js";
import { resolveSettings, type Settings } from "../options/settings.js";
import { type PeerRun, runPeer } from "./peer.js";
import { type Measurement, measure, type Projection, project } from "./scaling.js";
import { runTrial, type Trial } from "./trial.js";

export interface BenchOptions extends Partial<Omit<Settings, "threads">>, DesignOptions {
  readonly threads?: readonly number[];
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
  readonly ratios: Readonly<Record<"speed" | "wire" | "vias" | "total", number>> & { readonly memory?: number };
}

export interface BenchReport {
  readonly nets: number;
  readonly cores: number;
  readonly repeat: number;
  readonly score: Score;
  /** For each thread count, the run with the median time. */
  readonly measured: readonly Measurement[];
  readonly projection: Projection;
  readonly peer?: PeerComparison;
}

const MAX_REPEAT = 1000;

export async function bench(options: BenchOptions): Promise<BenchReport> {
  const { repeat = 1, peer, signal, onRun } = options;
  const counts = [...new Set(options.threads ?? defaultThreadCounts())].sort((one, other) => one - other);
  const settingsList = counts.map((threads) => resolveSettings({ ...options, threads }));
  requireWhole("repeat", repeat, 1, MAX_REPEAT);
  if (peer !== undefined && !(peer.includes("{in}") && peer.includes("{out}"))) {
    throw new InputError("the peer's command must say {in} for the design and {out} for its result");
  }
  const folder = await mkdtemp(join(tmpdir(), "viaduct-bench-"));
  try {
    const peerPaths = { in: join(folder, "design.gr"), out: join(folder, "peer.route") };
    // Plain ISPD 2008 is what most routers read, and both must be timed on the same file.
    if (peer !== undefined) await convert({ ...options, output: peerPaths.in });
    const source = peer === undefined ? designOptionsOf(options) : { design: peerPaths.in };
    const trials = counts.map((): Trial[] => []);
    const peerRuns: PeerRun[] = [];
    // In turn, so that a machine that slows down for a while slows all alike.
    for (let turn = 1; turn <= repeat; turn++) {
      for (const [at, settings] of settingsList.entries()) {
        onRun(`run ${turn} of ${repeat}: threads ${settings.threads}`);
        trials[at].push(await runTrial({ source, output: join(folder, "viaduct.route"), settings }, signal));
      }
      if (peer === undefined) continue;
      onRun(`run ${turn} of ${repeat}: the peer`);
      peerRuns.push(await runPeer(peer, peerPaths, signal));
    }
    const medians = trials.map(median);
    const [base, ...others] = medians;
    const report = {
      nets: base.summary.nets,
      cores: usableCores(),
      repeat,
      score: scoreOf(base.summary),
      measured: medians.map((trial) => measure(trial, base)),
      projection: project(base, others),
    };
    if (peer === undefined) return report;
    const peerScore = scoreOf(await check({ ...source, routes: peerPaths.out, signal }));
    return { ...report, peer: compare(medians[medians.length - 1], peer, median(peerRuns), peerScore) };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function defaultThreadCounts(): number[] {
  const counts = [usableCores()];
  for (let threads = 1; threads < usableCores(); threads *= 2) counts.push(threads);
  return counts;
}

function median<Run extends { readonly seconds: number }>(runs: readonly Run[]): Run {
  return runs.toSorted((one, other) => one.seconds - other.seconds)[(runs.length - 1) >> 1];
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
  };
  return { command, ...run, score, ratios };
}
