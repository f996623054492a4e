// Has the threads count the tracks of each edge, a band of rows or columns at a time. kernels/read/tracks.ts has the rules.

import { copyInto, sharedCopy } from "../../../base/arrays.js";
import { capacityPlane, type Grid, gridEdge, planarEdge, tilesAlong } from "../../../design/grid.js";
import { addressOf, arrayAt, newInts } from "../../../wasm/allocation.js";
import type { PlacementFields } from "../../../wasm/generated/structs.js";
import { ABSENT, type View } from "../../../wasm/struct.js";
import { type Band, OutsideTask, readingKernels } from "../../kernels/kernel-job.js";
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
  /** Only after cells have moved: the capacities from before, and as bits the layers on which those cells have metal. */
  readonly earlier?: { readonly capacity: Grid["capacity"]; readonly staleLayers: number };
}

export async function withCapacity(
  space: ReadingSpace,
  placement: View<PlacementFields>,
  grid: Grid,
  plan: TrackPlan,
): Promise<Grid> {
  const tiles = grid.width * grid.height;
  const { firstLayer, layers, earlier } = plan;
  const keptLayers = earlier ? ~earlier.staleLayers & (-1 << firstLayer) : 0;
  const [blocked] = (["blockedLayers", "closedLayers"] as const).map((field) => {
    if (placement[field] === ABSENT) placement[field] = addressOf(newInts(space.heap, tiles));
    const layersByTile = arrayAt<Int32Array>(space.heap, Int32Array, placement[field], tiles);
    for (let tile = 0; earlier && tile < tiles; tile++) layersByTile[tile] &= keptLayers;
    return layersByTile;
  });
  placement.hasBlockedLayers = earlier !== undefined && hasLayerIn(blocked, keptLayers);
  if (earlier) copyPlanes(earlier.capacity, grid, keptLayers);
  const open = async (fromLayer: number, toLayer: number): Promise<void> => {
    const bands = bandsOf(grid, plan, fromLayer, toLayer).filter(({ layer }) => ((keptLayers >> layer) & 1) === 0);
    if (bands.length === 0) return;
    const job = space.open({ setup: placement.address, tracks: { bands, capacity: grid.capacity } });
    await job.run({ kind: OutsideTask.openTracks, from: 0, to: bands.length, chunk: 1 });
  };
  await open(firstLayer, layers.length);
  // Below the first layer it matters only whether that one is sealed in.
  const mayBeSealed = firstLayer > 0 && placement.hasBlockedLayers && hasLayerIn(blocked, 2 << firstLayer);
  if (mayBeSealed) await open(firstLayer - 1, firstLayer);
  readingKernels(space.heap).indexMetal(placement.address);
  return { ...grid, blockedLayers: placement.hasBlockedLayers ? sharedCopy(blocked) : undefined };
}

function hasLayerIn(layersByTile: Int32Array, anyOf: number): boolean {
  for (const layerBits of layersByTile) if (layerBits & anyOf) return true;
  return false;
}

/** Of the layers in a set of bits, each in its own direction. */
export function copyPlanes(capacity: Grid["capacity"], into: Grid, layerBits: number): void {
  for (const [layer, direction] of (into.directions ?? []).entries())
    if ((layerBits >> layer) & 1)
      copyInto(capacityPlane(into, layer, direction), capacityPlane({ ...into, capacity }, layer, direction));
}

function bandsOf(grid: Grid, { layers, threads }: TrackPlan, fromLayer: number, toLayer: number): Band[] {
  const count = Math.max(Math.min(threads, MOST_BANDS_FOR_THREADS), (grid.width * grid.height) / MOST_TILES_PER_BAND);
  const bands: Band[] = [];
  for (let layer = fromLayer; layer < toLayer; layer++) {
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
