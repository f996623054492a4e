import { sharedFloats } from "../../../base/arrays.js";
import { InputError } from "../../../base/input-error.js";
import { commonDivisor } from "../../../base/integers.js";
import { type Borders, countBelow, evenBorders } from "../../../design/borders.js";
import { type GridShape, HORIZONTAL, VERTICAL } from "../../../design/grid.js";
import { MAX_SIDE } from "../../../design/limits.js";
import { highSide, lowSide } from "../../../design/shapes.js";
import { sizeProblem } from "../../../design/size-problem.js";
import { tileSides } from "../../../options/design-options.js";
import type { Reading } from "../../reading.js";
import type { Layout } from "../def/def-reader.js";
import { linesOnDie } from "./tracks.js";

type Tiling = GridShape["borders"];

/** The ways to cut a die into tiles. Each covers it exactly. */
export interface Tilings {
  /** By `--tile`, or else by GCELLGRID, or else OpenROAD's. */
  readonly own: Tiling;
  /** By GCELLGRID, as it stands. */
  readonly drawn: Tiling;
  /** Nothing if `--tile` is given and they would be too many. */
  readonly openroad?: Tiling;
  /** For old checkpoints. GCELLGRID gave way then only if its first tile alone was thin. */
  readonly ofRevision6: Tiling;
}

export function tilingsOf(layout: Layout, layers: number, openroadSide: number, reading: Reading): Tilings {
  const { tile } = reading.options;
  const { die, tileLines } = layout;
  const drawn = drawnBorders(layout);
  const tilesAlong = (axis: number, side: number): number => (highSide(die, axis) - lowSide(die, axis)) / side;
  const even = (axis: number, side: number): Borders => {
    requireRoom(layout, Math.floor(tilesAlong(axis, side)), 1, 1);
    return bordersEvery(side, lowSide(die, axis), highSide(die, axis));
  };
  const fits = [HORIZONTAL, VERTICAL].every((axis) => tilesAlong(axis, openroadSide) <= MAX_SIDE);
  const openroad = fits ? alongBoth((axis) => even(axis, openroadSide)) : undefined;
  const isDrawn = (axis: number): boolean => tileLines.some(({ direction }) => direction !== axis);
  const own = alongBoth((axis) => {
    if (tile !== undefined) return even(axis, tileSides(tile)[axis]);
    if (!isDrawn(axis) || reading.needsOpenroadTiles) return even(axis, openroadSide);
    const side = commonSide(drawn[axis]);
    return side === undefined ? drawn[axis] : even(axis, side);
  });
  requireRoom(layout, own[HORIZONTAL].length - 1, own[VERTICAL].length - 1, layers);
  if (reading.needsOpenroadTiles && tile === undefined && tileLines.length > 0 && !areSame(own, drawn)) {
    const reason = `OpenROAD reads segments on its own GCells, of ${openroadSide}`;
    reading.warnings.add("tilings", `${tileLines[0].place}: ${reason}, so GCELLGRID gives way to those`);
  }
  const ofRevision6 = alongBoth((axis) => {
    if (tile !== undefined || !isDrawn(axis)) return own[axis];
    return beginsThin(drawn[axis]) ? even(axis, drawn[axis][2] - drawn[axis][1]) : drawn[axis];
  });
  return { own, drawn, openroad, ofRevision6 };
}

function beginsThin(borders: Borders): boolean {
  const side = borders[2] - borders[1];
  const isEven = borders.subarray(1, -1).every((border, at) => border === borders[1] + at * side);
  return borders.length > 3 && isEven && borders[1] - borders[0] < side;
}

export function areSame(one: Tiling, other: Tiling | undefined): boolean {
  return one.every(
    (borders, axis) => borders.length === other?.[axis].length && borders.every((at, tile) => at === other[axis][tile]),
  );
}

function alongBoth(bordersAlong: (axis: number) => Borders): Tiling {
  return [bordersAlong(HORIZONTAL), bordersAlong(VERTICAL)];
}

function drawnBorders({ tileLines, die }: Layout): Tiling {
  return alongBoth((axis) => {
    const sets = tileLines.filter(({ direction }) => direction !== axis);
    return bordersAt(linesOnDie(sets, die), lowSide(die, axis), highSide(die, axis));
  });
}

/**
 * The side at which tiles are laid again, because OpenROAD takes those of guides to be even but for the last.
 * Nothing if they are so already, or if no side is that of most.
 */
function commonSide(borders: Borders): number | undefined {
  const sides = borders.subarray(1, -1).map((border, tile) => border - borders[tile]);
  const later = sides.slice(1).sort();
  const side = later[later.length >> 1];
  const isOfMost = 2 * later.filter((other) => other === side).length > later.length;
  return isOfMost && sides.some((other) => other !== side) ? side : undefined;
}

export function requireRoom({ diePlace, nets }: Layout, width: number, height: number, layers: number): void {
  if (width > MAX_SIDE) throw new InputError(`${diePlace}: the die is more than ${MAX_SIDE} GCells long; see --tile`);
  const problem = sizeProblem({ width, height, layers, nets: nets.names.count, pins: nets.numberOfPin.length });
  if (problem) throw new InputError(`${diePlace}: the die has too many GCells: ${problem}; see --tile`);
}

/** Tiles on whose borders all the given places lie: the present ones, or the drawn ones, or equal ones, or else uneven ones. */
export function bordersThrough(places: Float64Array, present: Borders, drawn: Borders): Borders {
  const [low, high] = [present[0], present[present.length - 1]];
  const inner = places.filter((place) => place > low && place < high);
  const fitting = [present, drawn].find((borders) =>
    inner.every((place) => borders[countBelow(borders, place)] === place),
  );
  if (fitting) return fitting;
  const step = inner.reduce((common, place) => commonDivisor(common, place - low), 0);
  const isPlausible = 4 * step >= present[1] - low;
  const even = isPlausible ? bordersEvery(step, low, high) : present;
  return bordersAt(Float64Array.from(new Set([...even, ...inner])).sort(), low, high);
}

/** The last tile takes what is left over. */
function bordersEvery(side: number, low: number, high: number): Borders {
  const borders = evenBorders(low, side, Math.max(1, Math.floor((high - low) / side)));
  borders[borders.length - 1] = high;
  return borders;
}

function bordersAt(lines: Float64Array, low: number, high: number): Borders {
  const inner = lines.filter((line) => line > low && line < high);
  const borders = sharedFloats(inner.length + 2);
  borders.set(inner, 1);
  borders[0] = low;
  borders[inner.length + 1] = high;
  return borders;
}
