// Puts a net's segments into the form that OpenROAD needs. It joins segments only at their ends, so wires are split at
// every junction and pin. They form a tree, a via spans one layer, and none is of no length.

import { newDisjointSets } from "../common/disjoint-sets";
import { newIntList } from "../common/int-list";
import { newIntMap } from "../common/int-map";
import { NetSlice } from "../common/netlist";
import { VIA } from "../common/segments";
import { HORIZONTAL, highestLayer } from "../common/tiles";
import { covered, coverGuide, guideAt, guideCount, listGuidesOfSegments } from "./guide-list";
import { addPinStubs } from "./pin-stubs";
import { grid, segments } from "./subject";

// A node's links: per axis whether a step leaves it that way and whether one arrives, and whether a pin is there.
const LEAVES = 1;
const ARRIVES = 1 << 3;
const HAS_PIN = 1 << 6;

/** The points of the route are its nodes. This has each one's number, plus one. */
const nodeOfPoint = newIntMap();
const pointOfNode = newIntList();
const links = newIntList();
const pieces = newDisjointSets();

/** Replaces the segments, of which there must be some. */
export function shapeForOpenroad(nets: NetSlice, net: i32): void {
  listGuidesOfSegments();
  covered.clear();
  for (let at = 0; at < guideCount; at++) coverGuide(guideAt(at));
  addPinStubs(nets, net, grid.layers);
  linkSteps();
  for (let access = nets.accessStart[nets.pinStart[net]]; access < nets.accessStart[nets.pinStart[net + 1]]; access++) {
    const node = nodeOfPoint.get(grid.pointIn(nets.accessTile[access], nets.accessLayer[access])) - 1;
    if (node >= 0) links.values[node] |= HAS_PIN;
  }
  segments.count = 0;
  for (let node = 0; node < links.length; node++) for (let axis = HORIZONTAL; axis <= VIA; axis++) addRun(node, axis);
  if (segments.count === 0) addViaAt(pointOfNode.values[0], grid.rangeFor(nets.traits[net]));
}

/** Guides that overlap count as vias, and those may close loops. So wires come first. */
function linkSteps(): void {
  nodeOfPoint.clear();
  pointOfNode.length = 0;
  links.length = 0;
  pieces.reset(covered.size);
  for (let segment = 0; segment < segments.count; segment++) if (segments.axis(segment) !== VIA) linkSegment(segment);
  for (let segment = 0; segment < segments.count; segment++) if (segments.axis(segment) === VIA) linkSegment(segment);
}

function linkSegment(segment: i32): void {
  const axis = segments.axis(segment);
  const first = grid.pointAt(segments.x(segment), segments.y(segment), segments.layer(segment));
  let node = nodeAt(first);
  for (let step = 1; step <= segments.length(segment); step++) {
    const next = nodeAt(first + step * grid.strideOf(axis));
    if (pieces.join(node, next)) {
      links.values[node] |= LEAVES << axis;
      links.values[next] |= ARRIVES << axis;
    }
    node = next;
  }
}

function nodeAt(point: i32): i32 {
  if (nodeOfPoint.get(point) === 0) {
    pointOfNode.push(point);
    links.push(0);
    nodeOfPoint.set(point, links.length);
  }
  return nodeOfPoint.get(point) - 1;
}

/** If a segment begins at this node. */
function addRun(node: i32, axis: i32): void {
  if ((links.values[node] & (LEAVES << axis)) === 0 || isPassedThrough(node, axis)) return;
  const point = pointOfNode.values[node];
  let length = 1;
  while (isPassedThrough(nodeAt(point + length * grid.strideOf(axis)), axis)) length++;
  segments.add(grid.xOf(point), grid.yOf(point), grid.layerOf(point), axis, length);
}

function isPassedThrough(node: i32, axis: i32): boolean {
  return axis !== VIA && links.values[node] === (LEAVES | ARRIVES) << axis;
}

/** For pins that touch. Without a segment their net would have no guide, and OpenROAD needs one. */
function addViaAt(point: i32, range: i32): void {
  const layer = grid.layerOf(point);
  segments.add(grid.xOf(point), grid.yOf(point), layer < highestLayer(range) ? layer : layer - 1, VIA, 1);
}
