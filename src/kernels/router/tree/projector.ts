// Turns another router's segments into a planar tree over exactly the same tile edges. An edge listed twice counts once.
// A cycle keeps all its wire, and is cut open at one tile.

import { IntList, newIntList } from "../../common/int-list";
import { newIntMap } from "../../common/int-map";
import { NetSlice, SKIPPED } from "../../common/netlist";
import { Records } from "../../common/records";
import { newSegments, VIA } from "../../common/segments";
import { HORIZONTAL, packTile, tileX, tileY } from "../../common/tiles";
import { bestPointOn, drawbackOf, firstPointOf, layerOfPoint, pinCount, takePins, tileOfPoint } from "../net/pins";
import { keepTopology } from "./store";
import { tidy } from "./tidier";
import { NO_NODE, newTree } from "./tree";

// Per tile of the net: a bit for each side with a wire still to follow, and two flags.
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

const segments = newSegments();
const tiles = newIntMap();
const draft = newTree();
const projected = newTree();
const openNets = newIntList();
let edgesLeft = 0;
let pinTilesLeft = 0;

/** Lists the nets whose wires and pins do not hang together in the plane. */
export function projectRoutes(nets: NetSlice, from: i32, to: i32, given: Records): IntList {
  openNets.length = 0;
  for (let net = from; net < to; net++) {
    if (nets.traits[net] & SKIPPED) continue;
    takePins(nets, net);
    segments.load(given, net);
    // Another router may lead through a stub, which is then a wire like any other.
    if (!project(net, false) && !project(net, true)) openNets.push(net);
  }
  return openNets;
}

function project(net: i32, withStubs: boolean): boolean {
  if (firstPointOf(pinCount()) === 0) return segments.count === 0;
  tiles.clear();
  edgesLeft = 0;
  pinTilesLeft = 0;
  for (let segment = 0; segment < segments.count; segment++)
    if (segments.axis(segment) !== VIA && (withStubs || !segments.isStub(segment))) paintWire(segment);
  draft.size = 0;
  addNode(paintPins(), NO_NODE);
  for (let index = 0; index < draft.size; index++)
    if (draft.at(index).mark !== REACHED) for (let side = EAST; side <= SOUTH; side <<= 1) follow(index, side);
  if (edgesLeft + pinTilesLeft > 0) return false;
  tidy(draft, projected);
  keepTopology(net, projected);
  return true;
}

function paintWire(segment: i32): void {
  const side = segments.axis(segment) === HORIZONTAL ? EAST : NORTH;
  let tile = packTile(segments.x(segment), segments.y(segment));
  for (let left = segments.length(segment), arrival = 0; left >= 0; left--, tile += stepTo(side)) {
    const sides = tiles.get(tile);
    if (left > 0 && (sides & side) === 0) edgesLeft++;
    tiles.set(tile, sides | arrival | (left > 0 ? side : 0));
    arrival = opposite(side);
  }
}

/** Puts each pin at an access point that a wire reaches, if it has one. Returns the tile of the first. */
function paintPins(): i32 {
  const loneTile = edgesLeft === 0 ? tileOfAllPins() : NO_TILE;
  let tile = 0;
  for (let pin = pinCount() - 1; pin >= 0; pin--) {
    const point = loneTile === NO_TILE ? pointOnWires(pin) : bestPointOn(pin, loneTile);
    tile = tileOfPoint(point);
    const state = tiles.get(tile);
    let low = layerOfPoint(point);
    let high = low;
    if ((state & HAS_PIN) === 0) pinTilesLeft++;
    else {
      low = min(low, (state >> PIN_LOW_SHIFT) & 0xff);
      high = max(high, state >> PIN_HIGH_SHIFT);
    }
    tiles.set(tile, (state & SIDES) | HAS_PIN | (low << PIN_LOW_SHIFT) | (high << PIN_HIGH_SHIFT));
  }
  return tile;
}

function pointOnWires(pin: i32): i32 {
  let best = firstPointOf(pin);
  for (let point = best + 1; point < firstPointOf(pin + 1); point++)
    if (isWired(point) && (!isWired(best) || drawbackOf(point) < drawbackOf(best))) best = point;
  return best;
}

function isWired(point: i32): boolean {
  return (tiles.get(tileOfPoint(point)) & SIDES) !== 0;
}

function tileOfAllPins(): i32 {
  for (let point = 0; point < firstPointOf(1); point++) {
    const tile = tileOfPoint(point);
    let pin = 1;
    while (pin < pinCount() && tileOfPoint(bestPointOn(pin, tile)) === tile) pin++;
    if (pin === pinCount()) return tile;
  }
  return NO_TILE;
}

/** Follows the wire that leaves a node on one side, up to the next bend, branch, pin or end. */
function follow(index: i32, side: i32): void {
  let tile = packTile(draft.at(index).x, draft.at(index).y);
  let state = tiles.get(tile);
  if ((state & side) === 0) return;
  do {
    tiles.set(tile, state & ~side);
    tile += stepTo(side);
    state = tiles.get(tile) & ~opposite(side);
    edgesLeft--;
  } while (state === side);
  tiles.set(tile, state);
  addNode(tile, index);
}

function addNode(tile: i32, parent: i32): void {
  const index = draft.add(tileX(tile), tileY(tile), parent, 0);
  const state = tiles.get(tile);
  // A second visit closes a cycle: this node ends its wire, and the first carries on.
  draft.at(index).mark = state & REACHED;
  tiles.set(tile, (state & SIDES) | REACHED);
  if ((state & HAS_PIN) === 0) return;
  pinTilesLeft--;
  draft.at(index).addPins((state >> PIN_LOW_SHIFT) & 0xff, state >> PIN_HIGH_SHIFT);
}

/** From a packed tile to its neighbour. */
function stepTo(side: i32): i32 {
  const step = side & (EAST | WEST) ? packTile(1, 0) : packTile(0, 1);
  return side & (EAST | NORTH) ? step : -step;
}

function opposite(side: i32): i32 {
  return ((side << 2) | (side >> 2)) & SIDES;
}
