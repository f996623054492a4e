import { countBelow } from "./borders.js";
import { HORIZONTAL } from "./grid.js";

/** In layout units. */
export interface Rectangle {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

export interface Shape extends Rectangle {
  readonly layer: number;
}

export function lowSide(rectangle: Rectangle, direction: number): number {
  return direction === HORIZONTAL ? rectangle.left : rectangle.bottom;
}

export function highSide(rectangle: Rectangle, direction: number): number {
  return direction === HORIZONTAL ? rectangle.right : rectangle.top;
}

export function between(x: number, y: number, otherX: number, otherY: number): Rectangle {
  return {
    left: Math.min(x, otherX),
    bottom: Math.min(y, otherY),
    right: Math.max(x, otherX),
    top: Math.max(y, otherY),
  };
}

export function grown({ left, bottom, right, top }: Rectangle, across: number, up: number = across): Rectangle {
  return { left: left - across, bottom: bottom - up, right: right + across, top: top + up };
}

const SIDES = 4;

/** A list of rectangles without an object for each. */
export class Rectangles {
  count = 0;
  private sides = new Float64Array(16 * SIDES);

  add({ left, bottom, right, top }: Rectangle): void {
    const at = SIDES * this.count++;
    if (at === this.sides.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.sides);
      this.sides = larger;
    }
    const { sides } = this;
    sides[at] = left;
    sides[at + 1] = bottom;
    sides[at + 2] = right;
    sides[at + 3] = top;
  }

  low(index: number, direction: number): number {
    return this.sides[SIDES * index + direction];
  }

  high(index: number, direction: number): number {
    return this.sides[SIDES * index + 2 + direction];
  }
}

export interface Sweep {
  /** Ascending places of lines that run in `direction`. */
  readonly lines: Float64Array;
  readonly direction: number;
  /** A rectangle covers the lines that touch it, or come within this of it. */
  readonly reach: number;
  /** Covered stretches with no more than this between them are one. */
  readonly gap: number;
}

/** Visits the union of the rectangles on each line, stretch by stretch in ascending order. */
export function forEachCoveredStretch(
  rectangles: Rectangles,
  { lines, direction, reach, gap }: Sweep,
  visit: (line: number, from: number, to: number) => void,
): void {
  const order = Int32Array.from({ length: rectangles.count }, (_, index) => index);
  order.sort((one, other) => rectangles.low(one, direction) - rectangles.low(other, direction));
  const from = new Float64Array(lines.length);
  const to = new Float64Array(lines.length).fill(Number.NEGATIVE_INFINITY);
  const close = (line: number): void => {
    if (to[line] >= from[line]) visit(line, from[line], to[line]);
  };
  for (const index of order) {
    const start = rectangles.low(index, direction);
    const lastPlace = rectangles.high(index, direction ^ 1) + reach;
    for (let line = countBelow(lines, rectangles.low(index, direction ^ 1) - reach); lines[line] <= lastPlace; line++) {
      if (start > to[line] + gap) {
        close(line);
        from[line] = start;
      }
      to[line] = Math.max(to[line], rectangles.high(index, direction));
    }
  }
  for (let line = 0; line < lines.length; line++) close(line);
}
