// The rounds by which paths are moved off overflow.
import type { Extent } from "../../design/grid.js";
import { exchangeOf } from "../common-rounds.js";
import {
  BEYOND_ANY_DETOUR,
  type CostRule,
  compounded,
  FORBIDDING,
  HOLD_HISTORY,
  moveHistory,
  raiseLocally,
} from "../cost/cost-rule.js";
import type { GraphFacts } from "../graph/grid-graph.js";
import type { ExchangeMethod, Round, RoundStats } from "../round.js";
import { BEST_STATE, DESCENT, GROWING_PENALTY, RISING_HISTORY } from "../tuning.js";
import type { GrowingPenalty, RoundsTuning } from "../tuning-types.js";
import type { Schedule } from "./negotiate.js";

export type BaseCosts = Omit<CostRule, "penalty">;

/** Paths over overflow are searched again, ever wider, while the penalty grows and history costs follow the demand. */
export function growingPenalty(costs: BaseCosts, tuning: GrowingPenalty): Schedule {
  const { penaltyLimit, oscillatingPenalty, bumpShare, history, margin, lines } = GROWING_PENALTY;
  return (done) => {
    const penalty = Math.min(penaltyLimit, compounded(tuning.penalty, tuning.growth, done));
    const root = Math.sqrt(penalty);
    const method = overflowSearch(
      Math.round(margin.least + margin.perRootOfPenalty * root) + margin.perRound * done,
      Math.round(tuning.lines * (1 + root / lines.doublingRoot) + done / lines.roundsPerLine),
    );
    if (penalty < oscillatingPenalty || done % 2 === 0) {
      const step = { ...moveHistory(history.rise, history.fall), bump: bumpShare * penalty };
      return { method, nets: "violating", costs: { ...costs, penalty }, history: step };
    }
    // This round takes only detours that remove overflow, so every net gets to look for one.
    return {
      method: { ...method, leastGain: FORBIDDING - 2 * penalty },
      nets: "violating",
      costs: { ...costs, penalty: FORBIDDING },
      history: HOLD_HISTORY,
    };
  };
}

/** After an opening under a growing penalty, history costs never fall: they rise until some net leaves, and keep it away. */
export function risingHistory(costs: BaseCosts, tuning: RoundsTuning, grid: Extent): Schedule {
  const { penaltyLimit, roundsPerPenalty, bumpGrowth, fadingRounds, mostFading } = RISING_HISTORY;
  const { margin, firstExtraMargin, steepness } = RISING_HISTORY;
  const opening = growingPenalty(costs, tuning.opening);
  return (done) => {
    const later = done - tuning.openingRounds;
    if (later < 0) return opening(done);
    const penalty = Math.min(penaltyLimit, tuning.penalty + Math.floor(later / roundsPerPenalty));
    const fadedBump = tuning.mostBump / Math.min(mostFading, 1 + later / fadingRounds);
    const extraMargin = Math.min(sideOf(grid), firstExtraMargin + later);
    return {
      method: { ...overflowSearch(margin, tuning.lines), extraMargin },
      nets: "violating",
      costs: { ...costs, slope: 0, gain: 0, steepness, penalty },
      history: raiseLocally(Math.min(tuning.firstBump + bumpGrowth * later, fadedBump)),
    };
  };
}

/** History costs keep wires off edges that are free by now. Here paths ignore them, and take any way that lowers the overflow. */
export function descentRound(costs: BaseCosts, stats: RoundStats, tuning: RoundsTuning, grid: Extent): Round {
  const search = overflowSearch(RISING_HISTORY.margin, DESCENT.linesFactor * tuning.lines);
  return {
    method: { ...search, extraMargin: DESCENT.marginInSides * sideOf(grid) },
    nets: "violating",
    costs: descentCosts(costs, stats),
    history: raiseLocally(0),
  };
}

/** A round of descent on every line of the die. Nothing if so many nets would take too long. */
export function exhaustiveRound(descent: Round, nets: number, grid: Extent): Round | undefined {
  if (nets * grid.width * grid.height > DESCENT.mostTilesSearched) return undefined;
  return { ...descent, method: overflowSearch(sideOf(grid), sideOf(grid)) };
}

/** A round of descent that pays for any detour, on as many lines as there is time for. Nothing if those are too few, or the die too small. */
export function farDetourRound(descent: Round, nets: number, grid: GraphFacts): Round | undefined {
  const { netsOnEveryLine, mostTilesSearched, mostPoints, leastLines } = DESCENT.farDetours;
  const tiles = grid.width * grid.height;
  const budget = Math.max(DESCENT.mostTilesSearched, Math.min(mostTilesSearched, netsOnEveryLine * tiles));
  const points = Math.min(budget / nets, mostPoints / grid.pitch.length);
  const shorterSide = Math.min(grid.width, grid.height);
  const lines = Math.floor(Math.max(Math.sqrt(points), points / shorterSide));
  const isWorthIt = lines >= sideOf(grid) || (lines >= leastLines && 2 * (grid.width + grid.height) > FORBIDDING);
  if (tiles < FORBIDDING / 2 || !isWorthIt) return undefined;
  const costs = { ...descent.costs, steepness: 0, stackedWeight: 0, penalty: BEYOND_ANY_DETOUR };
  return { ...descent, costs, method: overflowSearch(sideOf(grid), Math.min(lines, sideOf(grid))) };
}

export function descentCosts(costs: BaseCosts, { overflow, stackedOverflow }: RoundStats): CostRule {
  const steepness = stackedOverflow > DESCENT.mostStackedShare * overflow ? 0 : RISING_HISTORY.steepness;
  const stackedWeight =
    steepness > 0 && stackedOverflow <= BEST_STATE.mostStackedCounted ? BEST_STATE.stackedWeight : 0;
  return { ...costs, gain: 0, steepness, stackedWeight, penalty: FORBIDDING, ignoresHistory: true };
}

function overflowSearch(margin: number, lines: number): ExchangeMethod {
  return exchangeOf("overflowing paths", { margin, lines, leastGain: 0, temperature: 0 });
}

export function sideOf({ width, height }: Extent): number {
  return Math.max(width, height);
}
