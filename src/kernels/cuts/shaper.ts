// Measures cuts, and moves their borders to where tracks are shortest. A cut is the border around some tiles. Every net that
// has pins on both sides takes one of its tracks. The lists that it returns are valid until the next call.

import { IntList, newIntList } from "../common/int-list";
import { newIntMap } from "../common/int-map";
import { Ints, newInts, newNumbers } from "../common/memory";
import { height, width } from "../common/tiles";
import { findMinimumCut, isOnSourceSide, link, openNetwork } from "./max-flow";
import { LEFT_OUT, listNeighbours, neighbours, problem } from "./problem";

/** How many tiles a border may move in one step, and the most steps. */
const REACH = 3;
const MOST_STEPS = 6;
/** The depth of the tiles that stay inside. Those that stay outside have its negative. */
const DEEP = REACH + 1;

/** Per tile, DEEP plus its depth from the border in: 1, 2 and so on inside, and -1, -2 outside. All are 0 between calls. */
let depths = newNumbers<u8>(0);
const edges = newIntList();
const nets = newIntList();
const netsSeen = newIntMap();
const band = newIntList();
/** By tile, its place in the band, plus one. */
const nodes = newIntMap();
let supply = newInts(0);
const given = newIntList();
const oneDraft = newIntList();
const otherDraft = newIntList();

/** For tiles from outside. */
export function takeTiles(tiles: Ints, count: i32): IntList {
  given.length = 0;
  for (let at = 0; at < count; at++) given.push(tiles[at]);
  return given;
}

/** Returns the tracks that it lacks. */
export function measureCut(tiles: IntList): f64 {
  let tracks: f64 = 0;
  setDepths(tiles, DEEP);
  edges.length = 0;
  for (let at = 0; at < tiles.length; at++) {
    for (let pair = 0, end = listNeighbours(tiles.values[at]); pair < end; pair += 2) {
      if (depthOf(neighbours[pair]) > 0) continue;
      edges.push(neighbours[pair + 1]);
      tracks += problem.tracks[neighbours[pair + 1]];
    }
  }
  listNetsAt(tiles);
  const all = nets.length;
  nets.length = 0;
  for (let at = 0; at < all; at++) if (depthOf(extremeTile(nets.values[at], -1)) < 0) nets.push(nets.values[at]);
  setDepths(tiles, -DEEP);
  return f64(nets.length) - tracks;
}

/** These two are of the cut that was measured last. The nets are in no useful order. */
export function cutEdges(): IntList {
  return edges;
}

export function cutNets(): IntList {
  return nets;
}

/** A cut near this one with a greater shortage, or this one. */
export function tightenCut(start: IntList): IntList {
  let tiles = start;
  for (let step = 0, shortage = measureCut(tiles); step < MOST_STEPS && tiles.length > 0; step++) {
    const moved = tiles === oneDraft ? otherDraft : oneDraft;
    moveBorder(tiles, moved);
    const next = measureCut(moved);
    if (next <= shortage) break;
    shortage = next;
    tiles = moved;
  }
  return tiles;
}

/**
 * If each net is taken to cross only while its innermost pin is inside and its outermost pin outside, the best border
 * within reach is a minimum cut.
 */
function moveBorder(tiles: IntList, moved: IntList): void {
  markBand(tiles);
  const inside = band.length;
  const outside = inside + 1;
  openNetwork(band.length + 2);
  for (let node = 0; node < band.length; node++) {
    for (let pair = 0, end = listNeighbours(band.values[node]); pair < end; pair += 2) {
      const tracks = problem.tracks[neighbours[pair + 1]];
      if (nodeOf(neighbours[pair]) > node) link(node, nodeOf(neighbours[pair]), tracks, tracks);
    }
  }
  countSupply();
  for (let node = 0; node < band.length; node++) {
    if (supply[node] > 0) link(inside, node, supply[node], 0);
    if (supply[node] < 0) link(node, outside, -supply[node], 0);
  }
  findMinimumCut(inside, outside);
  moved.length = 0;
  for (let at = 0; at < tiles.length; at++) if (depthOf(tiles.values[at]) === DEEP) moved.push(tiles.values[at]);
  for (let node = 0; node < band.length; node++) if (isOnSourceSide(node)) moved.push(band.values[node]);
  setDepths(tiles, -DEEP);
  setDepths(band, -DEEP);
}

