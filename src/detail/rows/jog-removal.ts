// FARM's removable horizontal segments. A jog between two rows goes if the wire takes one column through both. An end
// that is a feed-through moves there. An end that is a pin is reversed: it is left on its far side, and comes back
// through a new feed-through. Either way the wire grows in the next channel, whose density must not rise.
import { leastBy } from "../../base/least-by.js";
import type { Slots } from "./slots.js";
import { extentOf, type Terminal, type Trunk } from "./wiring.js";

const MOST_PASSES = 12;

/** Only the jogs in a channel's densest columns, pass after pass while the sum of the densities falls. */
export function removeJogs(slots: Slots, isStopped: () => boolean): void {
  const { densities, trunks } = slots.wiring;
  for (let pass = 0, before = Number.POSITIVE_INFINITY; pass < MOST_PASSES && !isStopped(); pass++) {
    if (densities.sumOfPeaks() >= before) return;
    before = densities.sumOfPeaks();
    densities.refresh();
    const peaks = densities.peaks();
    for (const trunk of [...trunks]) {
      const isJog = trunk.terminals.length === 2 && trunk.terminals[0].row !== trunk.terminals[1].row;
      if (isJog && trunks.has(trunk) && densities.highestIn(trunk.channel, trunk) === peaks[trunk.channel])
        removeJog(slots, trunk, peaks);
    }
  }
}

function removeJog(slots: Slots, jog: Trunk, peaks: readonly number[]): void {
  const { densities } = slots.wiring;
  const ends = [...jog.terminals];
  const isOpen = (end: Terminal, column: number): boolean =>
    end.isFeedThrough
      ? slots.isFree(end.row, column) || slots.holderOf(end.row, column) === end
      : slots.isFree(end.row, column) && slots.hasSpare(end.row);
  const choices = ends
    .flatMap(({ row, column, isFeedThrough }) => [...(isFeedThrough ? [column] : []), ...slots.freeNear(row, column)])
    .filter((column) => ends.every((end) => isOpen(end, column)))
    .map((column) => ({
      column,
      cost: ends.reduce((sum, end) => sum + costBeyond(slots, jog, end, column, peaks), 0),
    }));
  if (choices.length === 0) return;
  const { column, cost } = leastBy(choices, [(choice) => choice.cost]);
  if (cost >= densities.without(jog, () => densities.costOf(jog.channel, jog.left, jog.right))) return;
  for (const end of ends) {
    if (end.isFeedThrough) slots.release(end);
    slots.assign(end.isFeedThrough ? end : slots.addFeedThrough(end, jog), column);
  }
}

/** The change in cost in the channel on the far side of the end's row. Infinite if its density would rise. */
function costBeyond({ wiring }: Slots, jog: Trunk, end: Terminal, column: number, peaks: readonly number[]): number {
  const { densities } = wiring;
  const channel = 2 * end.row + 1 - jog.channel;
  if (channel >= peaks.length) return Number.POSITIVE_INFINITY;
  const old = end.trunks[channel - end.row] ?? { channel, terminals: [end], left: 1, right: 0 };
  const staying = old.terminals.filter((terminal) => terminal !== end || !end.isFeedThrough);
  const { left, right } = extentOf([column, ...staying.map((terminal) => terminal.column)]);
  return densities.without(old, () => {
    if (left < right && densities.highestIn(channel, { left, right }) >= peaks[channel])
      return Number.POSITIVE_INFINITY;
    return (left < right ? densities.costOf(channel, left, right) : 0) - densities.costOf(channel, old.left, old.right);
  });
}
