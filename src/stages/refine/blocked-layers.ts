import { exchangeOf } from "../../router/common-rounds.js";
import { type CostRule, FORBIDDING, fadeHistory, HOLD_HISTORY, raiseLocally } from "../../router/cost/cost-rule.js";
import { withOverflowAccepted } from "../../router/negotiation/accept-overflow.js";
import type { Router } from "../../router/round.js";
import { REFINE } from "../../router/tuning.js";

/** Takes via stacks out of layers that are blocked in their tile, wherever there is a way without overflow. With `isLocal` its rounds follow a local one, and end once no net is due. */
export async function bypassBlockedLayers(router: Router, via: number, { isLocal = false } = {}): Promise<void> {
  if (!router.graph.hasBlockedLayers) return;
  const { searches, mostCrossings, leastLines } = REFINE.blockedStacks;
  const search = async (margin: number, lines: number, blockedVia?: number): Promise<number> => {
    const { nets } = await router.run({
      method: exchangeOf("blocked stacks", { margin, lines, leastGain: 0, temperature: 0 }),
      nets: "through blockage",
      costs: { via, penalty: FORBIDDING, ...REFINE.legalCongestion, blockedVia },
      history: isLocal ? raiseLocally(0) : HOLD_HISTORY,
    });
    return nets;
  };
  let nets: number | undefined;
  for (const { margin, lines, blockedVia } of searches) {
    if (isLocal && nets === 0) return;
    // A round tells how many nets it began with. So a quick one counts those that are left.
    if (nets !== undefined && nets * lines * lines > mostCrossings) nets = await search(1, 1);
    const affordable = Math.floor(Math.sqrt(mostCrossings / Math.max(1, nets ?? 0)));
    nets = await search(margin, Math.min(lines, Math.max(leastLines, affordable)), blockedVia);
  }
}

/** Takes wires off the layers that are blocked above and below, wherever there is room beside. */
export async function leaveSealedLayers(router: Router, costs: CostRule): Promise<void> {
  if (!router.graph.hasSealedLayers) return;
  const { cost, search } = REFINE.sealedLayers;
  await withOverflowAccepted(router, await router.measure(), async () => {
    await router.run({
      method: exchangeOf("paths", search),
      nets: "on a sealed layer",
      costs: { ...costs, sealed: cost },
      history: fadeHistory(0),
    });
  });
}
