import type { Netlist } from "../design/netlist.js";
import { scramble } from "../design/random.js";

export const NO_NET = -1;

/** Finds nets by the bytes of their names. A Map would need a string per net, and stops at 16 million. */
export class NetIndex {
  /** The first net that has the name of an earlier one. */
  readonly firstRepeat: number = NO_NET;
  /** Open addressing, at most half full. An entry is a net plus one, so that 0 is free. */
  private readonly table: Int32Array;
  private readonly hashes: Int32Array;

  constructor(private readonly nets: Netlist) {
    const { count, names, nameStart } = nets;
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 2)));
    this.hashes = new Int32Array(count);
    // Hashing first leaves a loop so short that its cache misses overlap.
    for (let net = 0; net < count; net++) this.hashes[net] = hashOf(names, nameStart[net], nameStart[net + 1]);
    for (let net = 0; net < count; net++) {
      const slot = this.slotOf(this.hashes[net], names, nameStart[net], nameStart[net + 1]);
      if (this.table[slot] === 0) this.table[slot] = net + 1;
      else if (this.firstRepeat === NO_NET) this.firstRepeat = net;
    }
  }

  find(text: Uint8Array, from: number, to: number): number {
    return this.table[this.slotOf(hashOf(text, from, to), text, from, to)] - 1;
  }

  private slotOf(hash: number, text: Uint8Array, from: number, to: number): number {
    const { table, hashes } = this;
    for (let slot = hash & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      const net = table[slot] - 1;
      if (net === NO_NET || (hashes[net] === hash && this.isNamed(net, text, from, to))) return slot;
    }
  }

  private isNamed(net: number, text: Uint8Array, from: number, to: number): boolean {
    const { names, nameStart } = this.nets;
    const start = nameStart[net];
    if (nameStart[net + 1] - start !== to - from) return false;
    for (let at = from; at < to; at++) if (names[start + at - from] !== text[at]) return false;
    return true;
  }
}

function hashOf(text: Uint8Array, from: number, to: number): number {
  let hash = 0;
  for (let at = from; at < to; at++) hash = (Math.imul(hash, 0x01000193) + text[at]) | 0;
  return scramble(hash);
}
