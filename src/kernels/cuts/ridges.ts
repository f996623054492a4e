// Negotiation drives up the history costs all along a cut that is too narrow. So such a cut lies on a closed ridge of them.

import { newDisjointSets } from "../common/disjoint-sets";
import { newIntMap } from "../common/int-map";
import { Ints, newInts, newLongs } from "../common/memory";
import { paired, sortByKey, valueIn } from "../common/sort";
import { directionOf, HORIZONTAL, height, planarEdge, VERTICAL, width } from "../common/tiles";
import { tileAfter, tileBefore } from "./problem";

const BORDER = 0;

const sets = newDisjointSets();
const cornerNumbers = newIntMap();
/** A bit for each planar edge that is high. */
let isHigh = newInts(0);
let byHeight = newLongs(0);

/** What `findRidges` found: the part of each tile, and the number of planar edges between two parts. */
export let partOf = newInts(0);
export let ridgeEdges = 0;

/** From the lowest up. */
export function ridgeEdgeAt(place: i32): i32 {
  return valueIn(byHeight[place]);
}

/**
 * Parts a die by its high edges: `high` has so many words, in pairs of a planar edge and its height, by ascending edge.
 * Returns the number of parts.
 */
export function findRidges(high: Ints, words: i32): i32 {
  if (!enclosesTiles(high, words)) return 1;
  joinAcrossOthers(high, words);
  const tiles = width * height;
  let parts = 0;
  partOf = partOf.grownTo(tiles);
  for (let tile = 0; tile < tiles; tile++) if (sets.leader[tile] === tile) partOf[tile] = parts++;
  for (let tile = 0; tile < tiles; tile++) partOf[tile] = partOf[sets.find(tile)];
  byHeight = byHeight.grownTo(words);
  ridgeEdges = 0;
  for (let at = 0; at < words; at += 2)
    if (partOf[tileBefore(high[at])] !== partOf[tileAfter(high[at])])
      byHeight[ridgeEdges++] = paired(high[at + 1], high[at]);
  sortByKey(byHeight, byHeight.from(ridgeEdges), ridgeEdges);
  return parts;
}

/** Whether the tile sides that the edges cross close a loop, by themselves or with the die's border. It looks at no other edge. */
function enclosesTiles(high: Ints, words: i32): boolean {
  cornerNumbers.clear();
  sets.reset(words + 1);
  for (let at = 0; at < words; at += 2) {
    const x = tileBefore(high[at]) % width;
    const y = tileBefore(high[at]) / width;
    const corner = directionOf(high[at]) === HORIZONTAL ? cornerAt(x + 1, y) : cornerAt(x, y + 1);
    if (!sets.join(corner, cornerAt(x + 1, y + 1))) return true;
  }
  return false;
}

function cornerAt(x: i32, y: i32): i32 {
  if (x === 0 || y === 0 || x === width || y === height) return BORDER;
  if (cornerNumbers.get(y * width + x) === 0) cornerNumbers.set(y * width + x, cornerNumbers.size + 1);
  return cornerNumbers.get(y * width + x);
}

function joinAcrossOthers(high: Ints, words: i32): void {
  const bitWords = ((2 * width * height) >> 5) + 1;
  isHigh = isHigh.grownTo(bitWords);
  isHigh.clear(bitWords);
  for (let at = 0; at < words; at += 2) isHigh[high[at] >> 5] |= 1 << high[at];
  sets.reset(width * height);
  for (let y = 0, tile = 0; y < height; y++) {
    for (let x = 0; x < width; x++, tile++) {
      if (x + 1 < width && isLow(planarEdge(HORIZONTAL, x, y))) sets.join(tile, tile + 1);
      if (y + 1 < height && isLow(planarEdge(VERTICAL, x, y))) sets.join(tile, tile + width);
    }
  }
}

function isLow(planar: i32): boolean {
  return (isHigh[planar >> 5] & (1 << planar)) === 0;
}
