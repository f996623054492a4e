import type { NameList } from "../../base/names.js";
import type { Warnings } from "../../base/warnings.js";
import { MAX_COORDINATE } from "../../design/limits.js";
import { type NameIndex, NOT_FOUND } from "../text/name-index.js";
import { DECIMAL, quoted, type Scanner } from "../text/scanner.js";
import { Spellings } from "./spellings.js";

const [SPACE, QUOTE, HASH, MINUS, POINT, ZERO, NINE, SEMICOLON, BACKSLASH, SMALL_A, SMALL_Z] =
  Buffer.from(' "#-.09;\\az');
const CASE_BIT = 32;
/** So many digits always fit 31 bits. */
const PLAIN_DIGITS = 9;
const NOT_ASCII = /[\x80-\xff]/;

/** Tokens hold one character per byte, so that names keep their bytes. This is how they read. */
export function readable(token: string): string {
  return NOT_ASCII.test(token) ? Buffer.from(token, "latin1").toString() : token;
}

export function bytesOfToken(token: string): Buffer {
  return Buffer.from(token, "latin1");
}

const spellings = new Spellings();

/**
 * The words of a LEF or DEF file, to which lines mean nothing. Keywords match in either case; names do not.
 * The scanner rests on the next token, and no string is made of it unless one is asked for.
 */
export class Tokens {
  /** Of the token taken last. */
  line = 1;
  /** The next token's bytes: 0 at the end of the file, and 1 for a quoted string. */
  private size = 0;

  /** Without `warnings`, as in a slice on another thread, a warning is an error, so that the coordinator reads that part. */
  constructor(
    readonly scanner: Scanner,
    private readonly warnings?: Warnings,
  ) {
    this.findNext();
  }

  /** Call it after the scanner has been moved by other means. */
  findNext(isAfterToken = false): void {
    const { scanner } = this;
    this.size = 0;
    // Nearly always it is one space away.
    if (isAfterToken && scanner.bytes[scanner.at] === SPACE && scanner.bytes[scanner.at + 1] > HASH) scanner.at++;
    else if (!scanner.nextLine()) return;
    const { bytes, at } = scanner;
    let end = at;
    while (bytes[end] > SPACE) end++;
    if (end === at) scanner.failExpecting("a word");
    // The space before a semicolon is required, and often left out.
    const hasSemicolon = bytes[end - 1] === SEMICOLON && end - at > 1 && bytes[end - 2] !== BACKSLASH;
    this.size = bytes[at] === QUOTE ? 1 : end - at - (hasSemicolon ? 1 : 0);
  }

  atEnd(): boolean {
    return this.size === 0;
  }

  /** The next token in capitals, without taking it. */
  peek(): string {
    const { bytes, at } = this.scanner;
    return this.atString() ? this.text().toUpperCase() : spellings.capitalsOf(bytes, at, at + this.size);
  }

  /** Whether the next token is this keyword. */
  isAt(keyword: string): boolean {
    if (this.size !== keyword.length) return false;
    const { bytes, at } = this.scanner;
    for (let place = 0; place < keyword.length; place++) {
      const byte = bytes[at + place];
      const wanted = keyword.charCodeAt(place);
      if (byte !== wanted && !(byte >= SMALL_A && byte <= SMALL_Z && byte - CASE_BIT === wanted)) return false;
    }
    return true;
  }

  next(what: string): string {
    const token = this.text();
    this.skip(what);
    return token;
  }

  /** Takes the next token, whatever it is. */
  skip(what: string): void {
    const { scanner } = this;
    if (this.size === 0) scanner.failAtEnd(what);
    this.line = scanner.line;
    const isString = this.atString();
    scanner.at += this.size;
    if (isString) scanner.skipPast('"', `the end of the string that begins on line ${this.line}`);
    this.findNext(true);
  }

  /** Takes the next token. Of a quoted string it returns all that is between the quotes, over any lines. */
  wholeText(what: string): string {
    if (!this.atString()) return this.next(what);
    const { scanner } = this;
    const bytes: number[] = [];
    this.line = scanner.line;
    scanner.at++;
    scanner.skipPast('"', `the end of the string that begins on line ${this.line}`, bytes);
    this.findNext();
    return Buffer.from(bytes.slice(0, -1)).toString("latin1");
  }

  /** A name, which the end of a statement cannot be. */
  name(what: string): string {
    return this.isAt(";") ? this.failExpecting(what) : this.next(what);
  }

