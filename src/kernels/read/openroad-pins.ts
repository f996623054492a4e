// Finds the one GCell and layer in which OpenROAD's global router looks for a pin that has no access points yet.
// Route segments must reach just that point, so each rule here follows that router's behaviour, roundings included.

import { newIntList } from "../common/int-list";
import { newIntMap } from "../common/int-map";
import { absent, Doubles, newNumbers, zeroed } from "../common/memory";
import { OVERHANG_IS_BACKWARDS, OVERHANG_IS_VERTICAL, OVERHANG_SHIFT } from "../common/netlist";
import { HORIZONTAL, packTile, tileX, tileY, VERTICAL } from "../common/tiles";
import { Area, NO_COMPONENT, PinFlag, Placement, placed, placeShape, ShapeField } from "./placement";

/** Of a macro, a pad or the die. Of two that are equally near, the earlier counts. */
enum Side {
  north,
  south,
  east,
  west,
  none,
}

export const NO_LAYER = -1;
const MOST_OVERHANG = 7;
const NO_TRACK = Infinity;
/** A pin that is wider than so many pitches is never moved to a track. */
const MOST_PITCHES_OF_NARROW_PIN: f32 = 3;

let layout = absent<Placement>();
let pose = absent<Doubles>();
let firstShape = 0;
let shapeEnd = 0;
let side = Side.none;
let layer = NO_LAYER;
const frame = zeroed<Area>();
const shapesBySide = newNumbers<i32>(Side.none);
/** The tile that each shape on the pin's layer votes for, and the votes by tile. */
const ballots = newIntList();
const votes = newIntMap();
/** As in an access point's flags: for each ballot, and for the tile that was found last. */
const overhangs = newIntList();
export let overhang = 0;

/** Turns to an entry of the table of pins, and returns its layer. A cell's pin has none if it lies wholly above `topLayer`. */
export function openroadLayerOf(placement: Placement, entry: i32, component: i32, at: Doubles, topLayer: i32): i32 {
  layout = placement;
  pose = at;
  const flags = layout.pinFlags[entry];
  firstShape = layout.pinShapeStart[entry] + (flags & PinFlag.hasBounds ? ShapeField.count : 0);
  shapeEnd = layout.pinShapeStart[entry + 1];
  side = flags & (PinFlag.isOnBlock | PinFlag.isOnPad | PinFlag.isIoPin) ? nearestSide(component) : Side.none;
  const outwards = side === Side.north || side === Side.south ? VERTICAL : HORIZONTAL;
  let highest = NO_LAYER;
  let highestOutwards = NO_LAYER;
  for (let shape = firstShape; shape < shapeEnd; shape += ShapeField.count) {
    const own = i32(layout.pinShapes[shape + ShapeField.layer]);
    if (own > topLayer && component !== NO_COMPONENT) continue;
    highest = max(highest, own);
    if (layout.tracksOn(own).direction === outwards) highestOutwards = max(highestOutwards, own);
  }
  layer = side !== Side.none && highestOutwards !== NO_LAYER ? highestOutwards : highest;
  return layer;
}

/** Whether the pin's tile may depend on OpenROAD's capacities, which we cannot know. */
export function mayBeShutIn(flags: i32): boolean {
  return (flags & (PinFlag.isOnBlock | PinFlag.isOnPad)) !== 0 && (side === Side.south || side === Side.west);
}

/** Of the pin that was turned to. Each shape votes for its middle; a long one, or any if the pin `isShutIn`, for its outer end. */
export function openroadTileOf(isShutIn: boolean): i32 {
  ballots.length = 0;
  overhangs.length = 0;
  votes.clear();
  for (let shape = firstShape; shape < shapeEnd; shape += ShapeField.count) {
    if (place(shape) !== layer) continue;
    const isLong = max(placed.right - placed.left, placed.top - placed.bottom) >= layout.openroadTileSide;
    const end = isLong || isShutIn ? side : Side.none;
    const x = end === Side.east ? placed.right : end === Side.west ? placed.left : middleAlong(HORIZONTAL);
    const y = end === Side.north ? placed.top : end === Side.south ? placed.bottom : middleAlong(VERTICAL);
    const tile = packTile(layout.columns.nearestTile(x), layout.rows.nearestTile(y));
    ballots.push(tile);
    overhangs.push(overhangAt(x, HORIZONTAL) || overhangAt(y, VERTICAL));
    votes.set(tile, votes.get(tile) + 1);
  }
  let winner = 0;
  for (let at = 1; at < ballots.length; at++)
    if (votes.get(ballots.values[at]) > votes.get(ballots.values[winner])) winner = at;
  return movedToOnlyTrack(winner, ballots.length - 1);
}

