// Fits a net's tree to its pins after some have moved: each of those is joined to the nearest wire by an L, and the branches
// that lead to no pin go. It takes no heed of congestion.

import { newIntList } from "../../common/int-list";
import { newIntMap } from "../../common/int-map";
import { absent, newInts } from "../../common/memory";
import { HORIZONTAL, packTile, tileX, tileY, VERTICAL } from "../../common/tiles";
import { Box } from "../box";
import { median } from "../integers";
import { drawbackOf, firstPointOf, isPoor, layerOfPoint, pinCount, tileOfPoint } from "../net/pins";
import { open } from "../net/profile";
import { improveAccess } from "../steiner/access-choice";
import { reroot } from "./surgery";
import { tidy } from "./tidier";
import { NO_NODE, newTree, Tree } from "./tree";

const NO_POINT = -1;
const HAD_PIN = 1;

const repaired = newTree();
/** By tile, a node that had a pin, plus one. */
const pinNodes = newIntMap();
const movedPoints = newIntList();
let formerPoints = newInts(64);

/**
 * For the present net and its pins; or none, if the tree still fits them. It overwrites `draft`, and sets `touched` around the new
 * wires and the pins' old places.
 */
export function repairTree(draft: Tree, touched: Box): Tree {
  const size = draft.size;
  keepPinsThatStay(draft);
  if (movedPoints.length === 0 && hasSamePinLayers(draft)) return absent<Tree>();
  for (let at = 0; at < movedPoints.length; at++) {
    const point = movedPoints.values[at];
    const joined = join(draft, tileX(tileOfPoint(point)), tileY(tileOfPoint(point)));
    draft.at(joined).addPins(layerOfPoint(point), layerOfPoint(point));
  }
  touched.startAt(draft.at(0).x, draft.at(0).y);
  for (let index = 0, found = 0; index < draft.size; index++) {
    const node = draft.at(index);
    if (index < size && (node.mark !== HAD_PIN || node.hasPin())) continue;
    if (found++ === 0) touched.startAt(node.x, node.y);
    else touched.include(node.x, node.y);
  }
  cutOffDeadEnds(draft);
  tidy(draft, repaired);
  return repaired;
}

/** Lists the others' new points in `movedPoints`, and leaves the layers of each node's former pins in its stack. */
function keepPinsThatStay(draft: Tree): void {
  pinNodes.clear();
  for (let index = 0; index < draft.size; index++) {
    const node = draft.at(index);
    node.mark = node.hasPin() ? HAD_PIN : 0;
    node.low = node.pinLow;
    node.high = node.pinHigh;
    if (node.hasPin()) pinNodes.set(packTile(node.x, node.y), index + 1);
    node.clearPins();
  }
  movedPoints.length = 0;
  formerPoints = formerPoints.grownTo(pinCount());
  for (let pin = 0; pin < pinCount(); pin++) {
    const staying = bestPoint(pin, true);
    formerPoints[pin] = staying === NO_POINT ? bestPoint(pin, false) : staying;
  }
  const points = improveAccess(formerPoints);
  for (let pin = 0; pin < pinCount(); pin++) {
    const point = points[pin];
    const node = pinNodes.get(tileOfPoint(point)) - 1;
    if (node < 0) movedPoints.push(point);
    else draft.at(node).addPins(layerOfPoint(point), layerOfPoint(point));
  }
}

function hasSamePinLayers(draft: Tree): boolean {
  for (let index = 0; index < draft.size; index++)
    if (draft.at(index).low !== draft.at(index).pinLow || draft.at(index).high !== draft.at(index).pinHigh)
      return false;
  return true;
}

function bestPoint(pin: i32, mustStay: boolean): i32 {
  let best = NO_POINT;
  for (let point = firstPointOf(pin); point < firstPointOf(pin + 1); point++) {
    if (mustStay && (pinNodes.get(tileOfPoint(point)) === 0 || isPoor(point))) continue;
    if (best === NO_POINT || drawbackOf(point) < drawbackOf(best)) best = point;
  }
  return best;
}

/** Returns the new node at a tile. An L from the nearest point of the tree can meet it nowhere else. */
function join(tree: Tree, x: i32, y: i32): i32 {
  let closest = 0;
  let closestX = tree.at(0).x;
  let closestY = tree.at(0).y;
  for (let index = 1; index < tree.size; index++) {
    const onX = median(x, tree.at(index).x, tree.parentOf(index).x);
    const onY = median(y, tree.at(index).y, tree.parentOf(index).y);
    if (abs(onX - x) + abs(onY - y) >= abs(closestX - x) + abs(closestY - y)) continue;
    closest = index;
    closestX = onX;
    closestY = onY;
  }
  let branch = 0;
  if (closest > 0) {
    branch = tree.add(closestX, closestY, tree.at(closest).parent, tree.at(closest).layer);
    tree.at(closest).parent = branch;
  }
  if (x !== closestX) branch = tree.add(x, closestY, branch, open.layers(HORIZONTAL)[0]);
  return y === closestY ? branch : tree.add(x, y, branch, open.layers(VERTICAL)[0]);
}

/** Leaves node 0 on a pin, and hanging on it just what leads to the others. */
function cutOffDeadEnds(tree: Tree): void {
  let root = 0;
  while (!tree.at(root).hasPin()) root++;
  if (root > 0) moveRootTo(tree, root);
  for (let index = 0; index < tree.size; index++) tree.at(index).mark = 0;
  for (let pin = 0; pin < tree.size; pin++) {
    if (!tree.at(pin).hasPin()) continue;
    for (let index = pin; index !== NO_NODE && tree.at(index).mark === 0; index = tree.at(index).parent)
      tree.at(index).mark = HAD_PIN;
  }
  for (let index = 0; index < tree.size; index++) if (tree.at(index).mark === 0) tree.at(index).parent = NO_NODE;
}

/** Node 0 has no pin. It hands its place to a new node, and moves to that of `root`, whose path to it is turned round. */
function moveRootTo(tree: Tree, root: i32): void {
  const former = tree.add(tree.at(0).x, tree.at(0).y, NO_NODE, 0);
  for (let index = 1; index < former; index++) if (tree.at(index).parent === 0) tree.at(index).parent = former;
  reroot(tree, root);
  const top = tree.at(0);
  top.x = tree.at(root).x;
  top.y = tree.at(root).y;
  top.addPins(tree.at(root).pinLow, tree.at(root).pinHigh);
  tree.at(root).parent = 0;
}
