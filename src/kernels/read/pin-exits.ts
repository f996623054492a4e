// The router takes a pin to be at the centre of its tile. Where a wall lies between the two, that is the wrong side, or no
// track leaves it. Such a pin gets an exit: the centre of the first tile beyond that a straight wire from the pin can reach.

import { POOR_ACCESS } from "../common/netlist";
import { HORIZONTAL, packTile, tileX, tileY, VERTICAL } from "../common/tiles";
import { HAIR } from "./metal";
import { isClear, Keepout, LOW_LAYERS, MOST_SHAPES_WITH_EXIT, MOST_TILES_TO_EXIT } from "./metal-index";
import {
  bottom,
  FLAGS,
  firstShape,
  highIn,
  layout,
  left,
  lowIn,
  notePoint,
  POINT_WORDS,
  place,
  points,
  right,
  shapeEnd,
  TILE,
  top,
} from "./pin-at-hand";
import { PinFlag, placed, ShapeField } from "./placement";

/** How a wire may leave a pin, the best first. */
enum Way {
  alongLayer,
  acrossLayer,
  viaUp,
  viaDown,
  count,
}

const NO_LAYER = -1;
/** For the time of the search, among a point's flags. */
const IS_OPEN = 1 << 8;
/** In tiles, what speaks against an exit at which wires cannot turn. The strip along a macro's side may lead nowhere. */
const NO_TURN = MOST_TILES_TO_EXIT;
const NO_EXIT = i32.MAX_VALUE;
/** The cost of the exit of a pin that ends on a tile boundary, and so takes the track by which it leaves. */
const NEEDED = 0;

/** The exit that was found last. */
export let exitTile = 0;
export let exitLayer = 0;
let costOfExit = 0;
let hasOpenPoint = false;
let canTurnAtOpenPoint = false;
let topLayer = 0;

/** On the two lowest layers for wires, or the one above. */
export function isBesideClosedEdge(x: i32, y: i32): boolean {
  const closed = closedAt(x, y) | (x > 0 ? closedAt(x - 1, y) : 0) | (y > 0 ? closedAt(x, y - 1) : 0);
  return ((closed >> layout.bottomLayer) & LOW_LAYERS) !== 0;
}

/**
 * For the pin of a core cell, whose points are noted. It can step aside to any track of its tile. True if it has an exit.
 * Otherwise its points that are walled off become poor.
 */
export function findCellExit(highest: i32): boolean {
  topLayer = highest;
  if (!hasPointBesideClosedEdge()) return false;
  hasOpenPoint = false;
  for (let at = firstShape; at < shapeEnd; at += ShapeField.count) {
    const own = place(at);
    for (let y = bottom; y <= top; y++) {
      for (let x = left; x <= right; x++) {
        if (takeStepFromWall(own, x, y)) continue;
        notePoint(x, y, own)[FLAGS] |= IS_OPEN;
        hasOpenPoint = true;
      }
    }
  }
  if (hasOpenPoint) keepOpenPoints();
  return !hasOpenPoint;
}

function hasPointBesideClosedEdge(): boolean {
  for (let at = TILE; at < points.length; at += POINT_WORDS)
    if (isBesideClosedEdge(tileX(points.values[at]), tileY(points.values[at]))) return true;
  return false;
}

/** For the part of the shape that was placed last that lies in a tile. True if it needs an exit, and has one. */
function takeStepFromWall(own: i32, x: i32, y: i32): boolean {
  const rowLayer = firstLayerFrom(own, HORIZONTAL);
  const columnLayer = firstLayerFrom(own, VERTICAL);
  const toX = x + stepAwayFromWall(rowLayer, (lowIn(HORIZONTAL, x) + highIn(HORIZONTAL, x)) / 2, x, y);
  const toY = y + stepAwayFromWall(columnLayer, (lowIn(VERTICAL, y) + highIn(VERTICAL, y)) / 2, y, x);
  const layer = toY !== y ? columnLayer : rowLayer;
  if ((toX === x && toY === y) || !hasWayOn(toX, toY, layer)) return false;
  exitTile = packTile(toX, toY);
  exitLayer = layer;
  return true;
}

function firstLayerFrom(own: i32, direction: i32): i32 {
  for (let layer = max(own, layout.bottomLayer); layer <= min(topLayer, layout.bottomLayer + 2); layer++)
    if (isForWires(layer) && layout.tracksOn(layer).direction === direction) return layer;
  return NO_LAYER;
}