/** OpenROAD takes a place beyond its last GCell back by just one, and one before its first by less than one. */
function overhangAt(place: f64, axis: i32): i32 {
  const borders = layout.bordersAlong(axis);
  const tile = i32((place - borders.values[0]) / layout.openroadTileSide);
  const steps = min(MOST_OVERHANG, max(-tile, tile - borders.tiles()));
  if (steps <= 0) return 0;
  return (
    (steps << OVERHANG_SHIFT) | (tile < 0 ? OVERHANG_IS_BACKWARDS : 0) | (axis === VERTICAL ? OVERHANG_IS_VERTICAL : 0)
  );
}

/** If the pin's only track lies in another row or column than the winning ballot, the pin goes there, level with the last. */
function movedToOnlyTrack(winner: i32, last: i32): i32 {
  const across = layout.tracksOn(layer).direction ^ 1;
  const track = onlyTrack(across);
  const won = ballots.values[winner];
  const ownLane = across === VERTICAL ? tileY(won) : tileX(won);
  const lane = track === NO_TRACK ? ownLane : layout.bordersAlong(across).nearestTile(track / layout.databaseScale);
  overhang = overhangs.values[lane === ownLane ? winner : last];
  if (lane === ownLane) return won;
  return across === VERTICAL
    ? packTile(tileX(ballots.values[last]), lane)
    : packTile(lane, tileY(ballots.values[last]));
}

/** In database units. NO_TRACK if the pin covers no track, or several. */
function onlyTrack(across: i32): f64 {
  let low = Infinity;
  let high = -Infinity;
  for (let shape = firstShape; shape < shapeEnd; shape += ShapeField.count) {
    if (place(shape) !== layer) continue;
    low = min(low, inDatabaseUnits(placed.low(across)));
    high = max(high, inDatabaseUnits(placed.high(across)));
  }
  const start = layout.tracksOn(layer).evenStart;
  const step = f32(layout.tracksOn(layer).evenStep);
  if (step === 0 || f32(high - low) / step > MOST_PITCHES_OF_NARROW_PIN) return NO_TRACK;
  const steps = f32(high - start) / step;
  const upper = f64(floor(steps) * step + f32(start));
  const lower = f64(floor(steps - 1) * step + f32(start));
  if (lower >= low && upper <= high) return NO_TRACK;
  if (upper > low && upper < high) return upper;
  return lower > low && lower < high ? lower : NO_TRACK;
}

/** The side to which most of the pin's shapes are nearest. */
function nearestSide(component: i32): Side {
  measureFrame(component);
  shapesBySide.clear(Side.none);
  for (let shape = firstShape; shape < shapeEnd; shape += ShapeField.count) {
    place(shape);
    const north = frame.top - placed.top;
    const south = placed.bottom - frame.bottom;
    const east = frame.right - placed.right;
    const least = min(min(north, south), min(east, placed.left - frame.left));
    shapesBySide[
      north === least ? Side.north : south === least ? Side.south : east === least ? Side.east : Side.west
    ]++;
  }
  let most = Side.north;
  for (let other = Side.south; other < Side.none; other++) if (shapesBySide[other] > shapesBySide[most]) most = other;
  return most;
}

function measureFrame(component: i32): void {
  const isDie = component === NO_COMPONENT;
  if (!isDie)
    placeShape(layout.outlines.from(ShapeField.count * layout.cells[component]), pose[0], pose[1], i32(pose[2]));
  frame.left = isDie ? layout.columns.values[0] : placed.left;
  frame.bottom = isDie ? layout.rows.values[0] : placed.bottom;
  frame.right = isDie ? layout.columns.values[layout.columns.tiles()] : placed.right;
  frame.top = isDie ? layout.rows.values[layout.rows.tiles()] : placed.top;
}

/** Returns its layer. */
function place(shape: i32): i32 {
  placeShape(layout.pinShapes.from(shape), pose[0], pose[1], i32(pose[2]));
  return i32(layout.pinShapes[shape + ShapeField.layer]);
}

function middleAlong(axis: i32): f64 {
  return trunc((inDatabaseUnits(placed.low(axis)) + inDatabaseUnits(placed.high(axis))) / 2) / layout.databaseScale;
}

function inDatabaseUnits(length: f64): f64 {
  return nearest(length * layout.databaseScale);
}
