// How a design's lengths become costs: a wire across a short tile edge costs UNIT.

import { type Grid, HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { UNIT } from "./cost-rule.js";

/** So that the cost across the widest grid fits 31 bits. */
const LONGEST_EDGE = 32;

/** Per direction, the cost of plain wire from the grid's border to each column or row. */
export function wireCostOf(grid: Grid): [Int32Array, Int32Array] {
  const unit = unitLength(grid);
  const along = (lengths: Float64Array): Int32Array => {
    const position = new Int32Array(lengths.length + 1);
    for (const [at, length] of lengths.entries())
      position[at + 1] = position[at] + Math.round(UNIT * Math.max(1, Math.min(LONGEST_EDGE, length / unit)));
    return position;
  };
  return [along(grid.edgeLength[HORIZONTAL]), along(grid.edgeLength[VERTICAL])];
}

/** Searches take every edge to be this long at least. The few that are shorter, as at a border, would blunt them. */
export function unitLength({ edgeLength }: Grid): number {
  const lengths = Float64Array.of(...edgeLength[HORIZONTAL], ...edgeLength[VERTICAL]).sort();
  return lengths[Math.floor(lengths.length / 10)] || 1;
}
