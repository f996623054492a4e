// What one task has read, column by column, until it is copied to its place among all the rest.

import { absent, allocateLasting, Bytes, Ints } from "../common/memory";

export const MOST_PARTS = 256;
const FIRST_ROOM = 1 << 12;

/** Each task fills some of these. The ends count from the part's own beginning, as do the lines. */
export enum ColumnKind {
  nameEnd,
  nameBytes,
  line,
  id,
  rule,
  traits,
  pinEnd,
  accessEnd,
  accessTile,
  accessLayer,
  accessFlags,
  cell,
  pose,
  componentOfPin,
  numberOfPin,
  shape,
  finding,
  count,
}

@unmanaged
@final
export class PartColumn {
  values: Bytes;
  /** These two count bytes. */
  length: i32;
  room: i32;
  /** Where its first entry goes in the whole column, or -1. And what is added to each entry on the way. */
  place: i32;
  shift: i32;
}

/** Its columns follow it. */
@unmanaged
@final
export class Part {
  /** A slice of text, by its addresses, or a range of nets. A record may go on beyond the slice, up to `textEnd`. */
  from: usize;
  to: usize;
  textEnd: usize;
  /** How many records were read, where the next token is, and how many lines further on. */
  records: i32;
  reached: usize;
  lines: i32;
}

/** Room for a part and its columns, in whole cache lines. */
export const PART_BYTES = 384;

let part = absent<Part>();

export function partAt(parts: Ints, index: i32): Part {
  return changetype<Part>(changetype<usize>(parts) + PART_BYTES * index);
}

export function columnOf(owner: Part, kind: ColumnKind): PartColumn {
  return changetype<PartColumn>(changetype<usize>(owner) + offsetof<Part>() + offsetof<PartColumn>() * kind);
}

/** Empties it, and has all that is pushed go there. */
export function beginPart(next: Part): void {
  part = next;
  part.records = 0;
  for (let kind = 0; kind < ColumnKind.count; kind++) {
    columnOf(part, kind).length = 0;
    columnOf(part, kind).place = -1;
  }
}

export function push<Entry>(kind: ColumnKind, value: Entry): void {
  store<Entry>(extend(kind, sizeof<Entry>()), value);
}

export function lengthOf<Entry>(kind: ColumnKind): i32 {
  return columnOf(part, kind).length >> alignof<Entry>();
}

export function pushName(start: usize, size: i32): void {
  const into = extend(ColumnKind.nameBytes, size);
  // Both have room for what this copies too much.
  for (let done = 0; done < size; done += 16) v128.store(into + done, v128.load(start + done));
  push<i32>(ColumnKind.nameEnd, lengthOf<u8>(ColumnKind.nameBytes));
}

export function shiftColumn(column: PartColumn): void {
  const values = changetype<Ints>(column.values);
  for (let at = 0, shift = column.shift; at < column.length >> 2; at++) values[at] += shift;
}

/** Returns the address of so many new bytes. */
function extend(kind: ColumnKind, bytes: i32): usize {
  const column = columnOf(part, kind);
  const start = column.length;
  if (start + bytes + 16 > column.room) widen(column, start + bytes + 16);
  column.length = start + bytes;
  return column.values.addressOf(start);
}

function widen(column: PartColumn, least: i32): void {
  column.room = max(FIRST_ROOM, max(least, 2 * column.room));
  const values = allocateLasting(column.room);
  memory.copy(values, changetype<usize>(column.values), column.length);
  column.values = changetype<Bytes>(values);
}
