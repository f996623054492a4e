// The rounds by which overflow is removed.
import type { Extent } from "../../design/grid.js";
import { type CostRule, FORBIDDING, raiseLocally } from "../cost/cost-rule.js";
import type { ExchangeMethod, Round, RoundStats } from "../round.js";
import { type NegotiationSchedule, rerouting } from "./rerouting.js";

export type BaseCosts = Omit<CostRule, "penalty">;

/** How the rounds over the overflow go. */
export interface RoundPlan {
  /** Its rounds move the history costs both ways, which clears most of the overflow by the cheapest detours. */
  readonly opening: NegotiationSchedule;
  readonly openingRounds: number;
  /** After it: the step of the history costs at first and at most, and the first penalty, all in wire lengths. */
  readonly firstBump: number;
  readonly mostBump: number;
  readonly penalty: number;
  readonly lines: number;
}

/**
 * The penalty stays low, so that a net will cross a full edge to make room for another. It rises in steps, because a new
 * rule must be applied to every edge.
 */
const MOST_PENALTY = 8;
const ROUNDS_PER_PENALTY = 25;
/** The bump starts small for the designs that nearly fit. Later it fades to a half, so that the history costs can settle. */
const BUMP_GROWTH = 0.1;
const FADING_ROUNDS = 500;
const FIRST_EXTRA_MARGIN = 16;
/** Above 1, so that one edge with two tracks of overflow is dearer than two with one each. */
const STEEPNESS = 1.25;
const MOST_TILES_SEARCHED = 2 ** 22;

/** After the opening, history costs never fall: they rise until some net leaves, and keep it from coming back. */
export function negotiationRound(done: number, costs: BaseCosts, plan: RoundPlan, grid: Extent): Round {
  const later = done - plan.openingRounds;
  if (later < 0) return rerouting(costs, plan.opening).roundAfter(done);
  const penalty = Math.min(MOST_PENALTY, plan.penalty + Math.floor(later / ROUNDS_PER_PENALTY));
  const faded = plan.mostBump / Math.min(2, 1 + later / FADING_ROUNDS);
  return {
    method: exchange(Math.min(sideOf(grid), FIRST_EXTRA_MARGIN + later), plan.lines),
    nets: "violating",
    costs: { ...costs, slope: 0, gain: 0, steepness: STEEPNESS, penalty },
    history: raiseLocally(Math.min(plan.firstBump + BUMP_GROWTH * later, faded)),
  };
}

/** History costs keep wires off edges that are free by now. Here paths ignore them, and take any way that lowers the overflow. */
export function descentRound(costs: BaseCosts, stats: RoundStats, plan: RoundPlan, grid: Extent): Round {
  return {
    // Twice the side, so that two of the draws see the whole die.
    method: exchange(2 * sideOf(grid), 2 * plan.lines),
    nets: "violating",
    costs: descentCosts(costs, stats),
    history: raiseLocally(0),
  };
}

/** The same on every line of the die, so that it finds even a single far gap. Nothing if so many nets would take too long. */
export function exhaustiveRound(descent: Round, nets: number, grid: Extent): Round | undefined {
  if (nets * grid.width * grid.height > MOST_TILES_SEARCHED) return undefined;
  return { ...descent, method: { ...exchange(0, sideOf(grid)), margin: sideOf(grid) } };
}

export function descentCosts(costs: BaseCosts, { overflow, stackedOverflow }: RoundStats): CostRule {
  // Where much is stacked anyway, spreading it would only cost wire and hide the moves that lower the total.
  const steepness = 4 * stackedOverflow > overflow ? 0 : STEEPNESS;
  return { ...costs, gain: 0, steepness, penalty: FORBIDDING, ignoresHistory: true };
}

function exchange(extraMargin: number, lines: number): ExchangeMethod {
  return { name: "exchange", margin: 2, extraMargin, lines, parts: "overflowing paths", leastGain: 0, temperature: 0 };
}

export function sideOf({ width, height }: Extent): number {
  return Math.max(width, height);
}
