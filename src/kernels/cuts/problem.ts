// The nets and the tracks that a cut is measured by. Tiles are numbered row by row. Every net counts as one track, and a
// pin with a choice of tiles is left out, so no cut seems narrower than it is.

import { absent, Doubles, Ints, isPresent, newInts } from "../common/memory";
import { NetSlice } from "../common/netlist";
import { HORIZONTAL, height, planarEdge, setExtent, tileX, tileY, VERTICAL, width } from "../common/tiles";

export const LEFT_OUT = -1;
/** A boundary with more is in no narrow cut. */
const MOST_TRACKS = 1 << 28;

/** What all threads share. */
@unmanaged
@final
export class CutProblem {
  width: i32;
  height: i32;
  /** Per planar edge. */
  tracks: Ints;
  /** Per net, where its pins begin. Per pin, its tile or LEFT_OUT, and its net. */
  pinStart: Ints;
  tileOfPin: Ints;
  netOfPin: Ints;
  /** The pins on each tile, as a list in no useful order. An entry is a pin plus one. */
  firstPinAt: Ints;
  nextPin: Ints;

  // The regions of the present look, which one thread makes. See region-tree.ts.
  partOf: Ints;
  regions: i32;
  size: Ints;
  start: Ints;
  tiles: Ints;
  hungOn: Ints;
  hungIn: Ints;
  demand: Ints;
  capacity: Doubles;
}

export let problem = absent<CutProblem>();

export function attach(shared: CutProblem): void {
  problem = shared;
  setExtent(problem.width, problem.height);
}

/** Adds one layer to a range of planar edges. `reserved` may be absent. */
export function addTracks(from: i32, to: i32, capacity: Doubles, reserved: Doubles, pitch: f64): void {
  for (let planar = from; planar < to; planar++) {
    const free = capacity[planar] - (isPresent(reserved) ? reserved[planar] : 0);
    if (free > 0)
      problem.tracks[planar] = i32(min<f64>(MOST_TRACKS, f64(problem.tracks[planar]) + floor(free / pitch)));
  }
}

/** Nets with any of these traits are left out. Threads may list at once. */
export function listPins(nets: NetSlice, from: i32, to: i32, leftOut: i32): void {
  for (let net = from; net < to; net++) {
    problem.pinStart[net + 1] = nets.pinStart[net + 1];
    for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) {
      const tile = nets.traits[net] & leftOut ? LEFT_OUT : onlyTileOf(nets, pin);
      problem.tileOfPin[pin] = tile;
      problem.netOfPin[pin] = net;
      if (tile !== LEFT_OUT) problem.nextPin[pin] = atomic.xchg<i32>(problem.firstPinAt.addressOf(tile), pin + 1);
    }
  }
}

function onlyTileOf(nets: NetSlice, pin: i32): i32 {
  const tile = nets.accessTile[nets.accessStart[pin]];
  for (let point = nets.accessStart[pin] + 1; point < nets.accessStart[pin + 1]; point++)
    if (nets.accessTile[point] !== tile) return LEFT_OUT;
  return tileY(tile) * width + tileX(tile);
}

/** Pairs of a tile beside the one that was asked for last, and the planar edge to it. */
export const neighbours = newInts(8);

/** Returns where the pairs end. */
export function listNeighbours(tile: i32): i32 {
  const y = tile / width;
  const x = tile - y * width;
  let end = 0;
  if (x > 0) end = addNeighbour(end, tile - 1, planarEdge(HORIZONTAL, x - 1, y));
  if (x + 1 < width) end = addNeighbour(end, tile + 1, planarEdge(HORIZONTAL, x, y));
  if (y > 0) end = addNeighbour(end, tile - width, planarEdge(VERTICAL, x, y - 1));
  if (y + 1 < height) end = addNeighbour(end, tile + width, planarEdge(VERTICAL, x, y));
  return end;
}

function addNeighbour(end: i32, tile: i32, planar: i32): i32 {
  neighbours[end] = tile;
  neighbours[end + 1] = planar;
  return end + 2;
}

/** The tile that a planar edge leaves. */
export function tileBefore(planar: i32): i32 {
  const vertical = planar - width * height;
  return vertical < 0 ? planar : (vertical % height) * width + vertical / height;
}

export function tileAfter(planar: i32): i32 {
  return tileBefore(planar) + (planar < width * height ? 1 : width);
}
