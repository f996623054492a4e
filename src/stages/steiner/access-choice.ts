import { grownTo } from "../../base/arrays.js";
import { Box } from "../../design/box.js";
import { tileX, tileY } from "../../design/grid.js";
import { type AccessPoints, MOST_PINS_COMPARED } from "../../router/tree/access-points.js";

/** Among points that are equally near another pin, one toward the net's middle is more often on the way. */
const PULL_OF_MIDDLE = 1 / 8;
const SWEEPS = 2;

/** Picks the access point that each pin of a net starts from. Path exchange may move those at the tree's ends. */
export class AccessChoice {
  /** By the pin's place in its net. */
  points: Int32Array = new Int32Array(64);
  private readonly box = new Box();

  constructor(private readonly access: AccessPoints) {}

  choose(net: number): void {
    const { pinStart, accessStart, accessTile } = this.access.nets;
    const first = pinStart[net];
    const count = pinStart[net + 1] - first;
    this.points = grownTo(this.points, count);
    for (let at = 0; at < count; at++) this.points[at] = accessStart[first + at];
    if (accessStart[first + count] - accessStart[first] === count) return;

    this.box.startAt(tileX(accessTile[accessStart[first]]), tileY(accessTile[accessStart[first]]));
    for (let point = accessStart[first]; point < accessStart[first + count]; point++)
      this.box.include(tileX(accessTile[point]), tileY(accessTile[point]));
    // The first sweep has no other pins' points to go by yet.
    for (let sweep = 0; sweep <= (count > MOST_PINS_COMPARED ? 0 : SWEEPS); sweep++) {
      for (let at = 0; at < count; at++) {
        if (accessStart[first + at + 1] - accessStart[first + at] > 1) this.chooseOne(net, at, sweep > 0 ? count : 0);
      }
    }
  }

  private chooseOne(net: number, at: number, pinsCompared: number): void {
    const { access, box } = this;
    const { pinStart, accessStart, accessTile } = access.nets;
    const pin = pinStart[net] + at;
    let least = Number.POSITIVE_INFINITY;
    for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++) {
      const x = tileX(accessTile[point]);
      const y = tileY(accessTile[point]);
      const offMiddle = Math.abs(x - (box.left + box.right) / 2) + Math.abs(y - (box.bottom + box.top) / 2);
      const toOthers = pinsCompared > 1 ? this.toNearestOther(x, y, at, pinsCompared) : 0;
      const cost = access.drawback(net, point) + toOthers + PULL_OF_MIDDLE * offMiddle;
      if (cost >= least) continue;
      least = cost;
      this.points[at] = point;
    }
  }

  /** In wire and vias: another tile needs a via of its own, and each direction another. */
  private toNearestOther(x: number, y: number, own: number, count: number): number {
    const { accessTile } = this.access.nets;
    let least = Number.POSITIVE_INFINITY;
    for (let at = 0; at < count; at++) {
      const across = Math.abs(x - tileX(accessTile[this.points[at]]));
      const up = Math.abs(y - tileY(accessTile[this.points[at]]));
      if (at !== own) least = Math.min(least, across + up + Math.sign(across + up) + Math.sign(across * up));
    }
    return least;
  }
}
