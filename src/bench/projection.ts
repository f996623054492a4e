// The speedup to expect on thread counts that were not measured.

import { canEstimate, type Estimate } from "./estimate.js";
import { replayAll } from "./replay.js";
import type { Runner } from "./runner.js";
import { type Measurement, type Timing, timing } from "./scaling.js";
import type { Trial } from "./trial.js";

/** Seconds that more threads do not shorten. */
export interface SerialCause {
  readonly cause: "start-up and exit" | "coordinator alone" | "chains of tasks";
  /** Absent for a cause that belongs to the whole run. */
  readonly stage?: string;
  readonly seconds: number;
}

export interface Projection {
  /** estimate.ts has the first. Where that cannot run, recorded tasks are replayed, which is far rougher. */
  readonly method: "real threads" | "replay";
  /** The thread count that the speedups are against. */
  readonly recordedThreads: number;
  readonly projected: readonly (Timing & { readonly threads: number; readonly cpuSeconds?: number })[];
  /** The same estimate for each other thread count that was measured. `error` is a share of the measured speedup. */
  readonly validation: readonly { threads: number; projectedSpeedup: number; measuredSpeedup: number; error: number }[];
  /** At the most threads that were estimated with real threads. */
  readonly serial: readonly SerialCause[];
}

/** `recorded` is a run with its tasks, on the most threads that were measured. */
export async function project(
  runner: Runner,
  counts: readonly number[],
  measured: readonly Measurement[],
  recorded: Trial,
): Promise<Projection> {
  const [base, ...others] = measured;
  const hasRealThreads = canEstimate();
  const validated = counts.length > 0 ? others.filter(({ threads }) => threads <= runner.machine.cores) : [];
  const wanted = counts.length > 0 ? [base, ...validated].map(({ threads }) => threads).concat(counts) : [];
  const estimates = new Map<number, Estimate>();
  for (const threads of hasRealThreads ? new Set(wanted) : []) estimates.set(threads, await runner.estimate(threads));
  const outsideJobs = recorded.seconds - replayAll(recorded.jobs, recorded.threads);
  const secondsOn = (threads: number): number =>
    estimates.get(threads)?.seconds ?? outsideJobs + replayAll(recorded.jobs, threads);
  const timingOn = (threads: number): Timing =>
    timing(secondsOn(threads), threads, secondsOn(base.threads), base.threads);
  const most = estimates.get(Math.max(...counts));
  return {
    method: hasRealThreads ? "real threads" : "replay",
    recordedThreads: base.threads,
    projected: counts.map((threads) => ({
      threads,
      ...timingOn(threads),
      cpuSeconds: estimates.get(threads)?.trial.cpuSeconds,
    })),
    validation: validated.map(({ threads, whole: { speedup: measuredSpeedup } }) => {
      const projectedSpeedup = timingOn(threads).speedup;
      return { threads, projectedSpeedup, measuredSpeedup, error: projectedSpeedup / measuredSpeedup - 1 };
    }),
    serial: most ? serialCauses(most.byStage, most.trial.threads) : [],
  };
}

/** Why a run would take longer than its processor time divided by its threads; the worst first. */
export function serialCauses(byStage: Estimate["byStage"], threads: number): SerialCause[] {
  const causes = [...byStage].flatMap(([stage, { seconds, cpuSeconds, aloneSeconds }]): SerialCause[] => {
    const lost = seconds - cpuSeconds / threads;
    const alone = Math.min(lost, aloneSeconds * (1 - 1 / threads));
    if (stage === undefined) return [{ cause: "start-up and exit", seconds: lost }];
    return [
      { cause: "coordinator alone", stage, seconds: alone },
      { cause: "chains of tasks", stage, seconds: lost - alone },
    ];
  });
  return causes.filter(({ seconds }) => seconds > 0).sort((one, other) => other.seconds - one.seconds);
}
