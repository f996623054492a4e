import type { NetBounds } from "../../design/net-bounds.js";
import { FORBIDDING, raiseLocally } from "../../router/cost/cost-rule.js";
import { type RoutingTerms, removeOverflow } from "../../router/negotiation/remove-overflow.js";
import type { ExchangeMethod, RoundStats, Router } from "../../router/round.js";

/** The trees were polished before, so only paths that are well above their lower bound are searched again. */
const EXCHANGE: ExchangeMethod = {
  name: "exchange",
  margin: 2,
  lines: 4,
  parts: "paths",
  leastGain: 0.1,
  leastSpare: 0.6,
  temperature: 0,
};

/** The history costs have settled already, so there is no opening, and steps start large. Steps of 16 would drive wires off edges all around. */
const ROUNDS = { openingRounds: 0, firstBump: 4, mostBump: 4, penalty: 8 };
/** A look for narrow cuts takes as long as a thousand of these rounds. */
const LIMITS = { firstLook: Number.POSITIVE_INFINITY, retries: 0 };
/** Negotiation may look at this share of the nets, and so many more. Overflow that outlasts that is better routed from the top. */
const WORK = { share: 0.1, more: 1000 };

/**
 * Improves the repaired trees of the moved nets, and negotiates the overflow that is left. The history costs of the last routing say
 * what a track is worth. All rounds are local, so none has to look at the other nets.
 */
export async function rerouteMoved(
  router: Router,
  { via, headroom, negotiation }: RoutingTerms,
  focus: NetBounds,
): Promise<RoundStats> {
  const costs = { via: headroom?.viaCost ?? via, penalty: FORBIDDING, slope: 1, gain: 1, headroom };
  const stats = await router.run({ method: { ...EXCHANGE, focus }, nets: "moved", costs, history: raiseLocally(0) });
  const mostNets = WORK.share * negotiation.netCount + WORK.more;
  const plan = { ...negotiation.plan, ...LIMITS, mostNets, rounds: { ...negotiation.plan.rounds, ...ROUNDS } };
  const context = { ...negotiation, plan };
  const negotiated = await removeOverflow(router, stats, { via, slope: 0, gain: 0 }, context);
  negotiation.roundsLeft = context.roundsLeft;
  return negotiated;
}
