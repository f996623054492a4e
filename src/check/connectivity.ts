import { DisjointSets } from "../base/disjoint-sets.js";
import { Box } from "../design/box.js";
import { type Design, routesLocalNets } from "../design/design.js";
import { HORIZONTAL, layerName, tileX, tileY } from "../design/grid.js";
import { NetRecords } from "../design/net-records.js";
import { hasTrait, type Netlist, pinCount, SKIPPED } from "../design/netlist.js";
import { type Routes, Segments, VIA } from "../design/routes.js";

// What `findGap` returns, if not a pin that the segments miss.
const NO_GAP = -1;
const NO_SEGMENTS = -2;
const IN_PIECES = -3;

/** Decides from a net's segments alone whether they form one piece that reaches every pin. */
export class Connectivity {
  private readonly nets: Netlist;
  private readonly layers: number;
  private readonly routes: NetRecords;
  private readonly segments = new Segments();
  private readonly pieces = new DisjointSets();
  private readonly box = new Box();
  /** Per point of the net's box, the last segment over it. Numbers below `firstNumber` are other nets'. */
  private owner = new Int32Array(1 << 14);
  private firstNumber = 1;

  constructor(
    private readonly design: Design,
    routes: Routes,
  ) {
    this.nets = design.nets;
    this.layers = design.grid.layers;
    this.routes = new NetRecords(routes);
  }

  isConnected(net: number): boolean {
    return this.findGap(net) === NO_GAP;
  }

  whyOpen(net: number): string {
    const gap = this.findGap(net);
    if (gap < 0) return gap === NO_SEGMENTS ? "it has no route" : "its route is in several pieces";
    const { pinStart, accessStart, accessTile, accessLayer } = this.nets;
    const tile = accessTile[accessStart[gap]];
    const layer = layerName(this.design.grid, accessLayer[accessStart[gap]]);
    return `its route misses pin ${gap - pinStart[net] + 1}, on ${layer} at tile (${tileX(tile)},${tileY(tile)})`;
  }

  private findGap(net: number): number {
    const { segments } = this;
    segments.load(this.routes, net);
    if (segments.count === 0) return this.needsNoRoute(net) ? NO_GAP : NO_SEGMENTS;
    this.frame();
    this.pieces.reset(segments.count);
    let pieces = segments.count;
    for (let segment = 0; segment < segments.count; segment++) pieces -= this.paint(segment);
    let gap = pieces === 1 ? NO_GAP : IN_PIECES;
    const { pinStart } = this.nets;
    for (let pin = pinStart[net]; pin < pinStart[net + 1] && gap === NO_GAP; pin++) if (!this.isReached(pin)) gap = pin;
    this.firstNumber += segments.count;
    return gap;
  }

  private needsNoRoute(net: number): boolean {
    if (pinCount(this.nets, net) < 2 || hasTrait(this.nets, net, SKIPPED)) return true;
    return !routesLocalNets(this.design) && this.pinsCoincide(net);
  }

  private frame(): void {
    const { box, segments } = this;
    box.startAt(segments.x(0), segments.y(0));
    segments.includeIn(box);
    const points = box.width * box.height * this.layers;
    if (points > this.owner.length) this.owner = new Int32Array(Math.min(4 * points, 2 ** 28));
  }

  /** Returns the number of pieces that the segment joins to itself. */
  private paint(segment: number): number {
    const { segments, owner, firstNumber } = this;
    const axis = segments.axis(segment);
    const stride = axis === VIA ? 1 : this.layers * (axis === HORIZONTAL ? 1 : this.box.width);
    let point = this.pointAt(segments.x(segment), segments.y(segment), segments.layer(segment));
    let joined = 0;
    for (let left = segments.length(segment); left >= 0; left--, point += stride) {
      if (owner[point] >= firstNumber && this.pieces.join(owner[point] - firstNumber, segment)) joined++;
      owner[point] = firstNumber + segment;
    }
    return joined;
  }

  private isReached(pin: number): boolean {
    const { accessStart, accessTile, accessLayer } = this.nets;
    const { box } = this;
    for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++) {
      const x = tileX(accessTile[point]);
      const y = tileY(accessTile[point]);
      if (!box.holds(x, y)) continue;
      if (this.owner[this.pointAt(x, y, accessLayer[point])] >= this.firstNumber) return true;
    }
    return false;
  }

  /** Whether one point is an access point of every pin. */
  private pinsCoincide(net: number): boolean {
    const { pinStart, accessStart } = this.nets;
    const firstPin = pinStart[net];
    for (let point = accessStart[firstPin]; point < accessStart[firstPin + 1]; point++) {
      let pin = firstPin + 1;
      while (pin < pinStart[net + 1] && this.hasAccessLike(pin, point)) pin++;
      if (pin === pinStart[net + 1]) return true;
    }
    return false;
  }

  private hasAccessLike(pin: number, model: number): boolean {
    const { accessStart, accessTile, accessLayer } = this.nets;
    for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++) {
      if (accessTile[point] === accessTile[model] && accessLayer[point] === accessLayer[model]) return true;
    }
    return false;
  }

  private pointAt(x: number, y: number, layer: number): number {
    return ((y - this.box.bottom) * this.box.width + (x - this.box.left)) * this.layers + layer;
  }
}
