// A cut is critical if the nets that must cross it leave at most one of its tracks free. No other net can then pass
// through what it encloses. Such a net gets no variables there, which makes each of its Steiner cuts the paper's
// critical cut inequality: the edges that lead in do not count.
import type { Plane } from "./plane.js";

/** Up to here all rectangles are tried, and beyond it those in a corner. */
const MOST_POINTS_IN_FULL = 1024;

/** For each net, 1 at the points that it cannot use; and the number of cuts that bar some net. */
export function barredByCriticalCuts(plane: Plane): { barred: Uint8Array[]; count: number } {
  const { width, height, terminals, capacities, pointCount } = plane;
  const barred = terminals.map(() => new Uint8Array(pointCount));
  const rangesIn = (side: number): number[][] =>
    Array.from({ length: side }, (_, low) => Array.from({ length: side - low }, (_each, more) => [low, low + more]))
      .flat()
      .filter(([low, high]) => pointCount <= MOST_POINTS_IN_FULL || low === 0 || high === side - 1);
  const rows = rangesIn(height);
  let count = 0;
  for (const [left, right] of rangesIn(width)) {
    const rowsOfTerminals = terminals.map((own) =>
      own
        .filter((point) => plane.columnOf(point) >= left && plane.columnOf(point) <= right)
        .map((point) => plane.rowOf(point)),
    );
    for (const [bottom, top] of rows) {
      const capacity =
        capacities[0] * (top - bottom + 1) * (Number(left > 0) + Number(right < width - 1)) +
        capacities[1] * (right - left + 1) * (Number(bottom > 0) + Number(top < height - 1));
      if (capacity > terminals.length) continue;
      const inside = rowsOfTerminals.map((own) => own.filter((row) => row >= bottom && row <= top).length);
      const crossing = inside.filter((held, net) => held > 0 && held < terminals[net].length).length;
      if (capacity - crossing > 1 || !inside.includes(0)) continue;
      count++;
      for (const points of barred.filter((_, net) => inside[net] === 0))
        for (let row = bottom; row <= top; row++) points.fill(1, row * width + left, row * width + right + 1);
    }
  }
  return { barred, count };
}
