// The phases by which overflow is removed: rising history, descent, and retries of both.

import type { Headroom } from "../cost/cost-rule.js";
import { type CostRule, FORBIDDING } from "../cost/cost-rule.js";
import { type Round, type RoundStats, type Router, workOf } from "../round.js";
import { BEST_STATE, NARROW_CUT_LOOKS, RETRIES } from "../tuning.js";
import type { NegotiationTuning, Patience } from "../tuning-types.js";
import { type Negotiation, negotiate, negotiationFrom, type Phase, type StoppingRule } from "./negotiate.js";
import { type BaseCosts, descentRound, exhaustiveRound, farDetourRound, risingHistory } from "./schedules.js";
import {
  allOf,
  anyOf,
  descentStalls,
  LastGain,
  netsReach,
  outOfRounds,
  overflowFallsTo,
  patienceRunsOut,
  roundsReach,
  type TrendScale,
  trendStalls,
} from "./stopping-rules.js";

/** Knows the cuts that are provably too narrow. */
export interface NarrowCuts {
  /** True if it now proves more overflow than before. */
  lookForMore(router: Router): Promise<boolean>;
  /** Gives each the tracks that it lacks, and returns a function that undoes that. Nothing if there is no such cut. */
  relax(router: Router): (() => void) | undefined;
}

/** What the negotiations of one run share. */
export interface NegotiationContext {
  readonly tuning: NegotiationTuning;
  readonly narrowCuts: NarrowCuts;
  readonly netCount: number;
  /** No round follows once a negotiation has looked at so many nets. Default: no limit. */
  readonly mostNets?: number;
  /** At this real overflow or less, it ends when this patience runs out. */
  readonly enough?: { readonly overflow: number; readonly patience: Patience };
  /** Of the user's limit. */
  readonly allowance: { roundsLeft: number };
}

/** What a stage needs beside its own tuning. */
export interface RoutingTerms {
  /** In wire lengths. */
  readonly via: number;
  readonly negotiation: NegotiationContext;
  readonly headroom?: Headroom;
}

/**
 * Negotiates until only unavoidable overflow is left or the trend stalls, and ends in the best state that it saw.
 * `finish` may improve on that. It also runs before the effort's retries, so that they start from the result of an
 * effort that has none.
 */
export async function removeOverflow(
  router: Router,
  start: RoundStats,
  costs: BaseCosts,
  context: NegotiationContext,
  finish = async (stats: RoundStats): Promise<RoundStats> => stats,
): Promise<RoundStats> {
  if (start.overflow === 0) return start;
  const removal = new OverflowRemoval(router, start, costs, context);
  const first = await finish(await removal.run());
  return first.overflow > 0 && removal.mayRetry ? finish(await removal.retryFrom(first)) : first;
}

class OverflowRemoval {
  private readonly negotiation: Negotiation;
  private readonly scale: TrendScale;
  /** They end every phase. */
  private readonly limits: StoppingRule;
  private nextLook: number;
  private isRetrying = false;
  private restoreCapacity: (() => void) | undefined;

  constructor(
    private readonly router: Router,
    start: RoundStats,
    private readonly costs: BaseCosts,
    private readonly context: NegotiationContext,
  ) {
    const { tuning, netCount, enough, mostNets = Number.POSITIVE_INFINITY } = context;
    this.negotiation = negotiationFrom(start);
    this.scale = { patience: tuning.patience, netCount, grid: router.graph };
    const isEnough =
      enough &&
      allOf(overflowFallsTo(enough.overflow), trendStalls(start, { ...this.scale, patience: enough.patience }));
    this.limits = anyOf(outOfRounds(context.allowance), netsReach(mostNets), ...(isEnough ? [isEnough] : []));
    this.nextLook = tuning.firstLook ?? 0;
  }

  get mayRetry(): boolean {
    return (
      this.context.tuning.retries > 0 && this.negotiation.best.overflow > 0 && this.context.allowance.roundsLeft > 0
    );
  }

  async run(): Promise<RoundStats> {
    const { negotiation } = this;
    const start = negotiation.latest;
    await this.begin(start);
    await this.raiseHistory(trendStalls(start, this.scale));
    await this.returnToBest();
    let before = negotiation.best.overflow;
    await this.descend();
    const { tuning, netCount } = this.context;
    const mostNets = (tuning.mostSweeps ?? Number.POSITIVE_INFINITY) * Math.max(RETRIES.leastNetsPerSweep, netCount);
    // After a steep fall, the history costs were just too low for the detours needed.
    const hasFallenSteeply = (): boolean => negotiation.best.overflow <= RETRIES.mostShareLeft * before;
    while (this.canGoOn() && hasFallenSteeply() && negotiation.done.nets < mostNets) before = await this.retry();
    return this.end();
  }

