// The cost of the ISPD 2024 contest.
import { BLOCKED_CAPACITY, BLOCKED_SLOPE, type ContestWeights, OVERFLOW_SLOPE } from "../design/design.js";
import { capacityPlane, type Grid, HORIZONTAL, planarEdge } from "../design/grid.js";
import { NetRecords } from "../design/net-records.js";
import { type Routes, Segments, VIA } from "../design/routes.js";

export interface ContestCost {
  readonly wire: number;
  readonly vias: number;
  readonly overflow: number;
  readonly total: number;
}

export function overflowCostOf(
  grid: Grid,
  contestWeights: ContestWeights,
  layer: number,
  demands: Float64Array,
): number {
  if (layer === 0) return 0;
  const direction = grid.directions?.[layer] ?? HORIZONTAL;
  const capacities = capacityPlane(grid, layer, direction);
  const first = planarEdge(grid, direction, 0, 0);
  let sum = 0;
  for (let edge = 0; edge < capacities.length; edge++) {
    const demand = demands[first + edge];
    if (capacities[edge] > BLOCKED_CAPACITY) sum += Math.exp(OVERFLOW_SLOPE * (demand - capacities[edge]));
    else if (demand > 0) sum += Math.exp(BLOCKED_SLOPE * demand);
  }
  return contestWeights.overflow[layer] * sum;
}

/** In the unit of the grid's edge lengths. */
export function wireLengthOf(grid: Grid, routes: Routes, netCount: number): number {
  const positions = grid.edgeLength.map((lengths) => {
    const position = new Float64Array(lengths.length + 1);
    for (const [at, length] of lengths.entries()) position[at + 1] = position[at] + length;
    return position;
  });
  const records = new NetRecords(routes);
  const segments = new Segments();
  let sum = 0;
  for (let net = 0; net < netCount; net++) {
    segments.load(records, net);
    for (let segment = 0; segment < segments.count; segment++) {
      const axis = segments.axis(segment);
      if (axis === VIA) continue;
      const start = axis === HORIZONTAL ? segments.x(segment) : segments.y(segment);
      sum += positions[axis][start + segments.length(segment)] - positions[axis][start];
    }
  }
  return sum;
}

export function contestCost(
  contestWeights: ContestWeights,
  wireLength: number,
  viaCount: number,
  overflow: number,
): ContestCost {
  const [wire, vias] = [contestWeights.wire * wireLength, contestWeights.via * viaCount];
  return { wire, vias, overflow, total: wire + vias + overflow };
}
