import { type CutProblem, forEachNeighbour } from "./cut-problem.js";
import { type Cut, CutShaper, shortageOf } from "./cut-shaper.js";
import { RegionTree } from "./region-tree.js";
import type { Ridges } from "./ridges.js";

/** A ridge is ragged, so its region may lead to a cut that is too narrow while it has tracks to spare itself. */
const LEAST_PROMISING_RATIO = 0.6;
const MOST_TIGHTENED = 24;
/** Regions lie within each other. Those that are looked at may hold this many dies' worth of tiles together. */
const MOST_DIES = 2;

/**
 * Cuts on or near the ridges that have fewer tracks than nets. They share no edge, so their shortages add up.
 * Those that are `known` compete with the new ones.
 */
export function findNarrowCuts(problem: CutProblem, ridges: Ridges, known: readonly Cut[]): Cut[] {
  const tree = new RegionTree(problem, ridges);
  const shaper = new CutShaper(problem);
  const { demand, capacity, start, size } = tree;
  const tiles = problem.width * problem.height;
  const ratioOf = (region: number): number => demand[region] / (capacity[region] || 0.5);
  const isAlike = (one: number, other: number): boolean =>
    start[one] < start[other] + size[other] &&
    start[other] < start[one] + size[one] &&
    2 * Math.min(size[one], size[other]) > Math.max(size[one], size[other]);

  const cuts = [...known];
  const tightened: number[] = [];
  const promising = [...demand.keys()].filter((region) => ratioOf(region) >= LEAST_PROMISING_RATIO);
  let tilesLeft = MOST_DIES * tiles;
  for (const region of promising.sort((one, other) => ratioOf(other) - ratioOf(one))) {
    const isTightened = tightened.length < MOST_TIGHTENED && !tightened.some((other) => isAlike(region, other));
    const tileCount = Math.min(size[region], tiles - size[region]);
    if (tileCount > tilesLeft || !(isTightened || demand[region] > capacity[region])) continue;
    tilesLeft -= tileCount;
    const cut = shaper.measure(tree.smallerSide(region));
    if (isTightened) tightened.push(region);
    const { tiles: area } = isTightened ? shaper.tighten(cut) : cut;
    for (const piece of piecesOf(problem, area)) cuts.push(shaper.measure(piece));
  }
  return withoutSharedEdges(cuts.filter((cut) => shortageOf(cut) > 0));
}

/** A cut around each connected piece proves as much as one around all, and says better where. */
function piecesOf(problem: CutProblem, tiles: readonly number[]): number[][] {
  const unseen = new Set(tiles);
  const pieces: number[][] = [];
  for (const first of tiles) {
    if (!unseen.delete(first)) continue;
    const piece = [first];
    for (const tile of piece) forEachNeighbour(problem, tile, (other) => unseen.delete(other) && piece.push(other));
    pieces.push(piece);
  }
  return pieces;
}

/** The greater shortage wins, and then the smaller area. */
function withoutSharedEdges(cuts: Cut[]): Cut[] {
  const taken = new Set<number>();
  return cuts
    .sort((one, other) => shortageOf(other) - shortageOf(one) || one.tiles.length - other.tiles.length)
    .filter(({ edges }) => {
      if (edges.some((planar) => taken.has(planar))) return false;
      for (const planar of edges) taken.add(planar);
      return true;
    });
}
