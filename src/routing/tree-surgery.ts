import { NO_NODE, type Tree } from "./tree.js";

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

/** Adds a chain that has one of its ends on `anchor`, and returns the node at its other end. */
export function extend(tree: Tree, anchor: number, chain: Tree, mark: number): number {
  const last = chain.size - 1;
  const isForward = chain.x[0] === tree.x[anchor] && chain.y[0] === tree.y[anchor];
  let parent = anchor;
  for (let step = 1; step <= last; step++) {
    const link = isForward ? step : last - step;
    parent = tree.add(chain.x[link], chain.y[link], parent, chain.layer[isForward ? link : link + 1]);
    tree.mark[parent] = mark;
  }
  return parent;
}
