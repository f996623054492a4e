// Has the threads count the tracks of each edge, a band of rows or columns at a time. kernels/read/tracks.ts has the rules.

import { sharedCopy } from "../../../base/arrays.js";
import { type Grid, gridEdge, planarEdge, tilesAlong } from "../../../design/grid.js";
import { addressOf, arrayAt, newInts } from "../../../wasm/allocation.js";
import type { PlacementFields } from "../../../wasm/generated/structs.js";
import { ABSENT, type View } from "../../../wasm/struct.js";
import { type Band, OutsideTask } from "../../kernels/kernel-job.js";
import type { ReadingSpace } from "../../kernels/reading-space.js";
import type { TrackLayer } from "../lef/library.js";

/** Each band looks through all obstructions, so there are few. */
const MOST_BANDS_FOR_THREADS = 8;
/** A thread's arrays must hold a band. */
const MOST_TILES_PER_BAND = 1 << 19;

export interface TrackPlan {
  readonly layers: readonly TrackLayer[];
  /** Those below it get no tracks. */
  readonly firstLayer: number;
  readonly threads: number;
}

export async function withCapacity(
  space: ReadingSpace,
  placement: View<PlacementFields>,
  grid: Grid,
  plan: TrackPlan,
): Promise<Grid> {
  const tiles = grid.width * grid.height;
  if (placement.blockedLayers === ABSENT) placement.blockedLayers = addressOf(newInts(space.heap, tiles));
  const blocked = arrayAt<Int32Array>(space.heap, Int32Array, placement.blockedLayers, tiles);
  if (placement.hasBlockedLayers) blocked.fill(0);
  placement.hasBlockedLayers = false;
  const bands = bandsOf(grid, plan);
  const job = space.open({ setup: placement.address, tracks: { bands, capacity: grid.capacity } });
  await job.run({ kind: OutsideTask.openTracks, from: 0, to: bands.length, chunk: 1 });
  return { ...grid, blockedLayers: placement.hasBlockedLayers ? sharedCopy(blocked) : undefined };
}

function bandsOf(grid: Grid, { layers, firstLayer, threads }: TrackPlan): Band[] {
  const count = Math.max(Math.min(threads, MOST_BANDS_FOR_THREADS), (grid.width * grid.height) / MOST_TILES_PER_BAND);
  const bands: Band[] = [];
  for (let layer = firstLayer; layer < layers.length; layer++) {
    const { direction } = layers[layer];
    const [steps, lanes] = [tilesAlong(grid, direction), tilesAlong(grid, direction ^ 1)];
    const start = gridEdge(grid, layer, planarEdge(grid, direction, 0, 0));
    for (let fromLane = 0, toLane = 0; fromLane < lanes; fromLane = toLane) {
      toLane = Math.min(lanes, fromLane + Math.ceil(lanes / count));
      bands.push({ layer, fromLane, toLane, firstEdge: start + fromLane * steps, edges: (toLane - fromLane) * steps });
    }
  }
  return bands;
}
