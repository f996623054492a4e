import { InputError } from "../design/input-error.js";
import { type Chunks, openTextChunks } from "./text-chunks.js";

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const CLOSE = 41;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;

/** No text format has longer lines; a binary file would otherwise be held whole. */
const MAX_LINE_BYTES = 1 << 24;
const QUOTED_CHARACTERS = 40;

/** Runs a reader over a file, plain or gzipped, and closes the file whatever happens. */
export async function scanFile<T>(path: string, read: (scanner: Scanner) => T): Promise<T> {
  const chunks = await openTextChunks(path);
  try {
    return read(new Scanner(path, chunks));
  } finally {
    chunks.return();
  }
}

/**
 * Reads a text file line by line, as bytes, without making strings. Between calls it rests on the
 * next token of the line, or on the line's end. Its errors name the file and the line.
 */
export class Scanner {
  bytes: Buffer = Buffer.alloc(0);
  line = 1;
  /** The range of `bytes` that the last `word` covered. It is valid until the next line. */
  wordStart = 0;
  wordEnd = 0;
  private at = 0;
  /** Whole lines end here, so no token is ever cut off. A line's beginning follows, up to `filled`. */
  private end = 0;
  private filled = 0;

  constructor(
    readonly path: string,
    private readonly chunks: Chunks,
  ) {}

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
    return this.bytes[this.at] === LINE_FEED;
  }

  endLine(): void {
    if (!this.atLineEnd()) this.failExpecting("the end of the line");
    this.at++;
    this.line++;
  }

  word(): void {
    const { bytes } = this;
    let at = this.at;
    while (bytes[at] > SPACE) at++;
    this.wordStart = this.at;
    this.wordEnd = at;
    this.at = at;
    this.skipBlanks();
  }

  wordText(): string {
    return this.bytes.toString("utf8", this.wordStart, this.wordEnd);
  }

  /** Reads the words of a phrase, in either case. */
  keywords(phrase: string): void {
    const start = this.at;
    for (const keyword of phrase.split(" ")) {
      this.word();
      if (this.wordText().toLowerCase() === keyword) continue;
      this.at = start;
      this.failExpecting(`"${phrase}"`);
    }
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
    if (at === firstDigit || (byte > SPACE && byte !== COMMA && byte !== CLOSE))
      this.failExpecting(`a whole number for ${what}`);
    this.at = at;
    this.skipBlanks();
    return sign === MINUS ? 0 - value : value;
  }

  integerIn(what: string, least: number, most: number): number {
    const value = this.integer(what);
    if (value < least || value > most) this.fail(`${what} must be from ${least} to ${most}, not ${value}`);
    return value;
  }

  fail(cause: string, line: number = this.line): never {
    throw new InputError(`${this.path}:${line}: ${cause}`);
  }

  failAtEnd(what: string): never {
    this.fail(`the file ends before ${what}`, Math.max(1, this.line - 1));
  }

  failExpecting(what: string): never {
    const rest = this.bytes.toString("utf8", this.at, this.bytes.indexOf(LINE_FEED, this.at)).trim();
    const found = rest === "" ? "the end of the line" : JSON.stringify(rest.slice(0, QUOTED_CHARACTERS));
    this.fail(`expected ${what}, found ${found}`);
  }

  private skipBlanks(): void {
    const { bytes } = this;
    let at = this.at;
    while (bytes[at] === SPACE || bytes[at] === TAB || bytes[at] === CARRIAGE_RETURN) at++;
    this.at = at;
  }

  private refill(): boolean {
    this.bytes.copyWithin(0, this.end, this.filled);
    this.filled -= this.end;
    this.at = 0;
    this.end = 0;
    while (this.end === 0) {
      if (this.filled > MAX_LINE_BYTES) this.fail("this line is too long for a text file");
      const { value: chunk } = this.chunks.next();
      if (!chunk && this.filled === 0) return false;
      this.append(chunk ?? Uint8Array.of(LINE_FEED));
      this.end = this.bytes.subarray(0, this.filled).lastIndexOf(LINE_FEED) + 1;
    }
    return true;
  }

  private append(chunk: Uint8Array): void {
    const size = this.filled + chunk.length;
    if (size > this.bytes.length) this.bytes = Buffer.concat([this.bytes.subarray(0, this.filled)], 2 * size);
    this.bytes.set(chunk, this.filled);
    this.filled = size;
  }
}
