// The second phase of Zhuang et al.: violators are routed again, under weights that grow until their budgets hold.
import { FORBIDDING, fadeHistory, moveHistory } from "../../router/cost/cost-rule.js";
import { unnegotiatedTerms } from "../../router/negotiation/costly-paths.js";
import { runToPlateau } from "../../router/negotiation/negotiate.js";
import { type NegotiationSchedule, rerouting } from "../../router/negotiation/rerouting.js";
import type { ExchangeMethod, Round, RoundStats, Router } from "../../router/round.js";
import type { ObjectiveWeights } from "../objective-weights.js";
import { raiseWeights, startWeights, withoutWeights } from "./multipliers.js";

export interface BudgetPlan {
  /** In each, violators may overflow edges at a cost for some rounds, and then the overflow is negotiated away. */
  readonly iterations: number;
  readonly roundsPerIteration: number;
  /** The rounds after those, which add no overflow. */
  readonly closingRounds: number;
}

const EXCHANGE: ExchangeMethod = {
  name: "exchange",
  margin: 6,
  lines: 8,
  parts: "paths",
  leastGain: 0.05,
  temperature: 0,
};
const COSTS = { slope: 0.6, gain: 1.8 };
const PENALTY = 5;
const SCHEDULE: NegotiationSchedule = { penalty: 2, growth: 1.7, lines: 4, patience: 16 };
const WEIGHTED_PATIENCE = 20;

/** `findViolators` measures the routes as they are. It ends with the fewest that it saw, and never with more overflow. */
export async function meetBudgets(
  router: Router,
  weights: ObjectiveWeights,
  plan: BudgetPlan,
  findViolators: () => Promise<Int32Array>,
): Promise<void> {
  const costs = { ...COSTS, via: weights.via };
  const legalCosts = { ...costs, penalty: FORBIDDING };
  const { allowsOverflow } = router.costModel;
  const start = await router.measure();
  let fewest = Number.POSITIVE_INFINITY;
  let violations = 0;
  let isAtBest = true;
  const review = async ({ overflow }: RoundStats): Promise<void> => {
    const violators = await findViolators();
    violations = violators.length;
    raiseWeights(weights, violators);
    isAtBest = violations < fewest && (allowsOverflow || overflow <= start.overflow);
    if (isAtBest) router.markBest();
    if (isAtBest) fewest = violations;
  };
  const reroute = (terms: Pick<Round, "costs" | "history">): Promise<RoundStats> =>
    router.run({ method: EXCHANGE, nets: "over budget", ...terms });

  startWeights(weights);
  await review(start);
  const negotiation = rerouting(costs, SCHEDULE);
  for (
    let iteration = 0;
    iteration < plan.iterations && fewest > 0 && !allowsOverflow && start.overflow === 0;
    iteration++
  ) {
    let stats = start;
    for (let round = 0; round < plan.roundsPerIteration && violations > 0; round++) {
      if (stats.overflow > 0) await router.run(negotiation.roundAfter(0));
      stats = await reroute({ costs: { ...costs, penalty: PENALTY }, history: moveHistory(1, 0.5) });
      await review(stats);
    }
    stats = await runToPlateau(router, stats, { ...negotiation, patience: () => WEIGHTED_PATIENCE });
    // The last overflow may be between nets that all hold out. Losing a few budgets is better than losing the iteration.
    stats = await withoutWeights(weights, () => runToPlateau(router, stats, negotiation));
    if (stats.overflow > 0) stats = await router.returnToBest();
    // Negotiation leaves detours that are no longer needed.
    else stats = await router.run({ method: EXCHANGE, nets: "all", costs: legalCosts, history: fadeHistory(0.1) });
    await review(stats);
  }
  const closing = allowsOverflow ? unnegotiatedTerms(costs.via) : { costs: legalCosts, history: fadeHistory(0.5) };
  const closingRounds =
    plan.closingRounds + (allowsOverflow || start.overflow > 0 ? plan.iterations * plan.roundsPerIteration : 0);
  for (let round = 0; round < closingRounds && fewest > 0; round++) await review(await reroute(closing));
  if (!isAtBest) await router.returnToBest();
  router.forgetBest();
}
