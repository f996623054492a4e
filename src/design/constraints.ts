// A design's electrical side. Resistance is in ohms, capacitance in femtofarads, and delay in picoseconds.

import { sharedFloats, sharedInts } from "../base/arrays.js";
import { groupedBy, type Lists } from "../base/lists.js";
import type { Design } from "./design.js";
import { type Grid, unitEdgeLengths } from "./grid.js";

export const DELAY_MODELS = ["elmore", "bound"] as const;
/** The sink of a stage that names none. */
export const SLOWEST_SINK = -1;
export const PICOSECONDS_PER_OHM_FEMTOFARAD = 0.001;
/** Beta in equation 1 of Zhuang et al. */
export const BOUND_FACTOR = 2.21;

/** Per layer: of a unit of wire, or of one via step up. */
export interface LayerValues {
  readonly resistance: Float64Array;
  readonly capacitance: Float64Array;
}

export interface Parasitics {
  readonly wires: LayerValues;
  readonly vias: LayerValues;
  /** As the grid's, in the wires' unit: microns, or 1 for each edge. */
  readonly edgeLength: Grid["edgeLength"];
}

/** All that the delay of a route depends on. */
export interface ElectricalModel extends Parasitics {
  readonly delayModel: (typeof DELAY_MODELS)[number];
  /** Per net: the driver's place among its pins, and its resistance. */
  readonly driver: Int32Array;
  readonly drive: Float64Array;
  /** Per pin of the design. */
  readonly load: Float64Array;
}

/** A stage is a path's way through one net, to a sink that counts from 0 within that. */
export interface Constraints extends ElectricalModel {
  // Per net.
  readonly activity: Float64Array;
  /** In tile edges beside a sensitive net. Infinite where there is none. */
  readonly crosstalkBudget: Float64Array;
  readonly groupsOfNet: Lists;
  readonly stagesOfNet: Lists;
  // Per stage.
  readonly stagePath: Int32Array;
  readonly stageSink: Int32Array;
  /** Per path. */
  readonly delayBudget: Float64Array;
}

/** With what only the coordinator needs. */
export interface ConstraintsFile {
  readonly constraints: Constraints;
  readonly pathNames: readonly string[];
  /** Of the file's text. */
  readonly digest?: string;
}

/** Equation 3.4 of Arora's thesis. */
const THESIS_FEMTOFARADS = { wire: 0.2, via: 230 };

/** No budgets, and every net as active as any other. */
export function plainConstraints({ grid, nets }: Design): Constraints {
  const parasitics = (capacitance: number): LayerValues => ({
    resistance: new Float64Array(grid.layers),
    capacitance: new Float64Array(grid.layers).fill(capacitance),
  });
  const none = groupedBy([], nets.count);
  return {
    wires: parasitics(THESIS_FEMTOFARADS.wire),
    vias: parasitics(THESIS_FEMTOFARADS.via),
    edgeLength: unitEdgeLengths(grid),
    delayModel: "elmore",
    driver: sharedInts(nets.count),
    drive: sharedFloats(nets.count),
    activity: sharedFloats(nets.count).fill(1),
    crosstalkBudget: sharedFloats(nets.count).fill(Number.POSITIVE_INFINITY),
    groupsOfNet: none,
    stagesOfNet: none,
    load: sharedFloats(nets.pinStart[nets.count]),
    stagePath: sharedInts(0),
    stageSink: sharedInts(0),
    delayBudget: sharedFloats(0),
  };
}

export function hasBudgets({ delayBudget, groupsOfNet }: Constraints): boolean {
  return delayBudget.length > 0 || groupsOfNet.items.length > 0;
}

/** Whether two nets share a group. */
export function areSensitive({ groupsOfNet: { start, items } }: Constraints, one: number, other: number): boolean {
  for (let at = start[one]; at < start[one + 1]; at++) {
    for (let next = start[other]; next < start[other + 1]; next++) if (items[at] === items[next]) return one !== other;
  }
  return false;
}

/** Over the layers that a via can leave. */
export function meanOfVias(perLayer: Float64Array): number {
  const steps = perLayer.subarray(0, Math.max(1, perLayer.length - 1));
  return steps.reduce((sum, value) => sum + value) / steps.length;
}
