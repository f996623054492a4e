import { between, type Rectangle } from "../design/shapes.js";

// An orientation swaps x with y or not, and then negates either, both or none.
const SWAP = 1;
const NEGATE_X = 2;
const NEGATE_Y = 4;

export const UPRIGHT = 0;

/** W is a quarter turn anticlockwise. F mirrors left to right, after the turn. */
export const ORIENTATIONS: ReadonlyMap<string, number> = new Map([
  ["N", UPRIGHT],
  ["W", SWAP | NEGATE_X],
  ["S", NEGATE_X | NEGATE_Y],
  ["E", SWAP | NEGATE_Y],
  ["FN", NEGATE_X],
  ["FW", SWAP],
  ["FS", NEGATE_Y],
  ["FE", SWAP | NEGATE_X | NEGATE_Y],
]);

export const AN_ORIENTATION = `an orientation (${[...ORIENTATIONS.keys()].join(", ")})`;

export function orientationNamed(name: string): number | undefined {
  return ORIENTATIONS.get(name) ?? ORIENTATIONS.get(name.toUpperCase());
}

const NAMES = [...ORIENTATIONS].sort(([, one], [, other]) => one - other).map(([name]) => name);

export function nameOfOrientation(orientation: number): string {
  return NAMES[orientation];
}

export function swapsSides(orientation: number): boolean {
  return (orientation & SWAP) !== 0;
}

export function turnedX(orientation: number, x: number, y: number): number {
  return (orientation & NEGATE_X ? -1 : 1) * (orientation & SWAP ? y : x);
}

export function turnedY(orientation: number, x: number, y: number): number {
  return (orientation & NEGATE_Y ? -1 : 1) * (orientation & SWAP ? x : y);
}

/** A turn about the origin, and then a move of the origin to (x, y). */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly orientation: number;
}

export function posed({ left, bottom, right, top }: Rectangle, { x, y, orientation }: Pose): Rectangle {
  return between(
    x + turnedX(orientation, left, bottom),
    y + turnedY(orientation, left, bottom),
    x + turnedX(orientation, right, top),
    y + turnedY(orientation, right, top),
  );
}
