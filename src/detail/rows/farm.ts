// Hong and Huang's FARM. Its multi-row stage lines up feed-throughs that follow one another, and removes the jogs in
// the channels' densest columns. Its single-row stage orders the other feed-throughs within their cells.
import { appendTo } from "../../base/lists.js";
import type { FarmFigures } from "../summary.js";
import { lineUp } from "./chains.js";
import { removeJogs } from "./jog-removal.js";
import { shiftFeedThroughs } from "./shifting.js";
import { Slots } from "./slots.js";
import type { Terminal, Wiring } from "./wiring.js";
import { assignZones } from "./zones.js";

export function assignByFarm(wiring: Wiring, polish: boolean, isStopped: () => boolean): FarmFigures {
  const { densities } = wiring;
  const slots = new Slots(wiring);
  const routed = wiring.feedThroughs().length;
  assignMultiRow(slots);
  removeJogs(slots, isStopped);
  const singlesIn = new Map<number, Terminal[]>();
  for (const terminal of wiring.feedThroughs())
    if (!slots.isAssigned(terminal)) appendTo(singlesIn, terminal.row, terminal);
  for (const [row, singles] of singlesIn) assignZones(slots, row, singles);
  const unpolishedDensitySum = polish ? densities.sumOfPeaks() : undefined;
  if (polish) {
    shiftFeedThroughs(slots, isStopped);
    removeJogs(slots, isStopped);
  }
  return { reversedPins: wiring.feedThroughs().length - routed, unpolishedDensitySum };
}

/** Chains with a jog in a channel's densest columns choose first, and otherwise the longer ones. */
function assignMultiRow(slots: Slots): void {
  const { densities } = slots.wiring;
  densities.refresh();
  const peaks = densities.peaks();
  const isAtPeak = ({ trunks }: Terminal): boolean =>
    trunks.some((trunk) => trunk && densities.highestIn(trunk.channel, trunk) === peaks[trunk.channel]);
  const chains = slots.wiring
    .chains(false)
    .filter(({ length }) => length > 1)
    .map((chain) => ({ chain, urgency: Number(chain.some(isAtPeak)) }))
    .sort((one, other) => other.urgency - one.urgency || other.chain.length - one.chain.length);
  for (const { chain } of chains) lineUp(slots, chain);
}
