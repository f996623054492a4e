// The one place where files become bytes for the scanner: gzip, byte-order marks and line endings end here.
import { closeSync, readSync } from "node:fs";
import { createRequire } from "node:module";
import { MAX_FILE_BYTES } from "../../design/limits.js";
import { fileError } from "../files/file-error.js";
import { openForReading, STANDARD_INPUT, whenReady } from "../files/standard-streams.js";
import { refuseOtherPackings } from "./other-packings.js";

const CHUNK_BYTES = 1 << 20;
/** Gzip packs at most a thousand to one, so this bounds what is unpacked at a time. */
const PACKED_SLICE_BYTES = 1 << 16;
const MAX_SMALL_BYTES = 1 << 24;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** A chunk is valid only until the next is asked for. */
export type Chunks = Generator<Uint8Array, void>;

/** Where the next chunk should be read to, which saves copying it. It may well come elsewhere. */
export interface ChunkPlace {
  wanted?: Buffer;
}

/** Is given a file's bytes as unpacked, before any recoding. */
export type ByteListener = (bytes: Uint8Array) => void;

export function openTextChunks(path: string, listener?: ByteListener, place: ChunkPlace = {}): Chunks {
  let isGzip = true;
  const file = fileChunks(path, () => (isGzip ? undefined : place.wanted));
  const first = file.next().value ?? new Uint8Array(0);
  const chunks = startingWith(first, file);
  isGzip = first[0] === 0x1f && first[1] === 0x8b;
  const unpacked = withinLimit(path, isGzip ? gunzipped(path, chunks) : chunks);
  return withLineFeeds(asUtf8(unlessPacked(path, listener ? heardBy(listener, unpacked) : unpacked)));
}

/** The whole of a file that is meant to be written by hand. */
export function readSmallText(path: string, mostBytes: number = MAX_SMALL_BYTES): string {
  return Buffer.concat(
    Array.from(withinLimit(path, openTextChunks(path), mostBytes), (chunk) => Buffer.from(chunk)),
  ).toString();
}

function* fileChunks(path: string, wanted: () => Buffer | undefined): Chunks {
  const own = Buffer.allocUnsafe(CHUNK_BYTES);
  let opened: number | undefined;
  try {
    if (path !== STANDARD_INPUT) opened = openForReading(path);
    for (let isFull = true; isFull; ) {
      const buffer = wanted() ?? own;
      const size = fill(buffer, opened ?? 0);
      isFull = size === buffer.length;
      if (size > 0) yield buffer.subarray(0, size);
    }
  } catch (error) {
    throw fileError(path, "read", error);
  } finally {
    if (opened !== undefined) closeSync(opened);
  }
}

/** A pipe may give a byte at a time, and the kind of text is told from the first chunk. */
function fill(buffer: Buffer, file: number): number {
  let size = 0;
  for (let read = 1; read > 0 && size < buffer.length; size += read)
    read = whenReady(() => readSync(file, buffer, size, buffer.length - size, null));
  return size;
}

function* startingWith(first: Uint8Array, rest: Chunks): Chunks {
  try {
    yield first;
    yield* rest;
  } finally {
    rest.return();
  }
}

function* gunzipped(path: string, packed: Chunks): Chunks {
  const unpacked: Uint8Array[] = [];
  // Loaded late, because every module adds to the start-up of a plain run.
  const { Gunzip }: typeof import("minizlib") = createRequire(import.meta.url)("minizlib");
  const gunzip = new Gunzip({});
  gunzip.on("data", (chunk) => unpacked.push(chunk));
  gunzip.on("error", (error) => {
    throw fileError(path, "read", new Error(`damaged gzip file (${(error as Error).message})`));
  });
  try {
    for (const chunk of packed) {
      for (let at = 0; at < chunk.length; at += PACKED_SLICE_BYTES) {
        gunzip.write(Buffer.from(chunk.subarray(at, at + PACKED_SLICE_BYTES)));
        if (unpacked.length > 0) yield Buffer.concat(unpacked.splice(0));
      }
    }
    gunzip.end();
    yield* unpacked;
  } finally {
    gunzip.close();
  }
}

function* withinLimit(path: string, chunks: Chunks, most: number = MAX_FILE_BYTES): Chunks {
  let bytes = 0;
  for (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > most) throw fileError(path, "read", new Error(`it has more than ${most} bytes`));
    if (chunk.length > 0) yield chunk;
  }
}

function* heardBy(listener: ByteListener, chunks: Chunks): Chunks {
  for (const chunk of chunks) {
    listener(chunk);
    yield chunk;
  }
}

function* unlessPacked(path: string, chunks: Chunks): Chunks {
  let isFirst = true;
  for (const chunk of chunks) {
    if (isFirst) refuseOtherPackings(path, chunk);
    isFirst = false;
    yield chunk;
  }
}

/** Drops a byte-order mark and recodes UTF-16. Any other bytes pass as they are. */
function* asUtf8(chunks: Chunks): Chunks {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let isFirst = true;
  for (const chunk of chunks) {
    const encoding = isFirst && utf16Of(chunk[0], chunk[1]);
    if (encoding) decoder = new TextDecoder(encoding);
    const hasUtf8Mark = isFirst && chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf;
    isFirst = false;
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk.subarray(hasUtf8Mark ? 3 : 0);
  }
}

/** By the byte-order mark, or else by the zero byte of a first character that is ASCII. */
function utf16Of(first: number, second: number): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : undefined;
}

/** Mends a file whose lines end in carriage returns alone. */
function* withLineFeeds(chunks: Chunks): Chunks {
  let hasBareReturns: boolean | undefined;
  for (const chunk of chunks) {
    hasBareReturns ??= !chunk.includes(LINE_FEED) && chunk.includes(CARRIAGE_RETURN);
    yield hasBareReturns ? chunk.map((byte) => (byte === CARRIAGE_RETURN ? LINE_FEED : byte)) : chunk;
  }
}
