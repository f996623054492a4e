import { grownTo } from "../base/arrays.js";

/** A bucket lists the wires on eight edges in a row. */
const BUCKET_SHIFT = 3;
const BUCKET_EDGES = 1 << BUCKET_SHIFT;
/** An entry is a net, and a bit for each of the bucket's edges that its wire takes. */
const ENTRY_WORDS = 2;
/** A bucket starts with this much more room than it needs, and so does the whole. */
const SPARE = 1.25;
const LEAST_ROOM = 8 * ENTRY_WORDS;

export type WireVisitor = (net: number, firstEdge: number, length: number) => void;

/** Finds the nets on an edge. The edges of a wire must have consecutive numbers. */
export class WireIndex {
  /** Per bucket, its entries in `words`, and how far they may grow there. */
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  private readonly limit: Int32Array;
  private words: Int32Array;
  private used = 0;

  /** It goes through the first wires twice: a count tells how much room each bucket needs. */
  constructor(edgeCount: number, forEachWire: (visit: WireVisitor) => void) {
    const buckets = Math.ceil(edgeCount / BUCKET_EDGES);
    const entries = new Int32Array(buckets);
    forEachWire((_net, firstEdge, length) => {
      const last = (firstEdge + length - 1) >> BUCKET_SHIFT;
      for (let bucket = firstEdge >> BUCKET_SHIFT; bucket <= last; bucket++) entries[bucket]++;
    });
    this.start = new Int32Array(buckets);
    this.limit = new Int32Array(buckets);
    for (let bucket = 0; bucket < buckets; bucket++) {
      this.start[bucket] = this.used;
      this.used += ENTRY_WORDS * Math.ceil(SPARE * entries[bucket]);
      this.limit[bucket] = this.used;
    }
    this.end = this.start.slice();
    this.words = new Int32Array(Math.ceil(SPARE * this.used));
    forEachWire((net, firstEdge, length) => this.shift(net, firstEdge, length));
  }

  /** Adds a wire, or takes away one that was added if the length is negative. */
  shift(net: number, firstEdge: number, length: number): void {
    for (let edge = firstEdge, left = Math.abs(length); left > 0; ) {
      const offset = edge & (BUCKET_EDGES - 1);
      const count = Math.min(left, BUCKET_EDGES - offset);
      const bits = ((1 << count) - 1) << offset;
      if (length > 0) this.add(edge >> BUCKET_SHIFT, net, bits);
      else this.remove(edge >> BUCKET_SHIFT, net, bits);
      edge += count;
      left -= count;
    }
  }

  forEachNetOn(edge: number, visit: (net: number) => void): void {
    const { words } = this;
    const bucket = edge >> BUCKET_SHIFT;
    const bit = 1 << (edge & (BUCKET_EDGES - 1));
    for (let at = this.start[bucket]; at < this.end[bucket]; at += ENTRY_WORDS)
      if (words[at + 1] & bit) visit(words[at]);
  }

  private add(bucket: number, net: number, bits: number): void {
    if (this.end[bucket] === this.limit[bucket]) this.widen(bucket);
    this.words[this.end[bucket]++] = net;
    this.words[this.end[bucket]++] = bits;
  }

  /** It looks from the end, where the wires that moved last are: those are the ones that move again. */
  private remove(bucket: number, net: number, bits: number): void {
    const { words } = this;
    const last = this.end[bucket] - ENTRY_WORDS;
    let at = last;
    while (at >= this.start[bucket] && (words[at] !== net || words[at + 1] !== bits)) at -= ENTRY_WORDS;
    if (at < this.start[bucket]) throw new Error(`net ${net} gives up a wire that it does not have`);
    words[at] = words[last];
    words[at + 1] = words[last + 1];
    this.end[bucket] = last;
  }

  private widen(bucket: number): void {
    const length = this.end[bucket] - this.start[bucket];
    const start = this.used;
    this.used += Math.max(LEAST_ROOM, 2 * length);
    this.words = grownTo(this.words, this.used);
    this.words.copyWithin(start, this.start[bucket], this.end[bucket]);
    this.start[bucket] = start;
    this.end[bucket] = start + length;
    this.limit[bucket] = this.used;
  }
}
