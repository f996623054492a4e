import { HOLD_HISTORY, UNIT } from "../cost/cost-rule.js";
import type { ReadonlyGraph } from "../graph/grid-graph-data.js";
import type { Round, Router } from "../round.js";

/** Where overflow is allowed, congestion is a part of the cost itself: a round needs no history and no penalty. */
export function unnegotiatedTerms(via: number): Pick<Round, "costs" | "history"> {
  return { costs: { via, penalty: 0, slope: 0, gain: 0 }, history: HOLD_HISTORY };
}

/** Each is for the paths with an edge that costs so many times the usual one. Where all is congested, few have. */
const SEARCHES = [
  { margin: 16, lines: 6, timesUsual: 4 },
  { margin: 64, lines: 10, timesUsual: 16 },
  { margin: 256, lines: 16, timesUsual: 64 },
];
const SAMPLED_EDGES = 50_000;

/** Takes the place of negotiation where overflow is allowed: paths that pay dearly for overflow look further afield. */
export async function rerouteCostlyPaths(router: Router, via: number): Promise<void> {
  const { costs, history } = unnegotiatedTerms(via);
  for (const { margin, lines, timesUsual } of SEARCHES) {
    await router.run({
      method: { name: "exchange", margin, lines, parts: "overflowing paths", leastGain: 1, temperature: 0 },
      nets: "violating",
      costs: { ...costs, toleratedCongestion: timesUsual * (1 + medianCongestion(router.graph) / UNIT) },
      history,
    });
  }
}

/** Over the wires on a sample of the edges. */
function medianCongestion({ capacity, slack, lastCongestion, slots }: ReadonlyGraph): number {
  const sample: { congestion: number; demand: number }[] = [];
  // One more than a multiple of the slots, so that every layer is met.
  const step = 1 + slots * Math.floor(slack.length / slots / SAMPLED_EDGES);
  for (let edge = 0; edge < slack.length; edge += step)
    sample.push({ congestion: lastCongestion[edge], demand: capacity[edge] - slack[edge] });
  let left = sample.reduce((sum, { demand }) => sum + demand, 0) / 2;
  for (const { congestion, demand } of sample.sort((one, other) => one.congestion - other.congestion)) {
    left -= demand;
    if (left < 0) return congestion;
  }
  return 0;
}