function countSupply(): void {
  supply = supply.grownTo(band.length + 2);
  supply.clear(band.length + 2);
  listNetsAt(band);
  for (let at = 0; at < nets.length; at++) {
    supply[nodeOf(extremeTile(nets.values[at], 1))] += 1;
    supply[nodeOf(extremeTile(nets.values[at], -1))] -= 1;
  }
}

/** After the band's come one for all that stays inside, and one for all outside. */
function nodeOf(tile: i32): i32 {
  return abs(depthOf(tile)) < DEEP ? nodes.get(tile) - 1 : band.length + i32(depthOf(tile) < 0);
}

/** Gives the tiles their depths, and lists those within reach of the border. */
function markBand(tiles: IntList): void {
  band.length = 0;
  nodes.clear();
  setDepths(tiles, DEEP);
  for (let at = 0; at < tiles.length; at++) {
    for (let pair = 0, end = listNeighbours(tiles.values[at]); pair < end; pair += 2) {
      if (depthOf(neighbours[pair]) > 0) continue;
      enter(tiles.values[at], 1);
      enter(neighbours[pair], 1);
    }
  }
  for (let at = 0; at < band.length; at++)
    for (let pair = 0, end = listNeighbours(band.values[at]); pair < end; pair += 2)
      enter(neighbours[pair], abs(depthOf(band.values[at])) + 1);
}

function enter(tile: i32, distance: i32): void {
  if (abs(depthOf(tile)) !== DEEP || distance > REACH) return;
  depths[tile] = u8(DEEP + (depthOf(tile) > 0 ? distance : -distance));
  band.push(tile);
  nodes.set(tile, band.length);
}

/** That of a net's innermost pin, or for a sign of -1 of its outermost. */
function extremeTile(net: i32, sign: i32): i32 {
  let best = LEFT_OUT;
  for (let pin = problem.pinStart[net]; pin < problem.pinStart[net + 1]; pin++) {
    const tile = problem.tileOfPin[pin];
    if (tile !== LEFT_OUT && (best === LEFT_OUT || sign * depthOf(tile) > sign * depthOf(best))) best = tile;
  }
  return best;
}

function listNetsAt(tiles: IntList): void {
  nets.length = 0;
  netsSeen.clear();
  for (let at = 0; at < tiles.length; at++)
    for (let entry = problem.firstPinAt[tiles.values[at]]; entry !== 0; entry = problem.nextPin[entry - 1])
      if (netsSeen.set(problem.netOfPin[entry - 1], 1) === 0) nets.push(problem.netOfPin[entry - 1]);
}

function depthOf(tile: i32): i32 {
  return i32(depths[tile]) - DEEP;
}

function setDepths(tiles: IntList, depth: i32): void {
  depths = depths.grownTo(width * height);
  for (let at = 0; at < tiles.length; at++) depths[tiles.values[at]] = u8(DEEP + depth);
}

/** The tiles of an area, piece after piece, where each piece ends, and how many pieces have been handed out. */
const byPiece = newIntList();
const pieceEnds = newIntList();
let piecesTaken = 0;

/** A cut around each connected piece of an area proves as much as one around all, and says better where. Returns their number. */
export function openPieces(area: IntList): i32 {
  byPiece.length = 0;
  pieceEnds.length = 0;
  piecesTaken = 0;
  setDepths(area, DEEP);
  for (let at = 0, done = 0; at < area.length; at++) {
    if (!takeIntoPiece(area.values[at])) continue;
    for (; done < byPiece.length; done++)
      for (let pair = 0, end = listNeighbours(byPiece.values[done]); pair < end; pair += 2)
        takeIntoPiece(neighbours[pair]);
    pieceEnds.push(done);
  }
  return pieceEnds.length;
}

function takeIntoPiece(tile: i32): boolean {
  if (depthOf(tile) < 0) return false;
  depths[tile] = 0;
  byPiece.push(tile);
  return true;
}

export function nextPiece(): IntList {
  const start = piecesTaken > 0 ? pieceEnds.values[piecesTaken - 1] : 0;
  return takeTiles(byPiece.values.from(start), pieceEnds.values[piecesTaken++] - start);
}
