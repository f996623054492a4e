import { appendStarts, type Room, widened } from "./columns.js";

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

export function allNames(names: Names): string[] {
  return Array.from({ length: names.count }, (_, index) => nameAt(names, index));
}

const USUAL_NAME_BYTES = 32;

export class NameList implements Names {
  count = 0;
  start: Int32Array;
  bytes: Uint8Array;

  constructor(room: Room) {
    this.start = room.ints();
    this.bytes = room.bytes(USUAL_NAME_BYTES);
  }

  clear(): void {
    this.count = 0;
  }

  /** Appends a range of bytes, and returns its index. */
  add(text: Uint8Array, from: number, to: number): number {
    const index = this.count++;
    if (this.count === this.start.length) this.start = widened(this.start, this.count + 1);
    let end = this.start[index];
    if (end + to - from > this.bytes.length) this.bytes = widened(this.bytes, end + to - from);
    const { bytes } = this;
    for (let at = from; at < to; at++) bytes[end++] = text[at];
    this.start[index + 1] = end;
    return index;
  }

  /** Adds so many names of so many bytes in all, to be filled in later. */
  extend(count: number, bytes: number): void {
    const end = this.start[this.count] + bytes;
    this.count += count;
    this.bytes = widened(this.bytes, end);
    this.start = widened(this.start, this.count + 1);
    this.start[this.count] = end;
  }

  append({ count, start, bytes }: Names): void {
    const end = this.start[this.count];
    this.bytes = widened(this.bytes, end + start[count]);
    this.bytes.set(bytes.subarray(0, start[count]), end);
    this.start = widened(this.start, this.count + count + 1);
    appendStarts(this.start, this.count, start, count);
    this.count += count;
  }
}
