import { sharedInts } from "./arrays.js";

/** One list of numbers per owner, in shared memory. `start` has one entry more than there are owners. */
export interface Lists {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Gives each owner the places at which `owners` names it, or the `values` at those places. */
export function groupedBy(
  owners: readonly number[] | Int32Array,
  ownerCount: number,
  values?: readonly number[],
): Lists {
  const start = sharedInts(ownerCount + 1);
  for (const owner of owners) start[owner + 1]++;
  for (let owner = 0; owner < ownerCount; owner++) start[owner + 1] += start[owner];
  const items = sharedInts(owners.length);
  const next = start.slice();
  for (let place = 0; place < owners.length; place++) items[next[owners[place]]++] = values?.[place] ?? place;
  return { start, items };
}

export function hasItems({ start }: Lists, owner: number): boolean {
  return start[owner + 1] > start[owner];
}

export function sizeOf({ start }: Lists, owner: number): number {
  return start[owner + 1] - start[owner];
}

export function itemsOf({ start, items }: Lists, owner: number): Int32Array {
  return items.subarray(start[owner], start[owner + 1]);
}

export function appendTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
