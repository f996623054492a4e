// One thread's side of kernels/cuts.ts.

import type { LayerRange } from "../../design/design.js";
import { gridEdge, HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { NetSlices } from "../../design/net-slice.js";
import { CLOCK, KEPT, OWN_RANGE, SKIPPED } from "../../design/netlist.js";
import { arrayAt, SliceBuffer, structAt } from "../../wasm/allocation.js";
import type { KernelCalls } from "../../wasm/generated/calls.js";
import { INT_LIST_STRUCT, type IntListFields } from "../../wasm/generated/structs.js";
import { type Heap, instantiate, PerHeap } from "../../wasm/heap.js";
import { ABSENT, type Address } from "../../wasm/struct.js";
import type { CutProblem } from "./cut-problem.js";

/** The border around some tiles. Every net that has pins on both sides takes one of its tracks. */
export interface Cut {
  readonly tiles: Int32Array;
  /** Planar. */
  readonly edges: Int32Array;
  /** They ascend. */
  readonly nets: Int32Array;
  /** The tracks that it lacks. */
  readonly shortage: number;
}

/** A region whose border may be too narrow, or lead to one that is if it `isTightened`. */
export interface Candidate {
  readonly region: number;
  readonly isTightened: boolean;
}

const perHeap = new PerHeap<CutKernels>();

export function cutKernels(problem: CutProblem): CutKernels {
  const kernels = perHeap.of(problem.heap, () => new CutKernels(problem.heap));
  kernels.calls.attach(problem.address);
  return kernels;
}

class CutKernels {
  readonly calls: KernelCalls["cuts"];
  readonly ints: SliceBuffer<Int32Array>;
  private readonly doubles: SliceBuffer<Float64Array>[];
  private readonly nets: NetSlices;

  constructor(private readonly heap: Heap) {
    this.calls = instantiate(heap, "cuts", {}).calls;
    this.ints = new SliceBuffer<Int32Array>(heap, Int32Array);
    this.doubles = [0, 1].map(() => new SliceBuffer<Float64Array>(heap, Float64Array));
    this.nets = new NetSlices(heap);
  }

  /** For planar edges of one direction. */
  countTracks({ design: { grid }, layers, pitch, reserved }: CutProblem, from: number, to: number): void {
    for (const layer of layers[from < grid.width * grid.height ? HORIZONTAL : VERTICAL]) {
      const first = gridEdge(grid, layer, 0);
      const capacity = this.doubles[0].hold(grid.capacity.subarray(first), from, to);
      const taken = reserved ? this.doubles[1].hold(reserved.subarray(first), from, to) : ABSENT;
      this.calls.addTracks(from, to, capacity, taken, pitch[layer]);
    }
  }

  /** Of the nets that are to be routed on the signal layers. */
  listPins({ design: { nets, ranges } }: CutProblem, from: number, to: number): void {
    const [signal, clock, ...named] = ranges;
    const goesBeyond = ({ low, high }: LayerRange): boolean => low < signal.low || high > signal.high;
    const leftOut = SKIPPED | KEPT | (goesBeyond(clock) ? CLOCK : 0) | (named.some(goesBeyond) ? OWN_RANGE : 0);
    this.calls.listPins(this.nets.hold(nets, from, to), from, to, leftOut);
  }

  measure(tiles: Int32Array): Cut {
    const list = this.calls.takeTiles(this.ints.hold(tiles), tiles.length);
    return this.measured(list, this.calls.measureCut(list));
  }

  narrowCutsAt({ region, isTightened }: Candidate): Cut[] {
    const { calls } = this;
    const side = calls.smallerSide(region);
    const cuts: Cut[] = [];
    for (let left = calls.openPieces(isTightened ? calls.tightenCut(side) : side); left > 0; left--) {
      const piece = calls.nextPiece();
      const shortage = calls.measureCut(piece);
      if (shortage > 0) cuts.push(this.measured(piece, shortage));
    }
    return cuts;
  }

  private measured(tiles: Address<IntListFields>, shortage: number): Cut {
    const { calls } = this;
    return {
      tiles: this.copyOf(tiles),
      edges: this.copyOf(calls.cutEdges()),
      nets: this.copyOf(calls.cutNets()).sort(),
      shortage,
    };
  }

  private copyOf(list: Address<IntListFields>): Int32Array {
    const { values, length } = structAt(this.heap, INT_LIST_STRUCT, list);
    return arrayAt<Int32Array>(this.heap, Int32Array, values, length).slice();
  }
}
