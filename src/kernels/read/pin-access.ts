// Turns the pins of a layout's nets into access points.

import { isPresent } from "../common/memory";
import {
  ABUTTED,
  CLOCK,
  HAS_STUBS,
  OPENROAD_ACCESS,
  PIN_EXIT,
  POOR_ACCESS,
  SUPPLY,
  UNKNOWN_TO_OPENROAD,
} from "../common/netlist";
import { HORIZONTAL, packTile, tileX, tileY } from "../common/tiles";
import { mayBeShutIn, NO_LAYER, openroadLayerOf, openroadTileOf, overhang } from "./openroad-pins";
import { beginPart, ColumnKind, lengthOf, Part, push } from "./part";
import {
  bottom,
  entry,
  FLAGS,
  firstShape,
  forgetPoints,
  highIn,
  LAYER,
  layout,
  left,
  lowIn,
  notePoint,
  POINT_WORDS,
  place,
  points,
  pose,
  right,
  shapeEnd,
  TILE,
  top,
  turnTo,
  useLayout,
} from "./pin-at-hand";
import { exitLayer, exitTile, findCellExit, findWayOut, isBesideClosedEdge } from "./pin-exits";
import { ChosenField, NO_COMPONENT, NOT_CHOSEN, NOT_PLACED, PinFlag, Placement, placed, ShapeField } from "./placement";
import { areAbuttingBlocks, MAY_TOUCH, mayHaveTouchingPins } from "./touching-pins";

/** What TypeScript must look into. Each comes with its net and its pin. */
export enum Finding {
  offLayers,
  outsideDie,
  noShape,
  notPlaced,
  /** The point that `pin_access` chose for it is not on it. */
  chosenElsewhere,
  /** The boxes around some of the net's pins touch, so those may need no wire. */
  mayAbut,
}

/** Wider than any standard cell. */
const MOST_TILES_TO_STALE_POINT = 8;
/** The highest layer for the wires of the net at hand, and whether OpenROAD looks for its pins. */
let topLayer = 0;
let isKnownToOpenroad = false;
let hasStubs = false;

export function placeNets(placement: Placement, part: Part): void {
  useLayout(placement);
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
  let traits = layout.traits[net];
  if (count === 2 && areAbuttingBlocks(first)) traits |= UNKNOWN_TO_OPENROAD;
  topLayer = traits & CLOCK ? layout.topClockLayer : layout.topSignalLayer;
  isKnownToOpenroad = (traits & UNKNOWN_TO_OPENROAD) === 0;
  hasStubs = false;
  let allFlags = 0;
  for (let pin = first; pin < first + count; pin++) {
    const flags = turnTo(pin);
    allFlags |= flags;
    if (flags & PinFlag.isOffLayers) report(Finding.offLayers, net, pin);
    if (firstShape === shapeEnd) report(Finding.noShape, net, pin);
    else if (pose[2] === NOT_PLACED) report(Finding.notPlaced, net, pin);
    else if (!(isPlain(pin, flags) && addIfInOneTile())) addPoints(net, pin, flags);
    push<i32>(ColumnKind.accessEnd, lengthOf<i32>(ColumnKind.accessTile));
  }
  if (layout.takesClockLeavesAsSignals && allFlags & PinFlag.endsClockTree) traits &= ~CLOCK;
  if (allFlags & PinFlag.isBeyondCore && count === 1) return traits | ABUTTED;
  if (allFlags & MAY_TOUCH && mayHaveTouchingPins(first, count, allFlags)) report(Finding.mayAbut, net, first);
  return hasStubs ? traits | HAS_STUBS : traits;
}

function report(finding: Finding, net: i32, pin: i32): void {
  push<i32>(ColumnKind.finding, finding);
  push<i32>(ColumnKind.finding, net);
  push<i32>(ColumnKind.finding, pin);
}

function isOnDie(): boolean {
  return layout.columns.holds(placed.left, placed.right) && layout.rows.holds(placed.bottom, placed.top);
}

/** A core cell's, on one layer, and with no point chosen for it. */
function isPlain(pin: i32, flags: i32): boolean {
  const isWhole = layout.wholePin[entry] === entry;
  return (flags & (PinFlag.hasBounds | PinFlag.isBeyondCore)) === PinFlag.hasBounds && isWhole && !hasChosenPoint(pin);
}

function hasChosenPoint(pin: i32): boolean {
  const chosen = layout.chosenPoints;
  return isPresent(chosen) && chosen[ChosenField.count * pin + ChosenField.layer] !== NOT_CHOSEN;
}

/** Most pins are, and their shapes then need no look one by one. */
function addIfInOneTile(): boolean {
  const layer = place(firstShape - ShapeField.count);
  if (left !== right || bottom !== top || !isOnDie() || isBesideClosedEdge(left, bottom)) return false;
  addAccessPoint(packTile(left, bottom), layer, isKnownToOpenroad && layout.openroadTileSide > 0 ? OPENROAD_ACCESS : 0);
  return true;
}

