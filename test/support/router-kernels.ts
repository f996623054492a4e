// The router's kernels, with the internals that tests reach. global-setup.js compiles it.
import { newIntList } from "../../src/kernels/common/int-list";
import { newInts } from "../../src/kernels/common/memory";
import { newMaze } from "../../src/kernels/router/exchange/maze";
import { connectInPlane } from "../../src/kernels/router/exchange/planar-maze";
import { columns, rows } from "../../src/kernels/router/exchange/sparse-grid";
import { anchored, loose, mend, openCut } from "../../src/kernels/router/exchange/tree-cut";
import { markNetsOn } from "../../src/kernels/router/rounds/wire-index";
import { Tree } from "../../src/kernels/router/tree/tree";

export * from "../../src/kernels/cuts/max-flow";
export * from "../../src/kernels/router";
export { takeOutWire } from "../../src/kernels/router/exchange/tree-cut";
export { realFreeOn } from "../../src/kernels/router/graph/adjustments";
export { creditNotedChange, noteChange, notedChange, notedWords } from "../../src/kernels/router/graph/change";
export { applyChange } from "../../src/kernels/router/graph/commit";
export * from "../../src/kernels/router/graph/edges";
export { plainViaCongestionAt } from "../../src/kernels/router/graph/via-congestion";
export { leastCostOf } from "../../src/kernels/router/layers/layer-dp";
export { selectNet } from "../../src/kernels/router/net/net-congestion";
export { countWires, indexWires, shiftWire } from "../../src/kernels/router/rounds/wire-index";
export { spanNodes } from "../../src/kernels/router/steiner/spanning-tree";
export { keepTree } from "../../src/kernels/router/tree/store";
export { MAX_CONGESTION_COST } from "../../src/kernels/router/units";

const MOST_NETS = 256;
const nets = newIntList();
let marks = newInts(0);

/** Returns an `IntList`. */
export function netsOn(edge: i32): usize {
  nets.length = 0;
  marks = marks.grownTo(MOST_NETS >> 5);
  marks.clear(MOST_NETS >> 5);
  markNetsOn(edge, marks);
  for (let net = 0; net < MOST_NETS; net++) if (marks[net >> 5] & (1 << net)) nets.push(net);
  return changetype<usize>(nets);
}

// The rest drives one maze search alone.

const maze = newMaze();

export function beginProblem(tree: Tree): void {
  mend();
  openCut(tree);
  anchored.count = 0;
  loose.count = 0;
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

export function connect(bySweeps: boolean, budget: i32, surcharge: i32): boolean {
  return bySweeps
    ? connectInPlane(anchored, loose, budget, surcharge, maze.path)
    : maze.connect(anchored, loose, budget, surcharge);
}

export function pathChain(): Tree {
  return maze.path.chain;
}

export function pathLayer(isTarget: boolean): i32 {
  return isTarget ? maze.path.targetLayer : maze.path.sourceLayer;
}