/** Back or forth if no track leads from a place to the centre of its tile, and one leads to the next centre that way. Else 0. */
function stepAwayFromWall(layer: i32, from: f64, step: i32, lane: i32): i32 {
  if (layer === NO_LAYER) return 0;
  const axis = layout.tracksOn(layer).direction;
  const steps = layout.bordersAlong(axis);
  const way = from < steps.centreOf(step) ? -1 : 1;
  if (step + way < 0 || step + way === steps.tiles()) return 0;
  const before = min(step, step + way);
  if (((axis === HORIZONTAL ? closedAt(before, lane) : closedAt(lane, before)) & (1 << layer)) === 0) return 0;
  const isWalledOff = !hasOpenTrack(layer, lane, from, steps.centreOf(step));
  return isWalledOff && hasOpenTrack(layer, lane, from, steps.centreOf(step + way)) ? way : 0;
}

function hasOpenTrack(layer: i32, lane: i32, from: f64, to: f64): boolean {
  const axis = layout.tracksOn(layer).direction;
  const tracks = layout.tracksOn(layer).tracks;
  const lanes = layout.bordersAlong(axis ^ 1).values;
  for (let track = tracks.countBelow(lanes[lane]); track < tracks.countBelow(lanes[lane + 1]); track++)
    if (isClear(layout, layer, axis, tracks.values[track], from, to, Keepout.fixed)) return true;
  return false;
}

/**
 * For the pin of a macro, or a terminal, whose points are noted. True if it has an exit. Otherwise its points that are
 * walled in become poor, if it has others.
 */
export function findWayOut(flags: i32, highest: i32): boolean {
  if (shapeEnd - firstShape > MOST_SHAPES_WITH_EXIT * ShapeField.count) return false;
  topLayer = highest;
  costOfExit = NO_EXIT;
  hasOpenPoint = false;
  canTurnAtOpenPoint = false;
  // A macro's pins stand close, so that there is room only for each to go straight out.
  const takesFirstWay = (flags & (PinFlag.isOnBlock | PinFlag.isOnPad)) !== 0;
  for (let way = Way.alongLayer; way < Way.count; way++) {
    for (let at = firstShape; at < shapeEnd; at += ShapeField.count) tryWay(way, place(at));
    if (takesFirstWay && (hasOpenPoint || costOfExit < NO_EXIT)) break;
  }
  if (hasOpenPoint) keepOpenPoints();
  if (costOfExit === NEEDED) return true;
  return hasOpenPoint ? !takesFirstWay && !canTurnAtOpenPoint && costOfExit <= NO_TURN : costOfExit < NO_EXIT;
}

/** If none of the open points was good, they all are. */
function keepOpenPoints(): void {
  let hasGood = false;
  for (let at = FLAGS; at < points.length; at += POINT_WORDS)
    if ((points.values[at] & (IS_OPEN | POOR_ACCESS)) === IS_OPEN) hasGood = true;
  for (let at = FLAGS; at < points.length; at += POINT_WORDS) {
    const own = points.values[at];
    points.values[at] = own & IS_OPEN ? own & ~(IS_OPEN | (hasGood ? 0 : POOR_ACCESS)) : own | POOR_ACCESS;
  }
}

/** From the shape that was placed last. */
function tryWay(way: Way, own: i32): void {
  const nearest = max(layout.bottomLayer, min(topLayer, own));
  const layer = nearest + (way === Way.viaUp ? 1 : way === Way.viaDown ? -1 : 0);
  if (!isForWires(layer) || (way === Way.acrossLayer && layer !== own)) return;
  const axis = layout.tracksOn(layer).direction ^ i32(way === Way.acrossLayer);
  const isRow = axis === HORIZONTAL;
  for (let lane = isRow ? bottom : left; lane <= (isRow ? top : right); lane++) {
    const line = (lowIn(axis ^ 1, lane) + highIn(axis ^ 1, lane)) / 2;
    for (let step = isRow ? left : bottom; step <= (isRow ? right : top); step++) {
      const x = isRow ? step : lane;
      const y = isRow ? lane : step;
      const leadsOn =
        way === Way.alongLayer && layer === own ? isOwnTrackOpen(layer, line, step) : hasWayOn(x, y, layer);
      if (!leadsOn || !reachesCentre(own, layer, axis, line, step)) continue;
      notePoint(x, y, own)[FLAGS] |= IS_OPEN;
      hasOpenPoint = true;
      if (canTurnAt(x, y)) canTurnAtOpenPoint = true;
    }
    seekExit(own, layer, axis, line, lane, -1);
    seekExit(own, layer, axis, line, lane, 1);
  }
}

