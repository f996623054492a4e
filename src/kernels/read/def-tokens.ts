// The words of a DEF file. The text's place is that of the next one.

import { Ints, newNumbers } from "../common/memory";
import { NameTable, NOT_FOUND } from "./names";
import { at, end, HASH, NOT_A_NUMBER, skip, skipSpace, wholeNumber, wordSize } from "./text";

export const OPEN = 40;
export const CLOSE = 41;
export const STAR = 42;
export const PLUS = 43;
export const DASH = 45;
export const SEMICOLON = 59;
const QUOTE = 34;
const BACKSLASH = 92;
const OPEN_BRACKET = 91;
const CLOSE_BRACKET = 93;

/** What a word in the glossary is. The pins of each cell are a kind of their own, from `firstCellPin` on. */
export enum WordKind {
  keyword,
  orientation,
  use,
  cell,
  layer,
  via,
  rule,
  ioPin,
  firstCellPin,
}

/** The meanings of the keywords. The values after an ignored one are skipped. */
export enum Keyword {
  ignored,
  placement,
  use,
  rule,
  path,
  shape,
}

/** The words that plain records may have, each with its meaning. Its name there is four bytes of its kind, and then itself. */
@unmanaged
@final
export class Glossary {
  names: NameTable;
  meanings: Ints;
  /** The file's own, which pins' names in the glossary do not have. */
  openBusBit: i32;
  closeBusBit: i32;
}

/** Of the next word. 0 at the end of the text, and for a comment or a string. */
export let size = 0;
let key = newNumbers<u8>(256);

export function beginTokens(): void {
  size = 0;
  advance();
}

export function advance(): void {
  skip(size);
  skipSpace();
  size = at === end || load<u8>(at) === HASH || load<u8>(at) === QUOTE ? 0 : wordSize();
  // The space before a semicolon is required, and often left out.
  if (size > 1 && load<u8>(at + size - 1) === SEMICOLON && load<u8>(at + size - 2) !== BACKSLASH) size--;
}

export function isAt(character: i32): boolean {
  return size === 1 && load<u8>(at) === character;
}

export function accept(character: i32): boolean {
  if (!isAt(character)) return false;
  advance();
  return true;
}

export function isAtName(): boolean {
  return size > 0 && !isAt(SEMICOLON);
}

/** In either case, and by its first three letters alone. `capitals` has those, the first in the lowest byte. */
export function isAtKeyword(capitals: i32, letters: i32): boolean {
  return size === letters && (load<i32>(at) & 0xdfdfdf) === capitals;
}

/** It stays where there is none. */
export function takeNumber(): i32 {
  const value = wholeNumber(size);
  if (value !== NOT_A_NUMBER) advance();
  return value;
}

/** The meaning of the next word, or NOT_FOUND. */
export function peekWord(glossary: Glossary, kind: i32): i32 {
  key = key.grownTo(4 + size);
  store<i32>(key.addressOf(0), kind);
  const isPin = kind >= WordKind.ioPin;
  let length = 4;
  for (let place = 0; place < size; place++) {
    let byte = i32(load<u8>(at + place));
    if (isPin && byte === BACKSLASH) continue;
    if (isPin && byte === glossary.openBusBit) byte = OPEN_BRACKET;
    if (isPin && byte === glossary.closeBusBit) byte = CLOSE_BRACKET;
    key[length++] = u8(byte);
  }
  const found = isAtName() ? glossary.names.find(key.addressOf(0), length) : NOT_FOUND;
  return found === NOT_FOUND ? NOT_FOUND : glossary.meanings[found];
}

export function takeWord(glossary: Glossary, kind: i32): i32 {
  const meaning = peekWord(glossary, kind);
  if (meaning !== NOT_FOUND) advance();
  return meaning;
}

/** Up to the next option or the item's end. False if there is neither. */
export function skipValues(): boolean {
  while (size > 0 && !isAt(PLUS) && !isAt(SEMICOLON) && !isAt(DASH)) advance();
  return isAt(PLUS) || isAt(SEMICOLON);
}

/** The point that was taken last. */
export let pointX = 0;
export let pointY = 0;

/** A `*` may repeat the coordinate of the point before, if there is one. */
export function takePoint(hasPointBefore: boolean): boolean {
  if (!accept(OPEN)) return false;
  if (!(hasPointBefore && accept(STAR))) pointX = takeNumber();
  if (!(hasPointBefore && accept(STAR))) pointY = takeNumber();
  // A wire's extension.
  takeNumber();
  return pointX !== NOT_A_NUMBER && pointY !== NOT_A_NUMBER && accept(CLOSE);
}
