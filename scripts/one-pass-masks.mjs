// The search of Wu, Wu, Xu and Zhang on virtual vertices, as a baseline: each net once, around all that came before.
import { buildGraph } from "../dist/detail/graph/builder.js";
import { costsOf } from "../dist/detail/negotiated/costs.js";
import { FORBIDDEN } from "../dist/detail/negotiated/path-search.js";
import { RoutingState } from "../dist/detail/negotiated/routing-state.js";

/** The nets that find no way. */
export function openAfterOnePass(region) {
  const graph = buildGraph(region, { overhang: 0, ...costsOf(region, {}) });
  const state = new RoutingState(graph, 1);
  state.presentCost = FORBIDDEN;
  // A pin is an obstacle from the start. Neighbouring pins get different masks, so that any of them can be reached.
  const pinsAlone = graph.pinsOf.map((pins, net) => {
    const nodes = pins.map((pin) => {
      const ways = graph.arcs.items.subarray(graph.arcs.start[pin], graph.arcs.start[pin + 1]);
      return ways.find((way) => !state.hasConflict(way)) ?? ways[0];
    });
    state.put(net, { edges: [], nodes, cost: 0 });
    return state.trees[net];
  });
  for (const net of graph.nets.keys()) state.reroute(net, () => true);
  return pinsAlone.filter((tree, net) => state.trees[net] === tree).length;
}
