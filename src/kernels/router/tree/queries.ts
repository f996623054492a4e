// What JavaScript may do with trees, where it builds or judges one itself.

import { Ints, newInts, zeroed } from "../../common/memory";
import { LANES } from "../../common/record-calls";
import { Records } from "../../common/records";
import { Box } from "../box";
import { graph } from "../graph/graph";
import { demand, selectProfile } from "../net/profile";
import { keepTree, loadTree } from "./store";
import { Node, STORED_WORDS, Tree } from "./tree";

const box = zeroed<Box>();
let stored = newInts(0);

export function nodeIn(tree: Tree, index: i32): Node {
  return tree.at(index);
}

export function addNode(tree: Tree, x: i32, y: i32, parent: i32, layer: i32): i32 {
  return tree.add(x, y, parent, layer);
}

export function hasPin(node: Node): boolean {
  return node.hasPin();
}

export function unpackTree(tree: Tree, stored: Ints, length: i32): void {
  tree.load(stored, length / STORED_WORDS);
}

export function copyTree(from: Tree, to: Tree): void {
  to.size = 0;
  for (let index = 0; index < from.size; index++)
    to.addLike(from.at(index), from.at(index).parent, from.at(index).layer);
}

export function storeTree(tree: Tree, into: Records, net: i32): void {
  stored = stored.grownTo(STORED_WORDS * tree.size + LANES);
  tree.store(stored);
  into.write(net, STORED_WORDS * tree.size, stored);
}

/** For a tree whose wires have their layers in the plane. The graph is not told. */
export function keepPlanarTree(net: i32, tree: Tree): void {
  keepTree(net, tree, tree.measureStacks(true));
}

export function demandOf(net: i32, layer: i32): i32 {
  selectProfile(net);
  return demand[layer];
}

/** Whether the last measurement found overflow within some tiles of a box. */
export function isNearOverflow(left: i32, bottom: i32, right: i32, top: i32, reach: i32): boolean {
  box.startAt(left, bottom);
  box.include(right, top);
  box.grow(reach);
  return graph.overflowMap.mayOverflow(box);
}

/** The same for a net's wires. With a negative reach, whether they are on overflow themselves. */
export function hasWireNearOverflow(net: i32, reach: i32): boolean {
  const tree = loadTree(net);
  if (reach < 0) return tree.overflows();
  for (let index = 1; index < tree.size; index++) {
    const parent = tree.parentOf(index);
    if (isNearOverflow(tree.at(index).x, tree.at(index).y, parent.x, parent.y, reach)) return true;
  }
  return false;
}
