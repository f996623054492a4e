// The searches see a critical net's delay as a cost per ohm and per femtofarad, which holds only near the present tree. So each
// tree that they find is judged here, by its exact cost.

import { hasViaCongestion, plainViaCongestionOfTree, viasTakeCapacity } from "../graph/via-congestion";
import { hasEdgeCosts } from "../net/edge-extras";
import { extraCostOf, holdWires, trialCostOf } from "../net/trial-costs";
import { DueNets, round } from "../rounds/round";
import { copyTree } from "../tree/queries";
import { newTree, Tree } from "../tree/tree";
import { newRcTree, rootAtDriver } from "./rc-tree";
import { countSelfContacts } from "./self-contact";

/** On the cost of a via through an obstruction, which no gain in delay is worth. */
export const BLOCKAGE_FACTOR: f64 = 1024;
const UNCOUNTED = -1;

/** Of the tree that was accepted last. */
export let rcTree = newRcTree();
let trialRcTree = newRcTree();
let net = 0;
let totalCost: f64 = 0;
let contacts = UNCOUNTED;
const first = newTree();
const spoilt = newTree();
const rooted = newTree();

/** Starts from the tree that a net has on the graph, and writes it to `result` with the driver at its root. */
export function beginJudging(criticalNet: i32, tree: Tree, result: Tree): void {
  net = criticalNet;
  holdWires(tree);
  copyTree(tree, spoilt);
  rootAtDriver(net, spoilt, result);
  copyTree(result, first);
  rcTree.measure(net, result);
  totalCost = costBesideDelay(result) + rcTree.cost;
  contacts = UNCOUNTED;
}

/** Whether a tidy tree with that root is better than the last that was. */
export function accepts(tree: Tree): boolean {
  trialRcTree.measure(net, tree);
  const cost = costBesideDelay(tree) + trialRcTree.cost;
  if (cost >= totalCost - 1) return false;
  if (contacts === UNCOUNTED) contacts = countSelfContacts(first);
  const ownContacts = countSelfContacts(tree);
  // To be rid of overflow comes first.
  if (ownContacts > contacts && round.nets !== DueNets.violating) return false;
  const former = rcTree;
  rcTree = trialRcTree;
  trialRcTree = former;
  totalCost = cost;
  contacts = ownContacts;
  return true;
}

/** In cost units, for any tree of a critical net. */
export function delayCostOf(criticalNet: i32, tree: Tree): f64 {
  copyTree(tree, spoilt);
  rootAtDriver(criticalNet, spoilt, rooted);
  trialRcTree.measure(criticalNet, rooted);
  return trialRcTree.cost;
}

function costBesideDelay(tree: Tree): f64 {
  const cost = trialCostOf(tree) + (hasEdgeCosts ? extraCostOf(tree) : 0);
  const mayBeBlocked = hasViaCongestion && !viasTakeCapacity();
  return mayBeBlocked ? cost + (BLOCKAGE_FACTOR - 1) * f64(plainViaCongestionOfTree(tree)) : cost;
}
