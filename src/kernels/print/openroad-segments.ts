// Puts a net's segments into the form that OpenROAD needs. It joins segments only at their ends, so wires are split at
// every junction and pin. They form a tree, a via spans one layer, and none is of no length.

import { newDisjointSets } from "../common/disjoint-sets";
import { newIntList } from "../common/int-list";
import { newIntMap } from "../common/int-map";
import { NetSlice } from "../common/netlist";
import { VIA } from "../common/segments";
import { HORIZONTAL, highestLayer, VERTICAL } from "../common/tiles";
import { covered, coverSegments } from "./guide-list";
import { addOpenroadStubs } from "./pin-stubs";
import { grid, segments } from "./subject";

// A node's links: per axis whether a step leaves it that way and whether one arrives, and whether segments must end there.
const LEAVES = 1;
const ARRIVES = 1 << 3;
const IS_END = 1 << 6;

/** The points of the route are its nodes. This has each one's number, plus one. */
const nodeOfPoint = newIntMap();
const pointOfNode = newIntList();
const links = newIntList();
const pieces = newDisjointSets();
/** Nodes whose segments are yet to be added. */
const waiting = newIntList();

/** Replaces the segments, of which there must be some. */
export function shapeForOpenroad(nets: NetSlice, net: i32): void {
  coverSegments();
  addOpenroadStubs(nets, net, grid.layers);
  linkSteps();
  for (let access = nets.accessStart[nets.pinStart[net]]; access < nets.accessStart[nets.pinStart[net + 1]]; access++) {
    const node = nodeOfPoint.get(grid.pointIn(nets.accessTile[access], nets.accessLayer[access])) - 1;
    if (node >= 0) links.values[node] |= IS_END;
  }
  segments.count = 0;
  for (let node = 0; node < links.length; node++) if (!isInsideWire(node)) addTreeFrom(node);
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

/** Depth first. OpenROAD looks back from each segment until it finds a neighbour, which in another order takes quadratic time. */
function addTreeFrom(root: i32): void {
  waiting.push(root);
  while (waiting.length > 0) {
    const node = waiting.values[--waiting.length];
    for (let axis = HORIZONTAL; axis <= VIA; axis++) {
      if (links.values[node] & (LEAVES << axis)) waiting.push(takeRun(node, axis, 1));
      if (links.values[node] & (ARRIVES << axis)) waiting.push(takeRun(node, axis, -1));
    }
  }
}

/** Adds the segment that goes from a node forwards or backwards, and unlinks it. Returns the node at its other end. */
function takeRun(node: i32, axis: i32, way: i32): i32 {
  const step = way * grid.strideOf(axis);
  const point = pointOfNode.values[node];
  let length = 1;
  while (isInsideWire(nodeAt(point + length * step))) length++;
  const end = nodeAt(point + length * step);
  unlink(node, (way > 0 ? LEAVES : ARRIVES) << axis);
  unlink(end, (way > 0 ? ARRIVES : LEAVES) << axis);
  const lower = min(point, point + length * step);
  segments.add(grid.xOf(lower), grid.yOf(lower), grid.layerOf(lower), axis, length);
  return end;
}

function unlink(node: i32, link: i32): void {
  links.values[node] = (links.values[node] & ~link) | IS_END;
}

function isInsideWire(node: i32): boolean {
  const own = links.values[node];
  return own === (LEAVES | ARRIVES) << HORIZONTAL || own === (LEAVES | ARRIVES) << VERTICAL;
}

/** For pins that touch. Without a segment their net would have no guide, and OpenROAD needs one. */
function addViaAt(point: i32, range: i32): void {
  const layer = grid.layerOf(point);
  segments.add(grid.xOf(point), grid.yOf(point), layer < highestLayer(range) ? layer : layer - 1, VIA, 1);
}
