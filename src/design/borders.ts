import { sharedFloats } from "../base/arrays.js";

/** Along one axis, where each tile begins in layout units, and last where the last one ends. */
export type Borders = Float64Array;

export function evenBorders(origin: number, tileSize: number, tiles: number): Borders {
  const borders = sharedFloats(tiles + 1);
  for (let tile = 0; tile <= tiles; tile++) borders[tile] = origin + tile * tileSize;
  return borders;
}

/** The tile that holds a coordinate: -1 before the first, and their number from the end of the last on. */
export function tileAt(borders: Borders, place: number): number {
  const guess = Math.floor((place - borders[0]) / (borders[1] - borders[0]));
  const isRight = guess >= 0 && guess < borders.length - 1 && borders[guess] <= place && place < borders[guess + 1];
  return isRight ? guess | 0 : countUpTo(borders, place) - 1;
}

export function nearestTile(borders: Borders, place: number): number {
  return Math.max(0, Math.min(borders.length - 2, tileAt(borders, place)));
}

/** The last tile that a range overlaps: one that ends on a border does not reach the tile beyond. */
export function lastTileBefore(borders: Borders, place: number): number {
  const tile = nearestTile(borders, place);
  return tile > 0 && borders[tile] === place ? tile - 1 : tile;
}

export function isOutside(borders: Borders, place: number): boolean {
  return place < borders[0] || place > borders[borders.length - 1];
}

export function tileCentre(borders: Borders, tile: number): number {
  return Math.floor((borders[tile] + borders[tile + 1]) / 2);
}

/** How many of some ascending values are at most `limit`. */
export function countUpTo(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = values.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function countBelow(values: Float64Array, limit: number): number {
  const count = countUpTo(values, limit);
  return count > 0 && values[count - 1] === limit ? count - 1 : count;
}

/** That of the middle tile: the first and the last may differ. */
export function typicalSide(borders: Borders): number {
  const middle = (borders.length - 2) >> 1;
  return borders[middle + 1] - borders[middle];
}
