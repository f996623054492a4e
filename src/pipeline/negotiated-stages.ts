// The stages for hard capacities, where overflow is negotiated away.

import { MAX_SIDE } from "../design/limits.js";
import { withOverflowAccepted } from "../router/negotiation/accept-overflow.js";
import { keepBetter, type Router } from "../router/round.js";
import { ASSIGN, EFFORTS } from "../router/tuning.js";
import type { EffortTuning, RefineTuning } from "../router/tuning-types.js";
import { assignLayers, assignLayersAtStop, improveLayers, type LayerPlan } from "../stages/layers/assign-layers.js";
import { boundVias } from "../stages/layers/via-bound.js";
import { mendingTerms, renegotiationTerms } from "../stages/moves/reroute-moved.js";
import { negotiateInPlane, returnToPlane, routePlanar } from "../stages/planar/route-planar.js";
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
    if (attempt.problem.staysOpen) attempt.planarHistory = router.edges.history();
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

/**
 * For trees that have layers and fit their moved pins: takes them back into the plane, where negotiation is far stronger.
 */
export function renegotiatingStages(expectedOverflow: number): Stage[] {
  let fits = false;
  // While overflow is left, a few vias are not worth the time.
  const tuningOf = ({ tuning }: Attempt): EffortTuning => (fits ? tuning : EFFORTS.fast);
  const planar = async (attempt: Attempt): Promise<void> => {
    const router = await attempt.routerOn("planar");
    const terms = renegotiationTerms(attempt.terms, expectedOverflow);
    const start = await returnToPlane(router, attempt.planarHistory, attempt.viaCost);
    attempt.planar = await negotiateInPlane(router, start, { passes: 0, notesHistory: false }, terms);
    attempt.planarHistory = router.edges.history();
    fits = (await router.measure()).realOverflow === 0;
  };
  const layers = async (attempt: Attempt): Promise<void> =>
    assignLayers(await attempt.routerOn("layered"), layerPlanOf(attempt, tuningOf(attempt)));
  const refining = async (attempt: Attempt): Promise<void> => {
    const terms = fits ? attempt.terms : mendingTerms(attempt.terms, 0);
    const tuning = { ...refineTuningOf(attempt, tuningOf(attempt)), annealingPasses: 0 };
    await refine(await attempt.routerOn("layered"), tuning, terms, attempt.planar);
  };
  return [
    { ...PLANAR_STAGE, run: planar },
    { ...LAYERS_STAGE, run: layers },
    { ...REFINE_STAGE, run: refining },
  ];
}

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
function reshapesOnLayers(attempt: Attempt, tuning = attempt.tuning): boolean {
  const {
    run: { settings },
    state: { graph },
    viaCost,
  } = attempt;
  if (tuning.planarPasses === 0 || settings.schedule === "paper") return false;
  return graph.slots > 1 && !graph.isMixed && settings.objective !== "capacitance" && viaCost === 1;
}

function planeOf(attempt: Attempt): { passes: number; notesHistory: boolean } {
  return { passes: planarPassesOf(attempt), notesHistory: attempt.tuning.refine.annealingPasses > 0 };
}

function planarPassesOf(attempt: Attempt): number {
  return reshapesOnLayers(attempt) ? 0 : attempt.tuning.planarPasses;
}

function layerPlanOf(attempt: Attempt, tuning = attempt.tuning): LayerPlan {
  if (attempt.run.settings.schedule === "paper") return { name: "paper" };
  const plan = { name: "multipliers", ...tuning.layers } as const;
  // The last pass is otherwise left to refinement.
  return isByLp(attempt) ? { ...plan, lastPasses: 1 } : { ...plan, reshapes: reshapesOnLayers(attempt, tuning) };
}

function refineTuningOf(attempt: Attempt, tuning = attempt.tuning): RefineTuning {
  const { refine } = tuning;
  return reshapesOnLayers(attempt, tuning)
    ? { ...refine, polish: refine.polishAfterReshaping ?? refine.polish }
    : refine;
}
