// Applies the round's method to nets. A range is one of places in the round's `order`.

import { absent, isPresent, zeroed } from "../../common/memory";
import { NetSlice } from "../../common/netlist";
import { MOST_PREFETCHED } from "../../common/record-calls";
import { Records } from "../../common/records";
import { Box } from "../box";
import { paysForDelay, searchCritically } from "../delay/critical-search";
import { delayCostOf } from "../delay/judge";
import { exchange } from "../exchange/path-exchange";
import { creditNotedChange, noteChange, notedChange, notedWords, viasAfterChange } from "../graph/change";
import { claimEdges } from "../graph/claims";
import { addOnLowestLayers, applyChange, touchChange } from "../graph/commit";
import { isPlanar } from "../graph/graph";
import { ownSums, Sum } from "../graph/overflow-meter";
import { forbidsOverflow } from "../graph/rule";
import { proposeForBudget } from "../host";
import { assignLayers, leastCostOf } from "../layers/layer-dp";
import { selectNet } from "../net/net-congestion";
import { ruleVia } from "../net/net-costs";
import { takePins } from "../net/pins";
import { selectProfile } from "../net/profile";
import { routePatterns } from "../patterns/pattern-router";
import { repairTree } from "../tree/repair";
import { boundsIn, boundsOf, routes } from "../tree/routes";
import {
  describeNets,
  fetchTrees,
  keepTopology,
  keepTree,
  loadBestInto,
  loadFrom,
  loadTree,
  nodesRead,
  packTree,
  readFetchedTree,
  readTree,
  reloadInto,
} from "../tree/store";
import { newTree, Tree } from "../tree/tree";
import { MOST_SACRIFICE, REPAIR_REACH } from "../tuning";
import { hasBudget } from "./due-nets";
import { stopsBefore } from "./interruption";
import { addProposal } from "./proposals";
import { allowance, Budget, DueNets, isFirstRoute, lists, Method, round } from "./round";

const current = newTree();
const before = newTree();
const touchedBox = zeroed<Box>();
/** What `proposeForBudget` found gains in crosstalk, and any tree in delay, in cost units. */
let credit: f64 = 0;
/** The sum of some reads, which would be optimised away if nothing could see it. */
export let touched = 0;

/** Searches and commits, net by net. */
export function routeNets(from: i32, to: i32): void {
  for (let place = from; place < to; place++) {
    readTreeAt(place, from, to);
    const net = lists.order[place];
    const found = find(net);
    if (!isPresent(found) || !applyNotedChange(allowance())) continue;
    keepTree(net, found, viasAfterChange(net));
    if (round.keepsChanges) addProposal(place, notedChange, notedWords, 0);
  }
}

/** Searches, and keeps what it finds for a commit. */
export function proposeRoutes(from: i32, to: i32, claimsEdges: boolean): void {
  for (let place = from; place < to; place++) {
    readTreeAt(place, from, to);
    const found = find(lists.order[place]);
    if (!isPresent(found)) continue;
    propose(place, found);
    if (claimsEdges) claimEdges(notedChange, notedWords);
  }
}

/** Proposes trees that fit the nets' moved pins, and sets the boxes of the round's `focus`. Their `wire` is 0 for a tree that stays. */
export function proposeRepairs(nets: NetSlice, from: i32, to: i32): void {
  for (let place = from; place < to; place++) {
    readTreeAt(place, from, to);
    const net = lists.order[place];
    describeNets(nets, net, net + 1);
    if (nodesRead() === 0) continue;
    takePins(nets, net);
    selectNet(net);
    const repaired = repairTree(reloadInto(current), touchedBox);
    // What is made of a tree depends on the pins too.
    routes.hasChanged[net] = 1;
    boundsIn(round.focus, net).wire = i32(isPresent(repaired));
    if (!isPresent(repaired)) continue;
    touchedBox.grow(REPAIR_REACH);
    boundsIn(round.focus, net).writeBox(touchedBox);
    noteChange(net, reloadInto(before), repaired);
    propose(place, repaired);
  }
}

