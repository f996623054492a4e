// Typed arrays on shared memory. A message to a worker carries them by reference, so any plain
// object made of them attaches on the other side without a copy.

import { addressLimit } from "./address-space.js";

/** The most that Node 20 lets a buffer grow to. It is address space only, until it is written. */
const MAX_GROWABLE_BYTES = 2 ** 32;
const GROWTH_BYTES = 1 << 20;
/** Of a limited address space. A run has about six such buffers, and those of an earlier attempt may linger. */
const GROWABLE_SHARE = 1 / 32;

export function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

export function sharedCopy(values: ArrayLike<number>): Int32Array {
  const copy = sharedInts(values.length);
  copy.set(values);
  return copy;
}

export function sharedFloats(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * length));
}

export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

/** A view, not a copy. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** As `set`, to a place that counts entries. On shared memory `set` goes byte by byte unless both ends are aligned alike. */
export function copyInto(target: NodeJS.TypedArray, source: NodeJS.TypedArray, place = 0): void {
  bytesOf(source).copy(bytesOf(target), target.BYTES_PER_ELEMENT * place);
}

/** A buffer that any thread may lengthen in place, through `intsOf`. */
export function growableBuffer(): SharedArrayBuffer {
  const share = GROWTH_BYTES * Math.floor((GROWABLE_SHARE * addressLimit()) / GROWTH_BYTES);
  return new SharedArrayBuffer(0, { maxByteLength: Math.min(MAX_GROWABLE_BYTES, share) });
}

/** The view has a fixed length, because V8 is slow on views that track their buffer's. */
export function intsOf(buffer: SharedArrayBuffer, atLeast: number): Int32Array {
  growTo(buffer, 4 * atLeast);
  return new Int32Array(buffer, 0, buffer.byteLength / 4);
}

function growTo(buffer: SharedArrayBuffer, bytes: number): void {
  if (bytes <= buffer.byteLength) return;
  try {
    buffer.grow(Math.ceil(bytes / GROWTH_BYTES) * GROWTH_BYTES);
  } catch (error) {
    // Another thread may have grown it further in the meantime, which makes this call a shrink.
    if (buffer.byteLength < bytes) throw new Error("out of memory for the design and its routes", { cause: error });
  }
}

/** A thread's own scratch array with room for `length` entries, keeping those that it has. */
export function grownTo(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(2 * length);
  larger.set(array);
  return larger;
}

const WORDS_PER_CACHE_LINE = 16;

/**
 * Reads one word of each cache line in a range. JavaScript has no prefetch, but a tight loop of these
 * lets the misses overlap, where the code that needs the data would wait for them one by one.
 */
export function touch(array: Int32Array, from: number, to: number): number {
  let sum = to > from ? array[to - 1] : 0;
  for (let at = from; at < to; at += WORDS_PER_CACHE_LINE) sum |= array[at];
  return sum;
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}
