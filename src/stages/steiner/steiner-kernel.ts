import { instantiate, type KernelMemory, kernelInts } from "../../base/kernel-memory.js";
import type { Points } from "./points.js";

export const MAX_GREEDY_PINS = 128;
/** A tree keeps fewer Steiner points than pins, and a round adds at most one for every two links. */
const MAX_POINTS = 3 * MAX_GREEDY_PINS;

/** What kernels/steiner.ts exports. */
interface SteinerCalls {
  setPoints(x: number, y: number, parent: number): void;
  connect(pins: number, isExact: boolean): number;
}

/** One thread's instance of the exact and the greedy method. */
export class SteinerKernel {
  private readonly calls: SteinerCalls;
  private readonly x: Int32Array;
  private readonly y: Int32Array;
  private readonly parent: Int32Array;

  constructor(kernels: KernelMemory) {
    this.calls = instantiate(kernels, "steiner") as SteinerCalls;
    [this.x, this.y, this.parent] = [0, 1, 2].map(() => kernelInts(kernels, MAX_POINTS));
    this.calls.setPoints(this.x.byteOffset, this.y.byteOffset, this.parent.byteOffset);
  }

  /** Links the pins into a tree rooted at the first, appending its Steiner points. */
  connect(points: Points, isExact: boolean): void {
    const { x, y, parent } = this;
    const pins = points.count;
    for (let pin = 0; pin < pins; pin++) {
      x[pin] = points.x[pin];
      y[pin] = points.y[pin];
    }
    const count = this.calls.connect(pins, isExact);
    for (let pin = 1; pin < pins; pin++) points.parent[pin] = parent[pin];
    for (let point = pins; point < count; point++) points.add(x[point], y[point], parent[point]);
  }
}
