// What happens between two rounds: a checkpoint is saved if one is due, and the run stops if it is asked to.

import { isBetter, type RoundStats } from "../router/round.js";
import type { Stage } from "../runtime/progress.js";
import type { RoutingState } from "../runtime/routing-job.js";
import type { Run } from "../runtime/run.js";
import { isRoundCut, stopReason } from "../runtime/stop-flag.js";
import type { RunState } from "./run-state.js";

/** Thrown out of the stages when the run is asked to stop. The trees are then the best so far. */
export class Stopped extends Error {}

/** True if the run must stop now. It is so only once: the rounds that complete a stopped run are not disturbed. */
export function saveAndCheckStop(run: Run, runState: RunState, state: RoutingState, wasReplayed: boolean): boolean {
  const { clock, stop } = run;
  const { journal, checkpoints } = runState;
  if (journal.isReplaying || runState.stopped) return false;
  runState.stopped = stop && stopReason(stop);
  const mustStop = runState.stopped !== undefined;
  // Where a round was cut short depends on timing, so no run may resume from it.
  const isSavable = !wasReplayed && !(stop && isRoundCut(stop));
  if (isSavable && checkpoints && (mustStop || checkpoints.isDue(state))) runState.save(clock.stage, state);
  return mustStop;
}

/** Whether a stopped run should end in its best state. For budgets and timing, the stats do not show which that is. */
export function prefersBestAtStop(stage: Stage, best: RoundStats, latest: RoundStats): boolean {
  return stage === "budgets" || stage === "timing" || isBetter(best, latest);
}
