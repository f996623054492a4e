// For a net whose several trees are tried beside the one that it has on the graph: a critical one, or one with a crosstalk
// budget. objectives/crosstalk-costs.ts turns the latter into costs on single edges.

import { directionOf } from "../../common/tiles";
import { freeOn } from "../graph/edges";
import { allSlots, isPlanar, slots } from "../graph/graph";
import { forbidsOverflow } from "../graph/rule";
import { NO_SLOT } from "../graph/slots";
import { hasViaCongestion, plainViaCongestionOfTree } from "../graph/via-congestion";
import { Tree } from "../tree/tree";
import { MAX_CONGESTION_COST } from "../units";
import { extraCosts, hasEdgeCosts, heldEdges, isHeld, setHasEdgeCosts } from "./edge-extras";
import { notePlainness, plainCongestion } from "./net-congestion";
import { fixedCostOf, wireUnit } from "./net-costs";
import { demand } from "./profile";

/** Notes the net's wires on the graph, so that other trees of it are costed as if those were gone. */
export function holdWires(tree: Tree): void {
  heldEdges.clear();
  for (let index = 1; index < tree.size; index++) {
    const first = tree.at(index).firstEdgeTo(tree.parentOf(index));
    for (let step = tree.at(index).lengthTo(tree.parentOf(index)) - 1; step >= 0; step--)
      heldEdges.set(first + step * slots, 1);
  }
}

/** Until `endTrial`, searches add to the net's costs what `addEdgeCost` says. */
export function beginTrial(): void {
  setHasEdgeCosts(true);
  notePlainness();
}

/** For a layer that has no edge there, it does nothing. */
export function addEdgeCost(planar: i32, layer: i32, wireLengths: f64): void {
  const slot = allSlots.slotOf(directionOf(planar), layer);
  const edge = planar * slots + slot;
  if (slot !== NO_SLOT)
    extraCosts.set(edge, i32(min<f64>(MAX_CONGESTION_COST, extraCosts.get(edge) + wireUnit * wireLengths)));
}

export function endTrial(): void {
  setHasEdgeCosts(false);
  notePlainness();
}

/** What a commit would count for a tree in place of the held one. It is infinite if the rule forbids the tree. */
export function trialCostOf(tree: Tree): f64 {
  tree.measureStacks(isPlanar);
  let total = fixedCostOf(tree);
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    let edge = node.firstEdgeTo(tree.parentOf(index));
    for (let left = node.lengthTo(tree.parentOf(index)); left > 0; left--, edge += slots) {
      if (forbidsOverflow && !isHeld(edge) && freeOn(edge) < demand[node.layer]) return Infinity;
      total += plainCongestion(edge, node.layer, isHeld(edge));
    }
  }
  tree.listChildren();
  return f64(total + (hasViaCongestion ? plainViaCongestionOfTree(tree) : 0));
}

/** What `addEdgeCost` adds to that. */
export function extraCostOf(tree: Tree): f64 {
  let total: f64 = 0;
  for (let index = 1; index < tree.size; index++) {
    const first = tree.at(index).firstEdgeTo(tree.parentOf(index));
    for (let step = tree.at(index).lengthTo(tree.parentOf(index)) - 1; step >= 0; step--)
      total += f64(extraCosts.get(first + step * slots));
  }
  return total;
}

/** Of both, the part of one edge. */
export function costOnTrial(edge: i32, layer: i32): f64 {
  return f64(plainCongestion(edge, layer, isHeld(edge))) + (hasEdgeCosts ? f64(extraCosts.get(edge)) : 0);
}
