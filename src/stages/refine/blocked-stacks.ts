import { FORBIDDING, HOLD_HISTORY } from "../../router/cost/cost-rule.js";
import type { Router } from "../../router/round.js";

/** Ever wider, and last with a congestion cost that pays for nearly any detour. */
const SEARCHES = [
  { margin: 8, lines: 64 },
  { margin: 32, lines: 96 },
  { margin: 512, lines: 128, blockedVia: FORBIDDING - 1 },
];

/** Takes via stacks out of layers that are blocked in their tile, wherever there is a way without overflow. */
export async function bypassBlockedLayers(router: Router, via: number): Promise<void> {
  if (!router.graph.blockedLayers) return;
  for (const { margin, lines, blockedVia } of SEARCHES) {
    await router.run({
      method: { name: "exchange", margin, lines, parts: "blocked stacks", leastGain: 0, temperature: 0 },
      nets: "piercing",
      costs: { via, penalty: FORBIDDING, slope: 1, gain: 1, blockedVia },
      history: HOLD_HISTORY,
    });
  }
}
