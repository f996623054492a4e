import type { Design } from "../design/design.js";
import { tileX, tileY } from "../design/grid.js";
import type { Tree } from "../router/tree/tree.js";

/** Tells whether a stored tree still serves its net, in a design that may be read otherwise than when it was saved. */
export class TreeFit {
  /** Per tile, a bit for each layer on which the tree meets pins. All zero between nets. */
  private readonly pinLayers: Int32Array;

  constructor(private readonly design: Design) {
    this.pinLayers = new Int32Array(design.grid.width * design.grid.height);
  }

  /** Whether it lies on the grid and reaches every pin. The layers of its wires are not looked at. */
  connects(net: number, tree: Tree): boolean {
    const { pinLayers } = this;
    const { width, height, layers } = this.design.grid;
    const { size, x, y, pinLow, pinHigh } = tree;
    for (let node = 0; node < size; node++)
      if (x[node] >= width || y[node] >= height || pinHigh[node] >= layers) return false;
    for (let node = 0; node < size; node++)
      if (tree.hasPin(node)) pinLayers[y[node] * width + x[node]] |= (2 << pinHigh[node]) - (1 << pinLow[node]);
    const { pinStart } = this.design.nets;
    let pin = pinStart[net];
    while (pin < pinStart[net + 1] && this.isReached(pin)) pin++;
    for (let node = 0; node < size; node++) pinLayers[y[node] * width + x[node]] = 0;
    return pin === pinStart[net + 1];
  }

  private isReached(pin: number): boolean {
    const { accessStart, accessTile, accessLayer } = this.design.nets;
    for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++) {
      const tile = tileY(accessTile[point]) * this.design.grid.width + tileX(accessTile[point]);
      if ((this.pinLayers[tile] >> accessLayer[point]) & 1) return true;
    }
    return false;
  }
}
