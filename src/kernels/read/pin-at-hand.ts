// The pin that is being put on the tiles, and the access points that are noted for it.

import { newIntList } from "../common/int-list";
import { newIntMap } from "../common/int-map";
import { absent, Doubles, Ints, newNumbers } from "../common/memory";
import { POOR_ACCESS } from "../common/netlist";
import { packTile } from "../common/tiles";
import { NO_COMPONENT, PinFlag, Placement, placed, placeShape, ShapeField } from "./placement";

// What is noted of an access point.
export const TILE = 0;
export const LAYER = 1;
export const FLAGS = 2;
export const POINT_WORDS = 3;

const IN_PLACE = newNumbers<f64>(3);
export let layout = absent<Placement>();
/** Its entry in the table, where it lies, and its shapes' range. */
export let entry = 0;
export let pose = IN_PLACE;
export let firstShape = 0;
export let shapeEnd = 0;
export const points = newIntList();
/** By tile and layer, where each ends in `points`. */
const endOfPoint = newIntMap();
/** The tiles under the shape that was placed last. */
export let left = 0;
export let bottom = 0;
export let right = 0;
export let top = 0;

export function useLayout(placement: Placement): void {
  layout = placement;
}

/** Returns its flags. */
export function turnTo(pin: i32): i32 {
  const component = layout.componentOfPin[pin];
  const isTerminal = component === NO_COMPONENT;
  entry = layout.entryOf(pin);
  const flags = layout.pinFlags[entry];
  pose = isTerminal ? IN_PLACE : layout.poses.from(3 * component);
  firstShape = layout.pinShapeStart[entry] + (flags & PinFlag.hasBounds ? ShapeField.count : 0);
  shapeEnd = layout.pinShapeStart[entry + 1];
  return flags;
}

/** Finds the tiles that one of the pin's shapes overlaps, or those nearest to it. Returns its layer. */
export function place(at: i32): i32 {
  const shape: Doubles = layout.pinShapes.from(at);
  placeShape(shape, pose[0], pose[1], i32(pose[2]));
  left = layout.columns.nearestTile(placed.left);
  bottom = layout.rows.nearestTile(placed.bottom);
  right = max(left, layout.columns.lastTileBefore(placed.right));
  top = max(bottom, layout.rows.lastTileBefore(placed.top));
  return i32(shape[ShapeField.layer]);
}

export function forgetPoints(): void {
  endOfPoint.clear();
  points.length = 0;
}

function keyOf(x: i32, y: i32, layer: i32): i32 {
  return (y * layout.columns.tiles() + x) * layout.layers + layer;
}

/** Returns its words. A new one is poor. */
export function notePoint(x: i32, y: i32, layer: i32): Ints {
  if (endOfPoint.get(keyOf(x, y, layer)) === 0) {
    points.push(packTile(x, y));
    points.push(layer);
    points.push(POOR_ACCESS);
    endOfPoint.set(keyOf(x, y, layer), points.length);
  }
  return points.values.from(endOfPoint.get(keyOf(x, y, layer)) - POINT_WORDS);
}

/** The ends, along an axis, of the part of that shape that lies in a column or row. */
export function lowIn(axis: i32, tile: i32): f64 {
  return max(placed.low(axis), layout.bordersAlong(axis).values[tile]);
}

export function highIn(axis: i32, tile: i32): f64 {
  return min(placed.high(axis), layout.bordersAlong(axis).values[tile + 1]);
}
