import type { Graph } from "../graph/graph.js";
import { FORBIDDEN } from "./path-search.js";
import { RoutingState } from "./routing-state.js";

/** Loads nets that are connected already, and prunes their loops and dead ends. Later searches avoid other nets. */
export function prunedState(graph: Graph, edges: readonly number[][], seed: number = 0): RoutingState {
  const state = new RoutingState(graph, seed);
  state.presentCost = FORBIDDEN;
  for (const [net, own] of edges.entries()) state.reroute(net, () => false, own);
  return state;
}
