import { sharedInts } from "../../base/arrays.js";
import { Room, widened } from "../../base/columns.js";
import { NameList, type Names } from "../../base/names.js";
import { scramble } from "../../base/random.js";

export const NOT_FOUND = -1;

/** With its number, the name of a Bookshelf net that has none, as in the DAC 2012 contest's script. */
export const NAMELESS = "noname_net_";

const BACKSLASH = 92;

/** What another thread needs of an index. */
export interface NameTable {
  readonly names: Names;
  /** Open addressing, at most half full. An entry is an index plus one, so that 0 is free. */
  readonly table: Int32Array;
  readonly hashes: Int32Array;
}

/** Finds names by their bytes. A Map would need a string for each, and stops at 16 million. */
export class NameIndex implements NameTable {
  /** The first name that equals an earlier one. */
  readonly firstRepeat: number;
  /** Keeps the early reads of `findAll` from being optimised away. */
  touched = 0;
  readonly table: Int32Array;
  readonly hashes: Int32Array;
  /** The names that have backslashes, without those, and their own indexes. */
  private escaped: { readonly plain: NameIndex; readonly indexes: number[] } | undefined;
  private isBorrowed = false;

  /** Attaches to another thread's index. */
  static borrow({ names, table, hashes }: NameTable): NameIndex {
    return Object.assign(new NameIndex(names, { table, hashes, firstRepeat: NOT_FOUND }), { isBorrowed: true });
  }

  constructor(
    readonly names: Names,
    built?: Pick<NameIndex, "table" | "hashes" | "firstRepeat">,
  ) {
    const { count, bytes, start } = names;
    this.table = built?.table ?? sharedInts(tableLengthFor(count));
    this.hashes = built?.hashes ?? sharedInts(count);
    this.firstRepeat = built?.firstRepeat ?? NOT_FOUND;
    if (built) return;
    // Hashing first leaves a loop so short that its cache misses overlap.
    for (let index = 0; index < count; index++) this.hashes[index] = hashOf(bytes, start[index], start[index + 1]);
    for (let index = 0; index < count; index++) {
      const slot = this.slotOf(this.hashes[index], bytes, start[index], start[index + 1]);
      if (this.table[slot] === 0) this.table[slot] = index + 1;
      else if (this.firstRepeat === NOT_FOUND) this.firstRepeat = index;
    }
  }

  find(text: Uint8Array, from = 0, to: number = text.length): number {
    return this.table[this.slotOf(hashOf(text, from, to), text, from, to)] - 1;
  }

  /**
   * Finds every name of a list. Each step of a look-up is a cache miss that depends on the last, so the
   * steps are taken for all names in turn, which lets the misses overlap.
   */
  findAll({ count, bytes, start }: Names, found: Int32Array): void {
    const { table, hashes, names } = this;
    for (let at = 0; at < count; at++) found[at] = hashOf(bytes, start[at], start[at + 1]);
    const firsts = found.slice(0, count);
    let sum = 0;
    for (let at = 0; at < count; at++) firsts[at] = Math.max(0, table[found[at] & (table.length - 1)] - 1);
    for (let at = 0; at < count; at++) sum |= hashes[firsts[at]] | names.start[firsts[at]];
    for (let at = 0; at < count; at++) sum |= names.bytes[names.start[firsts[at]]];
    this.touched = sum;
    for (let at = 0; at < count; at++) found[at] = table[this.slotOf(found[at], bytes, start[at], start[at + 1])] - 1;
  }

  /** As below, or else a nameless net by the name that routers give it: `n` and its number. */
  findNet(text: Uint8Array): number {
    const [, number] = /^n(\d+)$/.exec(Buffer.from(text).toString("latin1")) ?? [];
    const isNameless = number !== undefined && this.find(text) === NOT_FOUND;
    const nameless = isNameless ? this.find(Buffer.from(`${NAMELESS}${number}`)) : NOT_FOUND;
    return nameless === NOT_FOUND ? this.findHoweverEscaped(text) : nameless;
  }

  /**
   * Falls back on a name that differs only in backslashes: tools disagree on what needs escaping.
   * A borrowed index does not, or every thread would build the second table that this takes.
   */
  findHoweverEscaped(text: Uint8Array): number {
    const exact = this.find(text);
    if (exact !== NOT_FOUND || this.isBorrowed) return exact;
    this.escaped ??= indexEscapedNames(this.names);
    const plain = text.filter((byte) => byte !== BACKSLASH);
    const found = [this.find(plain), this.escaped.indexes[this.escaped.plain.find(plain)] ?? NOT_FOUND];
    return found.includes(NOT_FOUND) ? Math.max(...found) : Math.min(...found);
  }

  private slotOf(hash: number, text: Uint8Array, from: number, to: number): number {
    const { table, hashes } = this;
    for (let slot = hash & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      const index = table[slot] - 1;
      if (index === NOT_FOUND || (hashes[index] === hash && this.isNamed(index, text, from, to))) return slot;
    }
  }

  private isNamed(index: number, text: Uint8Array, from: number, to: number): boolean {
    const { bytes, start } = this.names;
    const first = start[index];
    if (start[index + 1] - first !== to - from) return false;
    for (let at = from; at < to; at++) if (bytes[first + at - from] !== text[at]) return false;
    return true;
  }
}

export function tableLengthFor(names: number): number {
  return 2 ** Math.ceil(Math.log2(2 * names + 2));
}

function indexEscapedNames({ count, start, bytes }: Names): { plain: NameIndex; indexes: number[] } {
  const all = Buffer.from(bytes.buffer, bytes.byteOffset, start[count]);
  const plain = new NameList(new Room(0));
  const indexes: number[] = [];
  let name = new Uint8Array(0);
  for (let at = all.indexOf(BACKSLASH), index = 0; at >= 0; at = all.indexOf(BACKSLASH, start[index + 1])) {
    while (start[index + 1] <= at) index++;
    name = widened(name, start[index + 1] - start[index]);
    let length = 0;
    for (let place = start[index]; place < start[index + 1]; place++)
      if (all[place] !== BACKSLASH) name[length++] = all[place];
    plain.add(name, 0, length);
    indexes.push(index);
  }
  return { plain: new NameIndex(plain), indexes };
}

function hashOf(text: Uint8Array, from: number, to: number): number {
  let hash = 0;
  for (let at = from; at < to; at++) hash = (Math.imul(hash, 0x01000193) + text[at]) | 0;
  return scramble(hash);
}
