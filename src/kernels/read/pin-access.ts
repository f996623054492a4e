// Turns the pins of a layout's nets into access points.

import { newIntList } from "../common/int-list";
import { newIntMap } from "../common/int-map";
import { absent, Doubles, newNumbers } from "../common/memory";
import { ABUTTED, CLOCK, SUPPLY } from "../common/netlist";
import { HORIZONTAL, packTile, VERTICAL } from "../common/tiles";
import { beginPart, ColumnKind, lengthOf, Part, push } from "./part";
import { NO_COMPONENT, NOT_PLACED, PinFlag, Placement, placed, placeShape, ShapeField } from "./placement";

/** What TypeScript must look into. Each comes with its net and its pin. */
export enum Finding {
  offLayers,
  outsideDie,
  noShape,
  notPlaced,
  /** The boxes around the net's pins touch, so those may need no wire. */
  mayAbut,
}

/** Pins that touch without a wire are such as a port and its pad. */
const MOST_ABUTTED_PINS = 4;
// What is noted of an access point.
const TILE = 0;
const LAYER = 1;
const IS_GOOD = 2;
const POINT_WORDS = 3;

let layout = absent<Placement>();
const IN_PLACE = newNumbers<f64>(3);
/** The pin at hand: where it lies, and its shapes' range. */
let pose = IN_PLACE;
let firstShape = 0;
let shapeEnd = 0;
const points = newIntList();
/** By tile and layer, where each ends in `points`. */
const endOfPoint = newIntMap();
/** The tiles under the shape that was placed last. */
let left = 0;
let bottom = 0;
let right = 0;
let top = 0;
/** Left, bottom, right and top of each of a few pins. */
const pinBoxes = newNumbers<f64>(4 * MOST_ABUTTED_PINS);

export function placeNets(placement: Placement, part: Part): void {
  layout = placement;
  beginPart(part);
  for (let net = i32(part.from); net < i32(part.to); net++) {
    const traits = layout.traits[net];
    push<i32>(ColumnKind.traits, traits & SUPPLY ? traits : placeNet(net));
    push<i32>(ColumnKind.id, net);
    push<i32>(ColumnKind.rule, layout.rules[net]);
    push<i32>(ColumnKind.pinEnd, lengthOf<i32>(ColumnKind.accessEnd));
  }
}

/** Returns its traits. */
function placeNet(net: i32): i32 {
  const first = net > 0 ? layout.pinEnd[net - 1] : 0;
  const count = layout.pinEnd[net] - first;
  let allFlags = 0;
  for (let pin = first; pin < first + count; pin++) {
    const flags = turnTo(pin);
    allFlags |= flags;
    if (flags & PinFlag.isOffLayers) report(Finding.offLayers, net, pin);
    if (firstShape === shapeEnd) report(Finding.noShape, net, pin);
    else if (pose[2] === NOT_PLACED) report(Finding.notPlaced, net, pin);
    else if (!(flags & PinFlag.hasBounds && addIfInOneTile()) && !addPoints()) report(Finding.outsideDie, net, pin);
    push<i32>(ColumnKind.accessEnd, lengthOf<i32>(ColumnKind.accessTile));
  }
  let traits = layout.traits[net];
  if (layout.takesClockLeavesAsSignals && allFlags & PinFlag.endsClockTree) traits &= ~CLOCK;
  if (!(allFlags & PinFlag.isBeyondCore) || count > MOST_ABUTTED_PINS) return traits;
  if (count === 1) return traits | ABUTTED;
  if (hasEachANeighbour(first, count)) report(Finding.mayAbut, net, first);
  return traits;
}

/** Returns its flags. */
function turnTo(pin: i32): i32 {
  const component = layout.componentOfPin[pin];
  const isTerminal = component === NO_COMPONENT;
  const index =
    (isTerminal ? layout.firstTerminal : layout.firstPinOfCell[layout.cells[component]]) + layout.numberOfPin[pin];
  const flags = layout.pinFlags[index];
  pose = isTerminal ? IN_PLACE : layout.poses.from(3 * component);
  firstShape = layout.pinShapeStart[index] + (flags & PinFlag.hasBounds ? ShapeField.count : 0);
  shapeEnd = layout.pinShapeStart[index + 1];
  return flags;
}

function report(finding: Finding, net: i32, pin: i32): void {
  push<i32>(ColumnKind.finding, finding);
  push<i32>(ColumnKind.finding, net);
  push<i32>(ColumnKind.finding, pin);
}

/** Finds the tiles that one of the pin's shapes overlaps, or those nearest to it. Returns its layer. */
function place(at: i32): i32 {
  const shape: Doubles = layout.pinShapes.from(at);
  placeShape(shape, pose[0], pose[1], i32(pose[2]));
  left = layout.columns.nearestTile(placed.left);
  bottom = layout.rows.nearestTile(placed.bottom);
  right = max(left, layout.columns.lastTileBefore(placed.right));
  top = max(bottom, layout.rows.lastTileBefore(placed.top));
  return i32(shape[ShapeField.layer]);
}

