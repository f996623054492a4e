// One seeded attempt to route a region of fixed size. Several run in parallel.
import { buildGraph } from "../graph/builder.js";
import { type GraphOptions, STEP } from "../graph/graph.js";
import { routingOf, type Tree } from "../graph/tree.js";
import type { Region } from "../model/region.js";
import type { Routing } from "../model/routing.js";
import { type Stop, shouldStop } from "../run/stop.js";
import type { Costs } from "./costs.js";
import { Improvement } from "./improvement.js";
import { Negotiation, type NegotiationSchedule } from "./negotiation.js";
import { RoutingState } from "./routing-state.js";

export interface Attempt extends GraphOptions, Costs {
  readonly region: Region;
  readonly seed: number;
  readonly schedule: NegotiationSchedule;
  /** The legal trees of an earlier attempt at the same graph, to go on from in place of a negotiation. */
  readonly start?: readonly Tree[];
  /** The work to spend on improving: so much for each step of wire, up to a limit. */
  readonly improvement?: { readonly perStep: number; readonly most: number };
  /** Set if only the lowest-ranked success is wanted. `winner` is shared, so that higher ranks can stop early. */
  readonly race?: { readonly rank: number; readonly winner: Int32Array };
  readonly stop: Stop;
}

export interface Success {
  readonly routing: Routing;
  readonly trees: readonly Tree[];
  readonly cost: number;
}

export type Outcome = Success | { readonly conflicts: number };

export function attempt(task: Attempt): Outcome {
  const { start, race, stop, improvement } = task;
  const isStopped = (): boolean => shouldStop(stop) || (race !== undefined && Atomics.load(race.winner, 0) < race.rank);
  const graph = buildGraph(task.region, task);
  const state = new RoutingState(graph, task.seed, { crosstalkCost: task.crosstalkCost });
  if (start) state.restart(start);
  else {
    const conflicts = new Negotiation(state).run(task.schedule, isStopped);
    if (conflicts > 0) return { conflicts };
    if (race) declareWinner(race.winner, race.rank);
  }
  const work = improvement ? Math.min(improvement.most, (improvement.perStep * state.cost) / STEP) : 0;
  const { trees, cost } = new Improvement(state).run(work, isStopped);
  return { routing: routingOf(graph, trees), trees, cost };
}

function declareWinner(winner: Int32Array, rank: number): void {
  for (let seen = Atomics.load(winner, 0); rank < seen; seen = Atomics.load(winner, 0))
    Atomics.compareExchange(winner, 0, seen, rank);
}
