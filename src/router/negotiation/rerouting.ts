import { type CostRule, compounded, FORBIDDING, HOLD_HISTORY, moveHistory } from "../cost/cost-rule.js";
import type { ExchangeMethod, Round, RoundStats } from "../round.js";
import type { Negotiation } from "./negotiate.js";

/** How quickly overflow is priced out. Slower finds the cheapest detours; quicker takes the first. */
export interface NegotiationSchedule {
  /** The penalty of the first round, and the factor by which each round raises it. */
  readonly penalty: number;
  readonly growth: number;
  /** The lines that searches sample at first. */
  readonly lines: number;
  /** The rounds that may pass without a worthwhile gain. */
  readonly patience: number;
}

const MOST_PENALTY = 200;
/** From this penalty on, wires would push one track of overflow back and forth without end. */
const OSCILLATING_PENALTY = 10;
/** The share of the penalty that an overflowing edge remembers. */
const HISTORY = 0.3;

const FEW_TRACKS = 50;
/** Overflow above this share of the wire falls quickly or not at all, and its rounds are long. */
const WIDESPREAD_SHARE = 0.005;
const WIDESPREAD_PATIENCE = 5;

/** Negotiated rip-up: paths over overflow are searched again, ever wider, while its penalty and history grow. */
export function rerouting(costs: Omit<CostRule, "penalty">, schedule: NegotiationSchedule): Negotiation {
  const roundAfter = (done: number): Round => {
    const penalty = Math.min(MOST_PENALTY, compounded(schedule.penalty, schedule.growth, done));
    // A dearer overflow is worth a longer detour and a closer look.
    const reach = Math.sqrt(penalty);
    const margin = Math.round(8 + 10 * reach) + done;
    const lines = Math.round(schedule.lines * (1 + reach / 5) + done / 5);
    const method: ExchangeMethod = {
      name: "exchange",
      margin,
      lines,
      parts: "overflowing paths",
      leastGain: 0,
      temperature: 0,
    };
    if (penalty < OSCILLATING_PENALTY || done % 2 === 0) {
      const history = { ...moveHistory(1, 0.5), bump: HISTORY * penalty };
      return { method, nets: "violating", costs: { ...costs, penalty }, history };
    }
    // So every other round takes only detours that remove overflow, and every net gets to look for one.
    const leastGain = FORBIDDING - 2 * penalty;
    return {
      method: { ...method, leastGain },
      nets: "violating",
      costs: { ...costs, penalty: FORBIDDING },
      history: HOLD_HISTORY,
    };
  };
  const patience = (best: RoundStats): number => {
    const { overflow, wire } = best;
    // The last few tracks may wander along a full cut for many rounds, but those rounds are short.
    if (overflow < FEW_TRACKS) return 8 * schedule.patience;
    return overflow > WIDESPREAD_SHARE * wire ? WIDESPREAD_PATIENCE : schedule.patience;
  };
  return { roundAfter, patience };
}
