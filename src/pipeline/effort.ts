// What each effort spends. The same settings serve every design; docs/performance.md has what they give.

import type { Design } from "../design/design.js";
import type { BudgetPlan } from "../objectives/timing/meet-budgets.js";
import type { Effort, ScheduleName, Settings } from "../options/settings.js";
import { costModelOf } from "../router/cost/cost-models.js";
import type { ReadonlyGraph } from "../router/graph/grid-graph-data.js";
import type { RoundPlan } from "../router/negotiation/negotiation-rounds.js";
import type { NegotiationPlan } from "../router/negotiation/remove-overflow.js";
import type { NegotiationSchedule } from "../router/negotiation/rerouting.js";
import type { Patience } from "../router/negotiation/trend.js";
import {
  type LayerPlan,
  type MultiplierPlan,
  OVERSHOOTING_STEPS,
  PLAIN_STEPS,
} from "../stages/layers/assign-layers.js";
import type { PlanarPlan } from "../stages/planar/route-planar.js";
import type { RefinePlan } from "../stages/refine/refine.js";

export interface Plan {
  /** Nets of up to this many pins start from a shortest Steiner tree. */
  readonly exactPins: number;
  readonly planar: PlanarPlan;
  readonly negotiation: NegotiationPlan;
  readonly layers: LayerPlan;
  readonly refine: RefinePlan;
}

const QUICK_SCHEDULE: NegotiationSchedule = { penalty: 1, growth: 1.6, lines: 3, patience: 16 };
const USUAL_SCHEDULE: NegotiationSchedule = { penalty: 0.25, growth: 1.3, lines: 6, patience: 20 };
const SLOW_SCHEDULE: NegotiationSchedule = { penalty: 0.12, growth: 1.2, lines: 8, patience: 40 };

const QUICK_ROUNDS: RoundPlan = {
  opening: QUICK_SCHEDULE,
  openingRounds: 4,
  firstBump: 4,
  mostBump: 4,
  penalty: 8,
  lines: 4,
};
const USUAL_ROUNDS: RoundPlan = {
  opening: USUAL_SCHEDULE,
  openingRounds: 6,
  firstBump: 0.5,
  mostBump: 2,
  penalty: 2,
  lines: 8,
};
const SLOW_ROUNDS: RoundPlan = { ...USUAL_ROUNDS, opening: SLOW_SCHEDULE, openingRounds: 14, firstBump: 0.3 };
const USUAL_PATIENCE: Patience = { gain: 0.05, share: 1 };

const PLANS: Record<Effort, Plan & { readonly layers: MultiplierPlan }> = {
  fast: {
    exactPins: 4,
    planar: { passes: 0 },
    negotiation: { rounds: QUICK_ROUNDS, patience: { gain: 0.3, share: 0.2 }, retries: 0, mostSweeps: 2 },
    layers: { name: "multipliers", passes: 1, steps: PLAIN_STEPS, penalty: 0.8, growth: 4, lastPasses: 1 },
    refine: { passes: 0, rounds: QUICK_ROUNDS, polish: [], headroomPasses: 0 },
  },
  default: {
    exactPins: 6,
    planar: { passes: 1 },
    negotiation: { rounds: USUAL_ROUNDS, patience: USUAL_PATIENCE, retries: 0 },
    layers: {
      name: "multipliers",
      passes: 2,
      steps: PLAIN_STEPS,
      penalty: 0.25,
      growth: 2,
      lastPasses: 0,
    },
    refine: { passes: 0, rounds: USUAL_ROUNDS, polish: [0.85], headroomPasses: 1 },
  },
  high: {
    // It goes the default effort's way until that stops, so it cannot end with more overflow.
    exactPins: 6,
    planar: { passes: 1 },
    negotiation: { rounds: USUAL_ROUNDS, patience: USUAL_PATIENCE, retries: 3 },
    layers: {
      name: "multipliers",
      passes: 2,
      steps: PLAIN_STEPS,
      penalty: 0.25,
      growth: 2,
      lastPasses: 0,
    },
    refine: { passes: 20, rounds: SLOW_ROUNDS, polish: [0.7, 0.3], headroomPasses: 4 },
  },
};

export const BUDGET_PLANS: Record<Effort, BudgetPlan> = {
  fast: { iterations: 1, roundsPerIteration: 4, closingRounds: 3 },
  default: { iterations: 1, roundsPerIteration: 6, closingRounds: 6 },
  high: { iterations: 4, roundsPerIteration: 6, closingRounds: 8 },
};

/** With no refinement to follow, `assign` spends more on the layers than any effort of `route` does. */
const LAYERS_ALONE: LayerPlan = {
  name: "multipliers",
  passes: 12,
  steps: OVERSHOOTING_STEPS,
  penalty: 0.02,
  growth: 1.18,
  lastPasses: 1,
};

/** Where overflow is allowed there is nothing to negotiate: every round lowers the cost. */
const UNNEGOTIATED_ROUNDS: Record<Effort, { readonly layers: number; readonly reshapes: number }> = {
  fast: { layers: 1, reshapes: 0 },
  default: { layers: 1, reshapes: 2 },
  high: { layers: 2, reshapes: 10 },
};

/** `graph` is the layered one. Budgets change nothing here, so that their stage starts from the plain routing. */
export function planForRoute(
  design: Design,
  graph: ReadonlyGraph,
  { effort, schedule, method, objective }: Settings,
  via: number,
): Plan {
  const plan = PLANS[effort];
  if (costModelOf(design).allowsOverflow) {
    const { layers, reshapes } = UNNEGOTIATED_ROUNDS[effort];
    return { ...plan, layers: { name: "greedy", passes: layers, via }, refine: { ...plan.refine, passes: reshapes } };
  }
  if (schedule === "paper") return { ...plan, layers: { name: "paper" } };
  // No refinement follows a linear program's routes.
  if (method === "lp") return { ...plan, layers: { ...plan.layers, lastPasses: 1 } };
  if (plan.planar.passes === 0 || graph.slots === 1 || graph.isMixed || objective === "capacitance" || via !== 1)
    return plan;
  // The same pass gains more on the layers than in the plane. Their history costs are in vias, so it needs a via to cost a wire.
  return { ...plan, planar: { passes: 0 }, layers: { ...plan.layers, reshapes: true } };
}

export function planForAssign(design: Design, schedule: ScheduleName): LayerPlan {
  const { allowsOverflow, viaCost } = costModelOf(design);
  if (allowsOverflow) return { name: "greedy", passes: 6, via: viaCost };
  return schedule === "paper" ? { name: "paper" } : LAYERS_ALONE;
}
