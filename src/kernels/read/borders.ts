// As design/borders.ts.

import { Doubles } from "../common/memory";

/** Ascending places along one axis: where each tile begins, and last where the last one ends. Or where the tracks lie. */
@unmanaged
@final
export class Places {
  values: Doubles;
  count: i32;

  countUpTo(limit: f64): i32 {
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.values[middle] <= limit) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  countBelow(limit: f64): i32 {
    const count = this.countUpTo(limit);
    return count > 0 && this.values[count - 1] === limit ? count - 1 : count;
  }

  @inline
  tiles(): i32 {
    return this.count - 1;
  }

  /** -1 before the first, and their number from the end of the last on. */
  tileAt(place: f64): i32 {
    const borders = this.values;
    // The first tile may be of another size than the rest.
    const usual = i32(this.count > 3);
    const guess = usual + i32(floor((place - borders[usual]) / (borders[usual + 1] - borders[usual])));
    const isRight = u32(guess) < u32(this.tiles()) && borders[guess] <= place && place < borders[guess + 1];
    return isRight ? guess : this.countUpTo(place) - 1;
  }

  nearestTile(place: f64): i32 {
    return max(0, min(this.tiles() - 1, this.tileAt(place)));
  }

  /** The last tile that a range overlaps: one that ends on a border does not reach the tile beyond. */
  lastTileBefore(place: f64): i32 {
    const tile = this.nearestTile(place);
    return tile > 0 && this.values[tile] === place ? tile - 1 : tile;
  }

  @inline
  centreOf(tile: i32): f64 {
    return (this.values[tile] + this.values[tile + 1]) / 2;
  }

  holds(low: f64, high: f64): boolean {
    return low >= this.values[0] && high <= this.values[this.count - 1];
  }
}
