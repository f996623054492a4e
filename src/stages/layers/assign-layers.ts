// The three stages of Liu et al.: layers by vias alone, negotiation, and via refinement.
// Vias are all that can change here, so a via is the unit of cost whatever it is worth in wire.

import {
  type CostRule,
  compounded,
  FORBIDDING,
  fadeHistory,
  type HistoryStep,
  moveHistory,
} from "../../router/cost/cost-rule.js";
import { unnegotiatedTerms } from "../../router/negotiation/costly-paths.js";
import { type Negotiation, negotiate } from "../../router/negotiation/negotiate.js";
import { keepBetter, type PlacedRoutes, type Round, type RoundStats, type Router } from "../../router/round.js";
import { spreadOverflow } from "./overflow-spread.js";

/** How the history costs move in the passes over all nets, and in the rounds after them. */
interface HistorySteps {
  readonly inPasses: Omit<CostRule, "via">;
  /** The factor by which each pass softens the slope and the gain. */
  readonly cooling: number;
  readonly passStep: HistoryStep;
  readonly afterPasses: Omit<CostRule, "via" | "penalty">;
  readonly laterStep: HistoryStep;
}

/** For a pass or two. */
export const PLAIN_STEPS: HistorySteps = {
  inPasses: { penalty: 0.08, slope: 1.3, gain: 0.3 },
  cooling: 1,
  passStep: moveHistory(1, 0.5),
  afterPasses: { slope: 0.8, gain: 0.8 },
  laterStep: moveHistory(1.2, 0.1),
};

/** Overshooting settles the history costs of long nets sooner, given the passes to cool down in. */
export const OVERSHOOTING_STEPS: HistorySteps = {
  inPasses: { penalty: 0.07, slope: 2, gain: 2 },
  cooling: 0.92,
  passStep: moveHistory(1.8, 1.8),
  afterPasses: { slope: 0.4, gain: 0.6 },
  laterStep: moveHistory(1.5, 0.6),
};

export interface MultiplierPlan {
  readonly name: "multipliers";
  /** Rounds over all nets in which the history costs settle, before those over the violating nets. */
  readonly passes: number;
  readonly steps: HistorySteps;
  /** The penalty of the first round over the violating nets, and the factor by which each raises it. */
  readonly penalty: number;
  readonly growth: number;
  /** Rounds in which all nets may take the room that is left. Refinement ends with one of its own. */
  readonly lastPasses: number;
  /** Whether the trees may change shape once the history costs have about settled. */
  readonly reshapes?: boolean;
}

/** "paper" negotiates under the published cost function, "multipliers" under history costs that fall as well as rise. */
export type LayerPlan = MultiplierPlan | { readonly name: "paper" } | GreedyPlan;

/** Where overflow has a cost, each net simply takes its cheapest layers, pass after pass. */
interface GreedyPlan {
  readonly name: "greedy";
  readonly passes: number;
  readonly via: number;
}

export const HISTORY_ALONE: CostRule = { via: 1, penalty: 0, slope: 0, gain: 0 };
const PAPER_COSTS: CostRule = { ...HISTORY_ALONE, historyTimesOverflow: true };
const NO_OVERFLOW: CostRule = { ...HISTORY_ALONE, penalty: FORBIDDING };

const FEWEST_VIAS: Round = {
  method: { name: "first-layers" },
  nets: "all",
  costs: PAPER_COSTS,
  history: fadeHistory(0),
};

/** That is nearly always where the fewest vias are, and it takes no search. */
const LOWEST_LAYERS: Round = { ...FEWEST_VIAS, method: { name: "lowest-layers" } };

/**
 * By now the history costs say what a track on each layer is worth, which the plane could only guess, and layers may still
 * overflow to make room. The boundaries are held, so other layers alone can remove that overflow again.
 */
const RESHAPING: Round = {
  method: { name: "exchange", margin: 1, lines: 6, parts: "paths", leastGain: 0.1, leastSpare: 0.7, temperature: 0.35 },
  nets: "all",
  costs: { via: 1, penalty: 0.3, slope: 0.8, gain: 0.5, holdsBoundaries: true },
  history: moveHistory(0.4, 0.25),
};

/** Past this penalty, what is left is better evicted outright. */
const MOST_PENALTY = 12;

