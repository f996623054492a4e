import { grownTo } from "../../base/arrays.js";
import { Box } from "../../design/box.js";
import { HORIZONTAL, tileX, tileY } from "../../design/grid.js";
import type { NetRecords } from "../../design/net-records.js";
import type { Netlist } from "../../design/netlist.js";
import { Segments, VIA } from "../../design/routes.js";
import type { AccessPoints } from "../../router/tree/access-points.js";
import type { RouteStore } from "../../router/tree/route-store.js";
import { NO_NODE, Tree } from "../../router/tree/tree.js";
import { TreeTidier } from "../../router/tree/tree-tidier.js";

// Per tile of the net's box: a bit for each side with a wire still to follow, and three flags.
const EAST = 1;
const NORTH = 2;
const WEST = 4;
const SOUTH = 8;
const SIDES = 15;
const HAS_PIN = 16;
const REACHED = 32;
/** Above those, the lowest and the highest layer of the tile's pins. */
const PIN_LOW_SHIFT = 8;
const PIN_HIGH_SHIFT = 16;

const NO_TILE = -1;

/**
 * Turns another router's segments into a planar tree over exactly the same tile edges. An edge
 * listed twice counts once. A cycle keeps all its wire, and is cut open at one tile.
 */
export class RouteProjector {
  private readonly nets: Netlist;
  private readonly segments = new Segments();
  private readonly box = new Box();
  private readonly tidier = new TreeTidier();
  private readonly draft = new Tree();
  private readonly tree = new Tree();
  /** All zero between nets. */
  private tiles: Int32Array = new Int32Array(1 << 12);
  private edgesLeft = 0;
  private pinTilesLeft = 0;

  constructor(
    private readonly access: AccessPoints,
    private readonly routes: NetRecords,
    private readonly store: RouteStore,
  ) {
    this.nets = access.nets;
  }

  /** False if the net's wires and pins do not hang together in the plane. */
  project(net: number): boolean {
    const { nets, segments, draft, box } = this;
    segments.load(this.routes, net);
    const firstPoint = nets.accessStart[nets.pinStart[net]];
    const endPoint = nets.accessStart[nets.pinStart[net + 1]];
    if (firstPoint === endPoint) return segments.count === 0;
    this.frame(firstPoint, endPoint);
    this.edgesLeft = 0;
    this.pinTilesLeft = 0;
    for (let segment = 0; segment < segments.count; segment++) this.paintSegment(segment);
    const root = this.paintPins(net);

    draft.size = 0;
    this.addNode(tileX(root), tileY(root), NO_NODE);
    for (let node = 0; node < draft.size; node++) {
      if (draft.mark[node] !== REACHED) for (let side = EAST; side <= SOUTH; side <<= 1) this.follow(node, side);
    }
    if (this.edgesLeft + this.pinTilesLeft > 0) {
      this.tiles.fill(0, 0, box.width * box.height);
      return false;
    }
    for (let node = 0; node < draft.size; node++) this.tiles[this.tileAt(draft.x[node], draft.y[node])] = 0;
    this.tidier.tidy(draft, this.tree);
    this.store.setTopology(net, this.tree);
    return true;
  }

  private frame(firstPoint: number, endPoint: number): void {
    const { box, segments } = this;
    const { accessTile } = this.nets;
    box.startAt(tileX(accessTile[firstPoint]), tileY(accessTile[firstPoint]));
    for (let point = firstPoint; point < endPoint; point++)
      box.include(tileX(accessTile[point]), tileY(accessTile[point]));
    segments.includeIn(box);
    this.tiles = grownTo(this.tiles, box.width * box.height);
  }

  private paintSegment(segment: number): void {
    const { segments, tiles } = this;
    if (segments.axis(segment) === VIA) return;
    const side = segments.axis(segment) === HORIZONTAL ? EAST : NORTH;
    const stride = side === EAST ? 1 : this.box.width;
    let tile = this.tileAt(segments.x(segment), segments.y(segment));
    for (let left = segments.length(segment); left > 0; left--, tile += stride) {
      if ((tiles[tile] & side) === 0) this.edgesLeft++;
      tiles[tile] |= side;
      tiles[tile + stride] |= opposite(side);
    }
  }

