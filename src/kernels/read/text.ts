// A place in whole lines of text.

export const LINE_FEED = 10;
export const SPACE = 32;
export const HASH = 35;
const TAB = 9;
const CARRIAGE_RETURN = 13;
const MINUS = 45;
const ZERO = 48;
/** So many digits always fit 31 bits. */
const MOST_DIGITS = 9;
export const NOT_A_NUMBER = i32.MIN_VALUE;

export let at: usize = 0;
export let end: usize = 0;
/** The lines that have ended since the beginning. */
export let line = 0;

export function beginText(from: usize, to: usize): void {
  at = from;
  end = to;
  line = 0;
}

export function skip(bytes: i32): void {
  at += bytes;
}

/** Within the line. */
export function skipBlanks(): void {
  let place = at;
  while (isBlank(load<u8>(place))) place++;
  at = place;
}

/** Across lines, and at most to the end. */
export function skipSpace(): void {
  let place = at;
  for (; place < end; place++) {
    const byte = load<u8>(place);
    if (byte === LINE_FEED) line++;
    else if (!isBlank(byte)) break;
  }
  at = place;
}

/** Of the word that begins here. The text has room after its end for what this looks at. */
export function wordSize(): i32 {
  let size = 0;
  let ends = 0;
  for (; ends === 0; size += 16) ends = i8x16.bitmask(i8x16.le_u(v128.load(at + size), i8x16.splat(i8(SPACE))));
  return size - 16 + ctz(ends);
}

/** The value of the word that begins here, if it is just a few digits. */
export function wholeNumber(size: i32): i32 {
  const first = i32(load<u8>(at) === MINUS);
  if (size <= first || size - first > MOST_DIGITS) return NOT_A_NUMBER;
  let value = 0;
  for (let place = first; place < size; place++) {
    const digit = u32(load<u8>(at + place)) - ZERO;
    if (digit > 9) return NOT_A_NUMBER;
    value = 10 * value + digit;
  }
  return first ? -value : value;
}

function isBlank(byte: i32): boolean {
  return byte === SPACE || byte === TAB || byte === CARRIAGE_RETURN;
}
