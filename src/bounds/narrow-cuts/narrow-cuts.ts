// Which regions are worth a closer look, and which of the cuts found there are kept.

import { arrayAt, structAt } from "../../wasm/allocation.js";
import { CUT_PROBLEM_STRUCT } from "../../wasm/generated/structs.js";
import type { Candidate, Cut } from "./cut-kernels.js";
import type { CutProblem } from "./cut-problem.js";

/** A ridge is ragged, so its region may lead to a cut that is too narrow while it has tracks to spare itself. */
const LEAST_PROMISING_RATIO = 0.6;
const MOST_TIGHTENED = 24;
/** Regions lie within each other. Those that are looked at may hold this many dies' worth of tiles together. */
const MOST_DIES = 2;

/** Once the regions are summed up. */
export function chooseCandidates({ heap, address }: CutProblem): Candidate[] {
  const tree = structAt(heap, CUT_PROBLEM_STRUCT, address);
  const [demand, start, size] = [tree.demand, tree.start, tree.size].map((each) =>
    arrayAt<Int32Array>(heap, Int32Array, each, tree.regions),
  );
  const capacity = arrayAt<Float64Array>(heap, Float64Array, tree.capacity, tree.regions);
  const tiles = tree.width * tree.height;
  const ratioOf = (region: number): number => demand[region] / (capacity[region] || 0.5);
  const isAlike = (one: number, other: number): boolean =>
    start[one] < start[other] + size[other] &&
    start[other] < start[one] + size[one] &&
    2 * Math.min(size[one], size[other]) > Math.max(size[one], size[other]);

  const candidates: Candidate[] = [];
  const tightened: number[] = [];
  const promising = [...demand.keys()].filter((region) => ratioOf(region) >= LEAST_PROMISING_RATIO);
  let tilesLeft = MOST_DIES * tiles;
  for (const region of promising.sort((one, other) => ratioOf(other) - ratioOf(one))) {
    const isTightened = tightened.length < MOST_TIGHTENED && !tightened.some((other) => isAlike(region, other));
    const tileCount = Math.min(size[region], tiles - size[region]);
    if (tileCount > tilesLeft || !(isTightened || demand[region] > capacity[region])) continue;
    tilesLeft -= tileCount;
    if (isTightened) tightened.push(region);
    candidates.push({ region, isTightened });
  }
  return candidates;
}

/** So that their shortages add up. The greater shortage wins, and then the smaller area. */
export function withoutSharedEdges(cuts: readonly Cut[]): Cut[] {
  const taken = new Set<number>();
  return cuts
    .toSorted((one, other) => other.shortage - one.shortage || one.tiles.length - other.tiles.length)
    .filter(({ edges }) => {
      if (edges.some((planar) => taken.has(planar))) return false;
      for (const planar of edges) taken.add(planar);
      return true;
    });
}