/** On another layer than the pin's, the via needs room too. */
function reachesCentre(own: i32, layer: i32, axis: i32, line: f64, step: i32): boolean {
  const centre = layout.bordersAlong(axis).centreOf(step);
  const from = max(placed.low(axis), min(placed.high(axis), centre));
  if (layer === own) return from === centre || isClear(layout, layer, axis, line, from, centre, Keepout.touching);
  return isClear(layout, layer, axis, line, min(from, centre) - HAIR, max(from, centre) + HAIR, Keepout.touching);
}

/** Whether the track nearest to a line counts in the capacity of an edge beside a tile. */
function isOwnTrackOpen(layer: i32, line: f64, step: i32): boolean {
  const axis = layout.tracksOn(layer).direction;
  const tracks = layout.tracksOn(layer).tracks;
  const steps = layout.bordersAlong(axis);
  const lanes = layout.bordersAlong(axis ^ 1);
  const first = tracks.countBelow(lanes.values[lanes.nearestTile(line)]);
  const last = tracks.countBelow(lanes.values[lanes.nearestTile(line) + 1]) - 1;
  if (last < first) return false;
  const above = max(first, min(last, tracks.countBelow(line)));
  const track =
    tracks.values[above > first && line - tracks.values[above - 1] < tracks.values[above] - line ? above - 1 : above];
  for (let next = max(1, step); next <= min(steps.tiles() - 1, step + 1); next++) {
    if (!isClear(layout, layer, axis, track, steps.centreOf(next - 1), steps.centreOf(next), Keepout.fixed)) continue;
    if (isClear(layout, layer, axis, track, steps.values[next], steps.values[next], Keepout.pins)) return true;
  }
  return false;
}

/** Backwards or forwards from the shape that was placed last. The cheapest exit wins. */
function seekExit(own: i32, layer: i32, axis: i32, line: f64, lane: i32, way: i32): void {
  const steps = layout.bordersAlong(axis);
  const from = way < 0 ? placed.low(axis) : placed.high(axis);
  const last = axis === HORIZONTAL ? (way < 0 ? left : right) : way < 0 ? bottom : top;
  const endsOnBoundary =
    from === steps.values[last + i32(way > 0)] && layer === own && axis === layout.tracksOn(own).direction;
  for (let tiles = 1; tiles <= MOST_TILES_TO_EXIT; tiles++) {
    const step = last + way * tiles;
    if (step < 0 || step === steps.tiles()) return;
    if (!isClear(layout, layer, axis, line, from, steps.centreOf(step), Keepout.touching)) return;
    const x = axis === HORIZONTAL ? step : lane;
    const y = axis === HORIZONTAL ? lane : step;
    if (!hasWayOn(x, y, layer)) continue;
    const cost = endsOnBoundary && tiles === 1 ? NEEDED : tiles + (canTurnAt(x, y) ? 0 : NO_TURN);
    if (cost < costOfExit) {
      exitTile = packTile(x, y);
      exitLayer = layer;
      costOfExit = cost;
    }
    return;
  }
}

/** Whether a track leaves a tile on a layer, or on a next one that a via can reach. */
function hasWayOn(x: i32, y: i32, own: i32): boolean {
  const blocked = layout.blockedLayers[y * layout.columns.tiles() + x];
  for (let layer = own - 1; layer <= own + 1; layer++)
    if ((layer === own || (blocked & (1 << layer)) === 0) && hasOpenEdge(x, y, layer)) return true;
  return false;
}

function canTurnAt(x: i32, y: i32): boolean {
  let directions = 0;
  for (let layer = layout.bottomLayer; layer <= topLayer; layer++)
    if (hasOpenEdge(x, y, layer)) directions |= 1 << layout.tracksOn(layer).direction;
  return directions === 0b11;
}

function hasOpenEdge(x: i32, y: i32, layer: i32): boolean {
  if (!isForWires(layer)) return false;
  const isRow = layout.tracksOn(layer).direction === HORIZONTAL;
  const step = isRow ? x : y;
  const isLast = step === layout.bordersAlong(layout.tracksOn(layer).direction).tiles() - 1;
  if (!isLast && (closedAt(x, y) & (1 << layer)) === 0) return true;
  return step > 0 && ((isRow ? closedAt(x - 1, y) : closedAt(x, y - 1)) & (1 << layer)) === 0;
}

function isForWires(layer: i32): boolean {
  return layer >= layout.bottomLayer && layer <= topLayer && layout.tracksOn(layer).tracks.count > 0;
}

function closedAt(x: i32, y: i32): i32 {
  return layout.closedLayers[y * layout.columns.tiles() + x];
}
