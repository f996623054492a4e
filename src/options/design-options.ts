import { requirePath } from "../base/requirements.js";
import type { CapacityCut } from "./design-values.js";
import { checkedValues, optionsIn } from "./option-values.js";

export { type CapacityCut, tileSides } from "./design-values.js";

/** Which files make the design, and what is changed about it before routing or checking. */
export interface DesignOptions {
  /** The path of the design, plain or gzipped: an ISPD 2008 or Labyrinth file, or an `.aux`, `.def` or `.cap`. */
  readonly design: string;
  /** For DEF: the paths of the technology and the cell libraries. */
  readonly lef?: readonly string[];
  /** For DEF: the path of the points that OpenROAD's `pin_access` has chosen, at which the pins are then reached. */
  readonly accessPoints?: string;
  /** The path of other places for the cells: a `.pl`, or for DEF also another DEF, whose COMPONENTS are read. */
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
  /** Layers of their own for some nets, each as "bus*=met4-met5". Of several that fit a net, the last holds. */
  readonly netLayers?: readonly string[];
  /** For DEF: a clock net that feeds a register or a pad counts as a signal, as in OpenROAD. */
  readonly clockLeavesAsSignals?: boolean;
  /** For DEF: the wires that NETS gives the signal nets are left out, so those nets are routed afresh. */
  readonly ignoreWiring?: boolean;
  readonly cut?: readonly CapacityCut[];
  /** Tiles around each macro's obstructions in which their layers lose their capacity too. */
  readonly macroHalo?: number;
  /** A net with more pins than this, beside its driver, is left without a route. */
  readonly maxFanout?: number;
  /** Names of the only nets that need a route. `*` stands for any text. Default: all. */
  readonly nets?: readonly string[];
}

/** Checks what can be checked without the design, and returns these options alone. */
export function designOptionsOf(options: DesignOptions): DesignOptions {
  requirePath("design", options.design);
  return { design: options.design, ...checkedValues(optionsIn("design"), options) };
}
