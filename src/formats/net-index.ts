import type { Netlist } from "../design/netlist.js";
import { scramble } from "../design/random.js";

export const NO_NET = -1;

/** Finds nets by the bytes of their names. A Map would need a string per net, and stops at 16 million. */
export class NetIndex {
  /** Open addressing, at most half full. An entry is a net plus one, so that 0 is free. */
  private readonly table: Int32Array;

  constructor(
    private readonly nets: Netlist,
    expectedNets: number,
  ) {
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(2 * expectedNets + 2)));
  }

  static of(nets: Netlist): NetIndex {
    const index = new NetIndex(nets, nets.count);
    for (let net = 0; net < nets.count; net++) index.add(net);
    return index;
  }

  /** False if the name is taken. */
  add(net: number): boolean {
    const { names, nameStart } = this.nets;
    const slot = this.slotOf(names, nameStart[net], nameStart[net + 1]);
    if (this.table[slot] !== 0) return false;
    this.table[slot] = net + 1;
    return true;
  }

  find(text: Uint8Array, from: number, to: number): number {
    return this.table[this.slotOf(text, from, to)] - 1;
  }

  private slotOf(text: Uint8Array, from: number, to: number): number {
    const { table } = this;
    let hash = 0;
    for (let at = from; at < to; at++) hash = (Math.imul(hash, 0x01000193) + text[at]) | 0;
    let slot = scramble(hash) & (table.length - 1);
    while (table[slot] !== 0 && !this.isNamed(table[slot] - 1, text, from, to)) slot = (slot + 1) & (table.length - 1);
    return slot;
  }

  private isNamed(net: number, text: Uint8Array, from: number, to: number): boolean {
    const { names, nameStart } = this.nets;
    const start = nameStart[net];
    if (nameStart[net + 1] - start !== to - from) return false;
    for (let at = from; at < to; at++) if (names[start + at - from] !== text[at]) return false;
    return true;
  }
}
