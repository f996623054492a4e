import { sharedInts } from "../../base/arrays.js";
import type { Box } from "../../design/box.js";
import type { Extent } from "../../design/grid.js";

/** Cells of four tiles by four. */
const CELL_SHIFT = 2;

/**
 * Where the overflow is, coarsely. Late in a negotiation few edges overflow, and this clears most
 * nets by their bounding box alone. `findOverflow`, then `sumUp`, then ask.
 */
export interface OverflowMap {
  /** The cells in a row, and one more for a border of zeros. */
  readonly stride: number;
  readonly cells: Int32Array;
}

export function createOverflowMap({ width, height }: Extent): OverflowMap {
  const stride = ((width - 1) >> CELL_SHIFT) + 2;
  return { stride, cells: sharedInts(stride * (((height - 1) >> CELL_SHIFT) + 2)) };
}

/** Threads may mark the same cell at once: they write the same value. */
function markOverflow({ stride, cells }: OverflowMap, x: number, y: number): void {
  cells[((y >> CELL_SHIFT) + 1) * stride + (x >> CELL_SHIFT) + 1] = 1;
}

/** Turns the marks into counts of all marks below and to the left. */
export function sumUp({ stride, cells }: OverflowMap): void {
  for (let row = stride; row < cells.length; row += stride) {
    let inRow = 0;
    for (let cell = row + 1; cell < row + stride; cell++) {
      inRow += cells[cell];
      cells[cell] = cells[cell - stride] + inRow;
    }
  }
}

export function congestedShare({ stride, cells }: OverflowMap): number {
  return cells[cells.length - 1] / ((stride - 1) * (cells.length / stride - 1));
}

export function mayOverflow({ stride, cells }: OverflowMap, box: Box): boolean {
  const left = box.left >> CELL_SHIFT;
  const right = (box.right >> CELL_SHIFT) + 1;
  const below = (box.bottom >> CELL_SHIFT) * stride;
  const top = ((box.top >> CELL_SHIFT) + 1) * stride;
  return cells[top + right] - cells[top + left] > cells[below + right] - cells[below + left];
}

/** Sums the overflow over a range of planar edges, and marks where it is. */
export function findOverflow(
  graph: Extent & { slack: Int32Array; slots: number },
  areas: OverflowMap,
  from: number,
  to: number,
): number {
  const { slack, slots, width, height } = graph;
  const tiles = width * height;
  let overflow = 0;
  for (let edge = from * slots; edge < to * slots; edge++) {
    if (slack[edge] >= 0) continue;
    overflow -= slack[edge];
    const planar = (edge / slots) | 0;
    if (planar < tiles) markOverflow(areas, planar % width, (planar / width) | 0);
    else markOverflow(areas, ((planar - tiles) / height) | 0, (planar - tiles) % height);
  }
  return overflow;
}
