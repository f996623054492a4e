import { InputError } from "../../base/input-error.js";
import { evenBorders } from "../../design/borders.js";
import { HORIZONTAL, shapeInTracks, VERTICAL } from "../../design/grid.js";
import { MAX_LAYERS, MAX_TRACKS } from "../../design/limits.js";
import { highSide, lowSide, type Rectangle } from "../../design/shapes.js";
import { sizeProblem } from "../../design/size-problem.js";
import type { Resources } from "./resources-reader.js";

export const STACK_EXAMPLE = "H0,V10,H12,V10";

/** Resources for a placement that has none: equal tiles over its outlines, and the layers that `stack` lists. */
export function resourcesOver(outlines: readonly Rectangle[], tile: readonly number[], stack: string): Resources {
  const layers = stack.split(",").map((layer) => /^\s*([HV])(\d+)\s*$/i.exec(layer) ?? refuse(stack));
  if (layers.length > MAX_LAYERS || layers.some(([, , tracks]) => Number(tracks) > MAX_TRACKS)) refuse(stack);
  const tracksIn = (direction: string): Int32Array =>
    Int32Array.from(layers, ([, letter, tracks]) => (letter.toUpperCase() === direction ? Number(tracks) : 0));

  const [across, up] = [HORIZONTAL, VERTICAL].map((direction) => {
    const first = outlines.length > 0 ? lowSide(outlines[0], direction) : 0;
    const origin = Math.floor(outlines.reduce((least, each) => Math.min(least, lowSide(each, direction)), first));
    const end = outlines.reduce((most, each) => Math.max(most, highSide(each, direction)), origin + 1);
    return { origin, tiles: Math.ceil((end - origin) / tile[direction]) };
  });
  const problem = sizeProblem({ width: across.tiles, height: up.tiles, layers: layers.length });
  if (problem) throw new InputError(`GCells of ${tile.join(" by ")} are too small: ${problem}`);
  const borders = [
    evenBorders(across.origin, tile[0], across.tiles),
    evenBorders(up.origin, tile[1], up.tiles),
  ] as const;
  const shape = shapeInTracks(borders, layers.length);
  return { shape, fullCapacity: [tracksIn("H"), tracksIn("V")], porosity: 0, pinLayers: [], blockedLayers: [] };
}

function refuse(stack: string): never {
  const form = `up to ${MAX_LAYERS} layers, each H or V and up to ${MAX_TRACKS} tracks per GCell`;
  throw new InputError(`the stack must list ${form}, such as ${STACK_EXAMPLE}, not ${stack}`);
}
