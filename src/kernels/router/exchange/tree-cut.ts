// A tree with some wires taken out on trial, and the pieces that this leaves. A wire is named by its node.
// The tree itself changes only in its stacks, until `sever`.

import { newInts, zeroed } from "../../common/memory";
import { packTile, tileX, tileY } from "../../common/tiles";
import { Box } from "../box";
import { die } from "../die";
import { isPlanar } from "../graph/graph";
import { hasViaCongestion, viaCongestionOfNode } from "../graph/via-congestion";
import { congestionAlong } from "../net/net-congestion";
import { stackCost } from "../net/net-costs";
import {
  bestPointOn,
  drawbackOf,
  firstPointOf,
  isPoor,
  layerOfPoint,
  loadPins,
  movablePinAt,
  NO_PIN,
  tileOfPoint,
} from "../net/pins";
import { isPiece } from "../tree/routes";
import { nodeOnWire } from "../tree/surgery";
import { NO_NODE, Node, Tree } from "../tree/tree";
import { newSpans, Spans } from "./spans";

export let cutTree = changetype<Tree>(0);
export let cutWires = newInts(64);
export let cutCount = 0;
/** Of those wires together, in tiles. */
export let cutLength = 0;

/** Only what lies in this is listed in the pieces. */
export const window = zeroed<Box>();
/** The piece with the root. One path leaves one more, and the paths at a junction leave two. */
export const anchored = newSpans();
export const loose = newSpans();
export const third = newSpans();

/** Turns to a tidy tree, with nothing taken out. */
export function openCut(tree: Tree): void {
  cutTree = tree;
  cutWires = cutWires.grownTo(tree.size);
  tree.listChildren();
  tree.measureStacks(isPlanar);
}

/** Takes out the path that begins with a node's wire, down to the next pin or branch. */
export function takeOutPath(first: i32): void {
  const tree = cutTree;
  const top = tree.at(tree.at(first).parent);
  if (cutCount === 0) window.startAt(top.x, top.y);
  // In depth-first order, an only child is the next node.
  let index = first;
  do takeOutWire(index);
  while (tree.isWaypoint(tree.at(index++)));
}

export function takeOutWire(index: i32): void {
  const node = cutTree.at(index);
  cutWires[cutCount++] = index;
  node.isOut = true;
  cutLength += node.lengthTo(cutTree.at(node.parent));
  window.include(node.x, node.y);
}

/** Shrinks the stacks to what the other wires need, and returns all that the cut saves. */
export function measureSaving(): i64 {
  const tree = cutTree;
  let cost: i64 = 0;
  for (let at = 0; at < cutCount; at++) {
    const index = cutWires[at];
    const node = tree.at(index);
    const parent = tree.at(node.parent);
    cost += shrinkStack(index);
    if (!parent.isOut) cost += shrinkStack(node.parent);
    if (hasViaCongestion) cost += viaCongestionSaved(index) + (at === 0 ? viaCongestionSaved(node.parent) : 0);
    cost +=
      congestionAlong(node.firstEdgeTo(parent), node.lengthTo(parent), node.layer, true) + node.lengthCostTo(parent);
  }
  return cost;
}

/** Call it after `measureSaving`, with the window as wide as it should be. */
export function collectPieces(net: i32): void {
  const tree = cutTree;
  const size = tree.size;
  clear(anchored, size);
  clear(loose, size);
  clear(third, size);
  const root = tree.at(0);
  root.piece = 0;
  if (window.holds(root.x, root.y)) anchored.add(root.x, root.y, root.x, root.y, root.low, root.high, 0);
  for (let index = 1, pieces = 1; index < size; index++) {
    const node = tree.at(index);
    if (!node.isOut) {
      const parent = tree.at(node.parent);
      node.piece = parent.piece;
      collectWire(node, parent, index);
    } else if (node.low <= node.high) {
      node.piece = pieces++;
      if (window.holds(node.x, node.y)) pieceOf(node).add(node.x, node.y, node.x, node.y, node.low, node.high, index);
    }
  }
  if (!die.hasAccessChoices || isPiece(net)) return;
  loadPins(net);
  collectOtherAccess(0);
  for (let at = 0; at < cutCount; at++) collectOtherAccess(cutWires[at]);
}

