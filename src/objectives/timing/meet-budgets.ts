// The rip-up of Zhuang et al.: violators are routed again, under weights that grow until their budgets hold.
import { type CostRule, FORBIDDING, fadeHistory, moveHistory } from "../../router/cost/cost-rule.js";
import { unnegotiatedTerms } from "../../router/negotiation/costly-paths.js";
import { type Negotiation, runToPlateau } from "../../router/negotiation/negotiate.js";
import { type NegotiationSchedule, rerouting } from "../../router/negotiation/rerouting.js";
import type { ExchangeMethod, Round, RoundStats, Router } from "../../router/round.js";
import type { ObjectiveWeights } from "../objective-weights.js";
import { type Assessment, raiseWeights, startWeights, withoutWeights } from "./multipliers.js";
import { exceeds } from "./timing-analysis.js";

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
const MOST_REPAIRS = 6;

/**
 * `assess` measures the routes as they are. It ends with the fewest violations that it saw, never with more overflow,
 * and never with a path further over its budget than the worst was at the start.
 */
export async function meetBudgets(
  router: Router,
  weights: ObjectiveWeights,
  plan: BudgetPlan,
  assess: () => Promise<Assessment>,
): Promise<void> {
  const start = await router.measure();
  const search = new BudgetSearch(router, weights, assess, start.overflow);
  await search.review(start);
  const mayOverflow = !router.costModel.allowsOverflow && start.overflow === 0;
  const { iterations, roundsPerIteration, closingRounds } = plan;
  for (let iteration = 0; iteration < iterations && mayOverflow; iteration++) await search.iterate(roundsPerIteration);
  await search.close(closingRounds + (mayOverflow ? 0 : iterations * roundsPerIteration));
  for (let repair = 0; repair < MOST_REPAIRS && mayOverflow && search.tooLate.length > 0; repair++) {
    await search.repair();
    await search.close(closingRounds);
  }
  if (!search.isAtBest) await router.returnToBest();
  router.forgetBest();
}

class BudgetSearch {
  isAtBest = true;
  /** The paths that are now further over their budgets than `latenessLimit`, the worst at the start. */
  tooLate: Int32Array = new Int32Array(0);
  private latenessLimit: number | undefined;
  private readonly everTooLate = new Set<number>();
  private fewest = Number.POSITIVE_INFINITY;
  private violations = 0;
  private readonly costs: Omit<CostRule, "penalty">;
  private readonly negotiation: Negotiation;

  constructor(
    private readonly router: Router,
    private readonly weights: ObjectiveWeights,
    private readonly assess: () => Promise<Assessment>,
    private readonly overflowLimit: number,
  ) {
    this.costs = { ...COSTS, via: weights.via };
    this.negotiation = rerouting(this.costs, SCHEDULE);
    startWeights(weights);
  }

  async review({ overflow }: RoundStats): Promise<void> {
    const { router } = this;
    const { violators, lateness } = await this.assess();
    this.latenessLimit ??= lateness.reduce((worst, each) => Math.max(worst, each), 1);
    const limit = this.latenessLimit;
    this.tooLate = violators.subarray(0, lateness.length).filter((_, at) => exceeds(lateness[at], limit));
    for (const path of this.tooLate) this.everTooLate.add(path);
    this.violations = violators.length;
    raiseWeights(this.weights, violators);
    const fits = router.costModel.allowsOverflow || overflow <= this.overflowLimit;
    this.isAtBest = this.violations < this.fewest && fits && this.tooLate.length === 0;
    if (!this.isAtBest) return;
    router.markBest();
    this.fewest = this.violations;
  }

  /** Violators may overflow edges at a cost for some rounds, and then the overflow is negotiated away. */
  async iterate(rounds: number): Promise<void> {
    if (this.fewest === 0) return;
    const { router } = this;
    let stats = await router.measure();
    for (let round = 0; round < rounds && this.violations > 0; round++) {
      if (stats.overflow > 0) await router.run(this.negotiation.roundAfter(0));
      stats = await this.rerouteOverFullEdges();
      await this.review(stats);
    }
    stats = await this.negotiate(stats);
    if (stats.overflow > 0) stats = await router.returnToBest();
    // Negotiation leaves detours that are no longer needed.
    else stats = await router.run({ method: EXCHANGE, nets: "all", ...this.legalTerms(0.1) });
    await this.review(stats);
  }

  /** The same for the paths that are too late alone, which displaces few other nets. */
  async repair(): Promise<void> {
    raiseWeights(this.weights, this.tooLate);
    const stats = await this.negotiate(await this.rerouteOverFullEdges());
    await this.review(stats.overflow > 0 ? await this.router.returnToBest() : stats);
  }

  /** These rounds add no overflow. */
  async close(rounds: number): Promise<void> {
    const terms = this.router.costModel.allowsOverflow ? unnegotiatedTerms(this.costs.via) : this.legalTerms(0.5);
    for (let round = 0; round < rounds && this.fewest > 0; round++) await this.review(await this.reroute(terms));
  }

  private async negotiate(start: RoundStats): Promise<RoundStats> {
    const { router, negotiation } = this;
    let stats = await runToPlateau(router, start, { ...negotiation, patience: () => WEIGHTED_PATIENCE });
    // The last overflow may be between nets that all hold out. Losing a few budgets is better than losing the iteration.
    for (const spared of [this.everTooLate, []])
      stats = await withoutWeights(this.weights, spared, () => runToPlateau(router, stats, negotiation));
    return stats;
  }

  private rerouteOverFullEdges(): Promise<RoundStats> {
    return this.reroute({ costs: { ...this.costs, penalty: PENALTY }, history: moveHistory(1, 0.5) });
  }

  private legalTerms(historyKept: number): Terms {
    return { costs: { ...this.costs, penalty: FORBIDDING }, history: fadeHistory(historyKept) };
  }

  private reroute(terms: Terms): Promise<RoundStats> {
    return this.router.run({ method: EXCHANGE, nets: "over budget", ...terms });
  }
}

type Terms = Pick<Round, "costs" | "history">;
