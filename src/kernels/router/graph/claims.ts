// Lets the changes of one batch be made side by side, with the result of making them in order. Each claims its edges first.
// An edge with one claim is the same at any turn, so any thread may change it. Only the contested ones are left to the order.

import { newIntList } from "../../common/int-list";
import { newIntMap } from "../../common/int-map";
import { Ints } from "../../common/memory";
import { FIRST_EDGE, HEADER_WORDS, LAYER, LENGTH, VIA_ENTRY, WIRE_WORDS } from "./change";
import { shiftEntry, shiftRun } from "./commit";
import { graph, slots } from "./graph";
import { holdsBoundaries } from "./rule";

/** The graph's `claims` has two words for each word of the overflow map: the edges with a claim, and those with several. */
export const CLAIM_WORDS = 2;
const CLAIMED = 0;
const CONTESTED = 1;
/** Added to the layer of an entry that has contested edges left. */
const UNFINISHED = 2 * VIA_ENTRY;

/** By word, the claims of the change at hand: it does not contest the edges that it gives up and takes again. */
const ownClaims = newIntMap();
/** Pairs of a word and its contested bits, as far as they have been dealt with. */
const settled = newIntList();

/** All changes of the batch must have claimed their edges before any is made. */
export function claimEdges(change: Ints, end: i32): void {
  ownClaims.clear();
  for (let at = HEADER_WORDS; at < end; at += WIRE_WORDS) {
    const first = firstBitOf(change.from(at));
    const last = first + abs(change[at + LENGTH]) - 1;
    for (let word = first >> 5; word <= last >> 5; word++) {
      const own = ownClaims.get(word);
      const bits = bitsIn(word, first, last) & ~own;
      if (bits === 0) continue;
      ownClaims.set(word, own | bits);
      const contested = atomic.or<i32>(claimsAt(word, CLAIMED), bits) & bits;
      if (contested !== 0) atomic.or<i32>(claimsAt(word, CONTESTED), contested);
    }
  }
}

/** Makes a change on the edges that no other has claimed. True if that is all of it. */
export function shiftUncontested(change: Ints, end: i32): boolean {
  let isFinished = true;
  for (let at = HEADER_WORDS; at < end; at += WIRE_WORDS) {
    const entry = change.from(at);
    if (!takeClaimsBack(entry)) shiftEntry(entry, 1);
    else {
      if (entry[LAYER] < VIA_ENTRY) shiftEdgesOf(entry, false);
      entry[LAYER] += UNFINISHED;
      isFinished = false;
    }
  }
  return isFinished;
}

/** Makes the rest. Call it for the batch's changes in their order, and then `forgetContests`. */
export function shiftContested(change: Ints, end: i32): void {
  for (let at = HEADER_WORDS; at < end; at += WIRE_WORDS) {
    const entry = change.from(at);
    if (entry[LAYER] < UNFINISHED) continue;
    entry[LAYER] -= UNFINISHED;
    if (entry[LAYER] < VIA_ENTRY) shiftEdgesOf(entry, true);
    else shiftEntry(entry, 1);
    const first = firstBitOf(entry);
    const last = first + abs(entry[LENGTH]) - 1;
    for (let word = first >> 5; word <= last >> 5; word++) {
      settled.push(word);
      settled.push(bitsIn(word, first, last));
    }
  }
}

/** Other regions' batches may have bits in the same words. */
export function forgetContests(): void {
  for (let at = 0; at < settled.length; at += 2) {
    const contested = claimsAt(settled.values[at], CONTESTED);
    if (load<i32>(contested) & settled.values[at + 1]) atomic.and<i32>(contested, ~settled.values[at + 1]);
  }
  settled.length = 0;
}

/** True if any of the entry's edges is contested. */
function takeClaimsBack(entry: Ints): boolean {
  const first = firstBitOf(entry);
  const last = first + abs(entry[LENGTH]) - 1;
  let contested = 0;
  for (let word = first >> 5; word <= last >> 5; word++) {
    atomic.and<i32>(claimsAt(word, CLAIMED), ~bitsIn(word, first, last));
    contested |= load<i32>(claimsAt(word, CONTESTED)) & bitsIn(word, first, last);
  }
  return contested !== 0;
}

/** Makes a wire's entry on its contested edges, or on its others. */
function shiftEdgesOf(entry: Ints, areContested: boolean): void {
  const sign = entry[LENGTH] > 0 ? 1 : -1;
  const first = firstBitOf(entry);
  const last = first + abs(entry[LENGTH]) - 1;
  for (let word = first >> 5; word <= last >> 5; word++) {
    const contested = load<i32>(claimsAt(word, CONTESTED));
    for (let rest = bitsIn(word, first, last) & (areContested ? contested : ~contested); rest !== 0; ) {
      const start = ctz(rest);
      const length = ctz(~(rest >>> start));
      shiftRun(entry[FIRST_EDGE] + (32 * word + start - first) * slots, sign * length, entry[LAYER]);
      rest &= rest + (1 << start);
    }
  }
}

/** Where boundaries are held, a wire changes the costs on all of their layers. */
function firstBitOf(entry: Ints): i32 {
  const planar = entry[FIRST_EDGE] / slots;
  return graph.overflowMap.bitOf(planar, holdsBoundaries ? 0 : entry[FIRST_EDGE] - planar * slots);
}

function bitsIn(word: i32, first: i32, last: i32): i32 {
  return (-1 << max(0, first - 32 * word)) & (-1 >>> max(0, 32 * word + 31 - last));
}

function claimsAt(word: i32, kind: i32): usize {
  return graph.claims.addressOf(CLAIM_WORDS * word + kind);
}
