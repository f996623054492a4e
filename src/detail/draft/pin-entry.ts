// The greedy sweep's first rule: bring in the column's two pins. They compete for the vertical layer, so their tracks
// are chosen together.
import { leastBy } from "../../base/least-by.js";
import type { Aims } from "./aims.js";
import type { Column } from "./column.js";
import { HORIZONTAL_LAYER, type Moves, pieceCount, slotOn, slotsOf, trackOf, VERTICAL_LAYER } from "./moves.js";

const WAYS_PER_PIN = 6;
/** In heights of the region, so that each outweighs any distance from an ideal track. */
const [EXTRA_TRACK, STRAY_WIRE, BARRED_PIN] = [2, 4, 8];
/** In tracks from the ideal one. */
const [OTHER_LAYER, STEP_OF_WIRE] = [2, 0.1];

interface Way {
  readonly column: Column;
  readonly cost: number;
}

/** Nothing if they cannot both get in. */
export function withPinsIn(column: Column, aims: Aims, moves: Moves): Column | undefined {
  const { height } = aims.frame.region;
  const [top, bottom] = aims.frame.pinsIn(column.x);
  const waysIn = (before: Column, net: number | undefined, from: number, isLast: boolean): Way[] => {
    if (net === undefined) return [{ column: before, cost: 0 }];
    const ways = [...before.net.keys()].flatMap((target) => {
      const made = moves.fromPin(before, net, from, target, isLast);
      return made ? { column: made, target, cost: costOf(made, net, from, target, aims) } : [];
    });
    const best = ways.toSorted((one, other) => one.cost - other.cost);
    // The shortest leave the most room for the other pin.
    const shortest = best.toSorted(
      (one, other) => Math.abs(trackOf(one.target) - from) - Math.abs(trackOf(other.target) - from),
    );
    return [...new Set([...best.slice(0, WAYS_PER_PIN), ...shortest.slice(0, WAYS_PER_PIN)])];
  };
  const ways = waysIn(column, top, height, top !== bottom).flatMap((upper) =>
    waysIn(upper.column, bottom, -1, true).map((lower) => ({
      column: lower.column,
      cost: upper.cost + lower.cost + BARRED_PIN * height * barredPins(lower.column, aims),
    })),
  );
  return ways.length > 0 ? leastBy(ways, [({ cost }) => cost]).column : undefined;
}

/** Off the vertical layer unless meant for it, in few pieces, and then near the ideal track. */
function costOf(made: Column, net: number, from: number, target: number, aims: Aims): number {
  const [guide, slots, track] = [aims.guideOf(net), slotsOf(made, net), trackOf(target)];
  const strays = slots.filter((slot) => (slot & 1) === VERTICAL_LAYER && !aims.mayStay(net, trackOf(slot))).length;
  const isAsPlanned = (target & 1) === Number(slots.length === 0 || (guide?.isOnVerticalLayer ?? false));
  const aim = guide && pieceCount(made, net) === 1 ? aims.aimOf(net, track) : from;
  return (
    aims.frame.region.height * (STRAY_WIRE * strays + EXTRA_TRACK * slots.length) +
    (isAsPlanned ? 0 : OTHER_LAYER) +
    (Math.abs(track - aim) + STEP_OF_WIRE * Math.abs(track - from) + aims.noise())
  );
}

/**
 * The pins of the next column that a wire on the vertical layer keeps from every track that is free or their own. One
 * counts the less, the more room it has to wait on that layer itself.
 */
function barredPins({ net, goesOn, x }: Column, { frame }: Aims): number {
  const { height } = frame.region;
  let barred = 0;
  for (const [side, owner] of frame.pinsIn(x + 1).entries()) {
    const isOpen = (slot: number): boolean => !goesOn[slot] || net[slot] === owner;
    for (let reach = 0; reach < height && owner !== undefined; reach++) {
      const track = side === 0 ? height - 1 - reach : reach;
      const isBarred = !isOpen(slotOn(VERTICAL_LAYER, track));
      if (isBarred) barred += 1 / (1 + reach) ** 2;
      if (isBarred || isOpen(slotOn(HORIZONTAL_LAYER, track))) break;
    }
  }
  return barred;
}
