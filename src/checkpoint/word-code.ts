// Arrays of 32-bit words in few bytes: a length and then the words, each with its sign in the lowest bit and seven bits
// to a byte, lowest first. A byte's top bit says that more follow.
const BUFFER_BYTES = 1 << 20;
const MOST_BYTES_PER_WORD = 5;

/** Hands its bytes on in small pieces, because fresh memory for all of them would cost more than the coding. */
export class WordWriter {
  private readonly bytes = new Uint8Array(BUFFER_BYTES + MOST_BYTES_PER_WORD);
  private used = 0;

  constructor(private readonly sink: (bytes: Uint8Array) => void) {}

  array(words: Int32Array): void {
    this.beginArray(words.length);
    this.words(words, 0, words.length);
  }

  /** So many words must follow. */
  beginArray(length: number): void {
    this.words(Int32Array.of(length), 0, 1);
  }

  words(words: Int32Array, from: number, to: number): void {
    const { bytes } = this;
    let { used } = this;
    for (let at = from; at < to; at++) {
      let rest = (words[at] << 1) ^ (words[at] >> 31);
      for (; rest & ~127; rest >>>= 7) bytes[used++] = rest | 128;
      bytes[used++] = rest;
      if (used < BUFFER_BYTES) continue;
      this.sink(bytes.subarray(0, used));
      used = 0;
    }
    this.used = used;
  }

  end(): void {
    this.sink(this.bytes.subarray(0, this.used));
  }
}

export function readArrays(bytes: Uint8Array): Int32Array[] {
  let at = 0;
  const next = (): number => {
    let value = 0;
    for (let shift = 0, byte = 128; byte & 128; shift += 7) {
      byte = bytes[at++];
      value |= (byte & 127) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  };
  const arrays: Int32Array[] = [];
  while (at < bytes.length) {
    const array = new Int32Array(next());
    for (let word = 0; word < array.length; word++) array[word] = next();
    arrays.push(array);
  }
  return arrays;
}
