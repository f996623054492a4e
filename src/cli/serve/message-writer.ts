// Writes the answers of `viaduct serve`.
import { writeSync } from "node:fs";
import { bytesOf } from "../../base/arrays.js";
import { whenReady } from "../../formats/files/standard-streams.js";
import { ARRAY_MARK, ARRAY_TYPES } from "./protocol.js";

/** A block of zeros is not sent. Most of a congestion map is such: each layer has one direction. */
const ZEROS = Buffer.alloc(1 << 16);

type Stretch = [from: number, to: number];

export function writeMessage(file: number, message: object): void {
  const arrays: { type: string; length: number; sent: Stretch[] }[] = [];
  const payload: Buffer[] = [];
  const body = JSON.stringify(message, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const array = value as NodeJS.TypedArray;
    const sent = stretchesToSend(array);
    for (const stretch of sent) payload.push(bytesOf(array.subarray(...stretch)));
    return { [ARRAY_MARK]: arrays.push({ type: typeOf(array), length: array.length, sent }) - 1 };
  });
  const bytes = payload.reduce((sum, { length }) => sum + length, 0);
  const tail = arrays.length > 0 ? `,${JSON.stringify({ arrays, bytes }).slice(1)}` : "}";
  for (const part of [Buffer.from(`${body.slice(0, -1)}${tail}\n`), ...payload])
    for (let done = 0; done < part.length; ) done += whenReady(() => writeSync(file, part, done));
}

function typeOf(array: NodeJS.TypedArray): string {
  for (const [type, Kind] of ARRAY_TYPES) if (array instanceof Kind) return type;
  throw new Error(`the protocol has no ${array.constructor.name}`);
}

function stretchesToSend(array: NodeJS.TypedArray): Stretch[] {
  const stretches: Stretch[] = [];
  const step = ZEROS.length / array.BYTES_PER_ELEMENT;
  for (let from = 0; from < array.length; from += step) {
    const to = Math.min(array.length, from + step);
    if (bytesOf(array.subarray(from, to)).equals(ZEROS)) continue;
    const last = stretches.at(-1);
    if (last?.[1] === from) last[1] = to;
    else stretches.push([from, to]);
  }
  return stretches;
}
