import { allocate } from "./host";

/** A record whose fields are all zero. */
export function zeroed<Record>(): Record {
  return changetype<Record>(allocate(offsetof<Record>()));
}

/** An array of 32-bit integers that is just its address: no access to it is checked. */
@unmanaged
@final
export class Ints {
  [key: number]: i32;

  @inline
  @operator("[]")
  get(at: i32): i32 {
    return load<i32>(changetype<usize>(this) + (usize(at) << 2));
  }

  @inline
  @operator("[]=")
  set(at: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (usize(at) << 2), value);
  }

  /** The entries from `at` on. */
  @inline
  from(at: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + (usize(at) << 2));
  }

  /** Only for an array from `newInts`, as is `grownTo`. */
  clear(): void {
    memory.fill(changetype<usize>(this), 0, usize(this.get(-1)) << 2);
  }

  /** This array, or a longer copy. */
  @inline
  grownTo(length: i32): Ints {
    return length <= this.get(-1) ? this : longerCopy(this, length);
  }
}

/** The same of 64-bit integers, in the memory of an `Ints`. */
@unmanaged
@final
export class Longs {
  [key: number]: i64;

  @inline
  @operator("[]")
  get(at: i32): i64 {
    return load<i64>(changetype<usize>(this) + (usize(at) << 3));
  }

  @inline
  @operator("[]=")
  set(at: i32, value: i64): void {
    store<i64>(changetype<usize>(this) + (usize(at) << 3), value);
  }

  @inline
  from(at: i32): Longs {
    return changetype<Longs>(changetype<usize>(this) + (usize(at) << 3));
  }

  @inline
  grownTo(length: i32): Longs {
    return changetype<Longs>(changetype<Ints>(this).grownTo(2 * length));
  }
}

export function newLongs(length: i32): Longs {
  return changetype<Longs>(newInts(2 * length));
}

/** Before the entries, which stay on a cache line's start. Its last word is their number. */
const HEADER_BYTES: usize = 64;

export function newInts(length: i32): Ints {
  const ints = changetype<Ints>(allocate(HEADER_BYTES + (usize(length) << 2)) + HEADER_BYTES);
  ints[-1] = length;
  return ints;
}

function longerCopy(ints: Ints, length: i32): Ints {
  const longer = newInts(max(length, 2 * ints[-1]));
  memory.copy(changetype<usize>(longer), changetype<usize>(ints), usize(ints[-1]) << 2);
  return longer;
}
