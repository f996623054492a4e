import { sharedFloats } from "../../base/arrays.js";
import { InputError } from "../../base/input-error.js";
import { type Borders, countBelow, evenBorders } from "../../design/borders.js";
import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { MAX_SIDE, sizeProblem } from "../../design/limits.js";
import { highSide, lowSide } from "../../design/shapes.js";
import { tileSides } from "../../options/design-options.js";
import type { Reading } from "../reading.js";
import type { Layout } from "./def-reader.js";
import type { TrackLayer } from "./library.js";
import { linesOnDie } from "./tracks.js";

/** OpenROAD's default too: that many tracks of the layers that carry most wires. */
const TRACKS_PER_TILE = 15;

/** The tiles of `--tile`, or else those of GCELLGRID, or else the default. They cover the die exactly. */
export function tileBorders(layout: Layout, layers: readonly TrackLayer[], { options }: Reading): [Borders, Borders] {
  const pitches = (layers.length > 1 ? layers.slice(1, 4) : layers)
    .map(({ pitch }) => pitch)
    .sort((one, other) => one - other);
  const sides = tileSides(options.tile ?? Math.ceil(TRACKS_PER_TILE * pitches[pitches.length >> 1]));
  const [columns, rows] = [HORIZONTAL, VERTICAL].map((axis) => {
    const [low, high] = [lowSide(layout.die, axis), highSide(layout.die, axis)];
    const sets = layout.tileLines.filter(({ direction }) => direction !== axis);
    if (options.tile === undefined && sets.length > 0) return bordersAt(linesOnDie(sets, layout.die), low, high);
    requireRoom(layout, Math.floor((high - low) / sides[axis]), 1, 1);
    return bordersEvery(sides[axis], low, high);
  });
  requireRoom(layout, columns.length - 1, rows.length - 1, layers.length);
  return [columns, rows];
}

export function requireRoom({ diePlace, nets }: Layout, width: number, height: number, layers: number): void {
  if (width > MAX_SIDE) throw new InputError(`${diePlace}: the die is more than ${MAX_SIDE} tiles long; see --tile`);
  const problem = sizeProblem({ width, height, layers, nets: nets.names.count, pins: nets.numberOfPin.length });
  if (problem) throw new InputError(`${diePlace}: the die has too many tiles: ${problem}; see --tile`);
}

/** Tiles on whose borders all the given places lie: the present ones, or else equal ones, or else uneven ones. */
export function bordersThrough(places: Float64Array, present: Borders): Borders {
  const [low, high] = [present[0], present[present.length - 1]];
  const inner = places.filter((place) => place > low && place < high);
  if (inner.every((place) => present[countBelow(present, place)] === place)) return present;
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

function commonDivisor(one: number, other: number): number {
  return other === 0 ? one : commonDivisor(other, one % other);
}