/** Gives every planar tree its layers. It leaves the history costs as a guide for refinement. */
export async function assignLayers(router: Router, plan: LayerPlan): Promise<void> {
  if (plan.name === "greedy") await router.run(cheapestLayers("first-layers", plan.via));
  else await router.run(plan.name === "paper" ? FEWEST_VIAS : LOWEST_LAYERS);
  await improveLayers(router, plan);
}

/** The same from a checkpoint's routes, which have layers already. */
export async function resumeLayers(router: Router, placed: PlacedRoutes, plan: LayerPlan): Promise<void> {
  await keepBetter(router, placed);
  await improveLayers(router, plan);
}

async function improveLayers(router: Router, plan: LayerPlan): Promise<void> {
  if (plan.name === "greedy") {
    for (let pass = 0; pass < plan.passes; pass++) await router.run(cheapestLayers("layers", plan.via));
    return;
  }
  const restoreCapacity = spreadOverflow(router);
  const start = await router.measure();
  if (start.overflow > 0 || (plan.name === "multipliers" && plan.reshapes)) {
    const negotiated = await (plan.name === "paper"
      ? negotiate(router, start, PAPER_NEGOTIATION)
      : negotiateByMultipliers(router, start, plan));
    await negotiate(router, negotiated, EVICTION);
  }
  if (plan.name === "paper") {
    // With every net at its fewest vias and nothing over capacity, there is nothing to gain.
    if (start.overflow > 0) await router.run(layerRound("all", NO_OVERFLOW, fadeHistory(0)));
  } else {
    for (let pass = 0; pass < plan.lastPasses && router.graph.slots > 1; pass++)
      await router.run(layerRound("all", { ...NO_OVERFLOW, slope: 1, gain: 1 }, fadeHistory(0.7)));
  }
  restoreCapacity();
}

/** For a run that is stopped: the least that gives the trees layers, if they are still flat, and makes those fit. */
export async function assignLayersAtStop(router: Router, via: number, isFlat: boolean): Promise<void> {
  if (router.costModel.allowsOverflow)
    return isFlat ? assignLayers(router, { name: "greedy", passes: 0, via }) : undefined;
  if (isFlat) await router.run(FEWEST_VIAS);
  spreadOverflow(router);
  await negotiate(router, await router.measure(), { ...EVICTION, patience: () => 2 });
}

function cheapestLayers(name: "first-layers" | "layers", via: number): Round {
  return { method: { name }, nets: "all", ...unnegotiatedTerms(via) };
}

export function layerRound(nets: Round["nets"], costs: CostRule, history: HistoryStep): Round {
  return { method: { name: "layers" }, nets, costs, history };
}

/** Equations 3 to 5. History is lost as soon as an edge fits, so wires can swing between two layers for ever. */
const PAPER_NEGOTIATION: Negotiation = {
  roundAfter: (done) =>
    layerRound("violating", PAPER_COSTS, { ...fadeHistory(0), bump: Math.min(FORBIDDING, compounded(0.05, 2, done)) }),
  patience: () => 8,
};

/** Where one layer of a boundary overflows another has room, so this ends legal if all nets are of one width. */
const EVICTION: Negotiation = {
  roundAfter: (done) => layerRound("violating", NO_OVERFLOW, fadeHistory(done === 0 ? 1 : 0)),
  patience: () => 4,
};

async function negotiateByMultipliers(router: Router, start: RoundStats, plan: MultiplierPlan): Promise<RoundStats> {
  const { inPasses, cooling, passStep, afterPasses, laterStep } = plan.steps;
  let stats = start;
  for (let pass = 0; pass < plan.passes && start.overflow > 0; pass++) {
    const softness = compounded(1, cooling, pass);
    const costs = { ...inPasses, via: 1, slope: inPasses.slope * softness, gain: inPasses.gain * softness };
    // The first stage piles every wire on the lowest layers, so its overflow overstates what they are worth.
    stats = await router.run(
      pass === 0
        ? layerRound("all", { ...costs, slope: 0.6 }, moveHistory(0.28, 0))
        : layerRound("all", costs, passStep),
    );
  }
  const violatingRound = (penalty: number): Round =>
    layerRound("violating", { ...afterPasses, via: 1, penalty }, laterStep);
  if (plan.reshapes) {
    await router.run(violatingRound(plan.penalty));
    stats = await router.run(RESHAPING);
  }
  for (let { penalty } = plan; stats.overflow > 0 && penalty < MOST_PENALTY; penalty *= plan.growth)
    stats = await router.run(violatingRound(penalty));
  return stats;
}
