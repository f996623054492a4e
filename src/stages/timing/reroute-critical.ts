import { exchangeOf } from "../../router/common-rounds.js";
import { type CostRule, fadeHistory } from "../../router/cost/cost-rule.js";
import { negotiate, negotiationFrom } from "../../router/negotiation/negotiate.js";
import { finalCosts, type RoutingTerms } from "../../router/negotiation/remove-overflow.js";
import { growingPenalty } from "../../router/negotiation/schedules.js";
import { plateau } from "../../router/negotiation/stopping-rules.js";
import type { RoundStats, Router } from "../../router/round.js";
import { REFINE, TIMING } from "../../router/tuning.js";

/**
 * Fits a legal routing to new weights. The critical nets may take full edges, and other nets are negotiated out of the way. If
 * that fails, it starts over from the router's best state, of which there must be one, and takes only the room that is free.
 */
export async function rerouteCritical(router: Router, terms: RoutingTerms): Promise<void> {
  const displaced = await searchCritical(router, {
    ...finalCosts(terms),
    penalty: TIMING.displacingPenalty,
  });
  const schedule = growingPenalty({ ...REFINE.congestion, via: terms.via }, TIMING.negotiation);
  const until = plateau(displaced, TIMING.patience);
  const { overflow } = await negotiate(router, negotiationFrom(displaced), { schedule, until });
  if (overflow > 0) await router.returnToBest();
  await searchCritical(router, finalCosts(terms));
}

function searchCritical(router: Router, costs: CostRule): Promise<RoundStats> {
  return router.run({ method: exchangeOf("paths", TIMING.search), nets: "critical", costs, history: fadeHistory(0) });
}
