// Finds the metal near a pin. Only the bins around the pins that may be walled in have any: those of macros and terminals,
// and those of cells beside a closed edge.

import { absent, Bytes, Doubles, isPresent, newInts, newNumbers, zeroed } from "../common/memory";
import { HORIZONTAL } from "../common/tiles";
import { beginMetal, HAIR, Metal, metal, metalIn, metalLayer, nextMetal, withMetalAt } from "./metal";
import { MetalIndex, NOT_PLACED, PinFlag, Placement, placed, placeShape, ShapeField } from "./placement";

/** How far from its pin an exit may be. More lead pins out of deeper slots, with stubs that nothing negotiates. */
export const MOST_TILES_TO_EXIT = 8;
/** Special wiring with more shapes is a power grid, which is everywhere and needs no way out. */
export const MOST_SHAPES_WITH_EXIT = 1024;
/** The layers by which a cell's pin leaves, from the lowest for wires on. */
export const LOW_LAYERS = 0b111;
const BIN_SHIFT = 2;
const END_OF_LIST = 0;

let layout = absent<Placement>();
let index = absent<MetalIndex>();
let isWanted: Bytes = newNumbers<u8>(0);
let metalCount = 0;
let linkWords = 0;

/** On one thread, once the tracks are open. */
export function indexMetal(placement: Placement): void {
  layout = placement;
  if (!isPresent(layout.metalIndex)) layout.metalIndex = newIndex();
  index = layout.metalIndex;
  const bins = index.binsAcross * (((layout.rows.tiles() - 1) >> BIN_SHIFT) + 1);
  index.heads = index.heads.grownTo(bins * layout.layers);
  index.heads.clear(bins * layout.layers);
  isWanted = isWanted.grownTo(bins);
  isWanted.clear(bins);
  wantBinsAtWalls();
  wantBinsAtOuterPins();
  metalCount = 0;
  linkWords = 2;
  for (beginMetal(layout, -1 << layout.bottomLayer); nextMetal(); ) addIfWanted(metalLayer);
}

/** What counts as in the way of a wire. */
export enum Keepout {
  /** Any metal that the wire would touch. Beside a pin, a library's obstructions may well be nearer than the spacing. */
  touching,
  /** Metal within the spacing, but not a signal pin's. */
  fixed,
  /** Just a signal pin's, also if it only touches an end. */
  pins,
}

/** For a wire along an axis, with its centre line at `line`. Metal that begins at one of its ends does not count. */
export function isClear(
  placement: Placement,
  layer: i32,
  axis: i32,
  line: f64,
  one: f64,
  other: f64,
  keepout: Keepout,
): boolean {
  const tracks = placement.tracksOn(layer);
  const reach = tracks.width / 2 + (keepout === Keepout.touching ? 0 : tracks.spacing) - HAIR;
  const overrun = keepout === Keepout.pins ? HAIR : 0;
  const from = min(one, other) - overrun;
  const to = max(one, other) + overrun;
  const steps = placement.bordersAlong(axis);
  const lane = placement.bordersAlong(axis ^ 1).nearestTile(line) >> BIN_SHIFT;
  const lists = placement.metalIndex;
  for (let step = steps.nearestTile(from) >> BIN_SHIFT; step <= steps.nearestTile(to) >> BIN_SHIFT; step++) {
    const bin = axis === HORIZONTAL ? lane * lists.binsAcross + step : step * lists.binsAcross + lane;
    for (let link = lists.heads[bin * placement.layers + layer]; link !== END_OF_LIST; link = lists.links[link + 1]) {
      const piece = metalIn(lists.metal, lists.links[link]);
      if (keepout !== Keepout.touching && (piece.isPin !== 0) !== (keepout === Keepout.pins)) continue;
      const isInWay =
        axis === tracks.direction
          ? overlaps(piece, from, to, line - reach, line + reach)
          : overlaps(piece, line - reach, line + reach, from, to);
      if (isInWay) return false;
    }
  }
  return true;
}

function overlaps(piece: Metal, from: f64, to: f64, low: f64, high: f64): boolean {
  return piece.from < to && piece.to > from && piece.low < high && piece.high > low;
}