/** The node at a point of a piece. It cuts a wire there, or moves a pin to that access point, if need be. */
export function nodeAt(piece: Spans, x: i32, y: i32, layer: i32): i32 {
  const owner = piece.nodeAt(x, y, layer);
  if (owner >= 0) return nodeOnWire(cutTree, owner, x, y);
  const node = cutTree.at(~owner);
  const pinLayer = isPlanar
    ? layerOfPoint(bestPointOn(movablePinAt(packTile(node.x, node.y), node.pinLow), packTile(x, y)))
    : layer;
  node.x = x;
  node.y = y;
  node.pinLow = pinLayer;
  node.pinHigh = pinLayer;
  return ~owner;
}

/** Puts the wires back. */
export function mend(): void {
  for (let at = 0; at < cutCount; at++) {
    const node = cutTree.at(cutWires[at]);
    node.extendStack(node.layer);
    cutTree.at(node.parent).extendStack(node.layer);
    node.isOut = false;
  }
  cutCount = 0;
  cutLength = 0;
}

/** Makes the cut real. */
export function sever(): void {
  for (let at = 0; at < cutCount; at++) {
    const node = cutTree.at(cutWires[at]);
    node.parent = NO_NODE;
    node.isOut = false;
  }
  cutCount = 0;
  cutLength = 0;
}

function clear(piece: Spans, nodes: i32): void {
  piece.count = 0;
  piece.reserve(2 * nodes);
}

function pieceOf(node: Node): Spans {
  return select<Spans>(anchored, select<Spans>(loose, third, node.piece === 1), node.piece === 0);
}

function viaCongestionSaved(index: i32): i32 {
  return viaCongestionOfNode(cutTree, index, false) - viaCongestionOfNode(cutTree, index, true);
}

/** A piece that is one pin alone may be joined at any access point of that. Such a span names its node inverted. */
function collectOtherAccess(index: i32): void {
  const tree = cutTree;
  const node = tree.at(index);
  if (node.pinLow !== node.pinHigh) return;
  for (let child = node.firstChild; child !== NO_NODE; child = tree.at(child).nextSibling)
    if (!tree.at(child).isOut) return;
  const pin = movablePinAt(packTile(node.x, node.y), node.pinLow);
  if (pin === NO_PIN) return;
  // The plane cannot see what a worse point would cost.
  const mostDrawback = isPlanar ? drawbackOf(bestPointOn(pin, packTile(node.x, node.y))) : 0;
  const piece = pieceOf(node);
  piece.reserve(firstPointOf(pin + 1) - firstPointOf(pin));
  for (let point = firstPointOf(pin); point < firstPointOf(pin + 1); point++) {
    const x = tileX(tileOfPoint(point));
    const y = tileY(tileOfPoint(point));
    if (!window.holds(x, y) || (isPlanar ? drawbackOf(point) > mostDrawback : isPoor(point))) continue;
    piece.addPoint(x, y, isPlanar ? 0 : layerOfPoint(point), ~index);
  }
}

/** Returns the cost of the vias saved. A node with nothing left has an empty stack. */
function shrinkStack(index: i32): i32 {
  const tree = cutTree;
  const node = tree.at(index);
  const before = costOfStack(node);
  node.resetStack(isPlanar);
  if (index > 0 && !node.isOut) node.extendStack(node.layer);
  for (let child = node.firstChild; child !== NO_NODE; child = tree.at(child).nextSibling) {
    if (!tree.at(child).isOut) node.extendStack(tree.at(child).layer);
  }
  return before - costOfStack(node);
}

function costOfStack(node: Node): i32 {
  return stackCost(min(node.low, node.high), node.high);
}

function collectWire(node: Node, parent: Node, index: i32): void {
  const x = node.x;
  const y = node.y;
  const left = max(window.left, min(x, parent.x));
  const right = min(window.right, max(x, parent.x));
  const bottom = max(window.bottom, min(y, parent.y));
  const top = min(window.top, max(y, parent.y));
  if (((right - left) | (top - bottom)) < 0) return;
  const piece = pieceOf(node);
  // A stack of two layers with a wire on each holds no point that the wires do not.
  const addsPoints = node.high - node.low > i32(!node.hasPin());
  if (addsPoints && window.holds(x, y)) piece.add(x, y, x, y, node.low, node.high, index);
  piece.add(left, bottom, right, top, node.layer, node.layer, index);
}
