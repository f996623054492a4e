// Printing into bytes. Each function writes at `start`, and returns where its text ends.
import type { Names } from "../base/names.js";

const [DASH, ZERO] = Buffer.from("-0");

/** The text of every column, row or layer, made once, because printing numbers is most of the work. */
export class Labels {
  readonly longest: number;
  private readonly text: Uint8Array;
  private readonly start: Int32Array;

  constructor(count: number, labelOf: (index: number) => string) {
    const labels = Array.from({ length: count }, (_, index) => Buffer.from(labelOf(index)));
    this.longest = labels.reduce((most, label) => Math.max(most, label.length), 0);
    this.text = new Uint8Array(Buffer.concat(labels));
    this.start = new Int32Array(count + 1);
    for (const [index, label] of labels.entries()) this.start[index + 1] = this.start[index] + label.length;
  }

  put(index: number, out: Uint8Array, start: number): number {
    return putBytes(this.text, this.start[index], this.start[index + 1], out, start);
  }
}

export function nameLength({ start }: Names, index: number): number {
  return start[index + 1] - start[index];
}

export function putName(names: Names, index: number, out: Uint8Array, start: number): number {
  return putBytes(names.bytes, names.start[index], names.start[index + 1], out, start);
}

export function putAscii(text: string, out: Uint8Array, start: number): number {
  for (let at = 0; at < text.length; at++) out[start + at] = text.charCodeAt(at);
  return start + text.length;
}

function putBytes(text: Uint8Array, from: number, to: number, out: Uint8Array, start: number): number {
  let at = start;
  for (let index = from; index < to; index++) out[at++] = text[index];
  return at;
}

export function putInteger(value: number, out: Uint8Array, start: number): number {
  let end = start + 1;
  if (value < 0) {
    out[start] = DASH;
    end++;
  }
  let rest = Math.abs(value);
  for (let power = 10; power <= rest; power *= 10) end++;
  let at = end;
  do {
    out[--at] = ZERO + (rest % 10);
    rest = (rest / 10) | 0;
  } while (rest > 0);
  return end;
}
