import { type CostRule, FORBIDDING, HOLD_PRICES } from "./costs.js";
import type { Negotiation } from "./negotiate.js";
import type { ExchangeMethod, Round } from "./round.js";
import { T } from "./tune.js";

/** How quickly overflow is priced out. Slower finds the cheapest detours; quicker takes the first. */
export interface Pace {
  /** The penalty of the first round, and the factor by which each round raises it. */
  readonly penalty: number;
  readonly growth: number;
  /** The lines that searches sample at first. */
  readonly lines: number;
  readonly patience: number;
}

const MOST_PENALTY = 200;
/** From this penalty on, wires would push one track of overflow back and forth without end. */
const STUBBORN_PENALTY = 10;

/** Negotiated rip-up: paths over overflow are searched again, ever wider, while its penalty and history grow. */
export function rerouting(costs: Omit<CostRule, "penalty">, pace: Pace): Negotiation {
  const roundAfter = (done: number): Round => {
    const penalty = Math.min(MOST_PENALTY, pace.penalty * pace.growth ** done);
    const reach = penalty ** 0.5;
    const method: ExchangeMethod = {
      name: "exchange",
      margin: Math.round(T("NM", 8) + T("NMG", 10) * reach + done * T("NMD", 1)),
      lines: Math.round(pace.lines * (1 + reach * T("NLG", 0.2)) + done * T("NLD", 0.2)),
      overflowOnly: true,
      leastGain: 0,
      shake: 0,
    };
    if (penalty < STUBBORN_PENALTY || done % 2 === 0) {
      const prices = { bump: T("NB", 0.3) * penalty, rise: T("NR", 1), keep: 1, fall: T("NF", 0.5) };
      return { method, nets: "violating", costs: { ...costs, penalty }, prices };
    }
    // So every other round takes only detours that remove overflow, and every net gets to look for one.
    const leastGain = FORBIDDING - 2 * penalty;
    return { method: { ...method, leastGain }, nets: "violating", costs: { ...costs, penalty: FORBIDDING }, prices: HOLD_PRICES };
  };
  return { roundAfter, patience: pace.patience };
}
