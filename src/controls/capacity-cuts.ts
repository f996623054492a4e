import type { Warnings } from "../base/warnings.js";
import { isWithin } from "../design/design.js";
import { capacityPlane, type Grid, HORIZONTAL, tilesAlong, trackSize, VERTICAL } from "../design/grid.js";
import { MAX_CAPACITY } from "../design/limits.js";
import type { CapacityCut } from "../options/design-options.js";
import { parseRange } from "./layer-ranges.js";

/** So that 10 tracks less 30% are 7, whatever the rounding of 0.7. */
const ROUNDING_TOLERANCE = 1e-9;

/** Of the cuts without a region, the last for a layer holds. Those with one come on top. */
export function cutCapacity(grid: Grid, cuts: readonly CapacityCut[], warnings: Warnings): void {
  const all = { low: 0, high: grid.layers - 1 };
  const ranges = cuts.map(({ layers }) =>
    layers === undefined || layers === "*" ? all : parseRange(grid, layers, all),
  );
  for (const { region } of cuts) {
    if (region && [HORIZONTAL, VERTICAL].every((direction) => edgesIn(grid, direction, region).length === 0))
      warnings.add("cuts that change nothing", `the region ${region} crosses no GCell boundary, so it cuts nothing`);
  }
  for (let layer = 0; layer < grid.layers; layer++) {
    const own = cuts.filter((_, index) => isWithin(ranges[index], layer));
    if (own.length > 0) for (const direction of [HORIZONTAL, VERTICAL]) cutPlane(grid, layer, direction, own);
  }
}

function cutPlane(grid: Grid, layer: number, direction: number, cuts: readonly CapacityCut[]): void {
  const plane = capacityPlane(grid, layer, direction);
  const left = new Float64Array(plane.length).fill(1 - (cuts.findLast(({ region }) => !region)?.share ?? 0));
  for (const { region, share } of cuts) {
    for (const { from, to, cover } of region ? edgesIn(grid, direction, region) : [])
      for (let edge = from; edge < to; edge++) left[edge] *= 1 - share * cover;
  }
  const track = trackSize(grid, layer);
  for (let edge = 0; edge < plane.length; edge++) {
    if (plane[edge] === 0 || left[edge] === 1) continue;
    const wanted = plane[edge] * left[edge];
    // As in OpenROAD, only a cut of everything takes an edge's last track.
    const tracks = Math.max(Math.floor(wanted / track + ROUNDING_TOLERANCE), wanted > 0 ? 1 : 0);
    const nearer = left[edge] < 1 ? Math.min : Math.max;
    plane[edge] = Math.min(MAX_CAPACITY, plane instanceof Float64Array ? wanted : nearer(plane[edge], tracks * track));
  }
}

interface EdgeRun {
  readonly from: number;
  readonly to: number;
  /** The share of their tile boundaries that lies in the region. */
  readonly cover: number;
}

function edgesIn(grid: Grid, direction: number, region: NonNullable<CapacityCut["region"]>): EdgeRun[] {
  const boundaries = grid.borders[direction].subarray(1, -1);
  const first = boundaries.findIndex((place) => place >= region[direction]);
  const end = boundaries.findLastIndex((place) => place <= region[2 + direction]) + 1;
  const across = direction ^ 1;
  const lines = grid.borders[across];
  const runs: EdgeRun[] = [];
  for (let line = 0; line < lines.length - 1 && first >= 0 && first < end; line++) {
    const overlap = Math.min(lines[line + 1], region[2 + across]) - Math.max(lines[line], region[across]);
    const start = line * tilesAlong(grid, direction);
    if (overlap > 0)
      runs.push({ from: start + first, to: start + end, cover: overlap / (lines[line + 1] - lines[line]) });
  }
  return runs;
}
