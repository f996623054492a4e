// The kernels, with calls that drive one maze search alone. The net's tree is the loaded one, given again.
import { newMaze } from "../../src/kernels/exchange/maze";
import { connectInPlane } from "../../src/kernels/exchange/planar-maze";
import { columns, rows } from "../../src/kernels/exchange/sparse-grid";
import { anchored, loose, mend, openCut, takeOutWire } from "../../src/kernels/exchange/tree-cut";
import { Ints } from "../../src/kernels/memory";
import { newTree } from "../../src/kernels/tree";

export * from "../../src/kernels/searches";

const tree = newTree();
const maze = newMaze();

export function beginProblem(stored: usize, size: i32): void {
  mend();
  tree.load(changetype<Ints>(stored), size);
  openCut(tree);
  anchored.count = 0;
  loose.count = 0;
}

export function giveUp(node: i32): void {
  takeOutWire(node);
}

export function addSpan(isTarget: boolean, left: i32, bottom: i32, right: i32, top: i32, low: i32, high: i32): void {
  (isTarget ? loose : anchored).add(left, bottom, right, top, low, high, 0);
}

export function requireLine(isRow: boolean, place: i32): void {
  const lines = isRow ? rows : columns;
  lines.isRequired[place] = 1;
}

export function chooseLines(isRow: boolean, from: i32, to: i32): void {
  (isRow ? rows : columns).choose(from, to, 1, 0);
}

/** Writes the source's layer, the target's and the path. Returns the path's nodes, or 0. */
export function connect(bySweeps: boolean, budget: i32, surcharge: i32, address: usize): i32 {
  const path = maze.path;
  const isFound = bySweeps
    ? connectInPlane(anchored, loose, budget, surcharge, path)
    : maze.connect(anchored, loose, budget, surcharge);
  if (!isFound) return 0;
  const words = changetype<Ints>(address);
  words[0] = path.sourceLayer;
  words[1] = path.targetLayer;
  path.chain.store(words.from(2));
  return path.chain.size;
}
