import { sharedBytes, sharedFloats } from "../base/arrays.js";
import type { Constraints } from "../design/constraints.js";
import type { Design } from "../design/design.js";
import type { CostTables } from "../router/cost/cost-tables.js";
import { capacitancePerEdge, unitCapacitance } from "./capacitance.js";
import { type CouplingData, createCoupling } from "./timing/coupling.js";

/** What budgets add to the cost of a route, in wire lengths. The coordinator changes it between rounds. */
export interface ObjectiveWeights {
  readonly constraints: Constraints;
  /** The run's via cost. A round that counts in vias has another. */
  readonly via: number;
  /** Per path, for a picosecond. */
  readonly delayWeight: Float64Array;
  /** Per net, for a tile edge beside a sensitive net. */
  readonly crosstalkWeight: Float64Array;
  /** 1 for each path, and each net, that is over its budget. */
  readonly isLate: Uint8Array;
  readonly isNoisy: Uint8Array;
  readonly coupling: CouplingData;
}

/** Beyond this from the mean, idle nets would wander and busy ones would never give way. */
const ACTIVITY_SPREAD = 8;

export function createObjectiveWeights(design: Design, constraints: Constraints, via: number): ObjectiveWeights {
  const paths = constraints.delayBudget.length;
  return {
    constraints,
    via,
    delayWeight: sharedFloats(paths),
    crosstalkWeight: sharedFloats(design.nets.count),
    isLate: sharedBytes(paths),
    isNoisy: sharedBytes(design.nets.count),
    coupling: createCoupling(design, constraints),
  };
}

/** Each net's wires and vias count by its activity. Nothing where all nets and layers are alike in that. */
export function powerTables(design: Design, constraints: Constraints, via: number): CostTables | undefined {
  const unit = unitCapacitance(design, constraints);
  const perEdge = capacitancePerEdge(constraints);
  const least = Math.min(...perEdge, unit);
  const wire = perEdge.map((capacitance) => 1 + (capacitance - least) / unit);
  const given = constraints.activity;
  if (wire.every((cost) => cost === wire[0]) && given.every((value) => value === given[0])) return undefined;
  const mean = given.reduce((sum, value) => sum + value, 0) / given.length || 1;
  const netWeight = given.map((value) => Math.max(1 / ACTIVITY_SPREAD, Math.min(ACTIVITY_SPREAD, value / mean)));
  return { wire: [0], via: [0], weightedWire: wire, weightedVia: [1], netWeight, viaInWireLengths: via };
}
