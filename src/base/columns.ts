// Lists of numbers that grow as a file is read.

type Numbers = Int32Array | Float64Array | Uint8Array;

/** Makes the arrays for about `count` records. Memory that is never written costs nothing. */
export class Room {
  /** Shared memory is freed late, so what is soon thrown away should not be in it. */
  constructor(
    private readonly count: number,
    private readonly isShared = true,
  ) {}

  ints(perRecord = 1): Int32Array {
    return new Int32Array(this.buffer(4, perRecord));
  }

  floats(perRecord = 1): Float64Array {
    return new Float64Array(this.buffer(8, perRecord));
  }

  bytes(perRecord = 1): Uint8Array {
    return new Uint8Array(this.buffer(1, perRecord));
  }

  private buffer(bytesEach: number, perRecord: number): ArrayBufferLike {
    return newBuffer(bytesEach * (perRecord * this.count + 1), this.isShared);
  }
}

function newBuffer(bytes: number, isShared: boolean): ArrayBufferLike {
  return isShared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
}

/** The array, or a longer copy in the same kind of memory. */
export function widened<Values extends Numbers>(array: Values, atLeast: number): Values {
  if (atLeast <= array.length) return array;
  const bytes = array.BYTES_PER_ELEMENT * Math.max(atLeast, 2 * array.length);
  const Kind = array.constructor as new (buffer: ArrayBufferLike) => Values;
  const larger = new Kind(newBuffer(bytes, array.buffer instanceof SharedArrayBuffer));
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
    this.values = widened(this.values, this.length + length);
    this.values.set(values.subarray(0, length), this.length);
    this.length += length;
  }

  /** For a column of ends: those of `more` count from its own beginning, and here from `offset`. */
  appendShifted(more: ColumnData<Values>, offset: number): void {
    this.append(more);
    const { values, length } = this;
    for (let at = length - more.length; at < length; at++) values[at] += offset;
  }
}