function newIndex(): MetalIndex {
  const made = zeroed<MetalIndex>();
  made.binsAcross = ((layout.columns.tiles() - 1) >> BIN_SHIFT) + 1;
  made.heads = newInts(0);
  made.links = newInts(0);
  made.metal = newNumbers<f64>(0);
  return made;
}

function wantBinsAtWalls(): void {
  const width = layout.columns.tiles();
  for (let y = 0; y < layout.rows.tiles(); y++)
    for (let x = 0; x < width; x++)
      if (layout.closedLayers[y * width + x] & (LOW_LAYERS << layout.bottomLayer)) wantTiles(x, y, x + 1, y + 1);
}

function wantBinsAtOuterPins(): void {
  for (let entry = layout.firstTerminal; entry < layout.terminalEnd; entry++) wantBinsAt(entry, absent<Doubles>());
  for (let component = 0; component < layout.componentCount; component++) {
    const cell = layout.cells[component];
    const pose = layout.poses.from(3 * component);
    const end = layout.firstPinOfCell[cell + 1];
    for (let entry = layout.firstPinOfCell[cell]; entry < end && layout.pinFlags[entry] & PinFlag.isBeyondCore; entry++)
      if (pose[2] !== NOT_PLACED && (layout.pinFlags[entry] & PinFlag.isSupply) === 0) wantBinsAt(entry, pose);
  }
}

/** A terminal has no pose. */
function wantBinsAt(entry: i32, pose: Doubles): void {
  const first = layout.pinShapeStart[entry];
  const end = layout.pinShapeStart[entry + 1];
  for (
    let at = first;
    at < end && end - first <= (MOST_SHAPES_WITH_EXIT + 1) * ShapeField.count;
    at += ShapeField.count
  ) {
    if (isPresent(pose)) placeShape(layout.pinShapes.from(at), pose[0], pose[1], i32(pose[2]));
    else placeShape(layout.pinShapes.from(at), 0, 0, 0);
    const left = layout.columns.nearestTile(placed.left) - MOST_TILES_TO_EXIT;
    const bottom = layout.rows.nearestTile(placed.bottom) - MOST_TILES_TO_EXIT;
    const right = layout.columns.nearestTile(placed.right) + MOST_TILES_TO_EXIT;
    wantTiles(left, bottom, right, layout.rows.nearestTile(placed.top) + MOST_TILES_TO_EXIT);
  }
}

function wantTiles(left: i32, bottom: i32, right: i32, top: i32): void {
  for (let y = max(0, bottom) >> BIN_SHIFT; y <= min(layout.rows.tiles() - 1, top) >> BIN_SHIFT; y++)
    for (let x = max(0, left) >> BIN_SHIFT; x <= min(layout.columns.tiles() - 1, right) >> BIN_SHIFT; x++)
      isWanted[y * index.binsAcross + x] = 1;
}

/** To each bin in which a wire could come within the spacing of it. */
function addIfWanted(layer: i32): void {
  const tracks = layout.tracksOn(layer);
  const reach = tracks.width / 2 + tracks.spacing;
  const steps = layout.bordersAlong(tracks.direction);
  const lanes = layout.bordersAlong(tracks.direction ^ 1);
  const firstStep = steps.nearestTile(metal.from - reach) >> BIN_SHIFT;
  const lastStep = steps.nearestTile(metal.to + reach) >> BIN_SHIFT;
  const lastLane = lanes.nearestTile(metal.high + reach) >> BIN_SHIFT;
  const wordsBefore = linkWords;
  for (let lane = lanes.nearestTile(metal.low - reach) >> BIN_SHIFT; lane <= lastLane; lane++) {
    for (let step = firstStep; step <= lastStep; step++) {
      const bin = tracks.direction === HORIZONTAL ? lane * index.binsAcross + step : step * index.binsAcross + lane;
      if (isWanted[bin] !== 0) linkTo(bin * layout.layers + layer);
    }
  }
  if (linkWords > wordsBefore) index.metal = withMetalAt(index.metal, metalCount++);
}

function linkTo(list: i32): void {
  index.links = index.links.grownTo(linkWords + 2);
  index.links[linkWords] = metalCount;
  index.links[linkWords + 1] = index.heads[list];
  index.heads[list] = linkWords;
  linkWords += 2;
}
