import { newStruct, SliceBuffer } from "../wasm/allocation.js";
import { NET_SLICE_STRUCT, type NetSliceFields } from "../wasm/generated/structs.js";
import type { Heap } from "../wasm/heap.js";
import type { Address, View } from "../wasm/struct.js";
import type { Netlist } from "./netlist.js";

/** Hands one thread's kernels the nets of a task. The netlist itself stays outside the heaps, so no heap limits it. */
export class NetSlices {
  private readonly slice: View<NetSliceFields>;
  private readonly ints: SliceBuffer<Int32Array>[];
  private readonly bytes: SliceBuffer<Uint8Array>[];

  constructor(heap: Heap) {
    this.slice = newStruct(heap, NET_SLICE_STRUCT);
    this.ints = Array.from({ length: 5 }, () => new SliceBuffer<Int32Array>(heap, Int32Array));
    this.bytes = Array.from({ length: 2 }, () => new SliceBuffer<Uint8Array>(heap, Uint8Array));
  }

  /** It is valid until the next call. */
  hold(nets: Netlist, from: number, to: number): Address<NetSliceFields> {
    const { slice, ints, bytes } = this;
    const firstPin = nets.pinStart[from];
    const pinEnd = nets.pinStart[to];
    const firstPoint = nets.accessStart[firstPin];
    const pointEnd = nets.accessStart[pinEnd];
    slice.rule = ints[0].hold(nets.rule, from, to);
    slice.traits = ints[1].hold(nets.traits, from, to);
    slice.pinStart = ints[2].hold(nets.pinStart, from, to + 1);
    slice.accessStart = ints[3].hold(nets.accessStart, firstPin, pinEnd + 1);
    slice.accessTile = ints[4].hold(nets.accessTile, firstPoint, pointEnd);
    slice.accessLayer = bytes[0].hold(nets.accessLayer, firstPoint, pointEnd);
    slice.accessFlags = bytes[1].hold(nets.accessFlags, firstPoint, pointEnd);
    return slice.address;
  }
}
