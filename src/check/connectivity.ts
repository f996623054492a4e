import { DisjointSets } from "../base/disjoint-sets.js";
import { IntMap } from "../base/int-map.js";
import { type Design, routesLocalNets } from "../design/design.js";
import { HORIZONTAL, layerName, tileX, tileY } from "../design/grid.js";
import { tileText } from "../design/microns.js";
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
  /** Per point of the net's route, the last segment over it, plus one. */
  private readonly owner = new IntMap();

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
    return `its route misses pin ${gap - pinStart[net] + 1}, on ${layer} at ${tileText(this.design, tileX(tile), tileY(tile))}`;
  }

  private findGap(net: number): number {
    const { segments } = this;
    segments.load(this.routes, net);
    if (segments.count === 0) return this.needsNoRoute(net) ? NO_GAP : NO_SEGMENTS;
    this.owner.clear();
    this.pieces.reset(segments.count);
    let pieces = segments.count;
    for (let segment = 0; segment < segments.count; segment++) pieces -= this.paint(segment);
    let gap = pieces === 1 ? NO_GAP : IN_PIECES;
    const { pinStart } = this.nets;
    for (let pin = pinStart[net]; pin < pinStart[net + 1] && gap === NO_GAP; pin++) if (!this.isReached(pin)) gap = pin;
    return gap;
  }

  private needsNoRoute(net: number): boolean {
    if (pinCount(this.nets, net) < 2 || hasTrait(this.nets, net, SKIPPED)) return true;
    return !routesLocalNets(this.design) && this.pinsCoincide(net);
  }

  /** Returns the number of pieces that the segment joins to itself. */
  private paint(segment: number): number {
    const { segments, owner } = this;
    const axis = segments.axis(segment);
    const stride = axis === VIA ? 1 : this.layers * (axis === HORIZONTAL ? 1 : this.design.grid.width);
    let point = this.pointAt(segments.x(segment), segments.y(segment), segments.layer(segment));
    let joined = 0;
    for (let left = segments.length(segment); left >= 0; left--, point += stride) {
      const other = owner.get(point) - 1;
      if (other >= 0 && this.pieces.join(other, segment)) joined++;
      owner.set(point, segment + 1);
    }
    return joined;
  }

  private isReached(pin: number): boolean {
    const { accessStart, accessTile, accessLayer } = this.nets;
    for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++) {
      const x = tileX(accessTile[point]);
      const y = tileY(accessTile[point]);
      if (this.owner.get(this.pointAt(x, y, accessLayer[point])) > 0) return true;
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
    return (y * this.design.grid.width + x) * this.layers + layer;
  }
}
