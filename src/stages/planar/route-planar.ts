import { exchangeOf } from "../../router/common-rounds.js";
import { fadeHistory, HOLD_HISTORY, moveHistory, UNIT } from "../../router/cost/cost-rule.js";
import type { EdgeSurvey } from "../../router/graph/edge-survey.js";
import { type RoutingTerms, removeOverflow } from "../../router/negotiation/remove-overflow.js";
import { type BaseCosts, descentCosts } from "../../router/negotiation/schedules.js";
import type { PlanarFindings, RoundStats, Router } from "../../router/round.js";
import { PLANAR, RENEGOTIATION } from "../../router/tuning.js";

const HARD_HISTORY = PLANAR.hardHistory * UNIT;
const CONTESTED_HISTORY = PLANAR.contestedHistory * UNIT;

/** Gives all nets their first routes in the plane: patterns and staircases, then passes of path exchange. */
export async function routePlanar(router: Router, passes: number, via: number): Promise<RoundStats> {
  const costs = planarCosts(router, via);
  let stats = await router.run({
    method: { name: "pattern" },
    nets: "all",
    costs: { ...costs, penalty: PLANAR.patterns.penalty, crowding: costs.crowding + PLANAR.patterns.crowding },
    history: HOLD_HISTORY,
  });
  const methods = [exchangeOf("paths", PLANAR.pathSearch)];
  // Without higher layers there are none to assign, and the plane gets that time.
  if (!hasHigherLayers(router)) methods.push(exchangeOf("junctions", PLANAR.junctionSearch));
  const { penalty, rise, fall } = PLANAR.passes;
  for (let pass = 0; pass < passes; pass++) {
    for (const method of methods)
      stats = await router.run({ method, nets: "all", costs: { ...costs, penalty }, history: moveHistory(rise, fall) });
  }
  return stats;
}

/** Puts trees that have layers on the empty plane, under earlier history costs, and lets each take back its detours. */
export async function returnToPlane(router: Router, history: Int32Array, via: number): Promise<RoundStats> {
  const costs = { ...planarCosts(router, via), penalty: RENEGOTIATION.penalty };
  router.addPlanarHistory(history);
  const fading = fadeHistory(RENEGOTIATION.historyKept);
  await router.run({ method: { name: "lowest-layers" }, nets: "all", costs, history: fading });
  return router.run({ method: exchangeOf("paths", RENEGOTIATION.search), nets: "all", costs, history: HOLD_HISTORY });
}

/** Removes the overflow of the routes in the plane. If they had `passes`, one more may take back the detours. */
export async function negotiateInPlane(
  router: Router,
  start: RoundStats,
  { passes, notesHistory }: { passes: number; notesHistory: boolean },
  { via, negotiation }: RoutingTerms,
): Promise<PlanarFindings> {
  const history = notesHistory ? router.note(() => router.edges.history()) : undefined;
  const costs = planarCosts(router, via);
  // A long negotiation leaves detours around edges that are free by now.
  await removeOverflow(router, start, costs, negotiation, async (negotiated) => {
    if (passes === 0 || negotiated.wire <= (1 + PLANAR.notableDetours) * start.wire) return negotiated;
    return router.run({
      method: exchangeOf("paths", PLANAR.shorteningSearch),
      nets: "all",
      costs: descentCosts(costs, negotiated),
      history: HOLD_HISTORY,
    });
  });
  return { history, contested: router.note(() => findContested(router.edges)) };
}

function hasHigherLayers({ graph }: Router): boolean {
  return graph.routable.some((layers) => layers.length > 1);
}

function planarCosts(router: Router, via: number): BaseCosts & { crowding: number } {
  return { via, ...PLANAR.congestion, crowding: hasHigherLayers(router) ? PLANAR.crowdingInVias * via : 0 };
}

/** The boundaries whose overflow might not go away a second time. */
function findContested(edges: EdgeSurvey): Int32Array {
  if (edges.highHistory(HARD_HISTORY + 1).length === 0) return new Int32Array(0);
  return edges.highHistory(CONTESTED_HISTORY + 1).filter((_, at) => at % 2 === 0);
}
