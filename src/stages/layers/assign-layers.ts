// The three steps of Liu et al.: layers by vias alone, negotiation, and via refinement.
// Vias are all that can change here, so a via is the unit of cost whatever it is worth in wire.

import { exchangeOf, layerRound } from "../../router/common-rounds.js";
import { type CostRule, compounded, FORBIDDING, fadeHistory, moveHistory } from "../../router/cost/cost-rule.js";
import { negotiate, negotiateToBest, negotiationFrom, type Schedule } from "../../router/negotiation/negotiate.js";
import { plateau } from "../../router/negotiation/stopping-rules.js";
import type { Round, RoundStats, Router } from "../../router/round.js";
import { LAYERS } from "../../router/tuning.js";
import type { LayerSteps, LayerTuning } from "../../router/tuning-types.js";
import { spreadOverflow } from "./overflow-spread.js";

interface MultiplierPlan extends LayerTuning {
  readonly name: "multipliers";
  /** Whether the trees may change shape once the history costs have about settled. */
  readonly reshapes?: boolean;
}

/** "paper" negotiates under the published cost function, "multipliers" under history costs that fall as well as rise. */
export type LayerPlan = MultiplierPlan | { readonly name: "paper" };

export const HISTORY_ALONE: CostRule = { via: 1, penalty: 0, slope: 0, gain: 0 };
const PAPER_COSTS: CostRule = { ...HISTORY_ALONE, historyTimesOverflow: true };
const NO_OVERFLOW: CostRule = { ...HISTORY_ALONE, penalty: FORBIDDING };

const FEWEST_VIAS: Round = {
  method: { name: "first-layers" },
  nets: "all",
  costs: PAPER_COSTS,
  history: fadeHistory(0),
};

/** The lowest layers nearly always have the fewest vias, and take no search. */
const LOWEST_LAYERS: Round = { ...FEWEST_VIAS, method: { name: "lowest-layers" } };

/** Gives every planar tree its layers. It leaves the history costs as a guide for refinement. */
export async function assignLayers(router: Router, plan: LayerPlan): Promise<void> {
  await router.run(plan.name === "paper" ? FEWEST_VIAS : LOWEST_LAYERS);
  // They choose before any layer has a price.
  if (router.hasCriticalNets) await router.run(layerRound("critical", HISTORY_ALONE, fadeHistory(0)));
  await improveLayers(router, plan);
}

/** For routes that have layers already: makes those fit, with few vias. */
export async function improveLayers(router: Router, plan: LayerPlan): Promise<void> {
  const restoreCapacity = spreadOverflow(router);
  const start = await router.measure();
  await (plan.name === "paper" ? improveAsPublished(router, start) : improveByMultipliers(router, start, plan));
  restoreCapacity();
}

/** For a run that is stopped: the least work that gives the trees layers, if they are still planar, and makes those fit. */
export async function assignLayersAtStop(router: Router, isPlanar: boolean): Promise<void> {
  if (isPlanar) await router.run(FEWEST_VIAS);
  spreadOverflow(router);
  await evict(router, await router.measure(), LAYERS.evictionPatienceAtStop);
}

async function improveAsPublished(router: Router, start: RoundStats): Promise<void> {
  // With every net at its fewest vias and nothing over capacity, there is nothing to gain.
  if (start.overflow === 0) return;
  const { firstBump, growth, patience } = LAYERS.paper;
  // Equations 3 to 5. History is lost as soon as an edge fits, so wires can swing between two layers for ever.
  const schedule: Schedule = (done) => {
    const bump = Math.min(FORBIDDING, compounded(firstBump, growth, done));
    return layerRound("violating", PAPER_COSTS, { ...fadeHistory(0), bump });
  };
  const negotiated = await negotiateToBest(router, start, { schedule, until: plateau(start, patience) });
  await evict(router, negotiated, LAYERS.evictionPatience);
  await router.run(layerRound("all", NO_OVERFLOW, fadeHistory(0)));
}

async function improveByMultipliers(router: Router, start: RoundStats, plan: MultiplierPlan): Promise<void> {
  if (start.overflow > 0 || plan.reshapes)
    await evict(router, await negotiateByMultipliers(router, start, plan), LAYERS.evictionPatience);
  const { historyKept, ...congestion } = LAYERS.lastPasses;
  for (let pass = 0; pass < plan.lastPasses && router.graph.slots > 1; pass++)
    await router.run(layerRound("all", { ...NO_OVERFLOW, ...congestion }, fadeHistory(historyKept)));
}

async function negotiateByMultipliers(router: Router, start: RoundStats, plan: MultiplierPlan): Promise<RoundStats> {
  const { rise, fall, ...congestion } = plan.steps.afterPasses;
  const penaltyAfter = (done: number): number => compounded(plan.penalty, plan.growth, done);
  const schedule: Schedule = (done) => {
    const round = layerRound(
      "violating",
      { ...congestion, via: 1, penalty: penaltyAfter(done) },
      moveHistory(rise, fall),
    );
    return plan.reshapes && done === LAYERS.sidestep.round ? asSidestep(round) : round;
  };
  let stats = start;
  for (let pass = 0; pass < plan.passes && start.overflow > 0; pass++)
    stats = await router.run(settlingRound(pass, plan.steps));
  if (plan.reshapes) stats = await router.run(reshapingRound());
  return negotiate(router, negotiationFrom(stats), {
    schedule,
    until: { isMet: ({ done }) => penaltyAfter(done.rounds) >= LAYERS.penaltyLimit },
  });
}

/** A pass over all nets, in which the history costs move toward what each layer's tracks are worth. */
function settlingRound(pass: number, { firstPass, inPasses, cooling }: LayerSteps): Round {
  const { penalty, slope, gain, rise, fall } = inPasses;
  const softness = compounded(1, cooling, pass);
  const costs = { via: 1, penalty, slope: slope * softness, gain: gain * softness };
  if (pass > 0) return layerRound("all", costs, moveHistory(rise, fall));
  return layerRound("all", { ...costs, slope: firstPass.slope }, moveHistory(firstPass.rise, 0));
}

/**
 * By now the history costs say what a track on each layer is worth, which the plane could only guess. A layer may
 * overflow to make room, but not a whole boundary, so a change of layers alone can remove that overflow again.
 */
function reshapingRound(): Round {
  const { rise, fall, ...costs } = LAYERS.reshaping;
  return {
    method: exchangeOf("paths", LAYERS.reshapingSearch),
    nets: "all",
    costs: { ...costs, via: 1, holdsBoundaries: true },
    history: moveHistory(rise, fall),
  };
}

/** A path on a full layer often has a parallel way on the same layer, which costs no via. */
function asSidestep(round: Round): Round {
  const search = { ...LAYERS.reshapingSearch, leastExcess: LAYERS.sidestep.leastExcess };
  return {
    ...round,
    method: exchangeOf("overflowing paths", search),
    costs: { ...round.costs, holdsBoundaries: true },
  };
}

/** Where one layer of a boundary overflows another has room, so this ends legal if all nets are of one width. */
async function evict(router: Router, start: RoundStats, patience: number): Promise<void> {
  await negotiateToBest(router, start, {
    schedule: (done) => layerRound("violating", NO_OVERFLOW, fadeHistory(done === 0 ? 1 : 0)),
    until: plateau(start, patience),
  });
}
