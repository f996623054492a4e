import { type CostRule, HOLD_HISTORY, moveHistory, UNIT } from "../../router/cost/cost-rule.js";
import type { ReadonlyGraph } from "../../router/graph/grid-graph-data.js";
import { rerouteCostlyPaths } from "../../router/negotiation/costly-paths.js";
import { descentCosts } from "../../router/negotiation/negotiation-rounds.js";
import { type RoutingTerms, removeOverflow } from "../../router/negotiation/remove-overflow.js";
import {
  type ExchangeMethod,
  keepBetter,
  type PlacedRoutes,
  type PlanarFindings,
  type RoundStats,
  type Router,
} from "../../router/round.js";

export interface PlanarPlan {
  /** Rounds in which every path looks for a better way, before only those over overflow do. */
  readonly passes: number;
}

const EXCHANGE: ExchangeMethod = {
  name: "exchange",
  margin: 3,
  lines: 6,
  leastSpare: 0.6,

  parts: "paths",
  leastGain: 0.2,
  temperature: 0,
};

/** Ties and near ties are broken at random, which opens new joins to the paths that follow. */
const LOOSE_EXCHANGE: ExchangeMethod = { ...EXCHANGE, temperature: 0.5 };
const JUNCTIONS: ExchangeMethod = { ...EXCHANGE, parts: "junctions", lines: 4, temperature: 0.4 };

/** The last wires over a crowded boundary will need the higher layers. This is about what each pays in vias. */
const CROWDING_IN_VIAS = 1;
/** Patterns come before any history cost, so they keep a little room for the nets after them. */
const PATTERN_CROWDING = 0.1;
/** A share of the wire. */
const NOTABLE_DETOURS = 0.02;
/** Where a history cost has passed the first, overflow may not go away a second time, on any edge above the second. */
const HARD_HISTORY = 48 * UNIT;
const CONTESTED_HISTORY = 8 * UNIT;

/** Routes all nets in the plane: patterns and staircases, then path exchange, then negotiation. */
export async function routePlanar(
  router: Router,
  plan: PlanarPlan,
  { via, negotiation }: RoutingTerms,
): Promise<PlanarFindings> {
  const { passes } = plan;
  const costs = planarCosts(router, via);
  let stats = await router.run({
    method: { name: "pattern" },
    nets: "all",
    costs: { ...costs, penalty: 0.5, crowding: costs.crowding + PATTERN_CROWDING },
    history: HOLD_HISTORY,
  });
  // Without higher layers there are none to assign, and the plane gets that time.
  const methods = hasHigherLayers(router) ? [LOOSE_EXCHANGE] : [LOOSE_EXCHANGE, JUNCTIONS];
  for (let pass = 0; pass < passes; pass++) {
    for (const method of methods)
      stats = await router.run({
        method,
        nets: "all",
        costs: { ...costs, penalty: 0.1 },
        history: moveHistory(0.5, 0.5),
      });
  }
  return negotiateInPlane(router, stats, plan, { via, negotiation });
}

/** The same from a checkpoint's routes. It only negotiates: passes over all nets would undo what negotiation has won. */
export async function resumePlanar(
  router: Router,
  placed: PlacedRoutes,
  plan: PlanarPlan,
  terms: RoutingTerms,
): Promise<PlanarFindings> {
  return negotiateInPlane(router, await keepBetter(router, placed), plan, terms);
}

function hasHigherLayers({ graph }: Router): boolean {
  return graph.routable.some((layers) => layers.length > 1);
}

function planarCosts(router: Router, via: number): Omit<CostRule, "penalty"> & { crowding: number } {
  return { via, slope: 2, gain: 4, crowding: hasHigherLayers(router) ? CROWDING_IN_VIAS * via : 0 };
}

async function negotiateInPlane(
  router: Router,
  stats: RoundStats,
  plan: PlanarPlan,
  { via, negotiation }: RoutingTerms,
): Promise<PlanarFindings> {
  const history = router.note(() => router.graph.history.slice());
  if (router.costModel.allowsOverflow) {
    await rerouteCostlyPaths(router, via);
    return { history, contested: new Int32Array(0) };
  }
  const costs = planarCosts(router, via);
  // A long negotiation leaves detours around edges that are free by now.
  await removeOverflow(router, stats, costs, negotiation, async (negotiated) => {
    if (plan.passes === 0 || negotiated.wire <= (1 + NOTABLE_DETOURS) * stats.wire) return negotiated;
    return router.run({ method: EXCHANGE, nets: "all", costs: descentCosts(costs, negotiated), history: HOLD_HISTORY });
  });
  return { history, contested: router.note(() => findContested(router.graph)) };
}

function findContested({ history }: ReadonlyGraph): Int32Array {
  const contested: number[] = [];
  let most = 0;
  for (let planar = 0; planar < history.length; planar++) {
    if (history[planar] > CONTESTED_HISTORY) contested.push(planar);
    most = Math.max(most, history[planar]);
  }
  return Int32Array.from(most > HARD_HISTORY ? contested : []);
}
