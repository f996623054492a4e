// FARM's matching within a zone. The feed-throughs lie on the diameter of a circle, and the terminals that they lead
// to on its two halves, in their order around each channel. Two wires that cross there need a via.
import { MAX_REGION_SIDE } from "../model/region.js";
import type { Terminal } from "./wiring.js";

/** The search doubles with each. A zone is a part of one cell, and seldom has more than three. */
const MOST_MATCHED = 10;
/** A soft constraint counts for less than one crossing. */
const OUT_OF_RANK = 0.5;

/** From left to right. Those of a lower rank should come first. */
export function inOrderOfFewestCrossings(
  zone: readonly Terminal[],
  rankOf: (terminal: Terminal) => number,
): Terminal[] {
  const costs = zone.map((left) =>
    zone.map((right) => crossingsOf(left, right) + OUT_OF_RANK * Number(rankOf(left) > rankOf(right))),
  );
  const places = [...zone.keys()];
  if (zone.length > MOST_MATCHED) {
    const pull = places.map((one) => places.reduce((sum, other) => sum + costs[one][other] - costs[other][one], 0));
    return places.sort((one, other) => pull[one] - pull[other]).map((place) => zone[place]);
  }
  // For each subset, its best order as the leftmost ones.
  const best = [{ cost: 0, order: [] as number[] }];
  for (let subset = 1; subset < 1 << zone.length; subset++) {
    for (const last of places.filter((place) => subset & (1 << place))) {
      const { cost: before, order } = best[subset ^ (1 << last)];
      const cost = order.reduce((sum, earlier) => sum + costs[earlier][last], before);
      if (!best[subset] || cost < best[subset].cost) best[subset] = { cost, order: [...order, last] };
    }
  }
  return best[best.length - 1].order.map((place) => zone[place]);
}

function crossingsOf(left: Terminal, right: Terminal): number {
  let crossings = 0;
  for (const side of [0, 1])
    for (const one of endsOf(left, side)) for (const other of endsOf(right, side)) crossings += Number(one > other);
  return crossings;
}

/** Around the channel from the zone's left: leftward along its own row, rightward along the other, and back again. */
function endsOf(feedThrough: Terminal, side: number): number[] {
  return (feedThrough.trunks[side]?.terminals ?? [])
    .filter((other) => other !== feedThrough)
    .map(({ row, column }) => {
      if (row !== feedThrough.row) return column;
      return column < feedThrough.column ? -column : 2 * MAX_REGION_SIDE - column;
    });
}