/** For places in `due`. It weighs no costs, so any nets may go side by side. */
export function takeLowestLayers(from: i32, to: i32): void {
  for (let place = from; place < to; place++) {
    const net = lists.due[place];
    selectProfile(net);
    readTree(net);
    touched = reloadInto(current).touchLoads();
    addOnLowestLayers(current);
    keepTree(net, current, current.measureStacks(isPlanar));
  }
}

/** Adds up what a range of nets would cost on their cheapest layers, each as if it were not on the graph. */
export function sumLeastCosts(from: i32, to: i32): void {
  for (let net = from; net < to; net++) {
    selectNet(net);
    const bounds = boundsOf(net);
    ownSums[Sum.leastCosts] += bounds.wire === 0 ? i64(bounds.vias) * ruleVia : leastCostOf(loadTree(net), false);
  }
}

/** Gives a net a tree, whatever it costs. Only for a thread that works alone. */
function setRoute(net: i32, tree: Tree): void {
  selectNet(net);
  readTree(net);
  noteChange(net, reloadInto(before), tree);
  applyNotedChange(Infinity);
  keepTree(net, tree, viasAfterChange(net));
}

/** Gives each net its tree among these, if it has one there. */
export function placeRoutes(trees: Records): void {
  for (let net = 0; net < routes.netCount; net++) {
    if (loadFrom(trees, net).size === 0) continue;
    reloadInto(current);
    // No round takes up a net within one tile, so its vias are never on the graph.
    if (current.size === 1 && boundsOf(net).wire === 0) keepTopology(net, current);
    else setRoute(net, current);
  }
}

/** A better tree by the round's method, which may overwrite this one; or none. */
export function search(net: i32, tree: Tree): Tree {
  if (round.method === Method.best) return loadBestInto(tree, net);
  if (round.method === Method.pattern) return routePatterns(tree);
  if (paysForDelay(net)) return searchCritically(net, tree);
  const found = round.method === Method.exchange ? exchange(net, tree, false) : assignLayers(tree, !isFirstRoute());
  return found === tree ? absent<Tree>() : found;
}

export function setCredit(costUnits: f64): void {
  credit = costUnits;
}

/** A better tree for the net than the one read last, whose change is then noted; or none. */
function find(net: i32): Tree {
  if (stopsBefore(nodesRead())) return absent<Tree>();
  selectNet(net);
  reloadInto(current);
  // The nets before this one may have cleared its edges.
  if (round.nets === DueNets.violating && !current.overflows()) return absent<Tree>();
  credit = 0;
  const isSensitive = hasBudget(net, Budget.crosstalk) && round.method !== Method.best;
  const found = isSensitive ? proposeForBudget(net, current) : search(net, current);
  if (!isPresent(found) || (paysForDelay(net) && !creditDelay(net, found))) return absent<Tree>();
  before.size = 0;
  noteChange(net, isFirstRoute() ? before : reloadInto(before), found);
  if (credit !== 0) creditNotedChange(credit);
  return found;
}

/** False if the net should leave the change to others: where overflow is forbidden any detour pays, whatever budget it breaks. */
function creditDelay(net: i32, found: Tree): boolean {
  const gain = delayCostOf(net, reloadInto(before)) - delayCostOf(net, found);
  credit += gain;
  return !(forbidsOverflow && hasBudget(net, Budget.delay) && gain < -MOST_SACRIFICE);
}

function propose(place: i32, tree: Tree): void {
  packTree(
    tree,
    viasAfterChange(lists.order[place]),
    addProposal(place, notedChange, notedWords, tree.size).packedTree(),
  );
}

function applyNotedChange(most: f64): boolean {
  touched = touchChange(notedChange, notedWords);
  return applyChange(notedChange, notedWords, most);
}

/** Makes the tree at a place the one that was read last. Call it for each place of a range in turn. */
function readTreeAt(place: i32, from: i32, to: i32): void {
  const at = (place - from) % MOST_PREFETCHED;
  if (at === 0) touched = fetchTrees(lists.order.from(place), min(MOST_PREFETCHED, to - place));
  readFetchedTree(at);
}
