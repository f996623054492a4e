// Improves a tree part by part. A path runs between two pins or branch points. Taking out one path, or all that meet at a
// junction, leaves pieces, which a maze search rejoins wherever that is cheapest. So the tree may change shape.

import { isPresent, zeroed } from "../../common/memory";
import { highestLayer, lowestLayer, packTile } from "../../common/tiles";
import { Box } from "../box";
import { rejoinCritically } from "../delay/critical-rejoin";
import { layers } from "../graph/graph";
import { blockedStepsAt, hasViaCongestion } from "../graph/via-congestion";
import { loadPins, movablePinAt, NO_PIN, pinLayersOn, rangeOfLoadedNet } from "../net/pins";
import { randomFraction, reseed } from "../random";
import { stopsBefore } from "../rounds/interruption";
import { Parts, round } from "../rounds/round";
import { boundsIn, ownerOf } from "../tree/routes";
import { splitStack } from "../tree/surgery";
import { RISER, tidy } from "../tree/tidier";
import { NO_NODE, Node, newTree, Tree } from "../tree/tree";
import { MOST_NODES_TRIED_WHOLE } from "../tuning";
import { UNIT } from "../units";
import { collectAroundCut, confineSearches, searchPieces } from "./cut-search";
import { betweenNodes } from "./lower-bounds";
import { NEW_WIRE } from "./rejoiner";
import { cutCount, cutLength, cutTree, cutWires, measureSaving, mend, openCut, takeOutPath } from "./tree-cut";

/** The mark of a wire that has had its turn. A new one needs none. */
const TRIED = NEW_WIRE;

const oneDraft = newTree();
const otherDraft = newTree();

/** The net whose tree is being improved. */
let net = 0;
let isCritical = false;
const focus = zeroed<Box>();

/** A better tree within a margin around this one, which it may overwrite; or this one if there is none. */
export function exchange(owner: i32, current: Tree, paysForDelay: boolean): Tree {
  const parts = round.parts;
  net = owner;
  isCritical = paysForDelay;
  confineSearches(net, current);
  reseed(round.seed ^ net);
  if (parts === Parts.blockedStacks && hasViaCongestion) return bypassBlockedStacks(current);
  if (parts !== Parts.overflowingPaths && current.size > MOST_NODES_TRIED_WHOLE) passOverMostWires(current);
  if (isPresent(round.focus)) passOverWiresBeyondFocus(current);
  let tree = current;
  for (;;) {
    openCut(tree);
    if (!(parts === Parts.junctions ? moveOneJunction(tree) : exchangeOnePath(tree))) break;
    const tidied = tree === oneDraft ? otherDraft : oneDraft;
    tidy(tree, tidied);
    tree = tidied;
  }
  return tree;
}

function passOverWiresBeyondFocus(tree: Tree): void {
  boundsIn(round.focus, ownerOf(net)).readBox(focus);
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    const parent = tree.at(node.parent);
    const isBeside = max(node.x, parent.x) < focus.left || min(node.x, parent.x) > focus.right;
    if (isBeside || max(node.y, parent.y) < focus.bottom || min(node.y, parent.y) > focus.top) node.mark = TRIED;
  }
}

function passOverMostWires(tree: Tree): void {
  const share = f64(MOST_NODES_TRIED_WHOLE) / f64(tree.size);
  for (let index = 1; index < tree.size; index++) if (randomFraction() > share * share) tree.at(index).mark = TRIED;
}

/** Tries paths until one is replaced, which leaves the tree untidy. False when all have had their turn. */
function exchangeOnePath(tree: Tree): boolean {
  let isDue = false;
  for (let first = 1, index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    if (node.mark !== TRIED && !isDue)
      isDue = round.parts !== Parts.overflowingPaths || node.overflowsTo(tree.at(node.parent));
    node.mark = TRIED;
    if (tree.isWaypoint(node)) continue;
    if (isDue && exchangePath(first, index)) return true;
    first = index + 1;
    isDue = false;
  }
  return false;
}

