import type { StageJob } from "../coordinator/coordinator.js";
import { tasksIn } from "../parallel/task-graph.js";
import { Task } from "../wasm/generated/constants.js";
import { projectSeconds } from "./replay.js";
import { MANY_THREADS, type SerialCause, serialCauses } from "./serial-time.js";
import type { Trial } from "./trial.js";

/** Speedup and efficiency are against the run with the fewest threads. */
export interface Timing {
  readonly seconds: number;
  readonly speedup: number;
  readonly efficiency: number;
}

export interface StageTiming extends Timing {
  /** The threads' mean time at work over the busiest one's, job by job. Absent in a stage without jobs. */
  readonly loadBalance?: number;
  /** The share of the time spent routing that went to nets that cross a cut. Absent in a stage without rounds. */
  readonly crossingShare?: number;
}

export interface Measurement {
  readonly threads: number;
  readonly megabytes: number;
  /** The whole process. */
  readonly whole: StageTiming;
  readonly stages: Record<string, StageTiming>;
}

export interface Projection {
  /** The thread count of the run whose tasks were replayed. */
  readonly recordedThreads: number;
  readonly projected: readonly (Timing & { readonly threads: number })[];
  /** The same replay for each other thread count that was measured. `error` is a share of the measured speedup. */
  readonly validation: readonly { threads: number; projectedSpeedup: number; measuredSpeedup: number; error: number }[];
  readonly serial: readonly SerialCause[];
}

const PROJECTED_THREADS = [4, 8, 16, 32, MANY_THREADS];

export function measure(trial: Trial, base: Trial): Measurement {
  const stageTiming = (seconds: number, baseSeconds: number, jobs: readonly StageJob[]): StageTiming => ({
    ...timing(seconds, trial.threads, baseSeconds, base.threads),
    loadBalance: loadBalance(jobs, trial.threads),
    crossingShare: crossingShare(jobs),
  });
  const baseSeconds: Record<string, number> = base.summary.seconds;
  const stages = Object.entries(trial.summary.seconds)
    .filter(([stage]) => stage !== "total")
    .map(([stage, seconds]) => [
      stage,
      stageTiming(
        seconds,
        baseSeconds[stage],
        trial.jobs.filter((job) => job.stage === stage),
      ),
    ]);
  return {
    threads: trial.threads,
    megabytes: trial.megabytes,
    whole: stageTiming(trial.seconds, base.seconds, trial.jobs),
    stages: Object.fromEntries(stages),
  };
}

export function project(base: Trial, others: readonly Trial[]): Projection {
  const counts = [...PROJECTED_THREADS, ...others.map((trial) => trial.threads)];
  const timings = projectSeconds(base, counts).map((seconds, at) => ({
    threads: counts[at],
    ...timing(seconds, counts[at], base.seconds, base.threads),
  }));
  return {
    recordedThreads: base.threads,
    projected: timings.slice(0, PROJECTED_THREADS.length),
    validation: others.map(({ threads, seconds }, at) => {
      const projectedSpeedup = timings[PROJECTED_THREADS.length + at].speedup;
      const measuredSpeedup = base.seconds / seconds;
      return { threads, projectedSpeedup, measuredSpeedup, error: projectedSpeedup / measuredSpeedup - 1 };
    }),
    serial: serialCauses(base),
  };
}

function timing(seconds: number, threads: number, baseSeconds: number, baseThreads: number): Timing {
  // Stages are timed to the millisecond, and one may take less.
  const speedup = seconds > 0 ? baseSeconds / seconds : 1;
  return { seconds, speedup, efficiency: (speedup * baseThreads) / threads };
}

function loadBalance(jobs: readonly StageJob[], threads: number): number | undefined {
  const busiest = sum(jobs.map((job) => Math.max(...job.busySeconds)));
  return busiest > 0 ? sum(jobs.flatMap((job) => job.busySeconds)) / threads / busiest : undefined;
}

function crossingShare(jobs: readonly StageJob[]): number | undefined {
  const secondsByKind = new Map<number, number>();
  for (const { steps, taskSeconds } of jobs.filter((job) => job.name.startsWith("route"))) {
    let task = 0;
    for (const step of steps) {
      const seconds = sum(taskSeconds.subarray(task, task + tasksIn(step)));
      secondsByKind.set(step.kind, (secondsByKind.get(step.kind) ?? 0) + seconds);
      task += tasksIn(step);
    }
  }
  const secondsOf = (...kinds: number[]): number => sum(kinds.map((kind) => secondsByKind.get(kind) ?? 0));
  const crossing = secondsOf(
    Task.routeCrossing,
    Task.propose,
    Task.commit,
    Task.proposeAndClaim,
    Task.commitUncontested,
    Task.commitContested,
    Task.adopt,
  );
  return crossing + secondsOf(Task.routeLocal) > 0 ? crossing / (crossing + secondsOf(Task.routeLocal)) : undefined;
}

function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
