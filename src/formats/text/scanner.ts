import { copyInto } from "../../base/arrays.js";
import { InputError } from "../../base/input-error.js";
import { MAX_COORDINATE } from "../../design/limits.js";
import { type Size, sizeProblem } from "../../design/size-problem.js";
import { type ByteListener, type ChunkPlace, type Chunks, openTextChunks } from "./text-chunks.js";

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const HASH = 35;
const CLOSE = 41;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const COLON = 58;
const BACKSLASH = 92;
const LOWER_CASE = 32;

/** No text format has longer lines; a binary file would otherwise be held whole. */
const MAX_LINE_BYTES = 1 << 24;
/** Beyond the text that is read ahead. Half of it is taken in at a time. */
const SPARE_BYTES = 1 << 21;
const QUOTED_CHARACTERS = 40;
/** With up to this many, digits over a power of ten is the nearest double. */
const EXACT_DIGITS = 15;

export const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Runs a reader over a file, plain or gzipped, and closes the file whatever happens. */
export function scanFile<T>(path: string, read: (scanner: Scanner) => T, listener?: ByteListener): T {
  const place: ChunkPlace = {};
  const chunks = openTextChunks(path, listener, place);
  try {
    const result = read(new Scanner(path, chunks, place));
    // A listener hears the whole file, wherever the reader stops.
    while (listener && !chunks.next().done);
    return result;
  } finally {
    chunks.return();
  }
}

/** The same for a reader that waits for other threads. */
export async function scanFileAsync<T>(
  path: string,
  read: (scanner: Scanner) => Promise<T>,
  listener?: ByteListener,
): Promise<T> {
  const place: ChunkPlace = {};
  const chunks = openTextChunks(path, listener, place);
  try {
    const result = await read(new Scanner(path, chunks, place));
    while (listener && !chunks.next().done);
    return result;
  } finally {
    chunks.return();
  }
}

export function quoted(text: string): string {
  return JSON.stringify(text.slice(0, QUOTED_CHARACTERS));
}

/**
 * Reads a text file line by line, as bytes, without making strings. Between calls it rests on the
 * next token of the line, or on the line's end. A `#` in the place of a token begins a comment.
 * Its errors name the file and the line.
 */
export class Scanner {
  bytes: Buffer = Buffer.alloc(0);
  line = 1;
  /** The range of `bytes` that the last `word` covered. It is valid until the next line. */
  wordStart = 0;
  wordEnd = 0;
  /** Where it rests in `bytes`. */
  at = 0;
  /** How much of the text came before `bytes`. */
  private dropped = 0;
  /** Whole lines end here, so no token is ever cut off. A line's beginning follows, up to `filled`. */
  private end = 0;
  private filled = 0;
  /** The rest of a chunk. */
  private unread: Uint8Array | undefined;
  private newBuffer = (size: number): Buffer => Buffer.from(new SharedArrayBuffer(size));

  constructor(
    readonly path: string,
    private readonly chunks?: Chunks,
    private readonly chunkPlace: ChunkPlace = {},
  ) {}

  /** Over some whole lines of a file, the first of which has this number. */
  static over(path: string, lines: Uint8Array, line: number): Scanner {
    const scanner = new Scanner(path);
    scanner.bytes = Buffer.from(lines.buffer, lines.byteOffset, lines.length);
    scanner.end = scanner.filled = lines.length;
    scanner.line = line;
    return scanner;
  }

  /** Where it rests in the whole text. */
  get offset(): number {
    return this.dropped + this.at;
  }

  /**
   * The whole lines among the next `bytes` or so, up to the one with `lastByte`, in shared memory. They are valid until it
   * has passed them. `newBuffer` says where they should lie.
   */
  lookAhead(bytes: number, lastByte?: number, newBuffer?: (size: number) => Buffer): Buffer {
    const size = 2 * bytes + SPARE_BYTES;
    const isElsewhere = newBuffer !== undefined && newBuffer !== this.newBuffer;
    this.newBuffer = newBuffer ?? this.newBuffer;
    if (isElsewhere || 2 * (this.filled - this.at) < bytes || this.at + size - bytes > this.bytes.length)
      this.drop(this.at);
    if (isElsewhere || this.bytes.length < size) this.reserve(Math.max(size, this.filled + SPARE_BYTES));
    this.readAhead(bytes);
    const ahead = this.bytes.subarray(this.at, Math.min(this.filled, this.at + bytes));
    const last = lastByte === undefined ? -1 : ahead.indexOf(lastByte);
    return ahead.subarray(0, ahead.lastIndexOf(LINE_FEED, last) + 1);
  }

