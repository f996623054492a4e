/** Capacity and demand on every GCell edge, in the summary's unit. */
export interface Congestion {
  /** In GCells. */
  readonly width: number;
  readonly height: number;
  /** In layout units, where each column and each row of GCells begins, and last where the grid ends. */
  readonly xBorders: Float64Array;
  readonly yBorders: Float64Array;
  /** Only for LEF/DEF. */
  readonly unitsPerMicron?: number;
  readonly layers: readonly LayerCongestion[];
}

/**
 * Each array has the edge that leaves GCell (x, y) eastwards at `y * width + x`, and the one that leaves it northwards
 * `width * height` further on.
 */
export interface LayerCongestion {
  /** From 1. */
  readonly layer: number;
  /** Where the format names its layers. */
  readonly name?: string;
  readonly capacity: Float64Array;
  readonly demand: Float64Array;
}
