// Counts what routes take: wire and vias by layer, and the demand on each edge.

import { newIntMap } from "../common/int-map";
import { Doubles, isPresent } from "../common/memory";
import { VIA } from "../common/segments";
import { HORIZONTAL } from "../common/tiles";
import { addAccessPitches } from "./access-load";
import { addDemand, counterAt, flushDemand, unitsPerTrack } from "./demand";
import { grid, nets, routes, segments, setup } from "./subject";

/** The sums of one layer. */
export enum WireSum {
  /** In tile edges. */
  wire,
  /** The same in the format's unit of length. */
  length,
  /** The layers crossed by the vias that begin on this one. */
  vias,
  count,
}

/** The points where the net at hand has a wire, or has paid for a via. */
const settled = newIntMap();

/** Adds a range of nets to the demand and to `sums`, or with a `sign` of -1 takes them off. */
export function countNets(from: i32, to: i32, sign: i32, sums: Doubles): void {
  for (let net = from; net < to; net++) {
    segments.load(routes, net);
    for (let segment = 0; segment < segments.count; segment++) {
      const ofLayer = sums.from(WireSum.count * segments.layer(segment));
      if (segments.axis(segment) === VIA) ofLayer[WireSum.vias] += f64(sign * segments.length(segment));
      else countWire(net, segment, sign, ofLayer);
    }
    if (setup.isContest) addViaDemand(sign);
    if (isPresent(setup.accessPitches)) addAccessPitches(net, sign);
  }
  flushDemand();
}

function countWire(net: i32, segment: i32, sign: i32, ofLayer: Doubles): void {
  const layer = segments.layer(segment);
  const direction = segments.axis(segment);
  const edges = segments.length(segment);
  ofLayer[WireSum.wire] += f64(sign * edges);
  if (isPresent(setup.columnPlace)) ofLayer[WireSum.length] += f64(sign) * lengthOf(segment);
  if (!grid.hasTracks(layer, direction) || segments.isStub(segment)) return;
  const units = unitsPerTrack() * setup.wireDemand[nets.rule[net] * grid.layers + layer];
  addDemand(counterAt(layer, direction, segments.x(segment), segments.y(segment)), edges, sign * units);
}

function lengthOf(wire: i32): f64 {
  const isHorizontal = segments.axis(wire) === HORIZONTAL;
  const places = isHorizontal ? setup.columnPlace.from(segments.x(wire)) : setup.rowPlace.from(segments.y(wire));
  return places[segments.length(wire)] - places[0];
}

/** A via step up from a layer on which the net has no wire in that tile takes a track from the edges beside it. */
function addViaDemand(sign: i32): void {
  settled.clear();
  for (let segment = 0; segment < segments.count; segment++) if (segments.axis(segment) !== VIA) settleWire(segment);
  for (let segment = 0; segment < segments.count; segment++) {
    const x = segments.x(segment);
    const y = segments.y(segment);
    const top = segments.layer(segment) + segments.reach(segment, VIA);
    // The first layer has no tracks to take.
    for (let layer = max(1, segments.layer(segment)); layer < top; layer++)
      if (settled.set(grid.pointAt(x, y, layer), 1) === 0) addBeside(x, y, layer, sign);
  }
}

function settleWire(wire: i32): void {
  const stride = grid.strideOf(segments.axis(wire));
  const first = grid.pointAt(segments.x(wire), segments.y(wire), segments.layer(wire));
  for (let step = 0; step <= segments.length(wire); step++) settled.set(first + step * stride, 1);
}

/** At the rim of the grid, one edge gives the whole track. */
function addBeside(x: i32, y: i32, layer: i32, sign: i32): void {
  const direction = grid.directionOf(layer);
  const step = direction === HORIZONTAL ? x : y;
  const behind = i32(step > 0);
  const edges = behind + i32(step < grid.tilesAlong(direction) - 1);
  if (edges > 0) addDemand(counterAt(layer, direction, x, y) - behind, edges, (sign * unitsPerTrack()) / edges);
}
