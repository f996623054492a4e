// Changes the demand on the graph for the present net, and with it the stored congestion costs.

import { Ints, zeroed } from "../../common/memory";
import { plainCongestion } from "../net/net-congestion";
import { demand, isWide, open } from "../net/profile";
import { Tree } from "../tree/tree";
import { holdIfFull } from "./boundaries";
import { FIRST_EDGE, FIXED_COST, HEADER_WORDS, LAYER, LENGTH, VIA_ENTRY, WIRE_WORDS } from "./change";
import { congestionCost, refreshCosts } from "./congestion-cost";
import { freeOn, setCosts, setFree, takeAtomically, touchEdge } from "./edges";
import { graph, pitch, slots } from "./graph";
import { forbidsOverflow, holdsBoundaries } from "./rule";

/** What a change has added so far. The overflow is that of the boundaries, if those are held. */
@unmanaged
@final
export class Balance {
  cost: i64;
  overflow: i64;
}

/** Of the change being made. */
export const balance = zeroed<Balance>();

/**
 * Makes a change of `end` words if it adds at most `allowance` to the cost, and no overflow where the rule bars that. The costs
 * are those of this moment, so a route found against a snapshot is refused if others have since taken its edges.
 */
export function applyChange(change: Ints, end: i32, allowance: f64): boolean {
  openBalance(change[FIXED_COST], 0);
  for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) shiftEntry(change.from(wire), 1);
  return keepOrUndo(change, end, allowance);
}

export function openBalance(cost: i64, overflow: i64): void {
  balance.cost = cost;
  balance.overflow = overflow;
}

/** For a change whose entries have all been made. True if its balance lets it stay. */
export function keepOrUndo(change: Ints, end: i32, allowance: f64): boolean {
  const barsOverflow = allowance < Infinity && (forbidsOverflow || holdsBoundaries);
  if (f64(balance.cost) <= allowance && !(barsOverflow && balance.overflow > 0)) return true;
  for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) shiftEntry(change.from(wire), -1);
  return false;
}

/** Reads the first edge of each wire of a change, to bring it into the cache. */
export function touchChange(change: Ints, end: i32): i32 {
  let sum = 0;
  for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) sum += touchEdge(change[wire + FIRST_EDGE]);
  return sum;
}

/** Puts a planar tree's wires on their lowest layers while other threads add theirs. Costs lag until `updateCosts`. */
export function addOnLowestLayers(tree: Tree): void {
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    const parent = tree.at(node.parent);
    node.layer = open.layers(node.directionTo(parent))[0];
    const taken = demand[node.layer];
    for (let edge = node.firstEdgeTo(parent), left = node.lengthTo(parent); left > 0; left--, edge += slots)
      takeAtomically(edge, taken);
  }
}

/** Makes one entry of a change, or with a `sign` of -1 undoes it. */
export function shiftEntry(wire: Ints, sign: i32): void {
  const layer = wire[LAYER];
  const length = sign * wire[LENGTH];
  if (layer >= VIA_ENTRY) balance.cost += shiftVia(wire[FIRST_EDGE], length, layer - VIA_ENTRY);
  else shiftRun(wire[FIRST_EDGE], length, layer);
}

/** Takes so many edges in a row, or gives them up if the length is negative. */
export function shiftRun(firstEdge: i32, length: i32, layer: i32): void {
  const end = firstEdge + abs(length) * slots;
  let added: i64 = 0;
  if (length > 0) for (let edge = firstEdge; edge < end; edge += slots) added += occupy(edge, layer);
  else for (let edge = firstEdge; edge < end; edge += slots) added -= vacate(edge, layer);
  balance.cost += added;
}

/** A via that passes a layer takes its demand from the one or two edges beside it together. */
function shiftVia(firstEdge: i32, edges: i32, layer: i32): i64 {
  const share = i32((graph.viaDemand * f64(pitch[layer])) / f64(edges));
  let added: i64 = 0;
  for (let edge = firstEdge, left = abs(edges); left > 0; left--, edge += slots) {
    added +=
      share > 0
        ? congestionCost(edge, layer, freeOn(edge), share)
        : -congestionCost(edge, layer, freeOn(edge) - share, -share);
    setFree(edge, freeOn(edge) - share);
    refreshCosts(edge, layer);
  }
  return added;
}

function occupy(edge: i32, layer: i32): i32 {
  const paid = plainCongestion(edge, layer, false);
  const left = freeOn(edge) - demand[layer];
  setFree(edge, left);
  if (isWide) refreshCosts(edge, layer);
  else setCosts(edge, congestionCost(edge, layer, left, pitch[layer]), paid);
  balance.overflow += holdsBoundaries ? i32(holdIfFull(edge / slots) < 0) : max(0, min(demand[layer], -left));
  return paid;
}

function vacate(edge: i32, layer: i32): i32 {
  const paid = plainCongestion(edge, layer, true);
  const before = freeOn(edge);
  setFree(edge, before + demand[layer]);
  if (isWide) refreshCosts(edge, layer);
  else setCosts(edge, paid, congestionCost(edge, layer, freeOn(edge) + pitch[layer], pitch[layer]));
  balance.overflow -= holdsBoundaries ? i32(holdIfFull(edge / slots) <= 0) : max(0, min(demand[layer], -before));
  return paid;
}
