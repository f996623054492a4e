// Turns a net's guides into segments, which is the one way that wire and vias are counted for guides. A guide
// is a wire along its layer's direction, with teeth across it if it is wider than a tile. Each tile that two
// neighbouring layers cover is a via. Guides that only abut are joined by a step, where nothing else joins them.

import { newDisjointSets } from "../common/disjoint-sets";
import { newIntMap } from "../common/int-map";
import { hasLayer } from "../common/layered-grid";
import { newLongs } from "../common/memory";
import { HAS_STUBS, KEPT, NetSlice } from "../common/netlist";
import { Segments, VIA } from "../common/segments";
import { keyOf, paired, sortByKey, valueIn } from "../common/sort";
import { HORIZONTAL, VERTICAL } from "../common/tiles";
import { coverSegments, Guide, guideAt, guideCount, listGuidesOfSegments } from "./guide-list";
import { addExitStubs, markStubs } from "./pin-stubs";
import { grid, routes, segments } from "./subject";

const OWNER_SHIFT = 3;
/** A point holds, from the lowest bit: per axis whether a segment leaves it that way, and a guide over it plus one. */
const points = newIntMap();
const pieces = newDisjointSets();
let pieceCount = 0;

/** Guide by guide, each of its points paired with it. */
let guidePoints = newLongs(256);
let guidePointCount = 0;
let viaEnds = newLongs(256);
let spareViaEnds = newLongs(256);

/** Adds the stubs to the stored segments of a range of nets, and makes them into what reading their guides back would give. Kept nets stay. */
export function rebuildAsGuides(nets: NetSlice, from: i32, to: i32): void {
  for (let net = from; net < to; net++) {
    const traits = nets.traits[net];
    if ((traits & KEPT) !== 0) continue;
    segments.load(routes, net);
    if (traits & HAS_STUBS) {
      coverSegments();
      addExitStubs(nets, net);
    }
    listGuidesOfSegments();
    convertGuides(traits);
    if (traits & HAS_STUBS) markStubs(nets, net);
    segments.store(routes, net);
  }
}

/** For a route that was read from a file. */
export function markStoredStubs(nets: NetSlice, net: i32): void {
  segments.load(routes, net);
  markStubs(nets, net);
  segments.store(routes, net);
}

/** Makes segments of the guides of a net with these traits. True if they are in one piece. */
export function convertGuides(traits: i32): boolean {
  segments.count = 0;
  points.clear();
  pieces.reset(guideCount);
  pieceCount = guideCount;
  guidePointCount = 0;
  for (let guide = 0; guide < guideCount; guide++) markPoints(guide);
  for (let guide = 0; guide < guideCount; guide++) addWires(guideAt(guide));
  addVias();
  for (let turn = 0; turn < 2 && pieceCount > 1; turn++) joinAbutting(grid.rangeFor(traits), turn);
  if (pieceCount !== 1 || segments.count === 0) keepLonePoints();
  return pieceCount === 1;
}

/** Where `convertGuides` leaves them. */
export function convertedSegments(): Segments {
  return segments;
}

function markPoints(index: i32): void {
  const guide = guideAt(index);
  for (let y = guide.bottom; y <= guide.top; y++) {
    for (let x = guide.left; x <= guide.right; x++) {
      const point = grid.pointAt(x, y, guide.layer);
      join(index, points.set(point, (index + 1) << OWNER_SHIFT));
      guidePoints = guidePoints.grownTo(guidePointCount + 1);
      guidePoints[guidePointCount++] = paired(point, index);
    }
  }
}

function addWires(guide: Guide): void {
  if (guide.isOneTile()) return;
  const isHorizontal = grid.directionOf(guide.layer) === HORIZONTAL;
  for (let y = guide.bottom; y <= (isHorizontal ? guide.bottom : guide.top); y++)
    addRun(grid.pointAt(guide.left, y, guide.layer), HORIZONTAL, guide.right - guide.left);
  for (let x = guide.left; x <= (isHorizontal ? guide.right : guide.left); x++)
    addRun(grid.pointAt(x, guide.bottom, guide.layer), VERTICAL, guide.top - guide.bottom);
}

/** In the order of their points, so that it does not depend on the order of the guides. */
function addVias(): void {
  let count = 0;
  for (let at = 0; at < guidePointCount; at++) {
    const above = points.get(keyOf(guidePoints[at]) + 1);
    if (above === 0) continue;
    join(valueIn(guidePoints[at]), above);
    viaEnds = viaEnds.grownTo(count + 1);
    viaEnds[count++] = guidePoints[at];
  }
  spareViaEnds = spareViaEnds.grownTo(count);
  sortByKey(viaEnds, spareViaEnds, count);
  for (let at = 0; at < count; at++) addRun(keyOf(viaEnds[at]), VIA, 1);
}

/** Adds the parts of a run that no segment covers yet. */
function addRun(first: i32, axis: i32, length: i32): void {
  const stride = grid.strideOf(axis);
  for (let step = 0, start = 0; step <= length; step++) {
    const point = first + step * stride;
    if (step < length && !isLeftAlong(point, axis)) {
      points.set(point, points.get(point) | (1 << axis));
      continue;
    }
    if (step > start) addSegment(first + start * stride, axis, step - start);
    start = step + 1;
  }
}

/** Along the layers' directions if `turn` is 0, and across them if it is 1. */
function joinAbutting(range: i32, turn: i32): void {
  for (let at = 0; at < guidePointCount; at++) {
    const point = keyOf(guidePoints[at]);
    const layer = grid.layerOf(point);
    const axis = grid.directionOf(layer) ^ turn;
    const hasNext = (axis === HORIZONTAL ? grid.xOf(point) : grid.yOf(point)) + 1 < grid.tilesAlong(axis);
    if (hasNext && hasLayer(range, layer) && join(valueIn(guidePoints[at]), points.get(point + grid.strideOf(axis))))
      addRun(point, axis, 1);
  }
}

/** A guide of one tile that touches nothing becomes a segment of no length, so that it still counts. */
function keepLonePoints(): void {
  for (let at = 0; at < guidePointCount; at++) {
    const point = keyOf(guidePoints[at]);
    if (!isOnSegment(point) && ownerIn(points.get(point)) === valueIn(guidePoints[at])) addSegment(point, VIA, 0);
  }
}

function isOnSegment(point: i32): boolean {
  for (let axis = HORIZONTAL; axis <= VIA; axis++)
    if (isLeftAlong(point, axis) || isLeftAlong(point - grid.strideOf(axis), axis)) return true;
  return false;
}

function isLeftAlong(point: i32, axis: i32): boolean {
  return (points.get(point) & (1 << axis)) !== 0;
}

function addSegment(point: i32, axis: i32, length: i32): void {
  segments.add(grid.xOf(point), grid.yOf(point), grid.layerOf(point), axis, length);
}

/** True if the guide and the one in a point's `entry` were in two pieces. */
function join(guide: i32, entry: i32): boolean {
  const isNew = ownerIn(entry) >= 0 && pieces.join(ownerIn(entry), guide);
  if (isNew) pieceCount--;
  return isNew;
}

function ownerIn(entry: i32): i32 {
  return (entry >> OWNER_SHIFT) - 1;
}
