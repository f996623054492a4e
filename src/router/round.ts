import type { CostModel } from "./cost/cost-model.js";
import type { CostRule, HistoryStep } from "./cost/cost-rule.js";
import type { EdgeSurvey } from "./graph/edge-survey.js";
import type { GraphFacts } from "./graph/grid-graph.js";
import { HUGE_NETS } from "./tuning.js";

/** Rejoins trees by maze search. Lengths are in wire lengths. */
export interface ExchangeMethod {
  readonly name: "exchange";
  /** How many tiles a route may stray beyond its bounding box. */
  readonly margin: number;
  /** Each net draws this, or a half of it, or a quarter and so on, to add to the margin. A search in a narrow window sees every line, and one in a wide window finds far detours. */
  readonly extraMargin?: number;
  /** About how many columns, and how many rows, a search samples beside those of the tree. */
  readonly lines: number;
  /** What it takes out and searches again. A junction is all the paths that meet at one. */
  readonly parts: "paths" | "overflowing paths" | "junctions" | "blocked stacks";
  /** Only the parts near what the last repair of moved nets has changed. */
  readonly isNearRepairs?: boolean;
  /** Searches only for a path that is cheaper by more than this. */
  readonly leastGain: number;
  /** Nor does it search where lower bounds leave less than this beyond that gain: it would nearly always fail. */
  readonly leastSpare?: number;
  /** Nor for a path that costs less than this above the lower bound between its own ends. Default: 0. */
  readonly leastExcess?: number;
  /** Accepts a different path that is dearer by up to this, at random, to leave a local minimum. */
  readonly temperature: number;
}

/**
 * "lowest-layers" and "first-layers" take planar trees onto the layers: the one blindly, and the other at the least cost.
 * Under "given" nothing is searched, nor under "best", which takes the trees of the best state so far.
 */
export type Method =
  { readonly name: "pattern" | "lowest-layers" | "first-layers" | "layers" | "given" | "best" } | ExchangeMethod;

/** One pass over the nets: history costs move, then each chosen net looks for a cheaper route. */
export interface Round {
  readonly method: Method;
  /** Violating nets are on an edge that overflows. Those through a blockage have a via that touches a blocked layer. */
  readonly nets:
    | "all"
    | "none"
    | "violating"
    | "through blockage"
    | "on a sealed layer"
    | "over budget"
    | "critical"
    | "moved"
    | "changed since best";
  readonly costs: CostRule;
  readonly history: HistoryStep;
}

/** How the routing stands. */
export interface Totals {
  /** Over the graph's capacity, relaxed or not, and in its unit. This is what the stages work on. */
  readonly overflow: number;
  /** Over the design's capacity, in the summary's unit. In the plane, it is what the layers will have. */
  readonly realOverflow: number;
  /** The part of that which no other layers for the same wires can remove, if all nets are alike. */
  readonly planarOverflow: number;
  /** In the graph's unit, the real overflow beyond one track on each layer of a boundary. It sets the maximum. */
  readonly stackedOverflow: number;
  readonly wire: number;
  readonly vias: number;
}

export interface RoundStats extends Totals {
  /** How many nets the round looked at. */
  readonly nets: number;
  /** Those of the huge nets among them, if there were any. */
  readonly pieces?: number;
}

/** In nets of the usual size. */
export function workOf({ nets, pieces = 0 }: RoundStats): number {
  return nets + HUGE_NETS.netsPerPiece * pieces;
}

/**
 * A checkpoint's routes, on a graph that has no history costs yet. `best` is marked as the best state, and is the
 * same as `current` if none was kept. The stage that takes them over must end with `forgetBest`.
 */
export interface PlacedRoutes {
  readonly current: RoundStats;
  readonly best: RoundStats;
}

/** What the plane has learnt about the boundaries, for the layers. */
export interface PlanarFindings {
  /** From before negotiation drove them up: they say what each boundary is worth. Only annealing needs them. */
  readonly history?: Int32Array;
  /** Those whose overflow took long to remove. */
  readonly contested: Int32Array;
}

/** What a stage needs to route on one graph. How the work is spread over threads is not its concern. */
export interface Router {
  readonly graph: GraphFacts;
  readonly edges: EdgeSurvey;
  readonly costModel: CostModel;
  /** Whether slacks have made some nets pay for their delay. */
  readonly hasCriticalNets: boolean;
  run(round: Round): Promise<RoundStats>;
  /** Counts again, after a change that no round made. */
  measure(): Promise<RoundStats>;
  /** What all nets would cost on their cheapest layers, each as if alone, in cost units. */
  sumLeastCosts(costs: CostRule): Promise<number>;
  /** Call `read` through this if what it reads off the graph is used after later rounds: a resumed run needs it too. */
  note(read: () => Int32Array): Int32Array;
  /** The same for a reading that needs the workers. */
  noteLater(read: () => Promise<Int32Array>): Promise<Int32Array>;
  /** These three are those of `GraphHandle`. Measure before the next round. */
  relaxCapacity(changes: Int32Array): () => void;
  addPlanarHistory(planarHistory: Int32Array): void;
  guardBoundaries(boundaries: Int32Array): void;
  markBest(): void;
  forgetBest(): void;
  returnToBest(): Promise<RoundStats>;
}

export function isBetter(one: RoundStats, other: RoundStats): boolean {
  return (one.overflow - other.overflow || one.wire + one.vias - other.wire - other.vias) < 0;
}

/** Leaves the better of the two on the graph, and no best state. */
export async function keepBetter(router: Router, { current, best }: PlacedRoutes): Promise<RoundStats> {
  const stats = isBetter(best, current) ? await router.returnToBest() : current;
  router.forgetBest();
  return stats;
}
