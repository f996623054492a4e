// A slot is three words.
const [STAMP, KEY, VALUE] = [0, 1, 2];
const SLOT_WORDS = 3;

/**
 * A map from 32-bit integers to such, which reads 0 where nothing is set. It stands in for an array the size of the
 * grid where one net at a time marks its few points: it stays as small as the largest net, and is cleared at once.
 */
export class IntMap {
  size = 0;
  private bits = 8;
  private words = new Int32Array(SLOT_WORDS << this.bits);
  /** A slot with another stamp is free. */
  private stamp = 1;

  clear(): void {
    this.size = 0;
    if (++this.stamp < 2 ** 30) return;
    this.words.fill(0);
    this.stamp = 1;
  }

  get(key: number): number {
    const slot = this.slotOf(key);
    return this.words[slot + STAMP] === this.stamp ? this.words[slot + VALUE] : 0;
  }

  set(key: number, value: number): void {
    const { words } = this;
    const slot = this.slotOf(key);
    words[slot + VALUE] = value;
    if (words[slot + STAMP] === this.stamp) return;
    words[slot + STAMP] = this.stamp;
    words[slot + KEY] = key;
    if (4 * ++this.size > 1 << this.bits) this.grow();
  }

  private slotOf(key: number): number {
    const { words, stamp, bits } = this;
    for (let place = Math.imul(key, 0x9e3779b1) >>> (32 - bits); ; place = (place + 1) & ((1 << bits) - 1)) {
      const slot = SLOT_WORDS * place;
      if (words[slot + STAMP] !== stamp || words[slot + KEY] === key) return slot;
    }
  }

  private grow(): void {
    const { words } = this;
    this.words = new Int32Array(SLOT_WORDS << ++this.bits);
    this.size = 0;
    for (let slot = 0; slot < words.length; slot += SLOT_WORDS)
      if (words[slot + STAMP] === this.stamp) this.set(words[slot + KEY], words[slot + VALUE]);
  }
}