  /** Puts each pin at an access point that a wire reaches, if it has one. Returns the tile of the first. */
  private paintPins(net: number): number {
    const { pinStart, accessTile, accessLayer } = this.nets;
    const { tiles } = this;
    const loneTile = this.edgesLeft === 0 ? this.tileOfAllPins(net) : NO_TILE;
    let root = 0;
    for (let pin = pinStart[net + 1] - 1; pin >= pinStart[net]; pin--) {
      const point = loneTile === NO_TILE ? this.pointOnWires(net, pin) : this.access.bestOn(net, pin, loneTile);
      root = accessTile[point];
      const tile = this.tileAt(tileX(root), tileY(root));
      let low = accessLayer[point];
      let high = low;
      if ((tiles[tile] & HAS_PIN) === 0) this.pinTilesLeft++;
      else {
        low = Math.min(low, (tiles[tile] >> PIN_LOW_SHIFT) & 0xff);
        high = Math.max(high, tiles[tile] >> PIN_HIGH_SHIFT);
      }
      tiles[tile] = (tiles[tile] & SIDES) | HAS_PIN | (low << PIN_LOW_SHIFT) | (high << PIN_HIGH_SHIFT);
    }
    return root;
  }

  private pointOnWires(net: number, pin: number): number {
    const { accessStart, accessTile } = this.nets;
    const isWired = (point: number): boolean =>
      (this.tiles[this.tileAt(tileX(accessTile[point]), tileY(accessTile[point]))] & SIDES) !== 0;
    let best = accessStart[pin];
    for (let point = best + 1; point < accessStart[pin + 1]; point++) {
      const isBetter = !isWired(best) || this.access.drawback(net, point) < this.access.drawback(net, best);
      if (isWired(point) && isBetter) best = point;
    }
    return best;
  }

  private tileOfAllPins(net: number): number {
    const { pinStart, accessStart, accessTile } = this.nets;
    for (let point = accessStart[pinStart[net]]; point < accessStart[pinStart[net] + 1]; point++) {
      const tile = accessTile[point];
      let pin = pinStart[net] + 1;
      while (pin < pinStart[net + 1] && accessTile[this.access.bestOn(net, pin, tile)] === tile) pin++;
      if (pin === pinStart[net + 1]) return tile;
    }
    return NO_TILE;
  }

  /** Follows the wire that leaves a node on one side, up to the next bend, branch, pin or end. */
  private follow(node: number, side: number): void {
    const { tiles, draft } = this;
    const stepX = side === EAST ? 1 : side === WEST ? -1 : 0;
    const stepY = side === NORTH ? 1 : side === SOUTH ? -1 : 0;
    let x = draft.x[node];
    let y = draft.y[node];
    let tile = this.tileAt(x, y);
    if ((tiles[tile] & side) === 0) return;
    do {
      tiles[tile] &= ~side;
      x += stepX;
      y += stepY;
      tile = this.tileAt(x, y);
      tiles[tile] &= ~opposite(side);
      this.edgesLeft--;
    } while (tiles[tile] === side);
    this.addNode(x, y, node);
  }

  private addNode(x: number, y: number, parent: number): void {
    const { tiles, draft } = this;
    const node = draft.add(x, y, parent, 0);
    const tile = this.tileAt(x, y);
    const state = tiles[tile];
    // A second visit closes a cycle: this node ends its wire, and the first carries on.
    draft.mark[node] = state & REACHED;
    tiles[tile] = (state & SIDES) | REACHED;
    if ((state & HAS_PIN) === 0) return;
    this.pinTilesLeft--;
    draft.addPins(node, (state >> PIN_LOW_SHIFT) & 0xff, state >> PIN_HIGH_SHIFT);
  }

  private tileAt(x: number, y: number): number {
    return (y - this.box.bottom) * this.box.width + (x - this.box.left);
  }
}

function opposite(side: number): number {
  return ((side << 2) | (side >> 2)) & SIDES;
}