/** Every tile that the pin overlaps is an access point. */
function addPoints(net: i32, pin: i32, flags: i32): void {
  let isInside = true;
  let lowest = layout.layers;
  forgetPoints();
  for (let at = firstShape; at < shapeEnd; at += ShapeField.count) {
    const layer = place(at);
    lowest = min(lowest, layer);
    if (!isOnDie()) isInside = false;
    for (let y = bottom; y <= top; y++) for (let x = left; x <= right; x++) notePoint(x, y, layer);
  }
  if (!isInside) report(Finding.outsideDie, net, pin);
  markGoodPoints(lowest <= topLayer ? topLayer : layout.layers);
  const isChosen = hasChosenPoint(pin) && markChosenPoint(net, pin);
  if (!isChosen && isKnownToOpenroad && layout.openroadTileSide > 0) markOpenroadPoints(pin, flags);
  const isOuter = (flags & PinFlag.isBeyondCore) !== 0;
  const mayLeave = layout.pinEnd[net] - (net > 0 ? layout.pinEnd[net - 1] : 0) > 1;
  const hasExit = mayLeave && (isOuter ? findWayOut(flags, topLayer) : findCellExit(topLayer));
  hasStubs = hasStubs || hasExit || (isOuter && points.length > POINT_WORDS);
  for (let at = 0; at < points.length; at += POINT_WORDS) {
    const point = points.values.from(at);
    addAccessPoint(point[TILE], point[LAYER], point[FLAGS] | (hasExit ? POOR_ACCESS : 0));
  }
  if (hasExit) addAccessPoint(exitTile, exitLayer, PIN_EXIT);
}

/** Those up to a layer that touch a track, or if none does all up to that layer. */
function markGoodPoints(highest: i32): void {
  let hasGood = false;
  for (let at = firstShape; at < shapeEnd && points.length > POINT_WORDS; at += ShapeField.count) {
    const layer = place(at);
    if (layer <= highest && markPointsOnTracks(layer)) hasGood = true;
  }
  for (let at = 0; at < points.length && !hasGood; at += POINT_WORDS)
    if (points.values[at + LAYER] <= highest) points.values[at + FLAGS] = 0;
}

/** False if it is far from the pin. One that is just off it is stale, as after a cell is resized, but OpenROAD still looks there. */
function markChosenPoint(net: i32, pin: i32): boolean {
  const chosen = layout.chosenPoints.from(ChosenField.count * pin);
  const x = layout.columns.nearestTile(chosen[ChosenField.x]);
  const y = layout.rows.nearestTile(chosen[ChosenField.y]);
  const layer = i32(chosen[ChosenField.layer]);
  const wanted = isKnownToOpenroad ? OPENROAD_ACCESS : 0;
  if (isBesidePin(x, y, layer)) notePoint(x, y, layer)[FLAGS] = wanted;
  else if (layout.wholePin[entry] !== entry) return true;
  else if (max(abs(x - left), abs(y - bottom)) <= MOST_TILES_TO_STALE_POINT) notePoint(x, y, layer)[FLAGS] |= wanted;
  else {
    report(Finding.chosenElsewhere, net, pin);
    return false;
  }
  return true;
}

function markOpenroadPoints(pin: i32, flags: i32): void {
  const component = layout.componentOfPin[pin];
  if (component === NO_COMPONENT && (flags & PinFlag.isIoPin) === 0) return;
  const layer = openroadLayerOf(layout, layout.wholePin[entry], component, pose, topLayer);
  if (layer === NO_LAYER) return;
  markOpenroadPoint(openroadTileOf(false), layer);
  if (mayBeShutIn(flags)) markOpenroadPoint(openroadTileOf(true), layer);
}

/** Of a pin whose ports must each be reached, the point belongs to the port at which it lies. */
function markOpenroadPoint(tile: i32, layer: i32): void {
  if (layout.wholePin[entry] === entry || isBesidePin(tileX(tile), tileY(tile), layer))
    notePoint(tileX(tile), tileY(tile), layer)[FLAGS] |= OPENROAD_ACCESS | overhang;
}

/** A point on a shape's upper or right edge may be in the next tile. */
function isBesidePin(x: i32, y: i32, layer: i32): boolean {
  for (let at = firstShape; at < shapeEnd; at += ShapeField.count)
    if (place(at) === layer && x >= left && x <= right + 1 && y >= bottom && y <= top + 1) return true;
  return false;
}

function addAccessPoint(tile: i32, layer: i32, flags: i32): void {
  push<i32>(ColumnKind.accessTile, tile);
  push<u8>(ColumnKind.accessLayer, u8(layer));
  push<u8>(ColumnKind.accessFlags, u8(flags));
}

/** Under the shape that was placed last. True if it found a new one. */
function markPointsOnTracks(layer: i32): boolean {
  let hasFound = false;
  for (let y = bottom; y <= top; y++) {
    for (let x = left; x <= right; x++) {
      const point = notePoint(x, y, layer);
      if (point[FLAGS] === 0 || !isOnTrack(x, y, layer)) continue;
      point[FLAGS] = 0;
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
