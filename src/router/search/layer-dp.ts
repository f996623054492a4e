import type { Tree } from "../tree/tree.js";
import { KernelSearch } from "./kernels.js";

/** Gives a tree's wires their cheapest layers, and leaves its planar shape. See kernels/layers/. */
export class LayerDp extends KernelSearch {
  /** Whether the net's wires are on the graph already, on the layers that its tree names. */
  isPlaced = true;

  leastCostOf(net: number, tree: Tree): number {
    this.kernels.load(net, tree);
    return this.kernels.calls.leastLayerCost(this.isPlaced);
  }

  override improveLoaded(): boolean {
    return this.kernels.fetch(this.kernels.calls.chooseLayers(this.isPlaced));
  }
}
