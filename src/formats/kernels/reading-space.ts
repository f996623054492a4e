// The heap in which the kernels read one design, and the threads that run them.

import { type Numbers, Room } from "../../base/columns.js";
import type { Names } from "../../base/names.js";
import {
  type ArrayKind,
  addressOf,
  allocate,
  heapWithRoom,
  newArray,
  newStruct,
  unallocatedBytes,
} from "../../wasm/allocation.js";
import { MOST_PARTS, PART_BYTES, ReadTask } from "../../wasm/generated/constants.js";
import {
  NAME_TABLE_STRUCT,
  type NameTableFields,
  PLACES_STRUCT,
  type PlacesFields,
} from "../../wasm/generated/structs.js";
import type { Heap } from "../../wasm/heap.js";
import type { Address, View } from "../../wasm/struct.js";
import type { KernelJob, ReadingThreads } from "../reading-tasks.js";
import { NameIndex, type NameTable, NOT_FOUND, tableLengthFor } from "../text/name-index.js";
import { type KernelInput, readingKernels } from "./kernel-job.js";
import { Part } from "./part.js";

/** One array may take this share of what the heap has left. */
const MOST_SHARE = 1 / 8;
/** An array of several entries per record gets this many times their usual number, so that it need not move. */
const SPARE_FACTOR = 4;
const NAMES_PER_TASK = 1 << 14;

export class ReadingSpace {
  private readonly parts: Address<Int32Array>;

  constructor(
    readonly heap: Heap,
    private readonly threads: ReadingThreads,
  ) {
    this.parts = allocate(heap, MOST_PARTS * PART_BYTES) as Address<Int32Array>;
  }

  hasRoomFor(bytes: number): boolean {
    return bytes <= MOST_SHARE * unallocatedBytes(this.heap);
  }

  /** For columns that kernels will look at. Those for which the heap has no room lie outside it. */
  room(count: number): Room {
    return new Room(count, (Kind, perRecord) => {
      const lengths = [perRecord > 3 ? SPARE_FACTOR * perRecord : perRecord, perRecord].map((each) => each * count + 1);
      const length = lengths.find((each) => this.hasRoomFor(Kind.BYTES_PER_ELEMENT * each));
      return length === undefined ? undefined : newArray(this.heap, Kind, length);
    });
  }

  holds({ buffer }: Numbers): boolean {
    return buffer === this.heap.memory.buffer;
  }

  /** This one, or one on a new heap. */
  withRoom(bytes: number): ReadingSpace {
    const heap = heapWithRoom(this.heap, bytes);
    return heap === this.heap ? this : new ReadingSpace(heap, this.threads);
  }

  /** The array, or a copy of its first entries. */
  inHeap<Values extends Numbers>(array: Values, length = array.length): Values {
    if (this.holds(array)) return array;
    const copy = newArray(this.heap, array.constructor as ArrayKind<Values>, length);
    copy.set(array.subarray(0, length));
    return copy;
  }

  addressOf<Values extends Numbers>(array: Values, length = array.length): Address<Values> {
    return addressOf(this.inHeap(array, length));
  }

  places(values: Float64Array): Address<PlacesFields> {
    return newStruct(this.heap, PLACES_STRUCT, { values: this.addressOf(values), count: values.length }).address;
  }

  nameTable({ names, table, hashes }: NameTable): View<NameTableFields> {
    const { count, start, bytes } = names;
    return newStruct(this.heap, NAME_TABLE_STRUCT, {
      bytes: this.addressOf(bytes, start[count]),
      start: this.addressOf(start, count + 1),
      hashes: this.addressOf(hashes),
      table: this.addressOf(table),
      tableLength: table.length,
      firstRepeat: count,
    });
  }

  /** On all threads, if the heap has room. */
  async indexNames(names: Names): Promise<NameIndex> {
    const { count, start } = names;
    const tableLength = tableLengthFor(count);
    if (!this.hasRoomFor(Math.max(4 * tableLength, this.holds(names.bytes) ? 0 : start[count])))
      return new NameIndex(names);
    const [table, hashes] = [tableLength, count].map((length) => newArray<Int32Array>(this.heap, Int32Array, length));
    const built = this.nameTable({ names, table, hashes });
    await this.open({ setup: built.address }).run({
      kind: ReadTask.indexNames,
      from: 0,
      to: count,
      chunk: NAMES_PER_TASK,
    });
    return new NameIndex(names, {
      table,
      hashes,
      firstRepeat: built.firstRepeat < count ? built.firstRepeat : NOT_FOUND,
    });
  }

  part(index: number): Part {
    const calls = readingKernels(this.heap);
    return new Part(this.heap, calls, calls.partAt(this.parts, index));
  }

  open(input: Omit<KernelInput, "heap" | "parts">): KernelJob {
    return this.threads.open({ ...input, heap: this.heap, parts: this.parts });
  }
}
