// How a design's lengths and costs become the router's, in which a wire across a short tile edge costs UNIT.

import type { ContestWeights, Design } from "../../design/design.js";
import { type Grid, HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { MAX_VIA_COST } from "../../design/limits.js";
import { UNIT } from "./cost-rule.js";

/** So that the cost across the widest grid fits 31 bits. */
const LONGEST_EDGE = 32;

/** Per direction, the cost of plain wire from the grid's border to each column or row. */
export function positions(grid: Grid): [Int32Array, Int32Array] {
  const unit = unitLength(grid);
  const along = (lengths: Float64Array): Int32Array => {
    const position = new Int32Array(lengths.length + 1);
    for (const [at, length] of lengths.entries())
      position[at + 1] = position[at] + Math.round(UNIT * Math.max(1, Math.min(LONGEST_EDGE, length / unit)));
    return position;
  };
  return [along(grid.edgeLength[HORIZONTAL]), along(grid.edgeLength[VERTICAL])];
}

/** In wire lengths. */
export function usualViaCost({ grid, contestWeights }: Design): number {
  return contestWeights ? contestWeights.via / wireLengthWeight(grid, contestWeights) : 1;
}

/** Per layer, what the design's tariff charges for an edge that is just full, in cost units. */
export function softWeights({ grid, contestWeights }: Design): Float64Array | undefined {
  return contestWeights?.overflow.map((weight) => (UNIT * weight) / wireLengthWeight(grid, contestWeights));
}

/** Where wire is nearly free, it is made as dear as the costs of vias and overflow need to stay in range. */
function wireLengthWeight(grid: Grid, { wire, via, overflow }: ContestWeights): number {
  return Math.max(wire * unitLength(grid), via / MAX_VIA_COST, Math.max(...overflow) / UNIT) || 1;
}

/** Searches take every edge to be this long at least. The few that are shorter, as at a border, would blunt them. */
function unitLength({ edgeLength }: Grid): number {
  const lengths = Float64Array.of(...edgeLength[HORIZONTAL], ...edgeLength[VERTICAL]).sort();
  return lengths[Math.floor(lengths.length / 10)] || 1;
}
