import { InputError } from "../base/input-error.js";
import { requireList, requireNumber, requirePath, requireText, requireWhole } from "../base/requirements.js";
import { MAX_COORDINATE, MAX_PINS, MAX_SIDE } from "../design/limits.js";

export interface CapacityCut {
  /** From 0 to 1: 0.3 takes 30% away. */
  readonly share: number;
  /** One layer or a range, as for `layerRange`. Default: all. */
  readonly layers?: string;
  /** Left, bottom, right and top, in layout units. Default: everywhere. */
  readonly region?: readonly [number, number, number, number];
}

/** Which files make the design, and what is changed about it before routing or checking. */
export interface DesignOptions {
  /** The path of the design, plain or gzipped: an ISPD 2008 or Labyrinth file, or an `.aux`, `.def` or `.cap`. */
  readonly design: string;
  /** For DEF: the paths of the technology and the cell libraries. */
  readonly lef?: readonly string[];
  /** For Bookshelf: the path of a `.pl` to read in place of the listed one. */
  readonly placement?: string;
  /** For ISPD 2024: the path of the nets. Default: the `.net` beside the `.cap`. */
  readonly netFile?: string;
  /** For DEF, and Bookshelf without a `.route`: a tile's side, or its width and height, in layout units. */
  readonly tile?: number | readonly [number, number];
  /** For Bookshelf without a `.route`: each layer's direction and tracks per tile, such as "H0,V10,H12". */
  readonly stack?: string;
  /** The layers for wires, by name or by number from 1, such as "met1-met5" or "2-6". */
  readonly layerRange?: string;
  /** Default: `layerRange`. */
  readonly clockLayerRange?: string;
  /** Names of clock nets, beside those that the DEF marks. `*` stands for any text. */
  readonly clockNets?: readonly string[];
  readonly cut?: readonly CapacityCut[];
  /** Tiles around each macro's obstructions in which their layers lose their capacity too. */
  readonly macroHalo?: number;
  /** A net with more pins than this, beside its driver, is left without a route. */
  readonly maxFanout?: number;
}

/** Checks what can be checked without the design, and returns these options alone. */
export function designOptionsOf(options: DesignOptions): DesignOptions {
  const { design, lef, placement, netFile, tile, stack } = options;
  const { layerRange, clockLayerRange, clockNets, cut, macroHalo, maxFanout } = options;
  requirePath("design", design);
  for (const path of requireList("lef", lef)) requirePath("each lef", path);
  if (placement !== undefined) requirePath("the placement", placement);
  if (netFile !== undefined) requirePath("the net file", netFile);
  if (tile !== undefined) for (const side of tileSides(tile)) requireWhole("a tile's side", side, 1, MAX_COORDINATE);
  if (stack !== undefined) requireText("the stack", stack);
  if (layerRange !== undefined) requireText("the layer range", layerRange);
  if (clockLayerRange !== undefined) requireText("the clock layer range", clockLayerRange);
  for (const name of requireList("the clock nets", clockNets)) requireText("each clock net", name);
  for (const each of requireList("cut", cut)) requireCut(each);
  if (macroHalo !== undefined) requireWhole("the macro halo", macroHalo, 0, MAX_SIDE);
  if (maxFanout !== undefined) requireWhole("the largest fanout", maxFanout, 1, MAX_PINS);
  const files = { design, lef, placement, netFile, tile, stack };
  return { ...files, layerRange, clockLayerRange, clockNets, cut, macroHalo, maxFanout };
}

export function tileSides(tile: NonNullable<DesignOptions["tile"]>): readonly [number, number] {
  return typeof tile === "object" && tile !== null ? [tile[0], tile[1]] : [tile, tile];
}

function requireCut(cut: CapacityCut): void {
  requireNumber("a cut's share", cut?.share, 0, 1);
  if (cut.layers !== undefined) requireText("a cut's layers", cut.layers);
  if (cut.region === undefined) return;
  const [left, bottom, right, top] = requireList("a cut's region", cut.region);
  if (cut.region.length !== 4 || !cut.region.every(Number.isFinite) || left >= right || bottom >= top) {
    throw new InputError(`a cut's region must be left, bottom, right and top, not ${cut.region}`);
  }
}
