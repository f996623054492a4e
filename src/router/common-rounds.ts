// Parts of rounds that several stages use.
import { type CostRule, type HistoryStep, HOLD_HISTORY } from "./cost/cost-rule.js";
import type { ExchangeMethod, Round, RoundStats, Router } from "./round.js";
import type { SearchTuning } from "./tuning-types.js";

/** What a round's nets pay, and how the history costs move before it. */
export type Pricing = Pick<Round, "costs" | "history">;

export function exchangeOf(parts: ExchangeMethod["parts"], search: SearchTuning): ExchangeMethod {
  return { name: "exchange", parts, ...search };
}

export function layerRound(nets: Round["nets"], costs: CostRule, history: HistoryStep): Round {
  return { method: { name: "layers" }, nets, costs, history };
}

/** No penalty and no moving history costs, for a cost model that prices congestion itself. */
export function modelPricing(via: number): Pricing {
  return { costs: { via, penalty: 0, slope: 0, gain: 0 }, history: HOLD_HISTORY };
}

/** One round of new shapes, then one of new layers: a path's search cannot move a whole tree up or down. */
export async function reshape(router: Router, method: ExchangeMethod, pricing: Pricing): Promise<RoundStats> {
  const stats = await router.run({ method, nets: "all", ...pricing });
  return router.graph.slots > 1 ? router.run(layerRound("all", pricing.costs, pricing.history)) : stats;
}
