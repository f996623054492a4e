// A stub leads from where the router meets a pin to the pin itself: from its exit beyond a wall, through the pins that it
// touches, or to the point at which OpenROAD looks for it. It runs on the pin's own metal or track, so it takes no capacity.

import { newIntList } from "../common/int-list";
import { newIntMap } from "../common/int-map";
import { hasLayer } from "../common/layered-grid";
import { ABUTTED, HAS_STUBS, NetSlice, OPENROAD_ACCESS, PIN_EXIT } from "../common/netlist";
import { newSegments, STUB, VIA } from "../common/segments";
import { HORIZONTAL, highestLayer, lowestLayer, tileX, tileY, VERTICAL } from "../common/tiles";
import { covered } from "./guide-list";
import { grid, segments } from "./subject";

const NOT_REACHED = -1;
/** A pin with more is a power grid, and wires along that are not its own metal. */
const MOST_POINTS_OF_OWN_METAL = 1024;
// What is noted of a pin that has an exit.
const START = 0;
const END = 1;
const EXIT = 2;
const STUB_WORDS = 3;

/** In the order in which they are to be laid: each ends at an exit, or at the start of an earlier one. */
const exitStubs = newIntList();
/** Per point, a bit for each axis along which a stub may leave it. */
const stubSteps = newIntMap();
const pinPoints = newIntMap();
const unmarked = newSegments();

/** Adds the stubs to OpenROAD's points, up to a layer. The segments must be `covered`, and so are the stubs afterwards. */
export function addOpenroadStubs(nets: NetSlice, net: i32, highest: i32): void {
  for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) {
    if (nets.accessStart[pin + 1] - nets.accessStart[pin] < 2) continue;
    for (let access = nets.accessStart[pin]; access < nets.accessStart[pin + 1]; access++) {
      const isWanted = (nets.accessFlags[access] & OPENROAD_ACCESS) !== 0 && i32(nets.accessLayer[access]) <= highest;
      if (!isWanted || covered.get(pointOf(nets, access)) !== 0) continue;
      const reached = nearestReached(nets, pin, access);
      if (reached !== NOT_REACHED) layStub(pointOf(nets, access), pointOf(nets, reached), nets.traits[net]);
    }
  }
}

/** The same for the stubs from those exits that the route reaches. */
export function addExitStubs(nets: NetSlice, net: i32): void {
  listExitStubs(nets, net);
  for (let at = 0; at < exitStubs.length; at += STUB_WORDS) {
    const stub = exitStubs.values.from(at);
    if (covered.get(stub[EXIT]) !== 0) layStub(stub[START], stub[END], nets.traits[net]);
  }
}

/** Splits the net's segments where they go onto a stub or a pin's own metal, and marks those parts. Any router's will do. */
export function markStubs(nets: NetSlice, net: i32): void {
  stubSteps.clear();
  listExitStubs(nets, net);
  for (let at = 0; at < exitStubs.length; at += STUB_WORDS) {
    const stub = exitStubs.values.from(at);
    for (let point = stub[START], next = 0; point !== stub[END]; point = next) {
      next = stepToward(point, stub[START], stub[END], nets.traits[net]);
      noteStep(min(point, next), axisBetween(point, next));
    }
  }
  for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) noteOwnMetal(nets, pin);
  unmarked.count = 0;
  for (let at = 0; at < segments.count; at++)
    unmarked.add(segments.x(at), segments.y(at), segments.layer(at), segments.axis(at), segments.length(at));
  segments.count = 0;
  for (let at = 0; at < unmarked.count; at++) addInParts(at);
}

function noteOwnMetal(nets: NetSlice, pin: i32): void {
  const first = nets.accessStart[pin];
  const end = nets.accessStart[pin + 1] - i32(hasExit(nets, pin));
  if (end - first < 2 || end - first > MOST_POINTS_OF_OWN_METAL) return;
  pinPoints.clear();
  for (let access = first; access < end; access++) pinPoints.set(pointOf(nets, access), 1);
  for (let access = first; access < end; access++) {
    const point = pointOf(nets, access);
    const axis = grid.directionOf(grid.layerOf(point));
    if (pinPoints.get(point + grid.strideOf(axis)) !== 0) noteStep(point, axis);
  }
}

function noteStep(point: i32, axis: i32): void {
  stubSteps.set(point, stubSteps.get(point) | (1 << axis));
}

function addInParts(segment: i32): void {
  const axis = unmarked.axis(segment);
  const stride = grid.strideOf(axis);
  let point = grid.pointAt(unmarked.x(segment), unmarked.y(segment), unmarked.layer(segment));
  let left = unmarked.length(segment);
  do {
    const isStub = (stubSteps.get(point) >> axis) & 1;
    let length = 0;
    while (length < left && ((stubSteps.get(point + length * stride) >> axis) & 1) === isStub) length++;
    segments.add(grid.xOf(point), grid.yOf(point), grid.layerOf(point) | (STUB * isStub), axis, length);
    point += length * stride;
    left -= length;
  } while (left > 0);
}

