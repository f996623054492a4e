// Algorithm 2 of Liu et al.: two cuts walk from the middle of the grid toward the side with more wire, in ever smaller steps.
import { Box } from "../design/box.js";
import { type Extent, HORIZONTAL, VERTICAL } from "../design/grid.js";
import { type NetBounds, readBox, wireOf } from "../design/net-bounds.js";
import type { CutTree } from "./cut-tree.js";

/** The paper's D_x and D_y: the first column of the right regions, and the first row of the upper ones. */
export interface Quadrants {
  readonly x: number;
  readonly y: number;
}

export function middleOf({ width, height }: Extent): Quadrants {
  return { x: width >> 1, y: height >> 1 };
}

/** The paper gives no number of iterations. These are the fewest whose steps can take a cut to the grid's edge. */
export function iterationsFor({ width, height }: Extent): number {
  let iterations = 1;
  while (iterations * (iterations + 1) < Math.max(width, height)) iterations++;
  return iterations;
}

export function balanceQuadrants(grid: Extent, nets: Int32Array, netBounds: NetBounds): Quadrants {
  const iterations = iterationsFor(grid);
  let { x, y } = middleOf(grid);
  for (let iteration = 1, step = iterations; iteration <= iterations; iteration++) {
    const [lowerLeft, lowerRight, upperLeft, upperRight] = wireByQuadrant(nets, netBounds, { x, y });
    y += upperLeft + upperRight > lowerLeft + lowerRight ? step : -step;
    x += upperLeft + lowerLeft < upperRight + lowerRight ? step : -step;
    // Equation 7, in which alpha is the number of iterations.
    step -= Math.ceil(iteration / iterations);
  }
  return { x, y };
}

/** Only of the nets that cross no cut. */
function wireByQuadrant(nets: Int32Array, netBounds: NetBounds, { x, y }: Quadrants): Float64Array {
  const wire = new Float64Array(4);
  const box = new Box();
  for (let at = 0; at < nets.length; at++) {
    readBox(netBounds, nets[at], box);
    const column = Number(box.left >= x);
    const row = Number(box.bottom >= y);
    if (column === Number(box.right >= x) && row === Number(box.top >= y))
      wire[2 * row + column] += wireOf(netBounds, nets[at]);
  }
  return wire;
}

export function cutTreesOf({ width, height }: Extent, { x, y }: Quadrants): { columns: CutTree; rows: CutTree } {
  const halved = (axis: number, place: number, side: number): CutTree => ({
    axis: [axis, 0, 0],
    place: [Math.max(0, Math.min(side, place)), 0, 0],
    lowerHalf: [1, 0, 0],
    share: [0, 0.5, 0.5],
  });
  return { columns: halved(HORIZONTAL, x, width), rows: halved(VERTICAL, y, height) };
}
