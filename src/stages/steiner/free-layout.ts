// Trees laid out as if no other net were there, on a horizontal layer, a vertical one, and two diagonal ones above.
import type { Points } from "./points.js";

const [ACROSS, UP, RISING, FALLING] = [0, 1, 2, 3];

/** The tiles of its two ends. */
export type Stroke = readonly [x: number, y: number, endX: number, endY: number];

export interface Layout {
  readonly strokes: Stroke[];
  /** In tile edges, of which a diagonal step has the root of 2. */
  readonly wire: number;
  readonly vias: number;
}

/** The first `pins` points are pins, on the lowest layer. Each link bends where that adds the fewest vias. */
export function layOut({ count, x, y, parent }: Points, pins: number, hasDiagonals: boolean): Layout {
  const low = Array.from({ length: count }, (_, point): number => (point < pins ? ACROSS : FALLING));
  const high = Array<number>(count).fill(ACROSS);
  const viasToReach = (point: number, layer: number): number =>
    low[point] > high[point] ? 0 : Math.max(0, low[point] - layer, layer - high[point]);
  const layout = { strokes: [] as Stroke[], wire: 0, vias: 0 };
  for (let point = 1; point < count; point++) {
    const ends = [point, parent[point]];
    const [across, up] = [x[ends[1]] - x[point], y[ends[1]] - y[point]];
    const slant = hasDiagonals ? Math.min(Math.abs(across), Math.abs(up)) : 0;
    const [slantX, slantY] = [slant * Math.sign(across), slant * Math.sign(up)];
    const parts = [
      { across: slantX, up: slantY, layer: slantX === slantY ? RISING : FALLING },
      { across: across - slantX, up: 0, layer: ACROSS },
      { across: 0, up: up - slantY, layer: UP },
    ].filter((part) => part.across !== 0 || part.up !== 0);
    if (parts.length === 0) continue;
    const viasOf = (order: typeof parts): number =>
      viasToReach(point, order[0].layer) + viasToReach(ends[1], order[order.length - 1].layer);
    if (viasOf(parts.toReversed()) < viasOf(parts)) parts.reverse();
    const layers = [parts[0].layer, parts[parts.length - 1].layer];
    layout.vias += viasOf(parts) + Math.abs(layers[0] - layers[1]);
    for (const [side, end] of ends.entries())
      [low[end], high[end]] = [Math.min(low[end], layers[side]), Math.max(high[end], layers[side])];
    let [atX, atY] = [x[point], y[point]];
    for (const part of parts) {
      layout.strokes.push([atX, atY, atX + part.across, atY + part.up]);
      layout.wire += Math.sqrt(part.across * part.across + part.up * part.up);
      [atX, atY] = [atX + part.across, atY + part.up];
    }
  }
  return layout;
}
