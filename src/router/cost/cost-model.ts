import type { Headroom } from "./cost-rule.js";

/** Leaves room in 31 bits for the layer DP's keys. */
export const MAX_CONGESTION_COST = 2 ** 24;

/** What a routing costs, and what makes it illegal. The router knows no more of either than this. */
export interface CostModel {
  /** Per direction, the cost of plain wire from the grid's border to each column or row. */
  readonly wireCost: readonly [Int32Array, Int32Array];
  /** In wire lengths, unless the user gives another. */
  readonly viaCost: number;
  /** The tracks that a via takes from a layer that it passes. */
  readonly viaDemand: number;
  /** If so, overflow only has a cost, and nothing is negotiated. */
  readonly allowsOverflow: boolean;
  /** Whether a wire may not stay on an edge of the grid that has this load. */
  isViolation(demand: number, capacity: number): boolean;
  /** The layered graph counts in whole numbers, this many to a unit of the grid's capacity. */
  readonly resolution: number;
  /** An edge's capacity in those. */
  layerCapacity(gridCapacity: number): number;
  /** What one layer's free capacity adds to the tracks of an edge in the plane. */
  planarTracks(freeCapacity: number, pitch: number): number;
  /** What refinement keeps free, where that adds no overflow. Default: nothing. */
  readonly headroom?: Headroom;
  /** What wires pay on an edge, on top of any negotiated costs. Default: nothing. */
  congestionOn?(edges: Edges): CongestionCost;
}

/** What a congestion cost may read of a graph. `GridGraphData` describes the fields. */
export interface Edges {
  readonly capacity: Int32Array;
  readonly pitch: Int32Array;
  readonly routable: readonly (readonly number[])[];
  readonly slotLayers: readonly (readonly number[])[];
  readonly openLayers?: Uint8Array;
}

/** In cost units, for taking `demand` of an edge that has `slack` left. It is cut off at MAX_CONGESTION_COST. */
export type CongestionCost = (edge: number, layer: number, slack: number, demand: number) => number;
