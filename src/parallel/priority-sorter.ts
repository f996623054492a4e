import { endianness } from "node:os";
import { type NetBounds, viasPerWire } from "../design/net-bounds.js";

const LOW_WORD = endianness() === "LE" ? 0 : 1;
const HIGH_WORD = 1 - LOW_WORD;

/** Sorts nets by ascending P_n. The bits of a positive float order as it does, so each key is one integer. */
export class PrioritySorter {
  private keys = new ArrayBuffer(0);

  /** `tieBreak` is any 32 bits; it decides the order among nets of equal P_n. */
  sort(nets: Int32Array, netBounds: NetBounds, tieBreak: number): void {
    if (8 * nets.length > this.keys.byteLength) this.keys = new ArrayBuffer(16 * nets.length);
    const floats = new Float32Array(this.keys);
    const words = new Int32Array(this.keys);
    for (let at = 0; at < nets.length; at++) {
      floats[2 * at + HIGH_WORD] = viasPerWire(netBounds, nets[at]);
      words[2 * at + LOW_WORD] = nets[at] ^ tieBreak;
    }
    new BigUint64Array(this.keys, 0, nets.length).sort();
    for (let at = 0; at < nets.length; at++) nets[at] = words[2 * at + LOW_WORD] ^ tieBreak;
  }
}
