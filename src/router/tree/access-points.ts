import { type Design, rangeOf } from "../../design/design.js";
import { tileX, tileY } from "../../design/grid.js";
import { type Netlist, pinCount } from "../../design/netlist.js";

export const NO_PIN = -1;

/** Work on a net's access points grows with the square of its pins. Larger nets get a plainer choice. */
export const MOST_PINS_COMPARED = 64;

// In vias.
const WALLED_IN = 64;
const POOR = 1024;

/** Answers questions about the points at which a net's pins can be reached. */
export class AccessPoints {
  readonly nets: Netlist;
  /** Whether any pin of the design has more than one. */
  readonly hasChoices: boolean;

  constructor(private readonly design: Design) {
    const { count, pinStart, accessStart } = design.nets;
    this.nets = design.nets;
    this.hasChoices = accessStart[pinStart[count]] > pinStart[count];
  }

  isPoor(point: number): boolean {
    return this.nets.accessIsPoor[point] === 1;
  }

  /** What speaks against a point wherever the net's wires are: mainly the vias to a layer that they may use. */
  drawback(net: number, point: number): number {
    const { grid } = this.design;
    const { low, high } = rangeOf(this.design, net);
    const tile = this.nets.accessTile[point];
    const layer = this.nets.accessLayer[point];
    const blocked = grid.blockedLayers?.[tileY(tile) * grid.width + tileX(tile)] ?? 0;
    const first = Math.max(low, Math.min(high, layer));
    const isWalledIn = ((blocked >> first) & 1) === 1 && (first !== layer || ((blocked >> (layer + 1)) & 1) === 1);
    return Math.abs(first - layer) + (isWalledIn ? WALLED_IN : 0) + (this.isPoor(point) ? POOR : 0);
  }

  /** The pin's best point on a tile; its first if it has none there. */
  bestOn(net: number, pin: number, tile: number): number {
    const { accessStart, accessTile } = this.nets;
    let best = accessStart[pin];
    for (let point = best + 1; point < accessStart[pin + 1]; point++) {
      if (accessTile[point] !== tile) continue;
      if (accessTile[best] !== tile || this.drawback(net, point) < this.drawback(net, best)) best = point;
    }
    return best;
  }

  /** Lists the points at which the pin that is at one could be joined as well, if it is movable. Returns how many. */
  listOthers(net: number, tile: number, layer: number, isPlanar: boolean, points: number[]): number {
    const pin = this.movablePinAt(net, tile, layer);
    if (pin === NO_PIN) return 0;
    const { accessStart } = this.nets;
    // The plane cannot see what a worse point would cost.
    const mostDrawback = isPlanar ? this.drawback(net, this.bestOn(net, pin, tile)) : 0;
    let count = 0;
    for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++)
      if (isPlanar ? this.drawback(net, point) <= mostDrawback : !this.isPoor(point)) points[count++] = point;
    return count;
  }

  /** The one pin that can be reached at a point, if there is just one and it has other points too. */
  movablePinAt(net: number, tile: number, layer: number): number {
    const { pinStart, accessStart, accessTile, accessLayer } = this.nets;
    if (pinCount(this.nets, net) > MOST_PINS_COMPARED) return NO_PIN;
    let found = NO_PIN;
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++) {
        if (accessTile[point] !== tile || accessLayer[point] !== layer || found === pin) continue;
        if (found !== NO_PIN || accessStart[pin + 1] - accessStart[pin] === 1) return NO_PIN;
        found = pin;
      }
    }
    return found;
  }
}
