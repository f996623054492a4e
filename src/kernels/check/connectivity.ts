// Decides from a net's segments alone whether they form one piece that reaches every pin.

import { newDisjointSets } from "../common/disjoint-sets";
import { newIntMap } from "../common/int-map";
import { PIN_EXIT, SKIPPED } from "../common/netlist";
import { grid, nets, routes, segments, setup } from "./subject";

/** What keeps a net from being connected, if not a pin that its segments miss. */
export enum Gap {
  none = -1,
  noSegments = -2,
  inPieces = -3,
}

const pieces = newDisjointSets();
/** Per point of the net's route, the last segment over it, plus one. */
const owner = newIntMap();

/** A Gap, or the first pin that the net's route misses. */
export function gapOf(net: i32): i32 {
  segments.load(routes, net);
  return findGap(net);
}

/** The same for a net whose segments are loaded. */
export function findGap(net: i32): i32 {
  if (segments.count === 0) return needsNoRoute(net) ? Gap.none : Gap.noSegments;
  owner.clear();
  pieces.reset(segments.count);
  let pieceCount = segments.count;
  for (let segment = 0; segment < segments.count; segment++) pieceCount -= paint(segment);
  if (pieceCount > 1) return Gap.inPieces;
  for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) if (!isReached(pin)) return pin;
  return Gap.none;
}

function needsNoRoute(net: i32): boolean {
  if (nets.pinStart[net + 1] - nets.pinStart[net] < 2 || (nets.traits[net] & SKIPPED) !== 0) return true;
  return !setup.routesLocalNets && pinsCoincide(net);
}

/** Returns the number of pieces that the segment joins to itself. */
function paint(segment: i32): i32 {
  const stride = grid.strideOf(segments.axis(segment));
  let point = grid.pointAt(segments.x(segment), segments.y(segment), segments.layer(segment));
  let joined = 0;
  for (let left = segments.length(segment); left >= 0; left--, point += stride) {
    const other = owner.set(point, segment + 1) - 1;
    if (other >= 0 && pieces.join(other, segment)) joined++;
  }
  return joined;
}

function isReached(pin: i32): boolean {
  for (let access = nets.accessStart[pin]; access < nets.accessStart[pin + 1]; access++)
    if (owner.get(pointOf(access)) !== 0 && (nets.accessFlags[access] & PIN_EXIT) === 0) return true;
  return false;
}

/** Whether one point is an access point of every pin. */
function pinsCoincide(net: i32): boolean {
  const firstPin = nets.pinStart[net];
  const pinEnd = nets.pinStart[net + 1];
  for (let access = nets.accessStart[firstPin]; access < nets.accessStart[firstPin + 1]; access++) {
    let pin = firstPin + 1;
    while (pin < pinEnd && hasAccessAt(pin, pointOf(access))) pin++;
    if (pin === pinEnd) return true;
  }
  return false;
}

function hasAccessAt(pin: i32, point: i32): boolean {
  for (let access = nets.accessStart[pin]; access < nets.accessStart[pin + 1]; access++)
    if (pointOf(access) === point) return true;
  return false;
}

function pointOf(access: i32): i32 {
  return grid.pointIn(nets.accessTile[access], nets.accessLayer[access]);
}
