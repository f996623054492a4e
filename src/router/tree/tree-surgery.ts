import { highestLayer, lowestLayer } from "../graph/via-congestion.js";
import { NO_NODE, type Tree } from "./tree.js";
import { RISER } from "./tree-tidier.js";

/** The node at a tile on the wire from `node` to its parent, cutting the wire there if need be. */
export function nodeOnWire(tree: Tree, node: number, x: number, y: number): number {
  if (tree.x[node] === x && tree.y[node] === y) return node;
  const parent = tree.parent[node];
  if (tree.x[parent] === x && tree.y[parent] === y) return parent;
  const middle = tree.add(x, y, parent, tree.layer[node]);
  tree.mark[middle] = tree.mark[node];
  tree.parent[node] = middle;
  return middle;
}

/** Makes `node` the root of the detached piece that it is in. */
export function reroot(tree: Tree, node: number): void {
  const { parent, layer, mark } = tree;
  let newParent = NO_NODE;
  let newLayer = 0;
  let newMark = 0;
  for (let at = node; at !== NO_NODE; ) {
    const next = parent[at];
    const wireLayer = layer[at];
    const wireMark = mark[at];
    parent[at] = newParent;
    layer[at] = newLayer;
    mark[at] = newMark;
    newParent = at;
    newLayer = wireLayer;
    newMark = wireMark;
    at = next;
  }
}

/** Adds a chain that has its first node on `anchor`, or else its last, and returns the node at its other end. */
export function extend(tree: Tree, anchor: number, chain: Tree, isForward: boolean, mark: number): number {
  const last = chain.size - 1;
  let parent = anchor;
  for (let step = 1; step <= last; step++) {
    const link = isForward ? step : last - step;
    parent = tree.add(chain.x[link], chain.y[link], parent, chain.layer[isForward ? link : link + 1]);
    tree.mark[parent] = mark;
  }
  return parent;
}

/**
 * Parts a node's stack above `layer` into two nodes, joined by a RISER, so that the step between them can be
 * taken out like any wire. `pins` has a bit for each layer that the node must keep reaching. Needs `listChildren`.
 */
export function splitStack(tree: Tree, node: number, layer: number, pins: number): void {
  const keepsLower = (node === 0 ? tree.pinLow[node] : tree.layer[node]) <= layer;
  const other = tree.add(tree.x[node], tree.y[node], node, layer);
  tree.mark[other] = RISER;
  for (let child = tree.firstChild[node]; child !== NO_NODE; child = tree.nextSibling[child]) {
    if (tree.layer[child] <= layer !== keepsLower) tree.parent[child] = other;
  }
  tree.clearPins(node);
  const lowerPins = pins & ((2 << layer) - 1);
  for (const part of [lowerPins, pins ^ lowerPins]) {
    if (part !== 0)
      tree.addPins((part === lowerPins) === keepsLower ? node : other, lowestLayer(part), highestLayer(part));
  }
}
