// Crosstalk as Feng, Ma and Du count it. Two steps of wire couple if they face each other on one layer with no wire
// between them, by their nets' weight over their distance.
import { InputError } from "../../base/input-error.js";
import type { PairWeights, Region } from "../model/region.js";
import { isVia, type Wire } from "../model/routing.js";

const MOST_CELLS = 1 << 27;
/** An estimate looks no farther. */
const REACH = 4;

/** A cell is a step of the grid. Those that face each other are neighbours in memory. */
export class CouplingField {
  readonly cellCount: number;
  /** For each cell, how many wires take it, and the sum of their slots. A cell that two take couples with nothing. */
  private readonly count: Int32Array;
  private readonly slots: Int32Array;
  private readonly columns: number;
  private readonly rows: number;

  /** For wires from column `left` to column `right`. */
  constructor(
    private readonly pairs: PairWeights,
    height: number,
    layers: number,
    private readonly left: number,
    right: number,
  ) {
    // The margin keeps an estimate from seeing into the next strip.
    this.columns = right - left + 1 + REACH;
    this.rows = height + 2 + REACH;
    this.cellCount = 2 * layers * this.columns * this.rows + REACH;
    if (this.cellCount > MOST_CELLS) throw new InputError("the region is too large for its crosstalk to be counted");
    [this.count, this.slots] = [new Int32Array(this.cellCount), new Int32Array(this.cellCount)];
  }

  /** The step that leaves a point to the right or upwards. */
  cellOf(x: number, y: number, z: number, isHorizontal: boolean): number {
    const { columns, rows } = this;
    const within = isHorizontal ? (x - this.left) * rows + y : columns * rows + y * columns + x - this.left;
    return REACH + 2 * (z - 1) * columns * rows + within;
  }

  change(cell: number, slot: number, by: 1 | -1): void {
    this.count[cell] += by;
    this.slots[cell] += by * slot;
  }

  /** What a wire in the cell would add. It may shield more than it adds, which counts as nothing. */
  estimate(cell: number, slot: number): number {
    const { count, slots } = this;
    const { weights, size } = this.pairs;
    let [down, up] = [1, 1];
    while (down < REACH && count[cell - down] !== 1) down++;
    while (up < REACH && count[cell + up] !== 1) up++;
    const [hasLower, hasUpper] = [count[cell - down] === 1, count[cell + up] === 1];
    let added = 0;
    if (hasLower) added += weights[slot * size + slots[cell - down]] / down;
    if (hasUpper) added += weights[slot * size + slots[cell + up]] / up;
    if (hasLower && hasUpper) added -= weights[slots[cell - down] * size + slots[cell + up]] / (down + up);
    return Math.max(0, added);
  }

  total(): number {
    const { count, slots, columns, rows } = this;
    const { weights, size } = this.pairs;
    let total = 0;
    for (let start = REACH; start < this.cellCount; ) {
      const length = Math.floor((start - REACH) / (columns * rows)) % 2 === 0 ? rows : columns;
      for (let cell = start, before = -1; cell < start + length; cell++) {
        if (count[cell] !== 1) continue;
        if (before >= 0) total += weights[slots[before] * size + slots[cell]] / (cell - before);
        before = cell;
      }
      start += length;
    }
    return total;
  }
}

/** For wires that lie within the region, and do not overlap. */
export function crosstalkOf({ width, height }: Region, pairs: PairWeights, wires: readonly Wire[]): number {
  const left = wires.reduce((least, { x1 }) => Math.min(least, x1), 0);
  const right = wires.reduce((most, { x2 }) => Math.max(most, x2), width + 1);
  const field = new CouplingField(
    pairs,
    height,
    wires.reduce((most, { z2 }) => Math.max(most, z2), 1),
    left,
    right,
  );
  for (const wire of wires) {
    const { net, x1, y1, z1, x2, y2 } = wire;
    for (let step = 0; !isVia(wire) && step < x2 - x1 + y2 - y1; step++)
      field.change(
        field.cellOf(Math.min(x2, x1 + step), Math.min(y2, y1 + step), z1, x1 < x2),
        pairs.slotOf.get(net) ?? 0,
        1,
      );
  }
  return Math.round(1000 * field.total()) / 1000;
}
