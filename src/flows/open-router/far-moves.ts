import { tileX, tileY } from "../../design/grid.js";
import type { Netlist } from "../../design/netlist.js";

/** In tiles. A pin that stays this near its place needs no other shape of tree. */
const NEAR = 2;
/** A tree that is mended after a far move is a little longer than a new one, and that adds up. */
const MOST_SHARE = 0.2;

/** Counts the nets whose pins have moved far, each as often as that has happened. Small moves add up to a far one. */
export class FarMoves {
  private count = 0;
  /** By pin, where it was when its net was last counted. */
  private readonly tiles: Int32Array;

  constructor({ count, pinStart, accessStart, accessTile }: Netlist) {
    this.tiles = accessStart.slice(0, pinStart[count]).map((point) => accessTile[point]);
  }

  /** True once they are too many. */
  add(nets: Netlist, moved: Int32Array): boolean {
    const { pinStart, accessStart, accessTile } = nets;
    for (const net of moved) {
      if (!this.hasMovedFar(nets, net)) continue;
      this.count++;
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) this.tiles[pin] = accessTile[accessStart[pin]];
    }
    return this.count > MOST_SHARE * nets.count;
  }

  private hasMovedFar({ pinStart, accessStart, accessTile }: Netlist, net: number): boolean {
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const [before, now] = [this.tiles[pin], accessTile[accessStart[pin]]];
      if (Math.abs(tileX(now) - tileX(before)) + Math.abs(tileY(now) - tileY(before)) > NEAR) return true;
    }
    return false;
  }
}
