// Takes a run through the stages of its plan: from the top, or from the stage of a checkpoint's routes.

import { addressLimit } from "../base/address-space.js";
import { InputError } from "../base/input-error.js";
import type { PlacedRoutes } from "../router/round.js";
import type { Run } from "../runtime/run.js";
import { Attempt, type Problem } from "./attempt.js";
import { stagePlanFor } from "./choose-plan.js";
import type { JournalledRouter } from "./journalled-router.js";
import type { RunState } from "./run-state.js";
import type { Stage } from "./stage-plan.js";
import { Stopped } from "./stop-and-save.js";
import { dropUnfitRules } from "./unfit-rules.js";

export interface Routed {
  /** The last. */
  readonly attempt: Attempt;
  /** The nets that have lost their non-default rules. */
  readonly droppedRules: readonly number[];
}

/** Gives a tree to each net that is neither skipped nor kept. */
export async function routeNets(run: Run, runState: RunState, problem: Problem): Promise<Routed> {
  const { start, journal, checkpoints } = runState;
  if (start) problem.kept?.release(journal.note(() => checkpoints?.saved?.released ?? new Int32Array(0)));
  const { routingStages, closingStages, releaseReaches, progressOverflow } = stagePlanFor(problem.design);
  let attempt = new Attempt(run, runState, problem, progressOverflow);
  let droppedRules: number[] = [];
  const routeAgain = async (): Promise<Attempt> => {
    if (addressLimit() < Infinity) await run.workers.run("collectGarbage", undefined, [], { onEveryThread: true });
    const next = new Attempt(run, runState, problem, progressOverflow);
    await runStages(next, routingStages);
    return next;
  };
  const resumed = start && stageToResume(attempt, [...routingStages, ...closingStages], start.stage);
  if (!resumed || routingStages.includes(resumed)) {
    await runStages(attempt, routingStages, resumed);
    while (await releaseKeptRoutes(attempt, releaseReaches)) attempt = await routeAgain();
    if (run.settings.dropUnfitRules) ({ attempt, dropped: droppedRules } = await dropUnfitRules(attempt, routeAgain));
    await runStages(attempt, closingStages);
  } else await runStages(attempt, closingStages, resumed);
  journal.requireUsedUp();
  return { attempt, droppedRules };
}

function stageToResume(attempt: Attempt, stages: readonly Stage[], name: string): Stage {
  const stage = stages.find((each) => each.name === name && each.resume && each.applies?.(attempt) !== false);
  if (stage) return stage;
  throw new InputError(`cannot resume: the checkpoint was saved in the stage "${name}", which this run does not have`);
}

export async function runStages(attempt: Attempt, stages: readonly Stage[], resumed?: Stage): Promise<void> {
  const { clock } = attempt.run;
  for (const stage of resumed ? stages.slice(stages.indexOf(resumed)) : stages) {
    if (attempt.runState.stopped) return;
    if (stage.applies?.(attempt) === false) continue;
    const { name, run, resume, atStop } = stage;
    try {
      await clock.time(name, async () => {
        if (stage !== resumed || !resume) return run(attempt);
        const router = await attempt.routerOn(resume.graph);
        return resume.from(await placeSavedRoutes(attempt, router), router, attempt);
      });
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      // All that a routing can lack is layers that fit.
      if (atStop) await clock.time("layers", () => atStop(attempt));
    }
  }
}

/** In a replay the journal answers for the placing, and the trees come with the state at its end. */
async function placeSavedRoutes(
  { runState, state, tuning, kernels }: Attempt,
  router: JournalledRouter,
): Promise<PlacedRoutes> {
  const { journal, checkpoints } = runState;
  const saved = journal.isReplaying ? undefined : checkpoints?.takeRouting();
  const routes = saved && (await import("./mend-routes.js")).mendRoutes(saved, state.design, kernels, tuning.exactPins);
  if (routes?.mendedNets)
    checkpoints?.warn(`saved routes that do not fit the design as it is now read are redone: ${routes.mendedNets}`);
  const best = await router.place(routes?.best);
  router.markBest();
  return { best, current: await router.place(routes?.changed) };
}

/** True if overflow is left, and another attempt should follow. */
async function releaseKeptRoutes(attempt: Attempt, reaches: readonly number[]): Promise<boolean> {
  const { run, runState } = attempt;
  const { kept } = attempt.problem;
  const reach = reaches.find((tiles) => tiles > (runState.releaseReach ?? -1));
  if (!run.settings.releaseKept || !kept?.count || reach === undefined || runState.stopped) return false;
  const router = await attempt.routerOn("layered");
  if ((await router.measure()).overflow === 0) return false;
  kept.release(router.note(() => kept.near(router.edges, reach)));
  runState.releaseReach = reach;
  return true;
}
