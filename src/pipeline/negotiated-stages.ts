// The stages for hard capacities, where overflow is negotiated away.

import { MAX_SIDE } from "../design/limits.js";
import { withOverflowAccepted } from "../router/negotiation/accept-overflow.js";
import { keepBetter, type Router } from "../router/round.js";
import { ASSIGN, type RefineTuning } from "../router/tuning.js";
import { assignLayers, assignLayersAtStop, improveLayers, type LayerPlan } from "../stages/layers/assign-layers.js";
import { boundVias } from "../stages/layers/via-bound.js";
import { negotiateInPlane, routePlanar } from "../stages/planar/route-planar.js";
import { negotiateOnLayers, refine, resumeRefining } from "../stages/refine/refine.js";
import type { Attempt } from "./attempt.js";
import { hasBudgets, isByLp, LP_STAGE, runBudgetRounds, STEINER_STAGE } from "./common-stages.js";
import { overflowAfterEviction } from "./progress-overflow.js";
import type { Stage, StagePlan } from "./stage-plan.js";

const PLANAR_STAGE: Stage = {
  name: "planar",
  applies: (attempt) => !isByLp(attempt),
  async run(attempt) {
    const router = await attempt.routerOn("planar");
    const passes = planarPassesOf(attempt);
    const routed = await routePlanar(router, passes, attempt.viaCost);
    attempt.planar = await negotiateInPlane(router, routed, planeOf(attempt), attempt.terms);
  },
  resume: {
    graph: "planar",
    // Passes over all nets would undo what negotiation has won.
    async from(placed, router, attempt) {
      const start = await keepBetter(router, placed);
      attempt.planar = await negotiateInPlane(router, start, planeOf(attempt), attempt.terms);
    },
  },
  atStop: async (attempt) => assignLayersAtStop(await attempt.routerOn("layered"), true),
};

const LAYERS_STAGE: Stage = {
  name: "layers",
  run: async (attempt) => assignLayers(await attempt.routerOn("layered"), layerPlanOf(attempt)),
  resume: {
    graph: "layered",
    async from(placed, router, attempt) {
      await keepBetter(router, placed);
      await improveLayers(router, layerPlanOf(attempt));
    },
  },
  atStop: async (attempt) => assignLayersAtStop(await attempt.routerOn("layered"), false),
};

const REFINE_STAGE: Stage = {
  name: "refine",
  applies: (attempt) => !isByLp(attempt),
  run: async (attempt) =>
    refine(await attempt.routerOn("layered"), refineTuningOf(attempt), attempt.terms, attempt.planar),
  resume: {
    graph: "layered",
    from: (placed, router, attempt) => resumeRefining(router, placed, refineTuningOf(attempt), attempt.terms),
  },
};

const BUDGETS_STAGE: Stage = {
  name: "budgets",
  applies: hasBudgets,
  run: meetBudgets,
  resume: {
    graph: "layered",
    async from(_placed, router, attempt) {
      await returnToLegalBest(router, attempt);
      await meetBudgets(attempt);
    },
  },
};

const TIMING_STAGE: Stage = {
  name: "timing",
  applies: ({ problem }) => problem.timer !== undefined,
  run: followTimer,
  resume: {
    graph: "layered",
    async from(_placed, router, attempt) {
      await returnToLegalBest(router, attempt);
      await followTimer(attempt);
    },
  },
};

export const NEGOTIATED_PLAN: StagePlan = {
  routingStages: [STEINER_STAGE, PLANAR_STAGE, LP_STAGE, LAYERS_STAGE, REFINE_STAGE],
  closingStages: [BUDGETS_STAGE, TIMING_STAGE],
  releaseReaches: [0, 4, 16, MAX_SIDE],
  progressOverflow: overflowAfterEviction,
  assignLayers: (router, schedule) =>
    assignLayers(router, schedule === "paper" ? { name: "paper" } : { name: "multipliers", ...ASSIGN }),
  boundVias,
};

/** In the closing stages the best state is the one with the fewest violations or the most slack, whatever its wire. */
async function returnToLegalBest(router: Router, { terms }: Attempt): Promise<void> {
  const best = await router.returnToBest();
  router.forgetBest();
  await negotiateOnLayers(router, best, terms);
}

async function followTimer(attempt: Attempt): Promise<void> {
  const { timing, timer } = attempt.problem;
  if (timing && timer) await (await import("./timer-passes.js")).runTimerPasses(attempt, timing, timer);
}

async function meetBudgets(attempt: Attempt): Promise<void> {
  const router = await attempt.routerOn("layered");
  await withOverflowAccepted(router, await router.measure(), () => runBudgetRounds(attempt, "meetBudgets"));
}

/**
 * The pass of path exchange gains more on the layers than in the plane. There it needs one count of tracks for all nets,
 * and a via that costs a wire length, since the layers' history costs are in vias.
 * Budgets change nothing here, so that their stage starts from the plain routing.
 */
function reshapesOnLayers({ run: { settings }, state: { graph }, tuning, viaCost }: Attempt): boolean {
  if (tuning.planarPasses === 0 || settings.schedule === "paper") return false;
  return graph.slots > 1 && !graph.isMixed && settings.objective !== "capacitance" && viaCost === 1;
}

function planeOf(attempt: Attempt): { passes: number; notesHistory: boolean } {
  return { passes: planarPassesOf(attempt), notesHistory: attempt.tuning.refine.annealingPasses > 0 };
}

function planarPassesOf(attempt: Attempt): number {
  return reshapesOnLayers(attempt) ? 0 : attempt.tuning.planarPasses;
}

function layerPlanOf(attempt: Attempt): LayerPlan {
  if (attempt.run.settings.schedule === "paper") return { name: "paper" };
  const plan = { name: "multipliers", ...attempt.tuning.layers } as const;
  // The last pass is otherwise left to refinement.
  return isByLp(attempt) ? { ...plan, lastPasses: 1 } : { ...plan, reshapes: reshapesOnLayers(attempt) };
}

function refineTuningOf(attempt: Attempt): RefineTuning {
  const { refine } = attempt.tuning;
  return reshapesOnLayers(attempt) ? { ...refine, polish: refine.polishAfterReshaping ?? refine.polish } : refine;
}
