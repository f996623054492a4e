import { grownTo } from "../base/arrays.js";

/**
 * The priority queue of a search. Cells whose key is no worse than the last one taken skip the heap
 * and go on a stack. Across free space that is most of them, and the search then runs depth first.
 */
export class Frontier {
  /** The key of the cell that `take` last drew from the heap. */
  level = 0;
  /** A binary heap of (key, cell) pairs, from offset 2 on. */
  private heap: Int32Array = new Int32Array(1024);
  private heapEnd = 2;
  private stack: Int32Array = new Int32Array(1024);
  private stackSize = 0;

  clear(): void {
    this.level = -1;
    this.heapEnd = 2;
    this.stackSize = 0;
  }

  isEmpty(): boolean {
    return this.stackSize === 0 && this.heapEnd === 2;
  }

  put(key: number, cell: number): void {
    if (key <= this.level) {
      if (this.stackSize === this.stack.length) this.stack = grownTo(this.stack, this.stackSize + 1);
      this.stack[this.stackSize++] = cell;
      return;
    }
    let at = this.heapEnd;
    this.heapEnd += 2;
    if (at === this.heap.length) this.heap = grownTo(this.heap, this.heapEnd);
    const { heap } = this;
    while (at > 2) {
      const above = (at >> 2) << 1;
      if (heap[above] < key) break;
      heap[at] = heap[above];
      heap[at + 1] = heap[above + 1];
      at = above;
    }
    heap[at] = key;
    heap[at + 1] = cell;
  }

  take(): number {
    if (this.stackSize > 0) return this.stack[--this.stackSize];
    const { heap } = this;
    this.level = heap[2];
    const cell = heap[3];
    this.heapEnd -= 2;
    const end = this.heapEnd;
    const key = heap[end];
    let at = 2;
    for (let below = 4; below < end; below = at << 1) {
      // The pair at `end` is the one being moved, so it is safe to compare with.
      below += ((heap[below + 2] - heap[below]) >> 31) & 2;
      if (heap[below] >= key) break;
      heap[at] = heap[below];
      heap[at + 1] = heap[below + 1];
      at = below;
    }
    heap[at] = key;
    heap[at + 1] = heap[end + 1];
    return cell;
  }
}
