import { sharedInts } from "../../base/arrays.js";
import type { Box } from "../../design/box.js";
import { type Extent, planarEdgeCount } from "../../design/grid.js";

/** Cells of four tiles by four. */
const CELL_SHIFT = 2;

/**
 * Where the overflow is. Late in a negotiation few edges overflow, and the coarse cells clear most nets by their bounding
 * box alone. The bits are few enough to stay in the cache. `clear`, `markOverflow`, then `sumUp`, then ask.
 */
export interface OverflowMap {
  /** The cells in a row, and one more for a border of zeros. */
  readonly stride: number;
  readonly cells: Int32Array;
  /** Slot after slot, a bit for each planar edge. */
  readonly bits: Int32Array;
  readonly wordsPerSlot: number;
}

export function createOverflowMap(grid: Extent, slots: number): OverflowMap {
  const stride = ((grid.width - 1) >> CELL_SHIFT) + 2;
  const cells = sharedInts(stride * (((grid.height - 1) >> CELL_SHIFT) + 2));
  const wordsPerSlot = (planarEdgeCount(grid) >> 5) + 1;
  return { stride, cells, bits: sharedInts(slots * wordsPerSlot), wordsPerSlot };
}

export function clearMap({ cells, bits }: OverflowMap): void {
  cells.fill(0);
  bits.fill(0);
}

/** Threads must split the planar edges at multiples of 32. */
export function markEdge({ bits, wordsPerSlot }: OverflowMap, planar: number, slot: number): void {
  bits[slot * wordsPerSlot + (planar >> 5)] |= 1 << planar;
}

/** Whether any edge of a straight run is marked. */
export function runOverflows(
  { bits, wordsPerSlot }: OverflowMap,
  planar: number,
  length: number,
  slot: number,
): boolean {
  const last = planar + length - 1;
  const lastWord = slot * wordsPerSlot + (last >> 5);
  let word = slot * wordsPerSlot + (planar >> 5);
  let marks = bits[word] & (-1 << planar);
  while (word < lastWord && marks === 0) marks = bits[++word];
  return (word < lastWord ? marks : marks << (31 - last)) !== 0;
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
