// The search that joins the pieces of a cut, within the round's limits.

import { randomFraction } from "../random";
import { marginOf, Parts, round } from "../rounds/round";
import { Tree } from "../tree/tree";
import { JUNCTION_REACH } from "../tuning";
import { inUnits, UNIT } from "../units";
import { MAX_BUDGET } from "./path";
import { joinPieces, narrow } from "./rejoiner";
import { footprint, layOverCut } from "./sparse-grid";
import { collectPieces, cutLength, window } from "./tree-cut";

let margin = 0;

/** Keeps the searches within the net's margin around this tree. */
export function confineSearches(net: i32, tree: Tree): void {
  margin = marginOf(net);
  tree.measureWire(footprint);
  footprint.grow(margin);
}

/** The pieces may come closer elsewhere, the more so the longer the cut is. */
export function collectAroundCut(net: i32): void {
  const parts = round.parts;
  const looksFar = parts === Parts.overflowingPaths || parts === Parts.blockedStacks;
  window.grow(parts === Parts.junctions ? JUNCTION_REACH : cutLength + (looksFar ? margin : 1));
  window.clipTo(footprint);
  collectPieces(net);
}

/** Joins them, if that can be done for less than the cut saves. */
export function searchPieces(saving: i64): boolean {
  const temperature = inUnits(round.temperature);
  const surcharge = temperature > 0 ? i32(randomFraction() * (temperature / f64(max(1, cutLength)))) : 0;
  const budget = i32(min<i64>(MAX_BUDGET, saving + surcharge * cutLength - i64(inUnits(round.leastGain))));
  const spare = narrow(budget, i32(inUnits(round.leastSpare)));
  if (spare === 0) return false;
  // A detour goes out and back.
  layOverCut(min(margin, (spare - 1) / (2 * UNIT)), round.lines);
  return joinPieces(budget, surcharge);
}
