import { sumOf } from "../base/arrays.js";
import type { StageJob } from "../coordinator/coordinator.js";
import { tasksIn } from "../parallel/task-graph.js";
import { Task } from "../wasm/generated/constants.js";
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

/** Of the whole process's seconds over the timed runs. `deviation` is the standard one, and absent for a single run. */
export interface Spread {
  readonly least: number;
  readonly most: number;
  readonly deviation?: number;
}

/** Of the run with the median time. */
export interface Measurement {
  readonly threads: number;
  readonly megabytes: number;
  readonly cpuSeconds: number;
  readonly spread: Spread;
  /** The speedup that the machine gives to separate routes on as many threads in all, and the share of that which is reached. */
  readonly ceiling?: { readonly speedup: number; readonly efficiency: number };
  /** The whole process. */
  readonly whole: StageTiming;
  readonly stages: Record<string, StageTiming>;
}

/** The runs of one thread count. */
export interface Series {
  readonly threads: number;
  readonly warmUp: Trial;
  readonly timed: Trial[];
  /** Per turn, the routes with the fewest threads that ran at once. */
  readonly together: Trial[][];
}

export function median<Run extends { readonly seconds: number }>(runs: readonly Run[]): Run {
  return runs.toSorted((one, other) => one.seconds - other.seconds)[(runs.length - 1) >> 1];
}

export function measure({ warmUp, timed, together }: Series, base: Trial): Measurement {
  const trial = median(timed);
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
        warmUp.jobs.filter((job) => job.stage === stage),
      ),
    ]);
  const whole = stageTiming(trial.seconds, base.seconds, warmUp.jobs);
  // Per turn, the seconds in which the machine finishes one route.
  const perRoute = together.map((routes) => ({ seconds: 1 / sumOf(routes.map(({ seconds }) => 1 / seconds)) }));
  const ceiling = perRoute.length > 0 ? base.seconds / median(perRoute).seconds : undefined;
  return {
    ...{ threads: trial.threads, megabytes: trial.megabytes, cpuSeconds: trial.cpuSeconds },
    spread: spreadOf(timed.map(({ seconds }) => seconds)),
    ceiling: ceiling === undefined ? undefined : { speedup: ceiling, efficiency: whole.speedup / ceiling },
    whole,
    stages: Object.fromEntries(stages),
  };
}

function spreadOf(seconds: readonly number[]): Spread {
  const mean = sumOf(seconds) / seconds.length;
  const deviation = Math.sqrt(sumOf(seconds.map((each) => (each - mean) ** 2)) / (seconds.length - 1));
  return {
    least: Math.min(...seconds),
    most: Math.max(...seconds),
    deviation: seconds.length > 1 ? deviation : undefined,
  };
}

export function timing(seconds: number, threads: number, baseSeconds: number, baseThreads: number): Timing {
  // Stages are timed to the millisecond, and one may take less.
  const speedup = seconds > 0 ? baseSeconds / seconds : 1;
  return { seconds, speedup, efficiency: (speedup * baseThreads) / threads };
}

function loadBalance(jobs: readonly StageJob[], threads: number): number | undefined {
  const busiest = sumOf(jobs.map((job) => Math.max(...job.busySeconds)));
  return busiest > 0 ? sumOf(jobs.flatMap((job) => job.busySeconds)) / threads / busiest : undefined;
}

function crossingShare(jobs: readonly StageJob[]): number | undefined {
  const secondsByKind = new Map<number, number>();
  for (const { steps, taskSeconds } of jobs.filter((job) => job.name.startsWith("route"))) {
    let task = 0;
    for (const step of steps) {
      const seconds = sumOf(taskSeconds.subarray(task, task + tasksIn(step)));
      secondsByKind.set(step.kind, (secondsByKind.get(step.kind) ?? 0) + seconds);
      task += tasksIn(step);
    }
  }
  const secondsOf = (...kinds: number[]): number => sumOf(kinds.map((kind) => secondsByKind.get(kind) ?? 0));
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
