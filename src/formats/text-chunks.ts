// The one place where files become bytes for the scanner: gzip, byte-order marks and line endings end here.
import { closeSync, openSync, readSync } from "node:fs";
import { totalmem } from "node:os";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { fileError } from "./file-error.js";

const CHUNK_BYTES = 1 << 20;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** A chunk is valid only until the next is asked for. */
export type Chunks = Generator<Uint8Array, void>;

export async function openTextChunks(path: string): Promise<Chunks> {
  const file = fileChunks(path);
  const first = file.next().value ?? new Uint8Array(0);
  const chunks = startingWith(first, file);
  const isGzip = first[0] === 0x1f && first[1] === 0x8b;
  return withLineFeeds(asUtf8(isGzip ? await gunzipped(path, chunks) : chunks));
}

function* fileChunks(path: string): Chunks {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) yield buffer.subarray(0, size);
  } catch (error) {
    throw fileError(path, "read", error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function* startingWith(first: Uint8Array, rest: Chunks): Chunks {
  try {
    yield first;
    yield* rest;
  } finally {
    rest.return();
  }
}

/** Unpacks the whole file first: zlib streams only asynchronously, and the readers are synchronous for speed. */
async function gunzipped(path: string, packed: Chunks): Promise<Chunks> {
  const unpacked: Uint8Array[] = [];
  try {
    await pipeline(copies(packed), createGunzip({ chunkSize: CHUNK_BYTES }), async (stream: AsyncIterable<Buffer>) => {
      let bytes = 0;
      for await (const chunk of stream) {
        bytes += chunk.length;
        if (bytes > totalmem() / 2) throw new Error("it unpacks to more than half of this machine's memory");
        unpacked.push(chunk);
      }
    });
  } catch (error) {
    throw fileError(path, "read", new Error(`damaged or oversized gzip file (${(error as Error).message})`));
  }
  return draining(unpacked);
}

function* copies(chunks: Chunks): Chunks {
  for (const chunk of chunks) yield Buffer.from(chunk);
}

function* draining(chunks: Uint8Array[]): Chunks {
  for (let chunk = chunks.shift(); chunk; chunk = chunks.shift()) yield chunk;
}

/** Drops a byte-order mark and recodes UTF-16. Any other bytes pass as they are. */
function* asUtf8(chunks: Chunks): Chunks {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let isFirst = true;
  for (const chunk of chunks) {
    if (isFirst && chunk[0] === 0xff && chunk[1] === 0xfe) decoder = new TextDecoder("utf-16le");
    if (isFirst && chunk[0] === 0xfe && chunk[1] === 0xff) decoder = new TextDecoder("utf-16be");
    const hasUtf8Mark = isFirst && chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf;
    isFirst = false;
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk.subarray(hasUtf8Mark ? 3 : 0);
  }
}

/** Mends a file whose lines end in carriage returns alone. */
function* withLineFeeds(chunks: Chunks): Chunks {
  let hasBareReturns: boolean | undefined;
  for (const chunk of chunks) {
    hasBareReturns ??= !chunk.includes(LINE_FEED) && chunk.includes(CARRIAGE_RETURN);
    yield hasBareReturns ? chunk.map((byte) => (byte === CARRIAGE_RETURN ? LINE_FEED : byte)) : chunk;
  }
}
