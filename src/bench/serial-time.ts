import type { StageJob } from "../coordinator/coordinator.js";
import { replay, replayAll, warmUpSeconds } from "./replay.js";
import type { Trial } from "./trial.js";

/** Seconds that more threads do not shorten. */
export interface SerialCause {
  readonly cause: "start-up and exit" | "warm-up" | "coordinator alone" | "chains of tasks" | "calling threads";
  /** Absent for a cause that belongs to the whole run. */
  readonly stage?: string;
  readonly seconds: number;
}

/** The most that `bench` projects for. */
export const MANY_THREADS = 64;

/** Why a recorded run would take longer on MANY_THREADS than its tasks divided by that number; the worst first. */
export function serialCauses(trial: Trial): SerialCause[] {
  const { total: _, ...stages } = trial.summary.seconds;
  const inStages = Object.values(stages).reduce((sum, seconds) => sum + seconds, 0);
  const uncalled = (jobs: readonly StageJob[], threads: number): number =>
    jobs.reduce((sum, job) => sum + replay(job, threads), 0);
  const causes: SerialCause[] = [
    { cause: "start-up and exit", seconds: trial.seconds - inStages },
    { cause: "warm-up", seconds: warmUpSeconds(trial) * (1 - trial.threads / MANY_THREADS) },
    { cause: "calling threads", seconds: replayAll(trial.jobs, MANY_THREADS) - uncalled(trial.jobs, MANY_THREADS) },
  ];
  for (const [stage, seconds] of Object.entries(stages)) {
    const jobs = trial.jobs.filter((job) => job.stage === stage);
    causes.push(
      { cause: "coordinator alone", stage, seconds: seconds - replayAll(jobs, trial.threads) },
      { cause: "chains of tasks", stage, seconds: uncalled(jobs, MANY_THREADS) - uncalled(jobs, 1) / MANY_THREADS },
    );
  }
  return causes.filter(({ seconds }) => seconds > 0).sort((one, other) => other.seconds - one.seconds);
}