  async retryFrom(start: RoundStats): Promise<RoundStats> {
    const { retries, patience } = this.context.tuning;
    await this.begin(start);
    for (let idle = 0; this.canGoOn() && idle < retries; ) {
      const before = await this.retry();
      idle = this.negotiation.best.overflow <= (1 - patience.leastFall) * before ? 0 : idle + 1;
    }
    return this.end();
  }

  private begin(start: RoundStats): Promise<void> {
    this.markAsBest(start);
    return this.relaxNarrowCuts();
  }

  private async end(): Promise<RoundStats> {
    await this.returnToBest();
    this.router.forgetBest();
    if (!this.restoreCapacity) return this.negotiation.latest;
    this.restoreCapacity();
    this.restoreCapacity = undefined;
    return this.router.measure();
  }

  /** Returns the best overflow from before. */
  private async retry(): Promise<number> {
    const { done, best } = this.negotiation;
    this.isRetrying = true;
    await this.raiseHistory(patienceRunsOut(done, this.scale));
    await this.descend();
    return best.overflow;
  }

  private async raiseHistory(until: StoppingRule): Promise<void> {
    const { negotiation } = this;
    const { quickFall } = NARROW_CUT_LOOKS;
    await this.lookForNarrowCuts();
    const lastFall = new LastGain(quickFall.share, negotiation.best.overflow, negotiation.done);
    await this.runPhase({
      schedule: risingHistory(this.costs, this.context.tuning.rounds, this.router.graph),
      until,
      afterRound: async () => {
        lastFall.note(negotiation.best.overflow, negotiation.done);
        const isFallingQuickly = negotiation.done.rounds - lastFall.done.rounds < quickFall.rounds;
        if (!isFallingQuickly || until.isMet(negotiation)) await this.lookForNarrowCuts();
      },
    });
  }

  private async descend(): Promise<void> {
    const { negotiation } = this;
    const { graph } = this.router;
    const round = descentRound(this.costs, negotiation.latest, this.context.tuning.rounds, graph);
    await this.runPhase({ schedule: () => round, until: descentStalls(negotiation) });
    const last = exhaustiveRound(round, workOf(negotiation.latest), graph);
    if (last) await this.runOnce(last);
    for (let before = Number.POSITIVE_INFINITY; this.canGoOn() && negotiation.latest.overflow < before; ) {
      before = negotiation.latest.overflow;
      const far = farDetourRound(round, workOf(negotiation.latest), graph);
      if (far) await this.runOnce(far);
    }
  }

  private runOnce(round: Round): Promise<void> {
    return this.runPhase({ schedule: () => round, until: roundsReach(this.negotiation.done.rounds + 1) });
  }

  private async runPhase(phase: Phase): Promise<void> {
    await negotiate(this.router, this.negotiation, {
      ...phase,
      until: anyOf(this.limits, phase.until),
      isNewBest: (latest, best) => this.isNewBest(latest, best),
      marksBest: true,
    });
  }

  private canGoOn(): boolean {
    return this.negotiation.latest.overflow > 0 && !this.limits.isMet(this.negotiation);
  }

  /** A retry never trades total overflow for a lower maximum, so that more of them cannot end worse. */
  private isNewBest(latest: RoundStats, best: RoundStats): boolean {
    if (latest.overflow === 0) return true;
    return scoreOf(latest) < scoreOf(best) && !(this.isRetrying && latest.realOverflow > best.realOverflow);
  }

  /** `stats` are those of the routes on the graph. */
  private markAsBest(stats: RoundStats): void {
    this.negotiation.latest = stats;
    this.negotiation.best = stats;
    this.router.markBest();
  }

  private async returnToBest(): Promise<void> {
    const { negotiation } = this;
    if (negotiation.latest !== negotiation.best) negotiation.best = await this.router.returnToBest();
    negotiation.latest = negotiation.best;
  }

  private async lookForNarrowCuts(): Promise<void> {
    const { done, latest } = this.negotiation;
    if (done.rounds < this.nextLook || latest.overflow === 0) return;
    this.nextLook = Math.max(NARROW_CUT_LOOKS.secondLook, NARROW_CUT_LOOKS.spacing * done.rounds);
    if (!(await this.context.narrowCuts.lookForMore(this.router))) return;
    await this.returnToBest();
    await this.relaxNarrowCuts();
  }

  private async relaxNarrowCuts(): Promise<void> {
    this.restoreCapacity?.();
    this.restoreCapacity = this.context.narrowCuts.relax(this.router);
    if (this.restoreCapacity) this.markAsBest(await this.router.measure());
  }
}

function scoreOf({ overflow, stackedOverflow }: RoundStats): number {
  return overflow + BEST_STATE.stackedWeight * Math.min(stackedOverflow, BEST_STATE.mostStackedCounted);
}

/** What wires pay once the routing fits: no more overflow, and headroom where the design has any. */
export function finalCosts({ via, headroom }: RoutingTerms): CostRule {
  return { via: headroom?.viaCost ?? via, penalty: FORBIDDING, slope: 0, gain: 0, headroom };
}
