// Lists of numbers that grow as a file is read.
import { type Arena, takePiece } from "./arena.js";

export type Numbers = Int32Array | Float64Array | Uint8Array;

interface Kind<Values> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, start?: number, length?: number): Values;
}

/** Makes an array in shared memory of its own choice, or leaves that to the room. */
type Allocator = <Values extends Numbers>(Kind: Kind<Values>, perRecord: number) => Values | undefined;

const arenaMemories = new WeakSet<ArrayBufferLike>();

/** Makes the arrays for about `count` records. Memory that is never written costs nothing. */
export class Room {
  /** Shared memory is freed late, so what is soon thrown away should be private, or in an arena. */
  constructor(
    private readonly count: number,
    private readonly memory: "shared" | "private" | Arena | Allocator = "shared",
  ) {
    if (typeof memory === "object") arenaMemories.add(memory.memory);
  }

  ints(perRecord = 1): Int32Array {
    return this.array<Int32Array>(Int32Array, perRecord);
  }

  floats(perRecord = 1): Float64Array {
    return this.array<Float64Array>(Float64Array, perRecord);
  }

  bytes(perRecord = 1): Uint8Array {
    return this.array<Uint8Array>(Uint8Array, perRecord);
  }

  private array<Values extends Numbers>(Kind: Kind<Values>, perRecord: number): Values {
    const { memory } = this;
    const length = perRecord * this.count + 1;
    const bytes = Kind.BYTES_PER_ELEMENT * length;
    if (typeof memory === "function") return memory(Kind, perRecord) ?? new Kind(newBuffer(bytes, true));
    if (typeof memory === "object") {
      const start = takePiece(memory, bytes);
      if (start !== undefined) return new Kind(memory.memory, start, length);
    }
    return new Kind(newBuffer(bytes, memory === "shared"));
  }
}

function newBuffer(bytes: number, isShared: boolean): ArrayBufferLike {
  return isShared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
}

/** The array, or a longer copy in the same kind of memory. A piece of an arena moves to private memory. */
export function widened<Values extends Numbers>(array: Values, atLeast: number): Values {
  if (atLeast <= array.length) return array;
  const { buffer } = array;
  const bytes = array.BYTES_PER_ELEMENT * Math.max(atLeast, 2 * array.length);
  const isShared = buffer instanceof SharedArrayBuffer && !arenaMemories.has(buffer);
  const larger = new (array.constructor as Kind<Values>)(newBuffer(bytes, isShared));
  larger.set(array);
  return larger;
}

/** Copies a table of starts behind another that has `count` owners so far, so that its entries go on from there. */
export function appendStarts(starts: Int32Array, count: number, more: Int32Array, moreCount: number): void {
  const offset = starts[count];
  for (let owner = 1; owner <= moreCount; owner++) starts[count + owner] = offset + more[owner];
}

/** A column as it arrives from another thread. */
export interface ColumnData<Values extends Numbers> {
  readonly length: number;
  readonly values: Values;
}

export class Column<Values extends Numbers> implements ColumnData<Values> {
  length = 0;

  constructor(public values: Values) {}

  push(value: number): void {
    if (this.length === this.values.length) this.values = widened(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  append({ length, values }: ColumnData<Values>): void {
    const start = this.extend(length);
    this.values.set(values.subarray(0, length), start);
  }

  /** Adds so many entries, to be filled in later. Returns where they begin. */
  extend(count: number): number {
    this.values = widened(this.values, this.length + count);
    this.length += count;
    return this.length - count;
  }

  /** For a column of ends: those of `more` count from its own beginning, and here from `offset`. */
  appendShifted(more: ColumnData<Values>, offset: number): void {
    this.append(more);
    const { values, length } = this;
    for (let at = length - more.length; at < length; at++) values[at] += offset;
  }
}
