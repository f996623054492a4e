import type { Headroom } from "../cost/cost-rule.js";
import type { Round, RoundStats, Router } from "../round.js";
import {
  type BaseCosts,
  descentRound,
  exhaustiveRound,
  negotiationRound,
  type RoundPlan,
} from "./negotiation-rounds.js";
import { type Patience, Trend, type Work } from "./trend.js";

export interface NegotiationPlan {
  readonly rounds: RoundPlan;
  readonly patience: Patience;
  /** After the first plateau, how many further tries in a row may bring no gain. */
  readonly retries: number;
  /** No try follows the first once the rounds have looked at so many times the design's nets. Default: no limit. */
  readonly mostSweeps?: number;
  /** No round follows once they have looked at so many nets in all. Default: no limit. */
  readonly mostNets?: number;
  /** The rounds before it first looks for narrow cuts. Default: none. */
  readonly firstLook?: number;
}

/** Knows the cuts that are provably too narrow. */
export interface NarrowCuts {
  /** True if it now proves more overflow than before. */
  lookForMore(router: Router): boolean;
  /** Gives each the tracks that it lacks, and returns a function that undoes that. Nothing if there is no such cut. */
  relax(router: Router): (() => void) | undefined;
}

/** What the negotiations of one run share. */
export interface NegotiationContext {
  readonly plan: NegotiationPlan;
  readonly narrowCuts: NarrowCuts;
  readonly netCount: number;
  /** Of the user's limit. */
  roundsLeft: number;
}

/** What a stage needs beside its own plan. */
export interface RoutingTerms {
  /** In wire lengths. */
  readonly via: number;
  readonly negotiation: NegotiationContext;
  readonly headroom?: Headroom;
}

/** Narrow cuts are looked for at the start, after this many rounds, and then at ever four times as many. */
const SECOND_LOOK = 8;
/** A look holds up all threads, so it waits while the overflow falls by such a share within so many rounds. */
const QUICK_FALL = { share: 0.25, rounds: 8 };
/** A descent ends when it has gained no such share in so many rounds, or in rounds over so many nets. */
const DESCENT = { gain: 0.01, idleRounds: 6, idleNets: 4000 };
/** A smaller design's rounds take no time worth saving. */
const FEWEST_NETS_SWEPT = 20_000;
/** In choosing the best state, a track that raises the maximum overflow counts for so many more. */
const STACKED_WEIGHT = 3;
/** With more of those the maximum is lost anyway, and the total alone decides. */
const MOST_STACKED_COUNTED = 32;

/**
 * Negotiated rip-up, until nothing overflows that need not, or the trend says that no more is to be had. It ends in the
 * best state that it saw. `finish` may improve on that. It also comes before any retries, so that those start from the
 * very result of an effort that has none.
 */
export async function removeOverflow(
  router: Router,
  start: RoundStats,
  costs: BaseCosts,
  context: NegotiationContext,
  finish = async (stats: RoundStats): Promise<RoundStats> => stats,
): Promise<RoundStats> {
  if (start.overflow === 0) return start;
  const negotiator = new Negotiator(router, start, costs, context);
  const first = await finish(await negotiator.run());
  return first.overflow > 0 && negotiator.mayRetry ? finish(await negotiator.retryFrom(first)) : first;
}

class Negotiator {
  private best: RoundStats;
  private done: Work = { rounds: 0, nets: 0 };
  private nextLook: number;
  private isRetrying = false;
  private restoreCapacity: (() => void) | undefined;
  private readonly trend: Trend;

  constructor(
    private readonly router: Router,
    private stats: RoundStats,
    private readonly costs: BaseCosts,
    private readonly context: NegotiationContext,
  ) {
    this.best = stats;
    this.nextLook = context.plan.firstLook ?? 0;
    this.trend = new Trend(stats.overflow, context.plan.patience, context.netCount, router.graph);
  }

  get mayRetry(): boolean {
    return this.context.plan.retries > 0 && this.best.overflow > 0 && this.context.roundsLeft > 0;
  }

  async run(): Promise<RoundStats> {
    await this.begin(this.stats);
    await this.negotiateUntil(() => this.trend.hasStalled(this.done));
    await this.returnToBest();
    let before = this.best.overflow;
    await this.descend();
    const { plan, netCount } = this.context;
    const mostNets = (plan.mostSweeps ?? Number.POSITIVE_INFINITY) * Math.max(FEWEST_NETS_SWEPT, netCount);
    // While the overflow halves, the history costs were just too low for the detours needed.
    while (this.canGoOn() && 2 * this.best.overflow <= before && this.done.nets < mostNets) before = await this.retry();
    return this.end();
  }

