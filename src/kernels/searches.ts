// The searches and commits, in AssemblyScript: TypeScript with machine integers, compiled to WebAssembly. Each thread has an instance
// for each graph, so a module's variables are that thread's own. router/search/kernels.ts is the other side.
//
// Trees come and go in their stored form. A search returns the number of nodes of the better tree, or 0 if it has none.

import { Box } from "./box";
import { writeChange } from "./edges/change";
import { addOnLowestLayers, applyChange, touchEdges } from "./edges/commit";
import { tabulateVias } from "./exchange/lower-bounds";
import { exchange } from "./exchange/path-exchange";
import { openPlanes } from "./exchange/planar-maze";
import { reserveLines } from "./exchange/sparse-grid";
import { packTile } from "./graph";
import { assignLayers, leastCostOf } from "./layers/layer-dp";
import { Ints, zeroed } from "./memory";
import { routePatterns } from "./patterns/pattern-router";
import { newTree, Tree } from "./tree";

export { setHoldsBoundaries } from "./edges/boundaries";
export { setCapacities, setCostModel, setHistoryTerms, setOverflowTerms } from "./edges/congestion-cost";
export { setHeadroom } from "./edges/headroom";
export { raiseHistory, updateCosts } from "./edges/history";
export { configureExchange, focusOn } from "./exchange/path-exchange";
export { setAccessChoices } from "./exchange/tree-cut";
export { setCosts, setEdges, setGrid, setNet, setWires } from "./graph";
export { plainCongestion } from "./net-congestion";
export { setBlockedCost, setVias } from "./via-congestion";

const current = newTree();
const before = newTree();
const bounds = zeroed<Box>();
let found = current;
/** See `touchCosts`. */
export let touched = 0;

/** Call it once the graph is described. */
export function prepare(): void {
  tabulateVias();
  reserveLines();
  openPlanes();
}

export function loadTree(stored: usize, size: i32): void {
  current.load(changetype<Ints>(stored), size);
}

export function overflows(): boolean {
  return current.overflows();
}

export function bendLinks(): i32 {
  return report(routePatterns(current));
}

export function exchangePaths(margin: i32, seed: i32): i32 {
  touched = current.touchCosts();
  return report(exchange(current, margin, seed));
}

export function chooseLayers(isPlaced: boolean): i32 {
  touched = current.touchCosts();
  return report(assignLayers(current, isPlaced));
}

export function takeLowestLayers(): i32 {
  addOnLowestLayers(current);
  found = current;
  return current.size;
}

export function leastLayerCost(isPlaced: boolean): f64 {
  return f64(leastCostOf(current, isPlaced));
}

/** Has the loaded tree count as found, for one that was made elsewhere. */
export function takeAsFound(): void {
  found = current;
}

/** Writes an entry of design/net-bounds.ts, and then the tree. */
export function storeFound(address: usize): void {
  const words = changetype<Ints>(address);
  words[2] = found.measureWire(bounds);
  words[0] = packTile(bounds.left, bounds.bottom);
  words[1] = packTile(bounds.right, bounds.top);
  words[3] = found.measureStacks();
  found.store(words.from(4));
}

/** From a stored tree to the one that was found. Returns the number of words. */
export function storeChange(stored: usize, size: i32, address: usize): i32 {
  before.load(changetype<Ints>(stored), size);
  return writeChange(before, found, changetype<Ints>(address));
}

export function commit(change: usize, words: i32, allowance: f64, barsOverflow: boolean): boolean {
  touched = touchEdges(change, words);
  return applyChange(change, words, allowance, barsOverflow);
}

function report(tree: Tree): i32 {
  found = tree;
  return tree === current ? 0 : tree.size;
}
