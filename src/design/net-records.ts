import { grownTo } from "../base/arrays.js";
import { addressOf, newInts, unallocatedBytes } from "../wasm/allocation.js";
import type { KernelCalls } from "../wasm/generated/calls.js";
import { IndexWord, RecordCall } from "../wasm/generated/constants.js";
import type { RecordsFields } from "../wasm/generated/structs.js";
import { createHeap, type Heap, type Instance, instantiate, PerHeap, type Program } from "../wasm/heap.js";
import type { Address } from "../wasm/struct.js";

/** One record of 32-bit words per net, of any length. kernels/records.ts manages it. */
export interface NetRecordsData {
  readonly heap: Heap;
  readonly index: Int32Array;
}

export const INDEX_BYTES_PER_NET = 4 * IndexWord.count;
/** Far more than routes take. Room that is never written costs nothing. */
const ROOM = { least: 2 ** 30, perNet: 2048 };

/** By default the list gets a heap of its own. */
export function createNetRecords(
  netCount: number,
  heap = createHeap(INDEX_BYTES_PER_NET * netCount, ROOM.least + ROOM.perNet * netCount),
): NetRecordsData {
  return { heap, index: newInts(heap, IndexWord.count * netCount) };
}

/** In that heap if it has ample room. Each heap takes much address space. */
export function recordsBeside(heap: Heap, netCount: number): NetRecordsData {
  return createNetRecords(
    netCount,
    unallocatedBytes(heap) > ROOM.least / 4 + (ROOM.perNet / 2) * netCount ? heap : undefined,
  );
}

export function emptyNetRecords(data: NetRecordsData): void {
  openRecords(data).empty(data.index.length / IndexWord.count);
}

/** Lets an instance's kernels read and write a list, whichever heap that is in. */
export function linkRecords({ table }: Instance<Program>, data: NetRecordsData): Address<RecordsFields> {
  const functions: Record<string, unknown> = openRecords(data);
  const calls = Object.entries(RecordCall);
  const first = table.grow(calls.length);
  for (const [name, place] of calls) table.set(first + place, functions[name]);
  return first as Address<RecordsFields>;
}

/** As `PerHeap`, for kernels that are linked to a list. A heap may hold several. */
export class PerRecords<Value> {
  private readonly perHeap = new PerHeap<Value>();

  of(heap: Heap, list: NetRecordsData, make: () => Value): Value {
    return this.perHeap.of({ ...heap, id: `${heap.id} ${list.heap.id} ${list.index.byteOffset}` }, make);
  }
}

function openRecords({ heap, index }: NetRecordsData): KernelCalls["records"] {
  const { calls } = instantiate(heap, "records", {});
  calls.attach(addressOf(index));
  return calls;
}

/** One thread's handle, for JavaScript that goes net by net. Where a record lies depends on timing; what it holds does not. */
export class NetRecords {
  /** The whole heap. */
  readonly words: Int32Array;
  private readonly index: Int32Array;
  private writer: KernelCalls["records"] | undefined;

  constructor(private readonly data: NetRecordsData) {
    this.index = data.index;
    this.words = new Int32Array(data.heap.memory.buffer);
  }

  length(net: number): number {
    return this.index[IndexWord.count * net + IndexWord.length];
  }

  start(net: number): number {
    return this.index[IndexWord.count * net + IndexWord.start];
  }

  /** Discards the net's record, and returns where to write its `length` new words. */
  resize(net: number, length: number): number {
    this.writer ??= openRecords(this.data);
    return this.writer.resize(net, length);
  }

  /** Copies the net's record into scratch space, and returns that or a larger one. */
  read(net: number, scratch: Int32Array): Int32Array {
    const length = this.length(net);
    const start = this.start(net);
    const into = grownTo(scratch, length);
    const { words } = this;
    for (let at = 0; at < length; at++) into[at] = words[start + at];
    return into;
  }

  write(net: number, source: Int32Array, length: number, from = 0): void {
    const start = this.resize(net, length);
    const { words } = this;
    for (let at = 0; at < length; at++) words[start + at] = source[from + at];
  }
}
