import { sharedInts } from "./arrays.js";

/** Shared memory that threads take pieces of, and that is cleared for use again. A piece is sent without a copy. */
export interface Arena {
  readonly memory: SharedArrayBuffer;
  /** One counter: the cells asked for so far. */
  readonly used: Int32Array;
}

/** Any kind of array may start at a cell. */
const CELL_BYTES = 8;

export function createArena(bytes: number): Arena {
  return { memory: new SharedArrayBuffer(bytes), used: sharedInts(1) };
}

/** Where a zeroed piece starts, or nothing if the arena is too full. */
export function takePiece({ memory, used }: Arena, bytes: number): number | undefined {
  const cells = Math.ceil(bytes / CELL_BYTES);
  const fits = (cell: number): boolean => CELL_BYTES * (cell + cells) <= memory.byteLength;
  // A full arena stops counting, so that the counter cannot wrap.
  if (!fits(Atomics.load(used, 0))) return undefined;
  const cell = Atomics.add(used, 0, cells);
  return fits(cell) ? CELL_BYTES * cell : undefined;
}

/** No piece may be in use. */
export function clearArena({ memory, used }: Arena): void {
  new Uint8Array(memory).fill(0, 0, CELL_BYTES * used[0]);
  used[0] = 0;
}
