// Changes the demand on the graph for the present net, and with it the stored congestion costs.
import { congestion, demand, isWide, lastCongestion, open, slack, slots } from "../graph";
import { Ints } from "../memory";
import { plainCongestion } from "../net-congestion";
import { Tree } from "../tree";
import { viaDemand } from "../via-congestion";
import { holdIfFull, holdsBoundaries } from "./boundaries";
import { FIRST_EDGE, FIXED_COST, HEADER_WORDS, LAYER, LENGTH, VIA, WIRE_WORDS } from "./change";
import { capacity, congestionCost, history, pitch, refreshCosts } from "./congestion-cost";

/** What the change being made has added to the overflow: that of the boundaries, if those are held. */
let overflowAdded: i64 = 0;

/** Makes a change of `end` words, unless it adds more than `allowance` to the cost, or overflow where that is barred. */
export function applyChange(address: usize, end: i32, allowance: f64, barsOverflow: boolean): boolean {
  const change = changetype<Ints>(address);
  let added = i64(change[FIXED_COST]);
  overflowAdded = 0;
  for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) added += shift(change.from(wire), 1);
  if (f64(added) <= allowance && !(barsOverflow && overflowAdded > 0)) return true;
  for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) shift(change.from(wire), -1);
  return false;
}

/** Reads the first edge of each wire of a change, as `Tree.touchCosts` does. */
export function touchEdges(address: usize, end: i32): i32 {
  const change = changetype<Ints>(address);
  let sum = 0;
  for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) {
    const edge = change[wire + FIRST_EDGE];
    sum += slack[edge] + history[edge] + capacity[edge] + congestion[edge] + lastCongestion[edge];
  }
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
      atomic.sub<i32>(changetype<usize>(slack.from(edge)), taken);
  }
}

/** Follows one entry of a change, or with a `sign` of -1 undoes it. Returns what that adds in congestion costs. */
function shift(wire: Ints, sign: i32): i64 {
  const layer = wire[LAYER];
  const length = sign * wire[LENGTH];
  if (layer >= VIA) return shiftVia(wire[FIRST_EDGE], length, layer - VIA);
  const end = wire[FIRST_EDGE] + abs(length) * slots;
  let added: i64 = 0;
  if (length > 0) for (let edge = wire[FIRST_EDGE]; edge < end; edge += slots) added += occupy(edge, layer);
  else for (let edge = wire[FIRST_EDGE]; edge < end; edge += slots) added -= vacate(edge, layer);
  return added;
}

/** A via that passes a layer takes its demand from the one or two edges beside it together. */
function shiftVia(firstEdge: i32, edges: i32, layer: i32): i64 {
  const share = i32((viaDemand * f64(pitch[layer])) / f64(edges));
  let added: i64 = 0;
  for (let edge = firstEdge, left = abs(edges); left > 0; left--, edge += slots) {
    added +=
      share > 0
        ? congestionCost(edge, layer, slack[edge], share)
        : -congestionCost(edge, layer, slack[edge] - share, -share);
    slack[edge] -= share;
    refreshCosts(edge, layer);
  }
  return added;
}

function occupy(edge: i32, layer: i32): i32 {
  const paid = plainCongestion(edge, layer, false);
  const left = slack[edge] - demand[layer];
  slack[edge] = left;
  if (isWide) refreshCosts(edge, layer);
  else {
    congestion[edge] = congestionCost(edge, layer, left, pitch[layer]);
    lastCongestion[edge] = paid;
  }
  overflowAdded += holdsBoundaries ? i32(holdIfFull(edge / slots) < 0) : max(0, min(demand[layer], -left));
  return paid;
}

function vacate(edge: i32, layer: i32): i32 {
  const paid = plainCongestion(edge, layer, true);
  const before = slack[edge];
  slack[edge] = before + demand[layer];
  if (isWide) refreshCosts(edge, layer);
  else {
    congestion[edge] = paid;
    lastCongestion[edge] = congestionCost(edge, layer, slack[edge] + pitch[layer], pitch[layer]);
  }
  overflowAdded -= holdsBoundaries ? i32(holdIfFull(edge / slots) <= 0) : max(0, min(demand[layer], -before));
  return paid;
}
