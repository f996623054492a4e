// Joins the pins that were taken last to a tree that was made for pins nearby.

import { newIntMap } from "../../common/int-map";
import { packTile, tileX, tileY } from "../../common/tiles";
import { sign } from "../integers";
import { bestPointOn, firstPointOf, layerOfPoint, pinCount, tileOfPoint } from "../net/pins";
import { reroot } from "./surgery";
import { tidy } from "./tidier";
import { NO_NODE, newTree, Tree } from "./tree";

/** A node for each tile that the wires pass, so that wires which have come to lie on each other are one. */
const traced = newTree();
/** Per tile, one more than its node in `traced`. */
const tracedNodes = newIntMap();
const reattached = newTree();

/** Returns another tree, which has no wire that leads to no pin. */
export function reattachPins(tree: Tree): Tree {
  tracedNodes.clear();
  traced.size = 0;
  // Node 0 is kept free for the root, which must have a pin.
  traced.add(0, 0, NO_NODE, 0);
  tracedNodes.set(packTile(tree.at(0).x, tree.at(0).y), 1 + traced.add(tree.at(0).x, tree.at(0).y, NO_NODE, 0));
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    const parent = tree.parentOf(index);
    trace(nodeOn(packTile(parent.x, parent.y)), node.x, node.y, node.layer);
  }
  for (let pin = 0; pin < pinCount(); pin++) attach(pin);
  rootAtFirstPin(traced);
  cutDeadEnds(traced);
  tidy(traced, reattached);
  return reattached;
}

function nodeOn(tile: i32): i32 {
  return tracedNodes.get(tile) - 1;
}

/** From a node along its row, and then along the column. Returns the node at the end. */
function trace(start: i32, toX: i32, toY: i32, layer: i32): i32 {
  let last = start;
  for (let x = traced.at(start).x, y = traced.at(start).y; x !== toX || y !== toY; last = nodeOn(packTile(x, y))) {
    if (x !== toX) x += sign(toX - x);
    else y += sign(toY - y);
    if (nodeOn(packTile(x, y)) === NO_NODE) tracedNodes.set(packTile(x, y), 1 + traced.add(x, y, last, layer));
  }
  return last;
}

/** At a point that the wires pass, or else at the pin's first. */
function attach(pin: i32): void {
  let tile = tileOfPoint(firstPointOf(pin));
  for (let point = firstPointOf(pin); point < firstPointOf(pin + 1) && nodeOn(tile) === NO_NODE; point++)
    if (nodeOn(tileOfPoint(point)) !== NO_NODE) tile = tileOfPoint(point);
  const layer = layerOfPoint(bestPointOn(pin, tile));
  if (nodeOn(tile) === NO_NODE) trace(nodeNearest(tileX(tile), tileY(tile)), tileX(tile), tileY(tile), layer);
  traced.at(nodeOn(tile)).addPins(layer, layer);
}

function nodeNearest(x: i32, y: i32): i32 {
  let nearest = 1;
  for (let index = 1, least = i32.MAX_VALUE; index < traced.size; index++) {
    const distance = abs(x - traced.at(index).x) + abs(y - traced.at(index).y);
    if (distance >= least) continue;
    nearest = index;
    least = distance;
  }
  return nearest;
}

function rootAtFirstPin(tree: Tree): void {
  let first = 1;
  while (!tree.at(first).hasPin()) first++;
  reroot(tree, first);
  tree.at(first).parent = 0;
  tree.at(0).x = tree.at(first).x;
  tree.at(0).y = tree.at(first).y;
}

function cutDeadEnds(tree: Tree): void {
  for (let index = 0; index < tree.size; index++) tree.at(index).isOut = index > 0;
  for (let index = 1; index < tree.size; index++) {
    if (!tree.at(index).hasPin()) continue;
    for (let above = index; tree.at(above).isOut; above = tree.at(above).parent) tree.at(above).isOut = false;
  }
  for (let index = 1; index < tree.size; index++) if (tree.at(index).isOut) tree.at(index).parent = NO_NODE;
}