function exchangePath(first: i32, last: i32): boolean {
  if (isCritical) return !stopsBefore(cutTree.size) && rejoinCritically(net, first, last);
  takeOutPath(first);
  return rejoin();
}

/** As `exchangeOnePath`, for the nodes where three things meet: three paths, or two and a pin. */
function moveOneJunction(tree: Tree): boolean {
  for (let first = 0, index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    if (tree.isWaypoint(node)) continue;
    let arms = i32(index > 0) + i32(node.hasPin());
    for (let child = node.firstChild; child !== NO_NODE; child = tree.at(child).nextSibling) arms++;
    if (arms === 3 && node.mark !== TRIED) {
      node.mark = TRIED;
      if (index > 0) takeOutPath(first);
      for (let child = node.firstChild; child !== NO_NODE; child = tree.at(child).nextSibling) takeOutPath(child);
      if (rejoin()) return true;
    }
    first = index + 1;
  }
  return false;
}

/** Takes out each stack that touches a blocked layer, with the path that it is on. */
function bypassBlockedStacks(current: Tree): Tree {
  const split = oneDraft;
  const result = otherDraft;
  let hasChanged = false;
  let failures = 0;
  let tree = current;
  for (
    let tries = current.size * layers;
    tries > 0 && !stopsBefore(tree.size) && splitBlockedStack(tree, failures);
    tries--
  ) {
    tidy(tree, split);
    openCut(split);
    let first = 1;
    while (split.at(first).mark !== RISER) first++;
    split.at(first).mark = 0;
    while (split.isWaypoint(split.at(split.at(first).parent))) first = split.at(first).parent;
    takeOutPath(first);
    if (rejoin()) hasChanged = true;
    else failures++;
    tidy(split, result);
    tree = result;
  }
  return hasChanged ? result : current;
}

/** Splits the first such stack after `skipped` others. False if there is none. */
function splitBlockedStack(tree: Tree, skipped: i32): boolean {
  tree.listChildren();
  for (let index = 0, found = 0; index < tree.size; index++) {
    const blocked = blockedStepsAt(tree, index);
    const node = tree.at(index);
    if (blocked === 0 || isTiedToItsPin(node, blocked) || found++ < skipped) continue;
    const range = node.hasPin() ? (2 << node.pinHigh) - (1 << node.pinLow) : 0;
    splitStack(tree, index, lowestLayer(blocked), pinLayersOn(packTile(node.x, node.y)) & range);
    return true;
  }
  return false;
}

/** Whether a blocked step lies between a pin and the nearest layer for wires, where no wire can lead it aside. It loads the pins. */
function isTiedToItsPin(node: Node, blockedSteps: i32): boolean {
  loadPins(net);
  if (!node.hasPin()) return false;
  const lowest = lowestLayer(rangeOfLoadedNet());
  const highest = highestLayer(rangeOfLoadedNet());
  const below = node.pinLow < lowest ? (1 << lowest) - (1 << node.pinLow) : 0;
  const above = node.pinHigh > highest ? (1 << node.pinHigh) - (1 << highest) : 0;
  const layer = (blockedSteps & below) !== 0 ? node.pinLow : node.pinHigh;
  return (blockedSteps & (below | above)) !== 0 && movablePinAt(packTile(node.x, node.y), layer) === NO_PIN;
}

/** Joins the cut's pieces more cheaply than its wires did, or puts those back and returns false. */
function rejoin(): boolean {
  const saving = measureSaving();
  const isWorthASearch = round.leastExcess === 0 || !isNearlyIdeal(saving);
  if (isWorthASearch && !stopsBefore(cutTree.size + cutLength) && searchAcrossCut(saving)) return true;
  mend();
  return false;
}

/** For a cut of one path. It takes no look at the rest of the tree, which is most of a search that fails. */
function isNearlyIdeal(saving: i64): boolean {
  const top = cutTree.parentOf(cutWires[0]);
  return f64(saving - betweenNodes(top, cutTree.at(cutWires[cutCount - 1]))) < round.leastExcess * UNIT;
}

function searchAcrossCut(saving: i64): boolean {
  collectAroundCut(net);
  return searchPieces(saving);
}
