// What a graph's cost model and the run's objective hand to the kernels.

import { Bytes, Doubles, Ints, Shorts } from "../../common/memory";

/**
 * A net pays `wire[layer] + weight * weightedWire[layer]` times an edge's length cost, and likewise a multiple of the rule's
 * via for the step from each layer to the next.
 */
@unmanaged
@final
export class CostTables {
  wire: Doubles;
  via: Doubles;
  weightedWire: Doubles;
  weightedVia: Doubles;
  /** Per net. If it is absent, all weigh 0. */
  netWeight: Doubles;
  /** The run's via cost in wire lengths. A round that counts in vias has another, and its wire lengths are scaled to match. */
  viaInWireLengths: f64;
  /** Absent unless some net may pay for its delay. */
  delays: DelayTables;
}

/** A critical net pays each sink's delay times that sink's weight. router/cost/delay-tables.ts fills it. */
@unmanaged
@final
export class DelayTables {
  /** Per layer, in ohms and femtofarads: of a unit of length, and of the vias from layer 0 up to it. */
  wireResistance: Doubles;
  wireCapacitance: Doubles;
  stackResistance: Doubles;
  stackCapacitance: Doubles;
  /** Per direction, the length of the wire that costs 1. */
  lengthPerCost: Doubles;
  /** Whether each resistance charges all the net's capacitance, and not just what lies beyond it. */
  chargesWholeNet: boolean;
  /** Per net. A net is critical if this is above 0, and the higher goes first. */
  criticality: Doubles;
  /** Per net: the driver among its pins, the driver's resistance, and the weight of whichever sink is slowest. */
  driver: Ints;
  drive: Doubles;
  slowestWeight: Doubles;
  /** Per net, where its pins begin in the next two. Weights are in wire lengths per ohm-femtofarad. */
  pinStart: Ints;
  load: Doubles;
  sinkWeight: Doubles;
}

/** router/cost/ispd2024-cost.ts fills it. */
@unmanaged
@final
export class ContestCost {
  /** An edge's cost at each step of the curve. */
  curve: Ints;
  steps: i32;
  /** Per layer, the step at which an edge is just full. */
  fullAt: Ints;
  /** The steps that one track of demand takes. */
  stepsPerTrack: i32;
  /** Only in the plane: per edge, how many layers share its wires. */
  openLayers: Bytes;
}

/**
 * The track that pins and vias take inside the GCells, where no wire's demand shows it. It is charged to the edges on either
 * side, and counts toward their headroom alone.
 */
@unmanaged
@final
export class AccessDemand {
  /** By edge, in parts of a track. */
  parts: Shorts;
  /** Per layer, the share of a GCell's side that one pitch is. */
  sidePerPitch: Doubles;
  /** Per layer, the tracks that a cut of the whole layer has set aside for each that it has left. They are headroom already. */
  cutPerTrack: Doubles;
}