function isOnDie(): boolean {
  return layout.columns.holds(placed.left, placed.right) && layout.rows.holds(placed.bottom, placed.top);
}

/** Most pins are, and their shapes then need no look one by one. */
function addIfInOneTile(): boolean {
  const layer = place(firstShape - ShapeField.count);
  if (left !== right || bottom !== top || !isOnDie()) return false;
  addAccessPoint(packTile(left, bottom), layer, false);
  return true;
}

/** Every tile that the pin overlaps is an access point. Those without a track are poor, if others have one. False if it leaves the die. */
function addPoints(): boolean {
  let isInside = true;
  endOfPoint.clear();
  points.length = 0;
  for (let at = firstShape; at < shapeEnd; at += ShapeField.count) {
    const layer = place(at);
    if (!isOnDie()) isInside = false;
    for (let y = bottom; y <= top; y++) for (let x = left; x <= right; x++) notePoint(x, y, layer);
  }
  let hasGood = false;
  for (let at = firstShape; at < shapeEnd && points.length > POINT_WORDS; at += ShapeField.count)
    if (markGoodPoints(place(at))) hasGood = true;
  for (let at = 0; at < points.length; at += POINT_WORDS) {
    const point = points.values.from(at);
    addAccessPoint(point[TILE], point[LAYER], hasGood && point[IS_GOOD] === 0);
  }
  return isInside;
}

function addAccessPoint(tile: i32, layer: i32, isPoor: boolean): void {
  push<i32>(ColumnKind.accessTile, tile);
  push<u8>(ColumnKind.accessLayer, u8(layer));
  push<u8>(ColumnKind.accessIsPoor, u8(isPoor));
}

function keyOf(x: i32, y: i32, layer: i32): i32 {
  return (y * layout.columns.tiles() + x) * layout.layers + layer;
}

function notePoint(x: i32, y: i32, layer: i32): void {
  if (endOfPoint.get(keyOf(x, y, layer)) !== 0) return;
  points.push(packTile(x, y));
  points.push(layer);
  points.push(0);
  endOfPoint.set(keyOf(x, y, layer), points.length);
}

/** Under the shape that was placed last. True if it found a new one. */
function markGoodPoints(layer: i32): boolean {
  let hasFound = false;
  for (let y = bottom; y <= top; y++) {
    for (let x = left; x <= right; x++) {
      const point = points.values.from(endOfPoint.get(keyOf(x, y, layer)) - POINT_WORDS);
      if (point[IS_GOOD] === 1 || !isOnTrack(x, y, layer)) continue;
      point[IS_GOOD] = 1;
      hasFound = true;
    }
  }
  return hasFound;
}

/**
 * Whether a detailed router can use the part of that shape that is in a tile: it touches a track, of its own
 * layer or the next, if only at its edge, and is as long there as the layer's wires are wide.
 */
function isOnTrack(x: i32, y: i32, own: i32): boolean {
  for (let layer = own; layer <= own + 1 && layer < layout.layers; layer++) {
    const direction = layout.tracksOn(layer).direction;
    const tracks = layout.tracksOn(layer).tracks;
    const across = direction ^ 1;
    const step = direction === HORIZONTAL ? x : y;
    const lane = direction === HORIZONTAL ? y : x;
    if (highIn(direction, step) - lowIn(direction, step) < layout.tracksOn(own).width) continue;
    const first = tracks.countBelow(lowIn(across, lane));
    if (first === tracks.count || tracks.values[first] > highIn(across, lane)) continue;
    if (layout.bordersAlong(across).nearestTile(tracks.values[first]) === lane) return true;
  }
  return false;
}

/** The ends, along an axis, of the part of that shape that lies in a column or row. */
function lowIn(axis: i32, tile: i32): f64 {
  return max(placed.low(axis), layout.bordersAlong(axis).values[tile]);
}

function highIn(axis: i32, tile: i32): f64 {
  return min(placed.high(axis), layout.bordersAlong(axis).values[tile + 1]);
}

/** Whether the box around each of a few pins touches that of another. */
function hasEachANeighbour(first: i32, count: i32): boolean {
  for (let index = 0; index < count; index++) measurePin(first + index, pinBoxes.from(4 * index));
  let touching = 0;
  for (let one = 1; one < count; one++)
    for (let other = 0; other < one; other++)
      if (touch(pinBoxes.from(4 * one), pinBoxes.from(4 * other))) touching |= (1 << one) | (1 << other);
  return popcnt(touching) === count;
}

function measurePin(pin: i32, box: Doubles): void {
  turnTo(pin);
  for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
    box[axis] = Infinity;
    box[2 + axis] = -Infinity;
  }
  for (let at = firstShape; at < shapeEnd; at += ShapeField.count) {
    placeShape(layout.pinShapes.from(at), pose[0], pose[1], i32(pose[2]));
    for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
      box[axis] = min(box[axis], placed.low(axis));
      box[2 + axis] = max(box[2 + axis], placed.high(axis));
    }
  }
}

function touch(one: Doubles, other: Doubles): boolean {
  return one[0] <= other[2] && other[0] <= one[2] && one[1] <= other[3] && other[1] <= one[3];
}
