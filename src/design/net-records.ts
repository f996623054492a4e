import { growableBuffer, grownTo, intsOf, sharedInts, touch } from "../base/arrays.js";

/** One list of 32-bit words per net, of any length, that threads may rewrite for different nets at once. */
export interface NetRecordsData {
  /** Per net: START, LENGTH and ROOM of its list in the arena. */
  readonly slots: Int32Array;
  readonly arena: SharedArrayBuffer;
  /** One counter: the words of the arena handed out so far. */
  readonly used: Int32Array;
}

const START = 0;
const LENGTH = 1;
const ROOM = 2;
const SLOT_WORDS = 3;

/** A thread takes the arena in blocks, so that the nets it handles in a row lie together in memory. */
const BLOCK_WORDS = 1 << 14;

export function createNetRecords(netCount: number): NetRecordsData {
  return { slots: sharedInts(SLOT_WORDS * netCount), arena: growableBuffer(), used: sharedInts(1) };
}

/** Frees the whole arena, of which only the first `count` lists may be in use. Every handle must then `startAnew`. */
export function clearNetRecords({ slots, used }: NetRecordsData, count: number): void {
  slots.fill(0, 0, SLOT_WORDS * count);
  used[0] = 0;
}

/** One thread's handle. Where a list lies depends on timing; what it holds does not. */
export class NetRecords {
  /** Read this after `start` or `resize`, either of which may replace it. */
  words: Int32Array;
  /** Keeps the reads of `prefetch` from being optimised away. */
  touched = 0;
  private readonly slots: Int32Array;
  private blockAt = 0;
  private blockEnd = 0;

  constructor(private readonly data: NetRecordsData) {
    this.slots = data.slots;
    this.words = intsOf(data.arena, 0);
  }

  /** See `clearNetRecords`. */
  startAnew(): void {
    this.blockEnd = this.blockAt;
  }

  length(net: number): number {
    return this.slots[SLOT_WORDS * net + LENGTH];
  }

  start(net: number): number {
    const start = this.slots[SLOT_WORDS * net + START];
    const end = start + this.slots[SLOT_WORDS * net + ROOM];
    if (end > this.words.length) this.words = intsOf(this.data.arena, end);
    return start;
  }

  /** Gives an empty list room for so many words, so that it can grow where it is. */
  reserve(net: number, room: number): void {
    if (this.slots[SLOT_WORDS * net + ROOM] > 0) return;
    this.slots[SLOT_WORDS * net + START] = this.allocate(room);
    this.slots[SLOT_WORDS * net + ROOM] = room;
  }

  /** Discards the net's list, and returns where to write its `length` new words. */
  resize(net: number, length: number): number {
    const { slots } = this;
    const slot = SLOT_WORDS * net;
    if (length > slots[slot + ROOM]) {
      // A list that has grown once will grow again. The slack bounds the space that moves abandon.
      const room = slots[slot + ROOM] === 0 ? length : length + (length >> 1);
      slots[slot + START] = this.allocate(room);
      slots[slot + ROOM] = room;
    }
    slots[slot + LENGTH] = length;
    return this.start(net);
  }

  /** Copies the net's list into scratch space, and returns that or a larger one. */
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

  copyFrom(source: NetRecords, net: number): void {
    const length = source.length(net);
    const from = source.start(net);
    const to = this.resize(net, length);
    const { words } = this;
    for (let at = 0; at < length; at++) words[to + at] = source.words[from + at];
  }

  /** Brings the lists of some nets into the cache. See `touch`. */
  prefetch(nets: Int32Array, from: number, to: number): void {
    let sum = 0;
    for (let at = from; at < to; at++) sum |= this.length(nets[at]);
    for (let at = from; at < to; at++) {
      const start = this.start(nets[at]);
      sum |= touch(this.words, start, start + this.length(nets[at]));
    }
    this.touched = sum;
  }

  private allocate(words: number): number {
    if (this.blockAt + words > this.blockEnd) {
      const size = Math.max(words, BLOCK_WORDS);
      this.blockAt = Atomics.add(this.data.used, 0, size);
      this.blockEnd = this.blockAt + size;
    }
    this.blockAt += words;
    return this.blockAt - words;
  }
}
