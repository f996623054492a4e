import { Ints } from "../../common/memory";
import { height, width } from "../../common/tiles";
import { Box } from "../box";

/** Cells of four tiles by four. */
export const CELL_SHIFT = 2;
/** A word has the marks of so many planar edges. Tasks must split the edges at multiples of it. */
export const EDGES_PER_WORD = 32;

/**
 * Where the overflow was at the last measurement. Late in a negotiation few edges overflow, and the coarse cells clear most
 * nets by their bounding box alone. The bits are few enough to stay in the cache. `clearCells`, `mark`, `sumUp`, then ask.
 */
@unmanaged
@final
export class OverflowMap {
  /** The cells in a row and in a column, and one more each for a border of zeros. */
  columns: i32;
  rows: i32;
  cells: Ints;
  /** Slot after slot, a bit for each planar edge. */
  bits: Ints;
  slots: i32;
  wordsPerSlot: i32;

  /** Numbers the edges so that those of a wire are consecutive, and each slot's begin a word. */
  @inline
  bitOf(planar: i32, slot: i32): i32 {
    return slot * this.wordsPerSlot * EDGES_PER_WORD + planar;
  }

  clearCells(): void {
    this.cells.clear(this.columns * this.rows);
  }

  clearBits(from: i32, to: i32): void {
    for (let slot = 0; slot < this.slots; slot++)
      this.bits.from(slot * this.wordsPerSlot + (from >> 5)).clear((to - from + EDGES_PER_WORD - 1) >> 5);
  }

  /** Threads may mark the same cell at once: they write the same value. */
  mark(planar: i32, slot: i32): void {
    this.bits[slot * this.wordsPerSlot + (planar >> 5)] |= 1 << planar;
    const vertical = planar - width * height;
    const x = vertical < 0 ? planar % width : vertical / height;
    const y = vertical < 0 ? planar / width : vertical % height;
    this.cells[((y >> CELL_SHIFT) + 1) * this.columns + (x >> CELL_SHIFT) + 1] = 1;
  }

  /** Without the cells. */
  setBit(planar: i32, slot: i32, isMarked: boolean): void {
    const word = slot * this.wordsPerSlot + (planar >> 5);
    this.bits[word] = (this.bits[word] & ~(1 << planar)) | (i32(isMarked) << planar);
  }

  /** The first boundary in a range that is marked on any layer, or one beyond the range. */
  nextMarked(from: i32, to: i32): i32 {
    if (from >= to) return to;
    let word = from >> 5;
    let marks = this.boundariesIn(word) & (-1 << from);
    while (marks === 0 && word < (to - 1) >> 5) marks = this.boundariesIn(++word);
    return EDGES_PER_WORD * word + ctz(marks);
  }

  /** Turns the marks into counts of all marks below and to the left. */
  sumUp(): void {
    const cells = this.cells;
    const stride = this.columns;
    for (let row = stride; row < stride * this.rows; row += stride) {
      for (let cell = row + 1, inRow = 0; cell < row + stride; cell++) {
        inRow += cells[cell];
        cells[cell] = cells[cell - stride] + inRow;
      }
    }
  }

  mayOverflow(box: Box): boolean {
    const left = box.left >> CELL_SHIFT;
    const right = (box.right >> CELL_SHIFT) + 1;
    const below = this.cells.from((box.bottom >> CELL_SHIFT) * this.columns);
    const top = this.cells.from(((box.top >> CELL_SHIFT) + 1) * this.columns);
    return top[right] - top[left] > below[right] - below[left];
  }

  /** Whether any edge of a straight run is marked. */
  runOverflows(planar: i32, length: i32, slot: i32): boolean {
    const bits = this.bits.from(slot * this.wordsPerSlot);
    const last = planar + length - 1;
    let word = planar >> 5;
    let marks = bits[word] & (-1 << planar);
    while (word < last >> 5 && marks === 0) marks = bits[++word];
    return (word < last >> 5 ? marks : marks << (31 - last)) !== 0;
  }

  /** The boundaries of a word that are marked on any layer, as bits. */
  boundariesIn(word: i32): i32 {
    let marks = 0;
    for (let slot = 0; slot < this.slots; slot++) marks |= this.bits[slot * this.wordsPerSlot + word];
    return marks;
  }
}
