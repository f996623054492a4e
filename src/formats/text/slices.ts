// Cuts a page of text into slices that threads can read apart from each other. sections.ts has the whole scheme.
import type { Arena } from "../../base/arena.js";
import { sharedInts } from "../../base/arrays.js";
import { Room } from "../../base/columns.js";
import { InputError } from "../../base/input-error.js";
import { Warnings, type WarningsByKind } from "../../base/warnings.js";
import { Scanner } from "./scanner.js";

const LINE_FEED = 10;
/** A record that is longer than this just makes its slice longer. */
const MOST_LINES_TRIED = 64;
const MOST_BYTES_MATCHED = 1024;

export interface Slicing {
  /** The text that is held at a time. */
  readonly pageBytes: number;
  readonly sliceBytes: number;
  /** For what is read of a page. Memory that is never written costs nothing. */
  readonly arenaBytes: number;
  /** A section with fewer is read sooner than the other threads have compiled their readers. */
  readonly fewestSlices: number;
  /** And one with fewer than these sooner than the kernels have their tables. */
  readonly fewestPlainSlices: number;
}

/** What is read of a page stays in memory for a while, so a page is no larger than keeps the threads busy. */
export const USUAL_SLICING: Slicing = {
  pageBytes: 4 << 20,
  sliceBytes: 1 << 16,
  arenaBytes: 16 << 20,
  fewestSlices: 40,
  fewestPlainSlices: 3,
};

/** A slice's reader starts with room for so many. */
const RECORDS_PER_SLICE = 1024;

/** Each array but the text has one entry more than there are slices. */
export interface Page {
  readonly path: string;
  readonly text: Uint8Array;
  /** Where each slice's first line begins, and where that line's first token does. */
  readonly starts: Int32Array;
  readonly firstTokens: Int32Array;
  /** The numbers of those lines. */
  readonly lines: Float64Array;
}

/** Slices begin where the text does, at a record's first token, and at lines that match `opening`. The last has no end. */
export function cutSlices(text: Buffer, opening: RegExp, sliceBytes: number): Pick<Page, "starts" | "firstTokens"> {
  const starts = text.length > 0 ? [0] : [];
  const firstTokens = [...starts];
  for (let from = sliceBytes; from < text.length; from += sliceBytes) {
    let start = text.indexOf(LINE_FEED, from) + 1;
    for (let tries = 0; tries < MOST_LINES_TRIED && start < text.length; tries++) {
      const end = text.indexOf(LINE_FEED, start);
      const line = text.toString("latin1", start, Math.min(end, start + MOST_BYTES_MATCHED));
      const tokens = line.replace(/^[ \t\r]+/, "");
      if (!tokens.startsWith("#") && opening.test(tokens)) {
        starts.push(start);
        firstTokens.push(start + line.length - tokens.length);
        from = Math.max(from, start);
        break;
      }
      start = end + 1;
    }
  }
  const shared = sharedInts(starts.length);
  shared.set(starts);
  return { starts: shared, firstTokens: Int32Array.from(firstTokens) };
}

/** A task: the lines from the start of the slice before, or of the page, to the start of a slice. */
export function countLines({ text, starts }: Pick<Page, "text" | "starts">): (slice: number) => number {
  return (slice) => countLineFeeds(text.subarray(slice > 0 ? starts[slice - 1] : 0, starts[slice]));
}

/** Four bytes at a time, and without a branch: lines are too short for one to be predicted. */
function countLineFeeds(text: Uint8Array): number {
  const view = new DataView(text.buffer, text.byteOffset, text.length);
  const wordsEnd = text.length & ~3;
  let count = 0;
  for (let at = 0; at < wordsEnd; at += 4) {
    const differences = view.getInt32(at, true) ^ 0x0a0a0a0a;
    const topBitOfZeros = ~(((differences & 0x7f7f7f7f) + 0x7f7f7f7f) | differences) & 0x80808080;
    count += Math.imul(topBitOfZeros >>> 7, 0x01010101) >>> 24;
  }
  for (let at = wordsEnd; at < text.length; at++) if (text[at] === LINE_FEED) count++;
  return count;
}

export interface SliceInput<Context> {
  readonly page: Page;
  readonly context: Context;
  /** Holds the parts until the next page is read. */
  readonly arena: Arena;
}

/** Nothing where the slice did not read as a whole number of records. */
export type SliceResult<Part> = { readonly part: Part; readonly warnings: WarningsByKind } | undefined;

/** Reads all that the scanner has, into arrays from the room. */
export type SliceReader<Part> = (scanner: Scanner, room: Room, warnings: Warnings) => Part;

/** A task that reads slices. `prepare` runs once on each thread. */
export function sliceTask<Context, Part>(
  prepare: (context: Context) => SliceReader<Part>,
): (input: SliceInput<Context>) => (slice: number) => SliceResult<Part> {
  return ({ page: { path, text, starts, lines }, context, arena }) => {
    const room = new Room(RECORDS_PER_SLICE, arena);
    const read = prepare(context);
    return (slice) => {
      const warnings = new Warnings();
      try {
        const scanner = Scanner.over(path, text.subarray(starts[slice], starts[slice + 1]), lines[slice]);
        const part = read(scanner, room, warnings);
        return { part, warnings: warnings.kinds };
      } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
      }
    };
  };
}
