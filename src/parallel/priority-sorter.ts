import { grownTo } from "../base/arrays.js";
import { type NetBounds, viasPerWire } from "../design/net-bounds.js";

const DIGIT_BITS = 8;
const DIGITS = 1 << DIGIT_BITS;

/** Sorts nets by ascending P_n. The bits of a positive float order as it does, so a radix sort serves. */
export class PrioritySorter {
  /** Pairs of a key and a net. */
  private pairs: Int32Array = new Int32Array(0);
  private spare: Int32Array = new Int32Array(0);
  private readonly next = new Int32Array(DIGITS);

  /** Nets of equal P_n keep their order, which is that of their memory, from a place that `seed` picks round to it again. */
  sort(nets: Int32Array, netBounds: NetBounds, seed: number): void {
    const { length } = nets;
    this.pairs = grownTo(this.pairs, 2 * length);
    this.spare = grownTo(this.spare, 2 * length);
    const floats = new Float32Array(this.pairs.buffer);
    for (let at = 0, from = (seed >>> 1) % length; at < length; at++, from = from + 1 < length ? from + 1 : 0) {
      floats[2 * at] = viasPerWire(netBounds, nets[from]);
      this.pairs[2 * at + 1] = nets[from];
    }
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) this.sortByDigit(length, shift);
    for (let at = 0; at < length; at++) nets[at] = this.pairs[2 * at + 1];
  }

  private sortByDigit(length: number, shift: number): void {
    const { pairs, spare, next } = this;
    next.fill(0);
    for (let at = 0; at < 2 * length; at += 2) next[(pairs[at] >> shift) & (DIGITS - 1)] += 2;
    for (let digit = 0, start = 0; digit < DIGITS; digit++) {
      const words = next[digit];
      next[digit] = start;
      start += words;
    }
    for (let at = 0; at < 2 * length; at += 2) {
      const digit = (pairs[at] >> shift) & (DIGITS - 1);
      spare[next[digit]] = pairs[at];
      spare[next[digit] + 1] = pairs[at + 1];
      next[digit] += 2;
    }
    this.pairs = spare;
    this.spare = pairs;
  }
}
