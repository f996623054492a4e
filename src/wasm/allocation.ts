// Arrays and records that JavaScript puts in a heap.

import type { KernelCalls } from "./generated/calls.js";
import { createHeap, type Heap, instantiate, MOST_HEAP_BYTES } from "./heap.js";
import { ABSENT, type Address, type Struct, type Values, type View, viewOf } from "./struct.js";

export type HeapArray = Uint8Array | Uint16Array | Int32Array | Float64Array;

export interface ArrayKind<Numbers extends HeapArray> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, start: number, length: number): Numbers;
}

interface Access {
  readonly calls: KernelCalls["records"];
  readonly memory: DataView;
}

const accesses = new WeakMap<WebAssembly.Memory, Access>();

function accessTo(heap: Heap): Access {
  const known = accesses.get(heap.memory);
  if (known) return known;
  const access = {
    calls: instantiate(heap, "records", {}).calls,
    memory: new DataView(heap.memory.buffer),
  };
  accesses.set(heap.memory, access);
  return access;
}

/** The address of so many zero bytes. */
export function allocate(heap: Heap, bytes: number): number {
  return accessTo(heap).calls.allocateLasting(Math.min(bytes, 2 ** 32 - 1)) >>> 0;
}

export function unallocatedBytes(heap: Heap): number {
  return accessTo(heap).calls.unallocatedBytes();
}

/** For the threads' own arrays. */
const SCRATCH_BYTES = 2 ** 27;

/** A heap for so many bytes. Each heap takes much address space, so it is the given one if that keeps as many free. */
export function heapWithRoom(preferred: Heap, bytes: number): Heap {
  const needed = bytes + SCRATCH_BYTES;
  return 2 * needed <= unallocatedBytes(preferred) ? preferred : createHeap(needed, MOST_HEAP_BYTES);
}

export function newArray<Numbers extends HeapArray>(heap: Heap, Kind: ArrayKind<Numbers>, length: number): Numbers {
  return new Kind(heap.memory.buffer, allocate(heap, Kind.BYTES_PER_ELEMENT * length), length);
}

export function newInts(heap: Heap, length: number): Int32Array {
  return newArray<Int32Array>(heap, Int32Array, length);
}

export function copyInts(heap: Heap, values: ArrayLike<number>): Int32Array {
  const copy = newInts(heap, values.length);
  copy.set(values);
  return copy;
}

export function copyDoubles(heap: Heap, values: ArrayLike<number>): Float64Array {
  const copy = newArray<Float64Array>(heap, Float64Array, values.length);
  copy.set(values);
  return copy;
}

/** A view of an array that the kernels have made. */
export function arrayAt<Numbers extends HeapArray>(
  heap: Heap,
  Kind: ArrayKind<Numbers>,
  address: Address<Numbers>,
  length: number,
): Numbers {
  return new Kind(heap.memory.buffer, address >>> 0, length);
}

/** Of an array that lies in a heap. */
export function addressOf<Numbers extends HeapArray>(array: Numbers | undefined): Address<Numbers> {
  return array ? (array.byteOffset as Address<Numbers>) : ABSENT;
}

/** Without `values`, all its fields are zero. */
export function newStruct<Fields>(heap: Heap, struct: Struct<Fields>, values?: Values<Fields>): View<Fields> {
  return Object.assign(structAt(heap, struct, allocate(heap, struct.bytes) as Address<Fields>), values);
}

export function structAt<Fields>(heap: Heap, struct: Struct<Fields>, address: Address<Fields>): View<Fields> {
  return viewOf(accessTo(heap).memory, struct, address);
}

/** Where one thread hands a task's part of an array to its kernels. */
export class SliceBuffer<Numbers extends HeapArray> {
  private numbers: Numbers;

  constructor(
    private readonly heap: Heap,
    private readonly Kind: ArrayKind<Numbers>,
  ) {
    this.numbers = newArray(heap, Kind, 0);
  }

  /** An array of at least this length. It forgets what it held if it has to grow. */
  reserve(length: number): Numbers {
    if (length > this.numbers.length) this.numbers = newArray(this.heap, this.Kind, length + (length >> 1));
    return this.numbers;
  }

  /** Copies the entries from `from` up to `to`. At the address that it returns, they have the indexes that they had. */
  hold(source: HeapArray, from = 0, to = source.length): Address<Numbers> {
    const numbers = this.reserve(to - from);
    numbers.set(source.subarray(from, to));
    // Addresses wrap around, so this may lie before the heap's start.
    return ((numbers.byteOffset - from * numbers.BYTES_PER_ELEMENT) >>> 0) as Address<Numbers>;
  }
}