  /** Reads on until it has so many bytes ahead, or has no more room. What it has stays where it is. */
  readAhead(bytes: number): void {
    while (this.filled - this.at < bytes && this.filled + SPARE_BYTES <= this.bytes.length) {
      const taken = SPARE_BYTES / 2;
      this.chunkPlace.wanted = this.bytes.subarray(this.filled, this.filled + taken);
      const chunk = this.unread ?? this.chunks?.next().value;
      this.chunkPlace.wanted = undefined;
      if (!chunk) break;
      this.unread = chunk.length > taken ? chunk.subarray(taken) : undefined;
      this.append(chunk.subarray(0, taken));
    }
    this.end = this.linesEndBefore(this.filled);
  }

  /** Moves to a place between two tokens, among the lines of `lookAhead`. */
  skipTo(offset: number, line: number): void {
    this.at = offset - this.dropped;
    this.line = line;
  }

  /** Moves to the first token of the next line that has one. False at the end of the file. */
  nextLine(): boolean {
    for (;;) {
      if (this.at === this.end && !this.refill()) return false;
      this.skipBlanks();
      if (!this.atLineEnd()) return true;
      this.endLine();
    }
  }

  requireLine(what: string): void {
    if (!this.nextLine()) this.failAtEnd(what);
  }

  atLineEnd(): boolean {
    const byte = this.bytes[this.at];
    return byte === LINE_FEED || byte === HASH;
  }

  endLine(): void {
    if (!this.atLineEnd()) this.failExpecting("the end of the line");
    this.skipLine();
  }

  skipLine(): void {
    while (this.bytes[this.at++] !== LINE_FEED);
    this.line++;
  }

  /** Steps over everything up to and including a character, across lines, unless a backslash comes before it. */
  skipPast(character: string, what: string, passed?: number[]): void {
    const wanted = character.charCodeAt(0);
    for (let byte = 0, before = 0; byte !== wanted || before === BACKSLASH; ) {
      if (this.at === this.end && !this.refill()) this.failAtEnd(what);
      before = before === BACKSLASH && byte === BACKSLASH ? 0 : byte;
      byte = this.bytes[this.at++];
      passed?.push(byte);
      if (byte === LINE_FEED) this.line++;
    }
    this.skipBlanks();
  }

  /** The rest of the line, without moving on. */
  peekLine(): string {
    return this.bytes.toString("utf8", this.at, this.bytes.indexOf(LINE_FEED, this.at)).trim();
  }

  word(what: string): void {
    const { bytes } = this;
    let at = this.at;
    while (bytes[at] > SPACE) at++;
    if (at === this.at) this.failExpecting(what);
    this.wordStart = this.at;
    this.wordEnd = at;
    this.at = at;
    this.skipBlanks();
  }

  wordText(): string {
    return this.bytes.toString("utf8", this.wordStart, this.wordEnd);
  }

  text(what: string): string {
    this.word(what);
    return this.wordText();
  }

  /** Steps over a phrase of lower-case words if it comes next, in either case. */
  acceptPhrase(phrase: string): boolean {
    const { bytes } = this;
    const start = this.at;
    let matched = 0;
    for (; matched < phrase.length; matched++) {
      const wanted = phrase.charCodeAt(matched);
      if (wanted === SPACE) this.skipBlanks();
      else if ((bytes[this.at++] | LOWER_CASE) !== wanted) break;
    }
    const isWhole = matched === phrase.length && (bytes[this.at] <= SPACE || bytes[this.at] === COLON);
    if (isWhole) this.skipBlanks();
    else this.at = start;
    return isWhole;
  }

  phrase(phrase: string): void {
    if (!this.acceptPhrase(phrase)) this.failExpecting(`"${phrase}"`);
  }

  /** Steps over the given byte if it comes next. */
  accept(byte: number): boolean {
    if (this.bytes[this.at] !== byte) return false;
    this.at++;
    this.skipBlanks();
    return true;
  }

  expect(byte: number): void {
    if (!this.accept(byte)) this.failExpecting(`"${String.fromCharCode(byte)}"`);
  }

  integer(what: string): number {
    const { bytes } = this;
    let at = this.at;
    const sign = bytes[at];
    if (sign === MINUS || sign === PLUS) at++;
    const firstDigit = at;
    let value = 0;
    let byte = bytes[at];
    while (byte >= ZERO && byte <= NINE) {
      value = 10 * value + (byte - ZERO);
      byte = bytes[++at];
    }
    if (at === firstDigit || !endsNumber(byte)) this.failExpecting(`a whole number for ${what}`);
    this.at = at;
    this.skipBlanks();
    return sign === MINUS ? 0 - value : value;
  }

