import { lesser } from "../../base/integers.js";
import type { Points } from "./points.js";

export const MAX_EXACT_PINS = 9;
const MAX_CROSSINGS = MAX_EXACT_PINS * MAX_EXACT_PINS;
const FAR = 2 ** 29;

/**
 * Shortest rectilinear Steiner trees, by dynamic programming over subsets of the pins on the lines
 * through them (Dreyfus and Wagner's recursion on Hanan's grid). Time triples with each pin.
 */
export class ExactTree {
  private readonly columns = new Int32Array(MAX_EXACT_PINS);
  private readonly rows = new Int32Array(MAX_EXACT_PINS);
  private width = 0;
  private height = 0;
  /** Per set of pins and crossing, the length of the shortest tree that joins them. Bit i is pin i + 1. */
  private readonly joined = new Int32Array(MAX_CROSSINGS << (MAX_EXACT_PINS - 1));

  /** Links the pins into a tree rooted at the first, appending its Steiner points. */
  connect(points: Points): void {
    const pins = points.count;
    this.width = distinctSorted(points.x, pins, this.columns);
    this.height = distinctSorted(points.y, pins, this.rows);
    const all = (1 << (pins - 1)) - 1;
    for (let set = 1; set <= all; set++) {
      if (isSingle(set)) this.measureFrom(points, set);
      else {
        this.branch(set);
        this.spread(set);
      }
    }
    this.unfold(points, all, 0);
  }

  private measureFrom({ x, y }: Points, set: number): void {
    const { joined, columns, rows, width, height } = this;
    const pin = pinOf(set);
    let at = set * width * height;
    for (let row = 0; row < height; row++) {
      const rise = Math.abs(rows[row] - y[pin]);
      for (let column = 0; column < width; column++) joined[at++] = rise + Math.abs(columns[column] - x[pin]);
    }
  }

  /** The best trees that branch at each crossing. */
  private branch(set: number): void {
    const { joined } = this;
    const size = this.width * this.height;
    const target = set * size;
    for (let crossing = 0; crossing < size; crossing++) joined[target + crossing] = FAR;
    const rest = set & (set - 1);
    for (let part = rest; part > 0; part = (part - 1) & rest) {
      const one = part * size;
      const other = (set ^ part) * size;
      for (let crossing = 0; crossing < size; crossing++) {
        joined[target + crossing] = lesser(
          joined[target + crossing],
          joined[one + crossing] + joined[other + crossing],
        );
      }
    }
  }

  /** Lets every crossing reach the best branching by a plain wire: one sweep each way. */
  private spread(set: number): void {
    const { joined, columns, rows, width, height } = this;
    const base = set * width * height;
    for (let row = 0; row < height; row++) sweep(joined, base + row * width, 1, columns, width);
    for (let column = 0; column < width; column++) sweep(joined, base + column, width, rows, height);
  }

  /** Hangs the best tree of a set under `parent`, finding again the choices that gave its length. */
  private unfold(points: Points, set: number, parent: number): void {
    if (isSingle(set)) {
      points.parent[pinOf(set)] = parent;
      return;
    }
    const { joined, columns, rows, width, height } = this;
    const size = width * height;
    const column = columns.indexOf(points.x[parent]);
    const row = rows.indexOf(points.y[parent]);
    const length = joined[set * size + row * width + column];
    const rest = set & (set - 1);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const crossing = y * width + x;
        const branches = length - Math.abs(columns[x] - columns[column]) - Math.abs(rows[y] - rows[row]);
        if (joined[set * size + crossing] !== branches) continue;
        for (let part = rest; part > 0; part = (part - 1) & rest) {
          if (joined[part * size + crossing] + joined[(set ^ part) * size + crossing] !== branches) continue;
          const fork = branches === length ? parent : points.add(columns[x], rows[y], parent);
          this.unfold(points, part, fork);
          this.unfold(points, set ^ part, fork);
          return;
        }
      }
    }
  }
}

function isSingle(set: number): boolean {
  return (set & (set - 1)) === 0;
}

function pinOf(singleSet: number): number {
  return 32 - Math.clz32(singleSet);
}

function sweep(lengths: Int32Array, start: number, stride: number, places: Int32Array, count: number): void {
  let at = start;
  let best = lengths[at];
  for (let line = 1; line < count; line++) {
    at += stride;
    best = lesser(lengths[at], best + places[line] - places[line - 1]);
    lengths[at] = best;
  }
  for (let line = count - 1; line > 0; line--) {
    at -= stride;
    best = lesser(lengths[at], best + places[line] - places[line - 1]);
    lengths[at] = best;
  }
}

function distinctSorted(values: Int32Array, count: number, into: Int32Array): number {
  let size = 0;
  for (let index = 0; index < count; index++) {
    const value = values[index];
    let at = 0;
    while (at < size && into[at] < value) at++;
    if (at < size && into[at] === value) continue;
    for (let later = size++; later > at; later--) into[later] = into[later - 1];
    into[at] = value;
  }
  return size;
}