/** Pins that touch share an exit. Their stubs form a spanning tree from it, so they follow the chain of pins. */
function listExitStubs(nets: NetSlice, net: i32): void {
  exitStubs.length = 0;
  for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) {
    if (!hasExit(nets, pin)) continue;
    const exit = pointOf(nets, nets.accessStart[pin + 1] - 1);
    exitStubs.push(startOfStub(nets, pin, exit, nets.traits[net]));
    exitStubs.push(exit);
    exitStubs.push(exit);
  }
  for (let at = 0; at < exitStubs.length; at += STUB_WORDS) {
    bringShortestTo(at);
    const laid = exitStubs.values.from(at);
    for (let later = at + STUB_WORDS; later < exitStubs.length; later += STUB_WORDS) {
      const stub = exitStubs.values.from(later);
      if (stub[EXIT] === laid[EXIT] && distance(stub[START], laid[START]) < lengthOfStub(later))
        stub[END] = laid[START];
    }
  }
}

function bringShortestTo(first: i32): void {
  let shortest = first;
  for (let at = first; at < exitStubs.length; at += STUB_WORDS)
    if (lengthOfStub(at) < lengthOfStub(shortest)) shortest = at;
  const words = exitStubs.values;
  for (let word = 0; word < STUB_WORDS; word++) {
    const displaced = words[first + word];
    words[first + word] = words[shortest + word];
    words[shortest + word] = displaced;
  }
}

function lengthOfStub(at: i32): i32 {
  return distance(exitStubs.values[at + START], exitStubs.values[at + END]);
}

function hasExit(nets: NetSlice, pin: i32): boolean {
  return (nets.accessFlags[nets.accessStart[pin + 1] - 1] & PIN_EXIT) !== 0;
}

/** OpenROAD's point, or else the pin's nearest to the exit. */
function startOfStub(nets: NetSlice, pin: i32, exit: i32, traits: i32): i32 {
  let nearest = pointOf(nets, nets.accessStart[pin]);
  for (let access = nets.accessStart[pin]; access < nets.accessStart[pin + 1] - 1; access++) {
    const point = pointOf(nets, access);
    const isWanted = (nets.accessFlags[access] & OPENROAD_ACCESS) !== 0 && (traits & ABUTTED) === 0;
    if (isWanted && grid.layerOf(point) <= highestLayer(rangeOfStubs(traits))) return point;
    if (distance(point, exit) < distance(nearest, exit)) nearest = point;
  }
  return nearest;
}

function distance(one: i32, other: i32): i32 {
  const inPlane = abs(grid.xOf(one) - grid.xOf(other)) + abs(grid.yOf(one) - grid.yOf(other));
  return inPlane * grid.layers + abs(grid.layerOf(one) - grid.layerOf(other));
}

function nearestReached(nets: NetSlice, pin: i32, wanted: i32): i32 {
  let nearest = NOT_REACHED;
  let least = i32.MAX_VALUE;
  for (let access = nets.accessStart[pin]; access < nets.accessStart[pin + 1]; access++) {
    const across = abs(tileX(nets.accessTile[access]) - tileX(nets.accessTile[wanted]));
    const apart = across + abs(tileY(nets.accessTile[access]) - tileY(nets.accessTile[wanted]));
    if (apart >= least || covered.get(pointOf(nets, access)) === 0) continue;
    least = apart;
    nearest = access;
  }
  return nearest;
}

/** It ends where it first meets the route, so it closes no loop. */
function layStub(from: i32, to: i32, traits: i32): void {
  for (let point = from; covered.set(point, 1) === 0; ) {
    const next = stepToward(point, from, to, traits);
    const lower = min(point, next);
    segments.add(grid.xOf(lower), grid.yOf(lower), grid.layerOf(lower), axisBetween(point, next), 1);
    point = next;
  }
}

/** The point after one on the stub between two others. That runs along the row first. */
function stepToward(point: i32, from: i32, to: i32, traits: i32): i32 {
  const across = grid.xOf(to) - grid.xOf(point);
  const up = grid.yOf(to) - grid.yOf(point);
  const direction = across !== 0 ? HORIZONTAL : VERTICAL;
  const isThere = across === 0 && up === 0;
  const rise = (isThere ? grid.layerOf(to) : layerOfStub(from, to, direction, traits)) - grid.layerOf(point);
  const way = rise !== 0 ? rise : across !== 0 ? across : up;
  return point + (way > 0 ? 1 : -1) * grid.strideOf(rise !== 0 ? VIA : direction);
}

/** That of an end, or else the nearest that will do: OpenROAD's detailed router cannot follow a guide across its layer. */
function layerOfStub(from: i32, to: i32, direction: i32, traits: i32): i32 {
  const fitting = rangeOfStubs(traits) & (direction === VERTICAL ? grid.verticalLayers : ~grid.verticalLayers);
  const own = grid.layerOf(from);
  if (!hasLayer(fitting, own) && abs(grid.layerOf(to) - own) <= 2 && hasLayer(fitting, grid.layerOf(to)))
    return grid.layerOf(to);
  const above = (fitting >> own) << own;
  return above !== 0 ? lowestLayer(above) : highestLayer(fitting);
}

/** Those of a clock that are marked as stubs may lie on the signals' layers too. */
function rangeOfStubs(traits: i32): i32 {
  return grid.rangeFor(traits) | (traits & HAS_STUBS ? grid.signalRange : 0);
}

function axisBetween(point: i32, next: i32): i32 {
  if (grid.layerOf(point) !== grid.layerOf(next)) return VIA;
  return grid.xOf(point) !== grid.xOf(next) ? HORIZONTAL : VERTICAL;
}

function pointOf(nets: NetSlice, access: i32): i32 {
  return grid.pointIn(nets.accessTile[access], nets.accessLayer[access]);
}
