/** The numbers below `count`, sorted by the first key, then the next. A counting sort: keys must span a small range. */
export function stableOrder(count: number, ...keys: ArrayLike<number>[]): Int32Array {
  let order = new Int32Array(count);
  for (let item = 0; item < count; item++) order[item] = item;
  for (const key of keys.toReversed()) order = sortedBy(order, key);
  return order;
}

function sortedBy(order: Int32Array<ArrayBuffer>, key: ArrayLike<number>): Int32Array<ArrayBuffer> {
  const { length } = order;
  let least = key[0];
  let most = least;
  for (let item = 0; item < length; item++) {
    least = Math.min(least, key[item]);
    most = Math.max(most, key[item]);
  }
  if (length === 0 || least === most) return order;
  const next = new Int32Array(most - least + 2);
  for (let item = 0; item < length; item++) next[key[item] - least + 1]++;
  for (let value = 1; value < next.length; value++) next[value] += next[value - 1];
  const sorted = new Int32Array(length);
  for (let at = 0; at < length; at++) sorted[next[key[order[at]] - least]++] = order[at];
  return sorted;
}
