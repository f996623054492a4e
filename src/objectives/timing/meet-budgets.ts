// The rip-up of Zhuang et al.: violators are routed again, under weights that grow until their budgets hold.
import { exchangeOf, modelPricing, type Pricing } from "../../router/common-rounds.js";
import { FORBIDDING, fadeHistory, moveHistory } from "../../router/cost/cost-rule.js";
import { negotiate, negotiationFrom, type Schedule } from "../../router/negotiation/negotiate.js";
import { type BaseCosts, growingPenalty } from "../../router/negotiation/schedules.js";
import { plateau } from "../../router/negotiation/stopping-rules.js";
import type { RoundStats } from "../../router/round.js";
import { BUDGETS } from "../../router/tuning.js";
import type { BudgetTuning } from "../../router/tuning-types.js";
import { type BudgetProblem, BudgetSearch } from "./budget-search.js";
import { raiseWeights, withoutWeights } from "./multipliers.js";

/** Under hard capacities. It ends in the best state of a `BudgetSearch`, and never with more overflow. */
export async function meetBudgets(problem: BudgetProblem, tuning: BudgetTuning): Promise<void> {
  const { iterations, roundsPerIteration, closingRounds } = tuning;
  const start = await problem.router.measure();
  const search = new BudgetSearch(problem, start.overflow);
  const costs = { ...BUDGETS.congestion, via: problem.weights.via };
  const closing = legalPricing(costs, BUDGETS.historyKept.closing);
  await search.review(start);
  if (start.overflow > 0) await search.rerouteAndReview(allRoundsOf(tuning), closing);
  else {
    const displacement = new Displacement(problem, search, costs);
    for (let iteration = 0; iteration < iterations; iteration++) await displacement.iterate(roundsPerIteration);
    await search.rerouteAndReview(closingRounds, closing);
    for (let repair = 0; repair < BUDGETS.mostRepairs && search.tooLate.length > 0; repair++) {
      await displacement.repair();
      await search.rerouteAndReview(closingRounds, closing);
    }
  }
  await search.endInBest();
}

/** Under a cost model that prices overflow: violators pay that price, and nothing is negotiated. */
export async function meetBudgetsAtModelCost(problem: BudgetProblem, tuning: BudgetTuning): Promise<void> {
  const start = await problem.router.measure();
  const search = new BudgetSearch(problem, Number.POSITIVE_INFINITY);
  await search.review(start);
  await search.rerouteAndReview(allRoundsOf(tuning), modelPricing(problem.weights.via));
  await search.endInBest();
}

/** Lets violators overflow edges at a cost, and then negotiates other nets off those edges. */
class Displacement {
  private readonly schedule: Schedule;

  constructor(
    private readonly problem: BudgetProblem,
    private readonly search: BudgetSearch,
    private readonly costs: BaseCosts,
  ) {
    this.schedule = growingPenalty(costs, BUDGETS.negotiation);
  }

  async iterate(rounds: number): Promise<void> {
    const { search } = this;
    const { router } = this.problem;
    if (search.fewestViolations === 0) return;
    let stats = await router.measure();
    for (let round = 0; round < rounds && search.violations > 0; round++) {
      if (stats.overflow > 0) await router.run(this.schedule(0));
      stats = await this.rerouteOverFullEdges();
      await search.review(stats);
    }
    stats = await this.removeOverflow(stats);
    await search.review(await (stats.overflow > 0 ? router.returnToBest() : this.takeBackDetours()));
  }

  /** One round that favours the paths that are too late, which displaces few other nets. */
  async repair(): Promise<void> {
    const { router, weights } = this.problem;
    raiseWeights(weights, this.search.tooLate);
    const stats = await this.removeOverflow(await this.rerouteOverFullEdges());
    await this.search.review(stats.overflow > 0 ? await router.returnToBest() : stats);
  }

  private async removeOverflow(start: RoundStats): Promise<RoundStats> {
    const { router, weights } = this.problem;
    const toPlateau = (from: RoundStats, patience: (best: RoundStats) => number): Promise<RoundStats> =>
      negotiate(router, negotiationFrom(from), { schedule: this.schedule, until: plateau(from, patience) });
    let stats = await toPlateau(start, () => BUDGETS.weightedPatience);
    // The last overflow may be between nets that all have weights. Losing a few budgets is better than losing the iteration.
    for (const spared of [this.search.everTooLate, []])
      stats = await withoutWeights(weights, spared, () => toPlateau(stats, patienceAt));
    return stats;
  }

  private rerouteOverFullEdges(): Promise<RoundStats> {
    const { penalty, rise, fall } = BUDGETS.displacing;
    return this.search.reroute({ costs: { ...this.costs, penalty }, history: moveHistory(rise, fall) });
  }

  private takeBackDetours(): Promise<RoundStats> {
    const pricing = legalPricing(this.costs, BUDGETS.historyKept.shortening);
    return this.problem.router.run({ method: exchangeOf("paths", BUDGETS.search), nets: "all", ...pricing });
  }
}

function allRoundsOf({ iterations, roundsPerIteration, closingRounds }: BudgetTuning): number {
  return iterations * roundsPerIteration + closingRounds;
}

/** A round under it adds no overflow. */
function legalPricing(costs: BaseCosts, historyKept: number): Pricing {
  return { costs: { ...costs, penalty: FORBIDDING }, history: fadeHistory(historyKept) };
}

function patienceAt({ overflow, wire }: RoundStats): number {
  const { nearlyLegal, widespread, patience } = BUDGETS;
  if (overflow < nearlyLegal.overflow) return nearlyLegal.patience;
  return overflow > widespread.share * wire ? widespread.patience : patience;
}
