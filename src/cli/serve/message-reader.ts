// Reads the requests of `viaduct serve`. docs/python.md has the protocol.
import type { Readable } from "node:stream";
import { InputError } from "../../base/input-error.js";
import { ARRAY_MARK, ARRAY_TYPES, isRecord } from "./protocol.js";

const NEW_LINE = 0x0a;
const MOST_LINE_BYTES = 2 ** 28;
const MOST_ARRAY_BYTES = 2 ** 31;

export class MessageReader {
  private readonly chunks: AsyncIterator<Buffer>;
  private unread: Buffer = Buffer.alloc(0);

  constructor(input: Readable) {
    this.chunks = input[Symbol.asyncIterator]();
  }

  /** With its arrays in their places. Nothing at the end of the input. After an error, the next call reads the next request. */
  async next(): Promise<Record<string, unknown> | undefined> {
    let line: string | undefined = "";
    while (line?.trim() === "") line = await this.readLine();
    if (line === undefined) return undefined;
    const { bytes = 0, arrays = [], ...request } = parseHeader(line);
    if (!isCount(bytes)) throw new InputError("bytes must be a whole number, 0 or more");
    const values = splitIntoArrays(await this.readBytes(bytes), arrays);
    return withArrays(request, values) as Record<string, unknown>;
  }

  private async readLine(): Promise<string | undefined> {
    const parts: Buffer[] = [];
    let bytes = 0;
    for (let end = -1; end < 0 && (await this.hasMore()); ) {
      end = this.unread.indexOf(NEW_LINE);
      const part = this.take(end < 0 ? this.unread.length : end + 1);
      bytes += part.length;
      if (bytes <= MOST_LINE_BYTES) parts.push(part);
    }
    if (bytes > MOST_LINE_BYTES) throw new InputError(`a request's line may have at most ${MOST_LINE_BYTES} bytes`);
    return bytes > 0 ? Buffer.concat(parts).toString() : undefined;
  }

  /** It allocates only what has come, whatever the header claims. */
  private async readBytes(count: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    for (let left = count; left > 0; ) {
      if (!(await this.hasMore())) throw new InputError(`the input ends ${left} bytes before the request does`);
      const part = this.take(Math.min(left, this.unread.length));
      left -= part.length;
      if (count <= MOST_ARRAY_BYTES) parts.push(part);
    }
    if (count > MOST_ARRAY_BYTES) throw new InputError(`a request's arrays may have at most ${MOST_ARRAY_BYTES} bytes`);
    return Buffer.concat(parts);
  }

  private async hasMore(): Promise<boolean> {
    if (this.unread.length === 0) this.unread = (await this.chunks.next()).value ?? this.unread;
    return this.unread.length > 0;
  }

  private take(count: number): Buffer {
    const taken = this.unread.subarray(0, count);
    this.unread = this.unread.subarray(count);
    return taken;
  }
}

function parseHeader(line: string): Record<string, unknown> {
  try {
    const header: unknown = JSON.parse(line);
    if (isRecord(header)) return header;
  } catch {
    // The parser's own message would quote bytes that may not be text.
  }
  throw new InputError("a request must begin with a JSON object on one line");
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function splitIntoArrays(payload: Buffer, descriptions: unknown): NodeJS.TypedArray[] {
  if (!Array.isArray(descriptions)) throw new InputError("arrays must be a list");
  const shapes = descriptions.map((description: unknown, at) => {
    const { type, length } = isRecord(description) ? description : { type: undefined, length: undefined };
    const Kind = ARRAY_TYPES.get(String(type));
    if (Kind && isCount(length)) return { Kind, bytes: length * Kind.BYTES_PER_ELEMENT };
    throw new InputError(`arrays[${at}] needs a length, and a type of ${[...ARRAY_TYPES.keys()].join(" or ")}`);
  });
  const needed = shapes.reduce((sum, { bytes }) => sum + bytes, 0);
  if (needed !== payload.length)
    throw new InputError(`the arrays take ${needed} bytes, but bytes is ${payload.length}`);
  let start = payload.byteOffset;
  return shapes.map(({ Kind, bytes }) => {
    start += bytes;
    return new Kind(payload.buffer.slice(start - bytes, start) as ArrayBuffer);
  });
}

function withArrays(value: unknown, arrays: readonly NodeJS.TypedArray[]): unknown {
  if (Array.isArray(value)) return value.map((entry) => withArrays(entry, arrays));
  if (!isRecord(value)) return value;
  if (!(ARRAY_MARK in value))
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, withArrays(entry, arrays)]));
  const index = value[ARRAY_MARK];
  if (isCount(index) && index < arrays.length) return arrays[index];
  throw new InputError(`${ARRAY_MARK} must be the number of one of the request's ${arrays.length} arrays, from 0`);
}
