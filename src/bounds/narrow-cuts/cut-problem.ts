import type { Design } from "../../design/design.js";
import { gridEdge, HORIZONTAL, planarEdgeCount, VERTICAL } from "../../design/grid.js";
import { type GraphShape, type LayerLists, within } from "../../router/graph/graph-shape.js";
import { addressOf, heapWithRoom, newInts, newStruct } from "../../wasm/allocation.js";
import { CUT_PROBLEM_STRUCT, type CutProblemFields } from "../../wasm/generated/structs.js";
import type { Heap } from "../../wasm/heap.js";
import type { Address } from "../../wasm/struct.js";

/** What any thread needs to measure cuts. kernels/cuts/problem.ts describes the part in the heap. */
export interface CutProblem {
  readonly design: Design;
  /** The signal layers, and the capacity that a track takes on each layer. */
  readonly layers: LayerLists;
  readonly pitch: Int32Array;
  /** The capacity that kept routes take. */
  readonly reserved?: Float64Array;
  readonly heap: Heap;
  readonly address: Address<CutProblemFields>;
  /** The arrays that the threads add to. They must be zero before that. */
  readonly sums: readonly Int32Array[];
}

/** Of the tables and of the threads' own arrays together. */
const MOST_BYTES = { perTile: 64, perPin: 16 };

/** Its tables are still to be filled. */
export function createCutProblem(
  preferred: Heap,
  design: Design,
  graph: GraphShape,
  reserved?: Float64Array,
): CutProblem {
  const { grid, nets } = design;
  const [tiles, pins] = [grid.width * grid.height, nets.pinStart[nets.count]];
  const heap = heapWithRoom(preferred, MOST_BYTES.perTile * tiles + MOST_BYTES.perPin * pins);
  const [tracks, firstPinAt] = [planarEdgeCount(grid), tiles].map((length) => newInts(heap, length));
  const [pinStart, tileOfPin, netOfPin, nextPin] = [nets.count + 1, pins, pins, pins].map((length) =>
    addressOf(newInts(heap, length)),
  );
  const { address } = Object.assign(newStruct(heap, CUT_PROBLEM_STRUCT), {
    ...{ width: grid.width, height: grid.height, tracks: addressOf(tracks), firstPinAt: addressOf(firstPinAt) },
    ...{ pinStart, tileOfPin, netOfPin, nextPin },
  });
  const layers = within(graph.routable, design.ranges[0]);
  return { design, layers, pitch: graph.gridPitch, reserved, heap, address, sums: [tracks, firstPinAt] };
}

/** The least that one wire more than a boundary's tracks adds to the overflow, in the design's unit. */
export function leastOverflowOn({ design: { grid }, layers, pitch, reserved }: CutProblem, planar: number): number {
  const overflowOn = (layer: number): number => {
    const edge = gridEdge(grid, layer, planar);
    return pitch[layer] - (Math.max(0, grid.capacity[edge] - (reserved?.[edge] ?? 0)) % pitch[layer]);
  };
  return Math.min(...layers[planar < grid.width * grid.height ? HORIZONTAL : VERTICAL].map(overflowOn));
}
