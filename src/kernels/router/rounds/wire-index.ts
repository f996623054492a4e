// Finds the nets on an edge. It is built in four steps: `openWireIndex`, `countWires`, `layOutWireIndex` and `indexWires`.

import { allocateLasting, Ints, unallocatedBytes } from "../../common/memory";
import { graph, slots } from "../graph/graph";
import { loadTree } from "../tree/store";
import { lists } from "./round";
import { Tracker } from "./tracker";

/** A bucket lists the wires on eight edges in a row. */
const BUCKET_SHIFT = 3;
const BUCKET_EDGES = 1 << BUCKET_SHIFT;
/** An entry is a net, and a bit for each of the bucket's edges that its wire takes. */
const ENTRY_WORDS = 2;
const LEAST_ROOM = 8 * ENTRY_WORDS;

@unmanaged
@final
class Bucket {
  entries: Ints;
  /** These two count words. */
  length: i32;
  room: i32;
}

const BUCKET_WORDS = i32(offsetof<Bucket>() >> 2);

/** False if the heap has no room. */
export function openWireIndex(): boolean {
  const tracker = lists.tracker;
  const words = BUCKET_WORDS * bucketCount();
  if (words <= tracker.bucketRoom) tracker.buckets.clear(words);
  else {
    if (!hasRoomFor(words)) return false;
    tracker.buckets = lastingInts(words);
    tracker.bucketRoom = words;
  }
  return true;
}

/** Tells each bucket how much room these nets need. Threads may count at once. */
export function countWires(from: i32, to: i32): void {
  goThroughWires(from, to, true);
}

/** False if the heap has no room for the entries, and for them to grow. */
export function layOutWireIndex(): boolean {
  const tracker = lists.tracker;
  let needed: f64 = 0;
  for (let at = 0; at < bucketCount(); at++) {
    const bucket = bucketAt(at);
    bucket.room = ENTRY_WORDS * (bucket.room + ((bucket.room + 3) >> 2));
    needed += bucket.room;
  }
  if (max<f64>(needed, tracker.entriesUsed) > tracker.entryRoom) {
    const room = 1.25 * max<f64>(needed, tracker.entriesUsed);
    if (!hasRoomFor(room)) return false;
    tracker.entryRoom = i32(room);
    tracker.entries = lastingInts(i32(room));
  }
  let used = 0;
  for (let at = 0; at < bucketCount(); at++) {
    bucketAt(at).entries = tracker.entries.from(used);
    used += bucketAt(at).room;
  }
  tracker.entriesUsed = used;
  return true;
}

/** Threads may index at once. Nothing depends on the order within a bucket. */
export function indexWires(from: i32, to: i32): void {
  goThroughWires(from, to, false);
}

function goThroughWires(from: i32, to: i32, isCounting: boolean): void {
  for (let net = from; net < to; net++) {
    const tree = loadTree(net);
    for (let index = 1; index < tree.size; index++) {
      const first = numberOf(tree.at(index).firstEdgeTo(tree.parentOf(index)));
      const last = first + tree.at(index).lengthTo(tree.parentOf(index)) - 1;
      for (let at = first >> BUCKET_SHIFT; at <= last >> BUCKET_SHIFT && first <= last; at++) {
        const bucket = changetype<usize>(bucketAt(at));
        if (isCounting) atomic.add<i32>(bucket, 1, offsetof<Bucket>("room"));
        else {
          const place = atomic.add<i32>(bucket, ENTRY_WORDS, offsetof<Bucket>("length"));
          writeEntry(bucketAt(at).entries.from(place), net, bitsIn(at, first, last));
        }
      }
    }
  }
}

/** Adds a wire, or takes away one that was added if the length is negative. Threads may do so in different buckets. */
export function shiftWire(net: i32, firstEdge: i32, length: i32): void {
  const first = numberOf(firstEdge);
  const last = first + abs(length) - 1;
  for (let at = first >> BUCKET_SHIFT; at <= last >> BUCKET_SHIFT; at++) {
    if (length > 0) add(bucketAt(at), net, bitsIn(at, first, last));
    else remove(bucketAt(at), net, bitsIn(at, first, last));
  }
}

/** Sets their bits in a word per 32 nets. Threads may do so at once. */
export function markNetsOn(edge: i32, marks: Ints): void {
  const bucket = bucketAt(numberOf(edge) >> BUCKET_SHIFT);
  const entries = bucket.entries;
  const bit = 1 << (numberOf(edge) & (BUCKET_EDGES - 1));
  for (let at = 0; at < bucket.length; at += ENTRY_WORDS) {
    const net = entries[at];
    const isNew = i32((entries[at + 1] & bit) !== 0) & ~(marks[net >> 5] >> net);
    if (isNew) atomic.or<i32>(marks.addressOf(net >> 5), 1 << net);
  }
}

export function lastingInts(length: i32): Ints {
  return changetype<Ints>(allocateLasting(usize(length) << 2));
}

function hasRoomFor(words: f64): boolean {
  const TIMES_OVER = 4;
  return TIMES_OVER * 4 * words < unallocatedBytes();
}

function bucketCount(): i32 {
  return graph.overflowMap.bitOf(0, slots) >> BUCKET_SHIFT;
}

function numberOf(edge: i32): i32 {
  return graph.overflowMap.bitOf(edge / slots, edge % slots);
}

function bucketAt(at: i32): Bucket {
  return changetype<Bucket>(lists.tracker.buckets.from(BUCKET_WORDS * at));
}

/** Those of a bucket's edges that are in a range. */
function bitsIn(at: i32, first: i32, last: i32): i32 {
  const start = at << BUCKET_SHIFT;
  return (2 << min(BUCKET_EDGES - 1, last - start)) - (1 << max(0, first - start));
}

function writeEntry(entry: Ints, net: i32, bits: i32): void {
  entry[0] = net;
  entry[1] = bits;
}

function add(bucket: Bucket, net: i32, bits: i32): void {
  if (bucket.length === bucket.room) widen(bucket);
  writeEntry(bucket.entries.from(bucket.length), net, bits);
  bucket.length += ENTRY_WORDS;
}

/** It looks from the end, where the wires that moved last are: those are the ones that move again. */
function remove(bucket: Bucket, net: i32, bits: i32): void {
  const entries = bucket.entries;
  bucket.length -= ENTRY_WORDS;
  let at = bucket.length;
  while (at >= 0 && (entries[at] !== net || entries[at + 1] !== bits)) at -= ENTRY_WORDS;
  // A net has given up a wire that it does not have.
  if (at < 0) unreachable();
  writeEntry(entries.from(at), entries[bucket.length], entries[bucket.length + 1]);
}

function widen(bucket: Bucket): void {
  const tracker = lists.tracker;
  const room = max(LEAST_ROOM, 2 * bucket.length);
  const start = atomic.add<i32>(changetype<usize>(tracker), room, offsetof<Tracker>("entriesUsed"));
  const entries = start + room <= tracker.entryRoom ? tracker.entries.from(start) : lastingInts(room);
  memory.copy(entries.addressOf(0), bucket.entries.addressOf(0), usize(bucket.length) << 2);
  bucket.entries = entries;
  bucket.room = room;
}
