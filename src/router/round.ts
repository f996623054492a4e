import type { CostModel } from "./cost/cost-model.js";
import type { CostRule, HistoryStep } from "./cost/cost-rule.js";
import type { ReadonlyGraph } from "./graph/grid-graph-data.js";
import type { Tree } from "./tree/tree.js";

/** Rejoins trees by maze search. Lengths are in wire lengths. */
export interface ExchangeMethod {
  readonly name: "exchange";
  /** How many tiles a route may stray beyond its bounding box. */
  readonly margin: number;
  /** About how many columns, and how many rows, a search samples beside those of the tree. */
  readonly lines: number;
  /** What it takes out and searches again. A junction is all the paths that meet at one. */
  readonly parts: "paths" | "overflowing paths" | "junctions" | "blocked stacks";
  /** Searches only for a path that is cheaper by more than this. */
  readonly leastGain: number;
  /** Accepts a different path that is dearer by up to this, at random, to leave a local minimum. */
  readonly temperature: number;
}

export type Method =
  { readonly name: "pattern" } | { readonly name: "first-layers" } | { readonly name: "layers" } | ExchangeMethod;

/** One pass over the nets: history costs move, then each chosen net looks for a cheaper route. */
export interface Round {
  readonly method: Method;
  /** Violating nets are on an edge that overflows. Piercing nets have a via that touches a blocked layer. */
  readonly nets: "all" | "violating" | "piercing" | "over budget";
  readonly costs: CostRule;
  readonly history: HistoryStep;
}

/** Finds routes for one net at a time, reading the graph and never writing it. */
export interface Search {
  /** A better route than `current`, which it may overwrite; nothing if there is none. */
  propose(net: number, current: Tree): Tree | undefined;
}

/** How the routing stands after a round. Overflow is in the graph's units. */
export interface RoundStats {
  readonly overflow: number;
  readonly wire: number;
  readonly vias: number;
  /** The share of the die that has overflow, coarsely. */
  readonly congestedShare: number;
}

export type Totals = Omit<RoundStats, "congestedShare">;

/**
 * A checkpoint's routes, on a graph that has no history costs yet. `best` is marked as the best state, and is the
 * same as `current` if none was kept. The stage that takes them over must end with `forgetBest`.
 */
export interface PlacedRoutes {
  readonly current: RoundStats;
  readonly best: RoundStats;
}

/** What a stage needs to route on one graph. How the work is spread over threads is not its concern. */
export interface Router {
  readonly graph: ReadonlyGraph;
  readonly costModel: CostModel;
  run(round: Round): Promise<RoundStats>;
  /** Counts again, after a change that no round made. */
  measure(): Promise<RoundStats>;
  /** What all nets would cost on their cheapest layers, each as if alone, in cost units. */
  sumLeastCosts(costs: CostRule): Promise<number>;
  /** Call `read` through this if what it reads off the graph is used after later rounds: a resumed run needs it too. */
  note(read: () => Int32Array): Int32Array;
  /** These three are those of `adjustments.ts`. */
  relaxCapacity(changes: Int32Array): () => void;
  clearHistory(): void;
  addPlanarHistory(planarHistory: Int32Array): void;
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
