// Arrays and records in a heap: one WebAssembly memory that threads share. src/wasm/heap.ts makes it.

import { reportFull, takeScratch } from "./heap";

/** Blocks are counted in cache lines, so that threads do not share one. */
const LINE_SHIFT: usize = 6;
const LINES_PER_PAGE: usize = 1024;
/** The address of the count of lines handed out. They follow its own. */
const LINES_USED: usize = 8;

let hasAllocated = false;

/** Whether this instance has taken memory for itself since the last call. */
export function hasGrown(): boolean {
  const has = hasAllocated;
  hasAllocated = false;
  return has;
}

/** Zeroed memory, which lasts as long as this instance. */
export function allocate(bytes: usize): usize {
  hasAllocated = true;
  const scratch = takeScratch(bytes);
  return scratch !== 0 ? scratch : allocateLasting(bytes);
}

/** The same for as long as the heap. Any thread may call it. */
export function allocateLasting(bytes: usize): usize {
  const lines = (bytes >> LINE_SHIFT) + usize((bytes & 63) !== 0);
  const first = usize(atomic.add<u32>(LINES_USED, u32(lines))) + 1;
  if (first + lines > usize(memory.size()) * LINES_PER_PAGE) reportFull();
  return first << LINE_SHIFT;
}

export function unallocatedBytes(): f64 {
  return (f64(memory.size()) * f64(LINES_PER_PAGE) - f64(atomic.load<u32>(LINES_USED))) * f64(1 << i32(LINE_SHIFT));
}

/** A record whose fields are all zero. */
export function zeroed<Record>(): Record {
  return changetype<Record>(allocate(offsetof<Record>()));
}

/** Stands for an array or a record that is not there. */
export function absent<Reference>(): Reference {
  return changetype<Reference>(0);
}

export function isPresent<Reference>(reference: Reference): boolean {
  return changetype<usize>(reference) !== 0;
}

/** Before the entries, which stay on a cache line's start. Its last word is their number. */
const HEADER_BYTES: usize = 64;

/** An array that is just its address: no access to it is checked. Use it by the names below. */
@unmanaged
@final
export class Numbers<Entry extends number> {
  [key: number]: Entry;

  @inline
  @operator("[]")
  get(at: i32): Entry {
    return load<Entry>(this.addressOf(at));
  }

  @inline
  @operator("[]=")
  set(at: i32, value: Entry): void {
    store<Entry>(this.addressOf(at), value);
  }

  @inline
  addressOf(at: i32): usize {
    return changetype<usize>(this) + (usize(at) << alignof<Entry>());
  }

  /** The entries from `at` on. */
  @inline
  from(at: i32): Numbers<Entry> {
    return changetype<Numbers<Entry>>(this.addressOf(at));
  }

  /** Zeroes the first entries. */
  @inline
  clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, usize(count) << alignof<Entry>());
  }

  /** Only for an array from `newNumbers`, as is `grownTo`. */
  @inline
  room(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  /** This array, or a longer copy. */
  @inline
  grownTo(length: i32): Numbers<Entry> {
    return length <= this.room() ? this : longerCopy<Entry>(this, length);
  }
}

export type Bytes = Numbers<u8>;
export type Shorts = Numbers<u16>;
export type Ints = Numbers<i32>;
export type Longs = Numbers<i64>;
export type Doubles = Numbers<f64>;

export function newNumbers<Entry extends number>(length: i32): Numbers<Entry> {
  const address = allocate(HEADER_BYTES + (usize(length) << alignof<Entry>())) + HEADER_BYTES;
  store<i32>(address - 4, length);
  return changetype<Numbers<Entry>>(address);
}

export function newInts(length: i32): Ints {
  return newNumbers<i32>(length);
}

export function newLongs(length: i32): Longs {
  return newNumbers<i64>(length);
}

function longerCopy<Entry extends number>(array: Numbers<Entry>, length: i32): Numbers<Entry> {
  const longer = newNumbers<Entry>(max(length, 2 * array.room()));
  memory.copy(changetype<usize>(longer), changetype<usize>(array), usize(array.room()) << alignof<Entry>());
  return longer;
}
