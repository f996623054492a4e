import type { Rectangle } from "./shapes.js";

/** The edge that leaves tile (x, y) eastwards or northwards. */
export interface OverflowingEdge {
  readonly x: number;
  readonly y: number;
  /** From 1. */
  readonly layer: number;
  readonly direction: "horizontal" | "vertical";
  /** Only for LEF/DEF: the outline of the two GCells. */
  readonly microns?: Rectangle;
  readonly capacity: number;
  readonly demand: number;
  /** The names of the nets on it; the first hundred, if there are more. */
  readonly nets: readonly string[];
}
