import { BLOCKED_SLOPE, OVERFLOW_SLOPE } from "../../design/design.js";

/** Where capacity is fractional, a graph counts it in these parts of a track. */
export const PARTS_PER_TRACK = 64;

/** The steps of the curve per factor of e. One part of a track is one step. */
const STEPS_PER_E = PARTS_PER_TRACK / OVERFLOW_SLOPE;
const BLOCKED_STEPS_PER_PART = BLOCKED_SLOPE / OVERFLOW_SLOPE;
/** From here the curve goes on as a parabola, so that congestion costs still tell bad from worse, and fit their bits. */
const KNEE = 13.5;
const PAST_KNEE = 14;

/** The cost that ISPD 2024 puts on an edge, in cost units: exponential in its demand less its capacity. */
export class SoftCapacity {
  private readonly curve = Int32Array.from({ length: (KNEE + PAST_KNEE) * STEPS_PER_E }, (_, step) => {
    const past = Math.max(0, step / STEPS_PER_E - KNEE);
    return Math.exp(step / STEPS_PER_E - past) * (1 + past + (past * past) / 2);
  });
  /** Per layer, where on the curve an edge is when it is just full. */
  private readonly fullAt: Int32Array;

  /** `weights` are, per layer, the cost of an edge that is just full. */
  constructor(weights: Float64Array) {
    this.fullAt = Int32Array.from(weights, (weight) => Math.round(STEPS_PER_E * Math.log(Math.max(weight, 1e-300))));
  }

  /** What taking `demand` adds to the cost of an edge that has `slack` left. */
  congestion(layer: number, isBlocked: boolean, slack: number, demand: number): number {
    const { curve } = this;
    const slope = isBlocked ? BLOCKED_STEPS_PER_PART : 1;
    const after = Math.min(curve.length - 1, this.fullAt[layer] + slope * (demand - slack));
    const before = after - slope * demand;
    // A blocked edge costs nothing while it is unused.
    return after < 0 ? 0 : curve[after] - (before < 0 || (isBlocked && slack === 0) ? 0 : curve[before]);
  }
}
