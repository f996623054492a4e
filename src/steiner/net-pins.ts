import { withRoom } from "../design/arrays.js";
import { tileX, tileY } from "../design/grid.js";
import type { Netlist } from "../design/netlist.js";
import { scramble } from "../design/random.js";
import { NO_NODE, type Tree } from "../routing/tree.js";

/** Gathers a net's pins into one unlinked node per tile. */
export class NetPins {
  /** A hash table of the nodes so far by tile; an entry is a node plus one. */
  private table: Int32Array = new Int32Array(64);

  constructor(private readonly nets: Netlist) {}

  gather(net: number, tree: Tree): void {
    const { pinStart, accessTile, accessLayer } = this.nets;
    const mask = (2 << (32 - Math.clz32(pinStart[net + 1] - pinStart[net]))) - 1;
    const table = withRoom(this.table, mask + 1);
    this.table = table;
    for (let slot = 0; slot <= mask; slot++) table[slot] = 0;
    tree.size = 0;
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const point = this.chooseAccess(pin, tree);
      const x = tileX(accessTile[point]);
      const y = tileY(accessTile[point]);
      let slot = scramble(accessTile[point]) & mask;
      while (table[slot] !== 0 && (tree.x[table[slot] - 1] !== x || tree.y[table[slot] - 1] !== y))
        slot = (slot + 1) & mask;
      if (table[slot] === 0) table[slot] = tree.add(x, y, NO_NODE, 0) + 1;
      tree.addPins(table[slot] - 1, accessLayer[point], accessLayer[point]);
    }
  }

  /** The access point nearest to the net's first pin. */
  private chooseAccess(pin: number, tree: Tree): number {
    const { accessStart, accessTile } = this.nets;
    let best = accessStart[pin];
    if (tree.size === 0) return best;
    for (let point = best + 1; point < accessStart[pin + 1]; point++) {
      if (distanceToRoot(tree, accessTile[point]) < distanceToRoot(tree, accessTile[best])) best = point;
    }
    return best;
  }
}

function distanceToRoot(tree: Tree, tile: number): number {
  return Math.abs(tileX(tile) - tree.x[0]) + Math.abs(tileY(tile) - tree.y[0]);
}
