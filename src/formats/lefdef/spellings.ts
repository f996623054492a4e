const SLOT_BITS = 12;

/**
 * The strings of tokens that were seen lately, with one character per byte. A DEF file spells the same few keywords,
 * cells and pins a million times, and comparing bytes is far cheaper than making a string.
 */
export class Spellings {
  private readonly texts = new Array<string>(1 << SLOT_BITS).fill("");
  private readonly capitals = new Array<string | undefined>(1 << SLOT_BITS).fill(undefined);

  textOf(bytes: Buffer, from: number, to: number): string {
    return this.texts[this.slotOf(bytes, from, to)];
  }

  capitalsOf(bytes: Buffer, from: number, to: number): string {
    const slot = this.slotOf(bytes, from, to);
    this.capitals[slot] ??= this.texts[slot].toUpperCase();
    return this.capitals[slot];
  }

  private slotOf(bytes: Buffer, from: number, to: number): number {
    let hash = 0;
    for (let at = from; at < to; at++) hash = Math.imul(hash + bytes[at], 0x9e3779b1);
    const slot = hash >>> (32 - SLOT_BITS);
    const text = this.texts[slot];
    let isSame = text.length === to - from;
    for (let at = from; at < to && isSame; at++) isSame = text.charCodeAt(at - from) === bytes[at];
    if (!isSame) {
      this.texts[slot] = bytes.toString("latin1", from, to);
      this.capitals[slot] = undefined;
    }
    return slot;
  }
}
