import { grownTo } from "../../base/arrays.js";
import { scramble } from "../../base/random.js";
import { tileX, tileY } from "../../design/grid.js";
import type { AccessPoints } from "../../router/tree/access-points.js";
import { NO_NODE, type Tree } from "../../router/tree/tree.js";
import { AccessChoice } from "./access-choice.js";

/** Gathers a net's pins into one unlinked node per tile. */
export class NetPins {
  /** A hash table of the nodes so far by tile; an entry is a node plus one. */
  private table: Int32Array = new Int32Array(64);

  private readonly choice: AccessChoice;

  constructor(private readonly access: AccessPoints) {
    this.choice = new AccessChoice(access);
  }

  gather(net: number, tree: Tree): void {
    const { pinStart, accessTile, accessLayer } = this.access.nets;
    this.choice.choose(net);
    const mask = (2 << (32 - Math.clz32(pinStart[net + 1] - pinStart[net]))) - 1;
    const table = grownTo(this.table, mask + 1);
    this.table = table;
    for (let slot = 0; slot <= mask; slot++) table[slot] = 0;
    tree.size = 0;
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const point = this.choice.points[pin - pinStart[net]];
      const x = tileX(accessTile[point]);
      const y = tileY(accessTile[point]);
      let slot = scramble(accessTile[point]) & mask;
      while (table[slot] !== 0 && (tree.x[table[slot] - 1] !== x || tree.y[table[slot] - 1] !== y))
        slot = (slot + 1) & mask;
      if (table[slot] === 0) table[slot] = tree.add(x, y, NO_NODE, 0) + 1;
      tree.addPins(table[slot] - 1, accessLayer[point], accessLayer[point]);
    }
  }
}
