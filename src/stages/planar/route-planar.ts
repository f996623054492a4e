import { type CostRule, HOLD_HISTORY, moveHistory } from "../../router/cost/cost-rule.js";
import { rerouteCostlyPaths } from "../../router/negotiation/costly-paths.js";
import { type NegotiationSchedule, removeOverflow } from "../../router/negotiation/rerouting.js";
import {
  type ExchangeMethod,
  keepBetter,
  type PlacedRoutes,
  type RoundStats,
  type Router,
} from "../../router/round.js";

export interface PlanarPlan {
  /** Rounds in which every path looks for a better way, before only those over overflow do. */
  readonly passes: number;
  readonly schedule: NegotiationSchedule;
}

const EXCHANGE: ExchangeMethod = {
  name: "exchange",
  margin: 8,
  lines: 8,
  parts: "paths",
  leastGain: 0.2,
  temperature: 0,
};

/** The last wires over a crowded boundary will need the higher layers. This is about what each pays in vias. */
const CROWDING_IN_VIAS = 0.6;
/** Patterns come before any history cost, so they keep a little room for the nets after them. */
const PATTERN_CROWDING = 0.1;

/**
 * Routes all nets in the plane: patterns and staircases, then path exchange, then negotiation.
 * Returns the history costs from before negotiation drove them up, which say what each edge is worth.
 * `findNarrowing` looks at the patterns, and names capacity to hold back during path exchange.
 */
export async function routePlanar(
  router: Router,
  plan: PlanarPlan,
  via: number,
  findNarrowing?: () => Int32Array,
): Promise<Int32Array> {
  const { passes } = plan;
  const costs = planarCosts(router, via);
  let stats = await router.run({
    method: { name: "pattern" },
    nets: "all",
    costs: { ...costs, penalty: 0.5, crowding: costs.crowding + PATTERN_CROWDING },
    history: HOLD_HISTORY,
  });
  const restoreCapacity = findNarrowing && passes > 0 && router.relaxCapacity(router.note(findNarrowing));
  for (let pass = 0; pass < passes; pass++) {
    stats = await router.run({
      method: EXCHANGE,
      nets: "all",
      costs: { ...costs, penalty: 0.2 },
      history: moveHistory(0.5, 0.5),
    });
  }
  if (restoreCapacity) {
    restoreCapacity();
    stats = await router.measure();
  }
  return negotiateInPlane(router, stats, plan, via);
}

/** The same from a checkpoint's routes. It only negotiates: passes over all nets would undo what negotiation has won. */
export async function resumePlanar(
  router: Router,
  placed: PlacedRoutes,
  plan: PlanarPlan,
  via: number,
): Promise<Int32Array> {
  return negotiateInPlane(router, await keepBetter(router, placed), plan, via);
}

function planarCosts({ graph }: Router, via: number): Omit<CostRule, "penalty"> & { crowding: number } {
  const hasHigherLayers = graph.routable.some((layers) => layers.length > 1);
  return { via, slope: 6, gain: 4, crowding: hasHigherLayers ? CROWDING_IN_VIAS * via : 0 };
}

async function negotiateInPlane(router: Router, stats: RoundStats, plan: PlanarPlan, via: number): Promise<Int32Array> {
  const history = router.note(() => router.graph.history.slice());
  await (router.costModel.allowsOverflow
    ? rerouteCostlyPaths(router, via)
    : removeOverflow(router, stats, planarCosts(router, via), plan.schedule));
  return history;
}
