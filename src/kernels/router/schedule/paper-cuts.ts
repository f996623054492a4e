// Algorithm 2 of Liu et al.: two cuts walk from the middle of the grid toward the side with more wire, in ever smaller steps.

import { newLongs, zeroed } from "../../common/memory";
import { HORIZONTAL, height, VERTICAL, width } from "../../common/tiles";
import { Box } from "../box";
import { median } from "../integers";
import { lists } from "../rounds/round";
import { boundsOf } from "../tree/routes";
import { CutTree } from "./cuts";

const LOWER_LEFT = 0;
const LOWER_RIGHT = 1;
const UPPER_LEFT = 2;
const UPPER_RIGHT = 3;
const wire = newLongs(4);
const box = zeroed<Box>();

/** For the first so many nets that are due. Without `balances`, the cuts stay in the middle. */
export function cutQuadrants(nets: i32, balances: boolean): void {
  const iterations = balances ? iterationsToBorder() : 0;
  // The paper's D_x and D_y: the first column of the right regions, and the first row of the upper ones.
  let x = width >> 1;
  let y = height >> 1;
  // Its equation 7 takes 1 off the step each time, if alpha is the number of iterations.
  for (let step = iterations; step > 0; step--) {
    sumQuadrants(nets, x, y);
    y += wire[UPPER_LEFT] + wire[UPPER_RIGHT] > wire[LOWER_LEFT] + wire[LOWER_RIGHT] ? step : -step;
    x += wire[UPPER_LEFT] + wire[LOWER_LEFT] < wire[UPPER_RIGHT] + wire[LOWER_RIGHT] ? step : -step;
  }
  halve(lists.cuts.tree, HORIZONTAL, median(0, x, width));
  halve(lists.cuts.rows, VERTICAL, median(0, y, height));
}

/** The paper gives no number of iterations. These are the fewest whose steps can take a cut to the grid's edge. */
function iterationsToBorder(): i32 {
  let iterations = 1;
  while (iterations * (iterations + 1) < max(width, height)) iterations++;
  return iterations;
}

/** Only of the nets that cross no cut. */
function sumQuadrants(nets: i32, x: i32, y: i32): void {
  wire.clear(4);
  for (let at = 0; at < nets; at++) {
    const bounds = boundsOf(lists.due[at]);
    bounds.readBox(box);
    const column = i32(box.left >= x);
    const row = i32(box.bottom >= y);
    if (column === i32(box.right >= x) && row === i32(box.top >= y)) wire[2 * row + column] += bounds.wire;
  }
}

function halve(tree: CutTree, axis: i32, place: i32): void {
  tree.regions = 3;
  tree.depth = 1;
  tree.axis[0] = axis;
  tree.place[0] = place;
  for (let region = 0; region < 3; region++) tree.lowerHalf[region] = i32(region === 0);
}

export function meanPriority(nets: i32): f64 {
  let sum: f64 = 0;
  for (let at = 0; at < nets; at++) sum += boundsOf(lists.due[at]).viasPerWire();
  return sum / f64(nets);
}
