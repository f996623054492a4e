import { exchangeOf, layerRound, reshape } from "../../router/common-rounds.js";
import { type CostRule, FORBIDDING, fadeHistory } from "../../router/cost/cost-rule.js";
import { withOverflowAccepted } from "../../router/negotiation/accept-overflow.js";
import { finalCosts, type RoutingTerms, removeOverflow } from "../../router/negotiation/remove-overflow.js";
import {
  keepBetter,
  type PlacedRoutes,
  type PlanarFindings,
  type RoundStats,
  type Router,
} from "../../router/round.js";
import { REFINE } from "../../router/tuning.js";
import type { PolishPass, RefineTuning } from "../../router/tuning-types.js";
import { anneal, endAnnealing } from "./anneal.js";
import { bypassBlockedLayers, leaveSealedLayers } from "./blocked-layers.js";

/**
 * Changes the trees' shapes with their layers in view, by path exchange in 3D. It never adds overflow.
 * `planar` is absent if the routes come from a checkpoint.
 */
export async function refine(
  router: Router,
  tuning: RefineTuning,
  terms: RoutingTerms,
  planar?: PlanarFindings,
): Promise<void> {
  const { via } = terms;
  let stats = await router.measure();
  // The plane cannot tell exactly whether wide nets will fit the layers, nor whether vias can reach them.
  // Nor has it seen a checkpoint's routes, which may have been mended.
  if (router.graph.isMixed || stats.realOverflow > stats.planarOverflow || !planar)
    stats = await negotiateOnLayers(router, stats, terms);
  if (planar) router.guardBoundaries(planar.contested);
  // The rounds for headroom polish too. But plain polish may clear overflow that they would leave.
  const passes = terms.headroom && stats.overflow === 0 ? [] : tuning.polish;
  await withOverflowAccepted(router, stats, async (legal) => {
    if (tuning.annealingPasses > 0) await anneal(router, legal, tuning, via, planar);
    for (const pass of passes) await polish(router, pass, via);
  });
  await bypassBlockedLayers(router, via);
  if (terms.headroom) await leaveHeadroom(router, finalCosts(terms), tuning.headroomPasses);
  await leaveSealedLayers(router, finalCosts(terms));
}

function polish(router: Router, { search, historyKept, changesLayers }: PolishPass, via: number): Promise<RoundStats> {
  const method = exchangeOf("paths", search);
  const pricing = { costs: { via, penalty: FORBIDDING, ...REFINE.legalCongestion }, history: fadeHistory(historyKept) };
  return changesLayers ? reshape(router, method, pricing) : router.run({ method, nets: "all", ...pricing });
}

/** Refines a checkpoint's routes. An annealing that was under way is brought to its end first. */
export async function resumeRefining(
  router: Router,
  placed: PlacedRoutes,
  tuning: RefineTuning,
  terms: RoutingTerms,
): Promise<void> {
  const { current, best } = placed;
  if (best.overflow === 0) await endAnnealing(router, current, best, tuning, terms.via);
  else await keepBetter(router, placed);
  await refine(router, tuning, terms);
}

export function negotiateOnLayers(
  router: Router,
  start: RoundStats,
  { via, negotiation }: RoutingTerms,
): Promise<RoundStats> {
  return removeOverflow(router, start, { ...REFINE.congestion, via }, negotiation);
}

/** Spreads the wires over the layers and the die. It adds overflow to no edge, so headroom is soft. */
async function leaveHeadroom(router: Router, costs: CostRule, passes: number): Promise<void> {
  const history = fadeHistory(0);
  await withOverflowAccepted(router, await router.measure(), async () => {
    await router.run(layerRound("all", costs, history));
    for (let pass = 0; pass < passes; pass++)
      await reshape(router, exchangeOf("paths", REFINE.headroomSearch), { costs, history });
  });
}
