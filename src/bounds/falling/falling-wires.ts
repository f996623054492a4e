// Gonzalez's falling wires: each crosses every row boundary between its ends once, and moves freely within a row.
import { type Extent, HORIZONTAL, planarEdge, VERTICAL } from "../../design/grid.js";

/** `y` is not above `endY`. */
export interface TwoPinNet {
  readonly x: number;
  readonly y: number;
  readonly endX: number;
  readonly endY: number;
  readonly tracks: number;
}

/** Per row boundary, the column in which the wire crosses it: the places of the paper's via columns. */
export type Wire = Int32Array;

export function edgesOf(plane: Extent, { x, y, endX }: TwoPinNet, wire: Wire): number[] {
  const edges: number[] = [];
  for (let row = 0, from = x; row <= wire.length; from = wire[row++]) {
    const to = row < wire.length ? wire[row] : endX;
    for (let column = Math.min(from, to); column < Math.max(from, to); column++)
      edges.push(planarEdge(plane, HORIZONTAL, column, y + row));
    if (row < wire.length) edges.push(planarEdge(plane, VERTICAL, to, y + row));
  }
  return edges;
}

/** The cheapest falling wire, exactly, by two sweeps of each row. */
export class FallingSearch {
  /** Of the wire found last. */
  cost = 0;
  private readonly arrival: Float64Array;
  private readonly departure: Float64Array;
  /** Per row and column of departure, the column of arrival. */
  private readonly entry: Int32Array;

  constructor(private readonly plane: Extent) {
    this.arrival = new Float64Array(plane.width);
    this.departure = new Float64Array(plane.width);
    this.entry = new Int32Array(plane.width * plane.height);
  }

  /** `jog` is the cost of the two bends of a move within a row. */
  find({ x, y, endX, endY }: TwoPinNet, lengths: Float64Array, jog: number): Wire {
    const { arrival, departure, entry, plane } = this;
    arrival.fill(Number.POSITIVE_INFINITY)[x] = 0;
    for (let row = y; row <= endY; row++) {
      departure.set(arrival);
      for (let column = 0; column < plane.width; column++) entry[row * plane.width + column] = column;
      for (const step of [1, -1]) this.sweep(row, step, lengths, row === y || row === endY ? 0 : jog);
      for (let column = 0; column < plane.width; column++)
        arrival[column] = departure[column] + lengths[planarEdge(plane, VERTICAL, column, row)];
    }
    this.cost = departure[endX];
    const wire = new Int32Array(endY - y);
    for (let row = endY, column = endX; row > y; row--) {
      column = entry[row * plane.width + column];
      wire[row - y - 1] = column;
    }
    return wire;
  }

  private sweep(row: number, step: number, lengths: Float64Array, jog: number): void {
    const { arrival, departure, entry } = this;
    const { width } = this.plane;
    let moving = Number.POSITIVE_INFINITY;
    let source = 0;
    for (let column = step > 0 ? 0 : width - 1, left = width - 1; left > 0; left--) {
      if (arrival[column] + jog <= moving) {
        moving = arrival[column] + jog;
        source = column;
      }
      moving += lengths[row * width + Math.min(column, column + step)];
      column += step;
      if (moving >= departure[column]) continue;
      departure[column] = moving;
      entry[row * width + column] = source;
    }
  }
}
