// The tables of formats/text/name-index.ts.

import { Bytes, Ints } from "../common/memory";
import { scramble } from "../common/scramble";

export const NOT_FOUND = -1;
/** So many slots are read together, so that their cache misses overlap. */
const NAMES_PER_GROUP = 32;

@unmanaged
@final
export class NameTable {
  bytes: Bytes;
  start: Ints;
  hashes: Ints;
  table: Ints;
  tableLength: i32;
  /** The first name that equals an earlier one, while the table is built. It starts beyond all. */
  firstRepeat: i32;

  find(text: usize, size: i32): i32 {
    const hash = hashOf(text, size);
    let slot = hash & (this.tableLength - 1);
    while (this.table[slot] !== 0 && !this.isNamed(this.table[slot] - 1, hash, text, size))
      slot = (slot + 1) & (this.tableLength - 1);
    return this.table[slot] - 1;
  }

  isNamed(index: i32, hash: i32, text: usize, size: i32): boolean {
    if (this.hashes[index] !== hash || this.start[index + 1] - this.start[index] !== size) return false;
    const name = this.bytes.addressOf(this.start[index]);
    let same = 0;
    while (same < size && load<u8>(name + same) === load<u8>(text + same)) same++;
    return same === size;
  }
}

/** Threads may add names at once. Of equal names the table keeps the first. */
export function indexNames(names: NameTable, from: i32, to: i32): void {
  for (let first = from; first < to; first += NAMES_PER_GROUP) {
    const end = min(to, first + NAMES_PER_GROUP);
    for (let index = first; index < end; index++)
      names.hashes[index] = hashOf(textOf(names, index), sizeOf(names, index));
    for (let index = first; index < end; index++)
      atomic.load<i32>(names.table.addressOf(names.hashes[index] & (names.tableLength - 1)));
    for (let index = first; index < end; index++) insert(names, index);
  }
}

function insert(names: NameTable, index: i32): void {
  const hash = names.hashes[index];
  for (let slot = hash; ; slot++) {
    const address = names.table.addressOf(slot & (names.tableLength - 1));
    const other = atomic.cmpxchg<i32>(address, 0, index + 1) - 1;
    if (other === NOT_FOUND) return;
    if (!names.isNamed(other, hash, textOf(names, index), sizeOf(names, index))) continue;
    const repeat = max(index, lowerTo(address, index + 1) - 1);
    lowerTo(changetype<usize>(names) + offsetof<NameTable>("firstRepeat"), repeat);
    return;
  }
}

/** Returns the value from before. */
function lowerTo(address: usize, value: i32): i32 {
  let before: i32;
  do before = atomic.load<i32>(address);
  while (before > value && atomic.cmpxchg<i32>(address, before, value) !== before);
  return before;
}

function textOf(names: NameTable, index: i32): usize {
  return names.bytes.addressOf(names.start[index]);
}

function sizeOf(names: NameTable, index: i32): i32 {
  return names.start[index + 1] - names.start[index];
}

function hashOf(text: usize, size: i32): i32 {
  let hash = 0;
  for (let at = 0; at < size; at++) hash = hash * 0x01000193 + load<u8>(text + at);
  return scramble(hash);
}
