import { exchangeOf } from "../../router/common-rounds.js";
import { FORBIDDING, raiseLocally } from "../../router/cost/cost-rule.js";
import { type RoutingTerms, removeOverflow } from "../../router/negotiation/remove-overflow.js";
import type { RoundStats, Router } from "../../router/round.js";
import { MOVES, RENEGOTIATION } from "../../router/tuning.js";

/**
 * Improves the repaired trees of the moved nets, and negotiates the overflow that is left. The history costs of the last routing say
 * what a track is worth. All rounds are local, so none has to look at the other nets.
 */
export async function rerouteMoved(router: Router, terms: RoutingTerms, lastOverflow: number): Promise<RoundStats> {
  const { via, headroom } = terms;
  const stats = await router.run({
    method: { ...exchangeOf("paths", MOVES.search), isNearRepairs: true },
    nets: "moved",
    costs: { via: headroom?.viaCost ?? via, penalty: FORBIDDING, ...MOVES.congestion, headroom },
    history: raiseLocally(0),
  });
  return removeOverflow(router, stats, { via, slope: 0, gain: 0 }, mendingTerms(terms, lastOverflow).negotiation);
}

/** For a short negotiation on the layers. */
export function mendingTerms(terms: RoutingTerms, lastOverflow: number): RoutingTerms {
  const { tuning, netCount } = terms.negotiation;
  const negotiation = {
    ...terms.negotiation,
    tuning: { ...tuning, ...MOVES.limits, rounds: { ...tuning.rounds, ...MOVES.rounds } },
    mostNets: MOVES.mostWork.share * netCount + MOVES.mostWork.more,
    enough: { overflow: lastOverflow, patience: MOVES.patienceAtLast },
  };
  return { ...terms, negotiation };
}

/** For a negotiation in the plane that starts from the last one's history costs. */
export function renegotiationTerms(terms: RoutingTerms, expectedOverflow: number): RoutingTerms {
  const { tuning } = terms.negotiation;
  const { rounds, nearLast } = RENEGOTIATION;
  const negotiation = {
    ...terms.negotiation,
    tuning: { ...tuning, retries: 0, rounds: { ...tuning.rounds, ...rounds } },
    enough: { overflow: nearLast.factor * expectedOverflow, patience: nearLast.patience },
  };
  return { ...terms, negotiation };
}