  /** Takes a name, and adds it to a list. Returns its index there. */
  nameInto(names: NameList, what: string): number {
    if (this.isAt(";") || this.atString()) {
      const name = bytesOfToken(this.name(what));
      return names.add(name, 0, name.length);
    }
    const { bytes, at } = this.scanner;
    const index = names.add(bytes, at, at + this.size);
    this.skip(what);
    return index;
  }

  /** Takes the next token if it is one of these names, byte for byte. Returns which, or NOT_FOUND. */
  acceptNameIn(index: NameIndex): number {
    const { bytes, at } = this.scanner;
    const found = this.atString() ? NOT_FOUND : index.find(bytes, at, at + this.size);
    if (found !== NOT_FOUND) this.skip("a name");
    return found;
  }

  keyword(what: string): string {
    const token = this.peek();
    this.skip(what);
    return token;
  }

  accept(keyword: string): boolean {
    const isNext = this.isAt(keyword);
    if (isNext) this.skip(keyword);
    return isNext;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) this.failExpecting(`"${keyword}"`);
  }

  atNumber(): boolean {
    return this.plainNumber() !== undefined || (!this.isAt(")") && !this.isAt(";") && DECIMAL.test(this.text()));
  }

  number(what: string, least = -MAX_COORDINATE, most: number = MAX_COORDINATE): number {
    let value = this.plainNumber();
    if (value === undefined) {
      if (!this.atNumber()) this.failExpecting(`a number for ${what}`);
      value = Number(this.text());
    }
    this.skip(what);
    if (value < least || value > most) this.fail(`${what} must be from ${least} to ${most}, not ${value}`);
    return value;
  }

  integer(what: string, least: number, most: number): number {
    const value = this.number(what, least, most);
    return Number.isInteger(value) ? value : this.fail(`${what} must be a whole number, not ${value}`);
  }

  /** Takes everything up to and including a keyword. */
  skipPast(keyword: string): void {
    const what = `the "${keyword}" that ends what begins on line ${this.line}`;
    while (!this.accept(keyword)) this.skip(what);
  }

  /** Takes everything up to and including `END name`. */
  skipBlock(name: string): void {
    const what = `"END ${readable(name)}"`;
    while (this.keyword(what) !== "END" || this.peek() !== name.toUpperCase());
    this.skip(what);
  }

  /** Takes a statement of free text, in which a quote or a `#` means nothing. Its keyword must be next. */
  skipText(): void {
    const { scanner } = this;
    scanner.skipPast(";", `the ";" that ends the text on line ${scanner.line}`);
    this.findNext();
  }

  place(line: number = this.line): string {
    return this.scanner.place(line);
  }

  warn(kind: string, cause: string): void {
    if (this.warnings) this.warnings.add(kind, `${this.place()}: ${cause}`);
    else this.fail(cause);
  }

  fail(cause: string, line: number = this.line): never {
    return this.scanner.fail(cause, line);
  }

  failExpecting(what: string): never {
    if (this.size === 0) this.scanner.failAtEnd(what);
    return this.scanner.fail(`expected ${what}, found ${quoted(readable(this.text()))}`);
  }

  private atString(): boolean {
    return this.size === 1 && this.scanner.bytes[this.scanner.at] === QUOTE;
  }

  /** Only short strings matter, so of one that spans lines the first is kept. The quote marks it as no keyword. */
  private text(): string {
    const { scanner } = this;
    if (this.atString()) return `"${scanner.peekLine().slice(1).trimStart().split('"')[0]}`;
    return spellings.textOf(scanner.bytes, scanner.at, scanner.at + this.size);
  }

  /** The next token's value, if it is just a few digits with at most a point among them. */
  private plainNumber(): number | undefined {
    const { bytes, at } = this.scanner;
    const first = bytes[at] === MINUS ? at + 1 : at;
    const end = at + this.size;
    if (first >= end || end - first > PLAIN_DIGITS) return undefined;
    let value = 0;
    let scale = 0;
    for (let place = first; place < end; place++) {
      const byte = bytes[place];
      if (byte === POINT && scale === 0 && place > first) scale = 1;
      else if (byte < ZERO || byte > NINE) return undefined;
      else {
        value = 10 * value + byte - ZERO;
        scale *= 10;
      }
    }
    // Both are exact, so the quotient is the nearest double.
    const size = scale > 1 ? value / scale : value;
    return first > at ? 0 - size : size;
  }
}
