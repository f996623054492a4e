import { KernelSearch } from "./kernels.js";

/** Bends the links of a Steiner tree into wires on the two planar layers. See kernels/patterns/. */
export class PatternRouter extends KernelSearch {
  override improveLoaded(): boolean {
    return this.kernels.fetch(this.kernels.calls.bendLinks());
  }
}
