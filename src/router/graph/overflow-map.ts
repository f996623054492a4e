import { sharedInts } from "../../base/arrays.js";
import type { Box } from "../../design/box.js";
import type { Extent } from "../../design/grid.js";

/** Cells of four tiles by four. */
const CELL_SHIFT = 2;

/**
 * Where the overflow is, coarsely. Late in a negotiation few edges overflow, and this clears most
 * nets by their bounding box alone. `markOverflow`, then `sumUp`, then ask.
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
export function markOverflow({ stride, cells }: OverflowMap, { width, height }: Extent, planar: number): void {
  const vertical = planar - width * height;
  const x = vertical < 0 ? planar % width : (vertical / height) | 0;
  const y = vertical < 0 ? (planar / width) | 0 : vertical % height;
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

export function mayOverflow({ stride, cells }: OverflowMap, box: Box): boolean {
  const left = box.left >> CELL_SHIFT;
  const right = (box.right >> CELL_SHIFT) + 1;
  const below = (box.bottom >> CELL_SHIFT) * stride;
  const top = ((box.top >> CELL_SHIFT) + 1) * stride;
  return cells[top + right] - cells[top + left] > cells[below + right] - cells[below + left];
}
