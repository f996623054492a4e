import { bytesOf, growableBuffer, sharedInts, widened } from "./arrays.js";

/** A list of names, as the bytes that the file had, whatever their encoding. */
export interface Names {
  readonly count: number;
  /** One entry more than there are names. */
  readonly start: Int32Array;
  readonly bytes: Uint8Array;
}

export function nameAt({ start, bytes }: Names, index: number): string {
  return Buffer.from(bytes.subarray(start[index], start[index + 1])).toString();
}

export class NameList implements Names {
  count = 0;
  start: Int32Array;
  bytes: Uint8Array;
  private readonly buffer = growableBuffer();

  constructor(expected: number) {
    this.start = sharedInts(expected + 1);
    this.bytes = bytesOf(this.buffer, 1);
  }

  clear(): void {
    this.count = 0;
  }

  /** Appends a range of bytes, and returns its index. */
  add(text: Uint8Array, from: number, to: number): number {
    const index = this.count++;
    if (this.count === this.start.length) this.start = widened(this.start);
    let end = this.start[index];
    if (end + to - from > this.bytes.length) this.bytes = bytesOf(this.buffer, end + to - from);
    const { bytes } = this;
    for (let at = from; at < to; at++) bytes[end++] = text[at];
    this.start[index + 1] = end;
    return index;
  }
}
