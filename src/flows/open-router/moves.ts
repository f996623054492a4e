// What a caller of an open router may ask and tell.
import type { MemoryNets } from "../../formats/memory-design.js";

export interface PinMoves extends Pick<MemoryNets, "x" | "y"> {
  /** Numbered from 0 through all nets, in the design's order. `x` and `y` are their new GCells. */
  readonly pins: ArrayLike<number>;
  /** From 1. Default: each keeps its own. */
  readonly layer?: ArrayLike<number>;
}

export interface CellMoves {
  /** By name, or numbered from 0 in the order of `.nodes` or COMPONENTS. */
  readonly cells: ArrayLike<number> | readonly string[];
  /** Their new lower left corners, in layout units, as a `.pl` or a DEF file would give them. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Such as "N" or "FS". Default: each keeps its own. */
  readonly orientation?: readonly string[];
}

/** Slacks, for one of three kinds of owner. What is left out counts as not critical. */
export interface SlackArrays {
  /** Of nets or pins, as in a file of slacks. */
  readonly names?: readonly string[];
  /** These two are numbered from 0 in the design's order, the pins through all nets. */
  readonly nets?: ArrayLike<number>;
  readonly pins?: ArrayLike<number>;
  /** In picoseconds. */
  readonly slacks: ArrayLike<number>;
}

/** As in `MemoryNets`. A pin that can be reached in several GCells is given in the first. */
export interface Pins {
  readonly pinStart: Int32Array;
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly layer: Int32Array;
}

/** In the order of `.nodes` or COMPONENTS, and in layout units. */
export interface Cells {
  readonly names: string[];
  /** The lower left corners. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** As each lies now, so a quarter turn swaps the two. */
  readonly width: Float64Array;
  readonly height: Float64Array;
  readonly orientation: string[];
}

/** The segments of net n are those from `netStart[n]` up to `netStart[n + 1]`. Their ends are as in `Segment`. */
export interface AllSegments {
  readonly netStart: Int32Array;
  readonly from: GridPoints;
  readonly to: GridPoints;
}

export type GridPoints = { readonly [Key in keyof GridPoint]: Int32Array };

/** A straight wire or a stack of vias, from its lower end. GCells count from 0, and layers from 1. */
export interface Segment {
  readonly from: GridPoint;
  readonly to: GridPoint;
}

export interface GridPoint {
  readonly x: number;
  readonly y: number;
  readonly layer: number;
}
