import type { ContestWeights } from "../../design/design.js";
import { BLOCKED_CAPACITY, BLOCKED_SLOPE, OVERFLOW_SLOPE } from "../../design/design.js";
import type { Grid } from "../../design/grid.js";
import { MAX_VIA_COST } from "../../design/limits.js";
import type { CongestionCost, CostModel, Edges } from "./cost-model.js";
import { UNIT } from "./cost-rule.js";
import { unitLength, wireCostOf } from "./wire-cost.js";

/** Capacity is fractional, and is counted in these parts of a track. */
const PARTS_PER_TRACK = 64;

/** The steps of the curve per factor of e. One part of a track is one step. */
const STEPS_PER_E = PARTS_PER_TRACK / OVERFLOW_SLOPE;
const BLOCKED_STEPS_PER_PART = BLOCKED_SLOPE / OVERFLOW_SLOPE;
/** From here the curve goes on as a parabola, so that congestion costs still tell bad from worse, and fit their bits. */
const KNEE = 13.5;
const PAST_KNEE = 14;

/** The contest's cost: vias take capacity, and overflow is dear but allowed. */
export function ispd2024Cost(grid: Grid, { wire, via, overflow }: ContestWeights): CostModel {
  // Where wire is nearly free, it is made as dear as the costs of vias and overflow need to stay in range.
  const wireLength = Math.max(wire * unitLength(grid), via / MAX_VIA_COST, Math.max(...overflow) / UNIT) || 1;
  const fullCosts = overflow.map((weight) => (UNIT * weight) / wireLength);
  return {
    wireCost: wireCostOf(grid),
    viaCost: via / wireLength,
    viaDemand: 1,
    allowsOverflow: true,
    isViolation: (demand, capacity) => demand > capacity && capacity <= BLOCKED_CAPACITY,
    resolution: PARTS_PER_TRACK,
    layerCapacity: (tracks) => (tracks > BLOCKED_CAPACITY ? Math.max(1, Math.round(PARTS_PER_TRACK * tracks)) : 0),
    planarTracks: (free) => free,
    congestionOn: (edges) =>
      new ExponentialCongestion(edges, edges.openLayers ? meansOf(fullCosts, edges) : fullCosts).at,
  };
}

/** Per layer of the plane, the mean over the layers that it stands for. */
function meansOf(costs: Float64Array, { routable, slotLayers }: Edges): Float64Array {
  const means = new Float64Array(2);
  for (const [direction, layers] of routable.entries())
    means[slotLayers[direction][0]] = layers.reduce((sum, layer) => sum + costs[layer], 0) / layers.length;
  return means;
}

/** An edge's cost is exponential in its demand less its capacity. It has no history, and no round changes it. */
class ExponentialCongestion {
  private readonly curve = Int32Array.from({ length: (KNEE + PAST_KNEE) * STEPS_PER_E }, (_, step) => {
    const past = Math.max(0, step / STEPS_PER_E - KNEE);
    return Math.exp(step / STEPS_PER_E - past) * (1 + past + (past * past) / 2);
  });
  /** Per layer, where on the curve an edge is when it is just full. */
  private readonly fullAt: Int32Array;

  /** `fullCosts` are, per layer, the cost of an edge that is just full. */
  constructor(
    private readonly edges: Edges,
    fullCosts: Float64Array,
  ) {
    this.fullAt = Int32Array.from(fullCosts, (cost) => Math.round(STEPS_PER_E * Math.log(Math.max(cost, 1e-300))));
  }

  /** In the plane, a boundary's wires are taken to spread evenly over its open layers. */
  readonly at: CongestionCost = (edge, layer, slack, demand) => {
    const { capacity, openLayers } = this.edges;
    if (!openLayers) return this.onLayer(layer, capacity[edge] === 0, slack, demand);
    const slackPerLayer = Math.floor((PARTS_PER_TRACK * slack) / (openLayers[edge] || 1));
    return demand * this.onLayer(layer, openLayers[edge] === 0, slackPerLayer, PARTS_PER_TRACK);
  };

  private onLayer(layer: number, isBlocked: boolean, slack: number, demand: number): number {
    const { curve } = this;
    const slope = isBlocked ? BLOCKED_STEPS_PER_PART : 1;
    const after = Math.min(curve.length - 1, this.fullAt[layer] + slope * (demand - slack));
    const before = after - slope * demand;
    // A blocked edge costs nothing while it is unused.
    return after < 0 ? 0 : curve[after] - (before < 0 || (isBlocked && slack === 0) ? 0 : curve[before]);
  }
}