  integerIn(what: string, least: number, most: number): number {
    const value = this.integer(what);
    if (value < least || value > most) this.fail(`${what} must be from ${least} to ${most}, not ${value}`);
    return value;
  }

  /** A number that may have a fraction and an exponent. */
  decimal(what: string): number {
    const { bytes } = this;
    let at = this.at;
    const sign = bytes[at];
    if (sign === MINUS || sign === PLUS) at++;
    let digits = 0;
    let value = 0;
    let scale = 1;
    for (; bytes[at] >= ZERO && bytes[at] <= NINE; digits++) value = 10 * value + (bytes[at++] - ZERO);
    if (bytes[at] === POINT) {
      for (at++; bytes[at] >= ZERO && bytes[at] <= NINE; digits++, scale *= 10)
        value = 10 * value + (bytes[at++] - ZERO);
    }
    if (digits === 0 || digits > EXACT_DIGITS || !endsNumber(bytes[at])) return this.rareDecimal(what);
    this.at = at;
    this.skipBlanks();
    return (sign === MINUS ? 0 - value : value) / scale;
  }

  decimalIn(what: string, least: number, most: number): number {
    const value = this.decimal(what);
    if (value < least || value > most) this.fail(`${what} must be from ${least} to ${most}, not ${value}`);
    return value;
  }

  coordinate(what: string): number {
    return this.decimalIn(what, -MAX_COORDINATE, MAX_COORDINATE);
  }

  /** Refuses a size that a header announces, before anything of that size is allocated. */
  requireRoomFor(size: Size): void {
    const problem = sizeProblem(size);
    if (problem) this.fail(problem);
  }

  /** The file and the line, as messages begin. */
  place(line: number = this.line): string {
    return `${this.path}:${line}`;
  }

  fail(cause: string, line: number = this.line): never {
    throw new InputError(`${this.place(line)}: ${cause}`);
  }

  failAtEnd(what: string): never {
    this.fail(`the file ends before ${what}`, Math.max(1, this.line - 1));
  }

  failExpecting(what: string): never {
    const rest = this.peekLine();
    this.fail(`expected ${what}, found ${rest === "" ? "the end of the line" : quoted(rest)}`);
  }

  private rareDecimal(what: string): number {
    let end = this.at;
    while (!endsNumber(this.bytes[end])) end++;
    const text = this.bytes.toString("latin1", this.at, end);
    if (!DECIMAL.test(text)) this.failExpecting(`a number for ${what}`);
    this.at = end;
    this.skipBlanks();
    return Number(text);
  }

  private skipBlanks(): void {
    const { bytes } = this;
    let at = this.at;
    while (bytes[at] === SPACE || bytes[at] === TAB || bytes[at] === CARRIAGE_RETURN) at++;
    this.at = at;
  }

  private refill(): boolean {
    this.drop(this.end);
    while (this.end === 0) {
      if (this.filled > MAX_LINE_BYTES) this.fail("this line is too long for a text file");
      const chunk = this.unread ?? this.chunks?.next().value;
      this.unread = undefined;
      if (!chunk && this.filled === 0) return false;
      this.append(chunk ?? Uint8Array.of(LINE_FEED));
      this.end = this.linesEndBefore(this.filled);
    }
    return true;
  }

  /** Forgets the bytes up to where it rests. */
  private drop(count: number): void {
    this.bytes.copy(this.bytes, 0, count, this.filled);
    this.dropped += count;
    this.filled -= count;
    this.end -= count;
    this.at = 0;
  }

  private linesEndBefore(limit: number): number {
    return this.bytes.subarray(0, limit).lastIndexOf(LINE_FEED) + 1;
  }

  private append(chunk: Uint8Array): void {
    const size = this.filled + chunk.length;
    if (size > this.bytes.length) this.reserve(2 * size);
    const isThere = chunk.buffer === this.bytes.buffer && chunk.byteOffset === this.bytes.byteOffset + this.filled;
    if (!isThere) copyInto(this.bytes, chunk, this.filled);
    this.filled = size;
  }

  private reserve(size: number): void {
    const larger = this.newBuffer(size);
    this.bytes.copy(larger, 0, 0, this.filled);
    this.bytes = larger;
  }
}

function endsNumber(byte: number): boolean {
  return byte <= SPACE || byte === COMMA || byte === CLOSE || byte === COLON;
}
