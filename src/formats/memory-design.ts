// A design that a caller gives as arrays. It is copied, and from then on it is an ISPD 2008 design whose layout unit is the GCell.
import { Room } from "../base/columns.js";
import { InputError } from "../base/input-error.js";
import { requireChoice, requireNumbers, requireText, requireWhole } from "../base/requirements.js";
import { evenBorders } from "../design/borders.js";
import { type Design, rangesFrom } from "../design/design.js";
import {
  createGrid,
  type Grid,
  gridEdge,
  HORIZONTAL,
  packTile,
  planarEdge,
  shapeInTracks,
  VERTICAL,
} from "../design/grid.js";
import { MAX_LAYERS, MAX_SIDE, MAX_TRACKS } from "../design/limits.js";
import type { Netlist } from "../design/netlist.js";
import { NetlistBuilder } from "../design/netlist-builder.js";
import { sizeProblem } from "../design/size-problem.js";
import { rulesForWidths } from "../design/wire-rules.js";
import { refuseRepeatedNets } from "./net-checks.js";
import { NameIndex } from "./text/name-index.js";

export interface MemoryDesign {
  /** In GCells. */
  readonly width: number;
  readonly height: number;
  /** From the lowest. */
  readonly layers: readonly MemoryLayer[];
  readonly nets: MemoryNets;
}

export interface MemoryLayer {
  readonly direction: "horizontal" | "vertical";
  /** In tracks: for every edge alike, or at `y * width + x` for the edge that leaves that GCell eastwards or northwards. */
  readonly capacity: number | ArrayLike<number>;
}

export interface MemoryNets {
  /** Net n has the pins from `pinStart[n]` up to `pinStart[n + 1]`. It begins with 0, and ends with the number of pins. */
  readonly pinStart: ArrayLike<number>;
  /** Each pin's GCell, from 0. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Each pin's layer, from 1. Default: 1. */
  readonly layer?: ArrayLike<number>;
  /** Default: n0, n1 and so on. */
  readonly names?: readonly string[];
}

export function readMemoryDesign({ width, height, layers, nets }: MemoryDesign): Design {
  requireWhole("the design's width", width, 1, MAX_SIDE);
  requireWhole("the design's height", height, 1, MAX_SIDE);
  requireWhole("the number of the design's layers", layers?.length, 1, MAX_LAYERS);
  const problem = sizeProblem({
    width,
    height,
    layers: layers.length,
    nets: nets?.pinStart?.length,
    pins: nets?.x?.length,
  });
  if (problem) throw new InputError(problem);
  const grid = createGrid(shapeInTracks([evenBorders(0, 1, width), evenBorders(0, 1, height)], layers.length));
  for (const [layer, given] of layers.entries()) openLayer(grid, layer, given);
  const rules = rulesForWidths(grid, [0]);
  return { format: "ispd2008", grid, nets: netlistOf(grid, nets ?? {}), rules, ranges: rangesFrom(0, grid.layers) };
}

function openLayer(grid: Grid, layer: number, given: MemoryLayer): void {
  const { width, height } = grid;
  requireChoice(`layers[${layer}].direction`, given?.direction, ["horizontal", "vertical"]);
  const { capacity } = given;
  const name = `layers[${layer}].capacity`;
  if (typeof capacity === "number") requireWhole(name, capacity, 0, MAX_TRACKS);
  else requireNumbers(name, capacity, { length: width * height, least: 0, most: MAX_TRACKS });
  const direction = given.direction === "horizontal" ? HORIZONTAL : VERTICAL;
  for (let y = 0; y < height - Number(direction === VERTICAL); y++) {
    for (let x = 0; x < width - Number(direction === HORIZONTAL); x++) {
      const tracks = typeof capacity === "number" ? capacity : capacity[y * width + x];
      grid.capacity[gridEdge(grid, layer, planarEdge(grid, direction, x, y))] = tracks;
    }
  }
}

/** Checks the GCells, and perhaps the layers, of so many pins. */
export function requirePlaces(
  grid: Grid,
  { x, y, layer }: Pick<MemoryNets, "x" | "y" | "layer">,
  length: number,
): void {
  requireNumbers("x", x, { length, least: 0, most: grid.width - 1 });
  requireNumbers("y", y, { length, least: 0, most: grid.height - 1 });
  if (layer !== undefined) requireNumbers("layer", layer, { length, least: 1, most: grid.layers });
}

function netlistOf(grid: Grid, given: MemoryNets): Netlist {
  const { pinStart, x, y, layer, names } = given;
  requireNumbers("pinStart", pinStart, { least: 0, most: x?.length ?? 0 });
  const count = pinStart.length - 1;
  if (pinStart[0] !== 0) throw new InputError("pinStart must begin with 0");
  requirePlaces(grid, given, pinStart[count]);
  if (names !== undefined && names?.length !== count)
    throw new InputError(`names must have ${count} entries, one for each net`);
  const builder = new NetlistBuilder(new Room(count));
  for (let net = 0; net < count; net++) {
    if (pinStart[net + 1] < pinStart[net])
      throw new InputError(`pinStart must not fall, as it does after entry ${net}`);
    const name = Buffer.from(names ? checkedName(names[net], net) : `n${net}`);
    builder.addNet(name, 0, name.length);
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      builder.addPin();
      builder.addAccessPoint(packTile(x[pin], y[pin]), (layer?.[pin] ?? 1) - 1);
    }
  }
  const fail = (message: string): never => {
    throw new InputError(message);
  };
  refuseRepeatedNets({ fail }, new NameIndex(builder.nets.names), []);
  return builder.nets;
}

function checkedName(name: string, net: number): string {
  requireText(`names[${net}]`, name);
  if (/^#|[\s\p{Cc}]/u.test(name))
    throw new InputError(`names[${net}] must be one word that does not begin with #, or no result could hold it`);
  return name;
}