  async retryFrom(start: RoundStats): Promise<RoundStats> {
    const { retries, patience } = this.context.plan;
    await this.begin(start);
    for (let idle = 0; this.canGoOn() && idle < retries; ) {
      const before = await this.retry();
      idle = this.best.overflow <= (1 - patience.gain) * before ? 0 : idle + 1;
    }
    return this.end();
  }

  private begin(start: RoundStats): Promise<void> {
    this.stats = start;
    this.markBest();
    return this.relaxNarrowCuts();
  }

  private async end(): Promise<RoundStats> {
    await this.returnToBest();
    this.router.forgetBest();
    if (!this.restoreCapacity) return this.stats;
    this.restoreCapacity();
    this.restoreCapacity = undefined;
    return this.router.measure();
  }

  /** Returns the best overflow from before. */
  private async retry(): Promise<number> {
    const [since, before] = [this.done, this.best.overflow];
    this.isRetrying = true;
    await this.negotiateUntil(() => this.trend.hasWaited(since, this.done));
    await this.descend();
    return before;
  }

  private async negotiateUntil(isOver: () => boolean): Promise<void> {
    const { costs, context, router } = this;
    await this.lookForNarrowCuts();
    let lastFall = { overflow: this.best.overflow, rounds: this.done.rounds };
    while (this.canGoOn() && !isOver()) {
      await this.runRound(negotiationRound(this.done.rounds, costs, context.plan.rounds, router.graph));
      this.trend.note(this.best.overflow, this.done);
      const [{ overflow }, { rounds }] = [this.best, this.done];
      if (overflow <= (1 - QUICK_FALL.share) * lastFall.overflow) lastFall = { overflow, rounds };
      if (rounds - lastFall.rounds >= QUICK_FALL.rounds || isOver()) await this.lookForNarrowCuts();
    }
  }

  private async descend(): Promise<void> {
    const round = descentRound(this.costs, this.stats, this.context.plan.rounds, this.router.graph);
    let lastGain = { ...this.done, overflow: this.stats.overflow };
    const hasStalled = (): boolean =>
      this.done.rounds - lastGain.rounds >= DESCENT.idleRounds || this.done.nets - lastGain.nets >= DESCENT.idleNets;
    while (this.canGoOn() && !hasStalled()) {
      await this.runRound(round);
      const { overflow } = this.stats;
      if (overflow <= (1 - DESCENT.gain) * lastGain.overflow) lastGain = { ...this.done, overflow };
    }
    const exhaustive = exhaustiveRound(round, this.stats.nets, this.router.graph);
    if (exhaustive && this.canGoOn()) await this.runRound(exhaustive);
  }

  private canGoOn(): boolean {
    const { roundsLeft, plan } = this.context;
    return this.stats.overflow > 0 && roundsLeft > 0 && this.done.nets < (plan.mostNets ?? Number.POSITIVE_INFINITY);
  }

  private async runRound(round: Round): Promise<void> {
    this.stats = await this.router.run(round);
    this.context.roundsLeft--;
    this.done = { rounds: this.done.rounds + 1, nets: this.done.nets + this.stats.nets };
    if (this.isNewBest()) this.markBest();
  }

  /** A retry never trades total overflow for a lower maximum, so that more of them cannot end worse. */
  private isNewBest(): boolean {
    const { stats, best } = this;
    if (stats.overflow === 0) return true;
    return scoreOf(stats) < scoreOf(best) && !(this.isRetrying && stats.realOverflow > best.realOverflow);
  }

  private markBest(): void {
    this.best = this.stats;
    this.router.markBest();
  }

  private async returnToBest(): Promise<void> {
    if (this.stats !== this.best) this.best = await this.router.returnToBest();
    this.stats = this.best;
  }

  private async lookForNarrowCuts(): Promise<void> {
    if (this.done.rounds < this.nextLook || this.stats.overflow === 0) return;
    this.nextLook = Math.max(SECOND_LOOK, 4 * this.done.rounds);
    if (!this.context.narrowCuts.lookForMore(this.router)) return;
    await this.returnToBest();
    await this.relaxNarrowCuts();
  }

  private async relaxNarrowCuts(): Promise<void> {
    this.restoreCapacity?.();
    this.restoreCapacity = this.context.narrowCuts.relax(this.router);
    if (!this.restoreCapacity) return;
    this.stats = await this.router.measure();
    this.markBest();
  }
}

function scoreOf({ overflow, stackedOverflow }: RoundStats): number {
  return overflow + STACKED_WEIGHT * Math.min(stackedOverflow, MOST_STACKED_COUNTED);
}
