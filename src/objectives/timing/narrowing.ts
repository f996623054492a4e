// The first phase of Zhuang et al.: while the routes take shape, critical and noisy edges seem to have fewer tracks.

import { hasItems } from "../../base/lists.js";
import { areSensitive, type Constraints } from "../../design/constraints.js";
import { planarEdge } from "../../design/grid.js";
import { NetRecords, type NetRecordsData } from "../../design/net-records.js";
import type { ReadonlyGraph } from "../../router/graph/grid-graph-data.js";
import { Tree } from "../../router/tree/tree.js";
import { isBudgeted } from "./timing-analysis.js";

/** Equation 8. */
const CRITICAL_SHARE = 0.98;
/** The paper takes a track from each edge that becomes the noisiest as the nets come one by one. Here they come at once. */
const NOISIEST_SHARE = 0.01;

/** Pairs of an edge of the planar graph and the change in its tracks. */
export function findNarrowing(constraints: Constraints, graph: ReadonlyGraph, trees: NetRecordsData): Int32Array {
  const { capacity, slack } = graph;
  const change = new Int32Array(capacity.length);
  const sensitiveOn = new Map<number, number[]>();
  const records = new NetRecords(trees);
  const tree = new Tree();
  for (let net = 0; net < constraints.driver.length; net++) {
    if (!isBudgeted(constraints, net)) continue;
    tree.load(records, net);
    for (let node = 1; node < tree.size; node++) {
      const [x, y] = [tree.x, tree.y].map((place) => Math.min(place[node], place[tree.parent[node]]));
      const first = planarEdge(graph, tree.direction(node), x, y);
      for (let edge = first; edge < first + tree.length(node); edge++) {
        if (hasItems(constraints.stagesOfNet, net))
          change[edge] = Math.round(CRITICAL_SHARE * capacity[edge]) - capacity[edge];
        if (hasItems(constraints.groupsOfNet, net) && 2 * slack[edge] < capacity[edge])
          sensitiveOn.set(edge, [...(sensitiveOn.get(edge) ?? []), net]);
      }
    }
  }
  // Equation 7.
  const degrees = [...sensitiveOn].map(([edge, nets]) => {
    const pairs = nets.reduce(
      (sum, net) => sum + nets.filter((other) => areSensitive(constraints, net, other)).length,
      0,
    );
    return { edge, degree: capacity[edge] > 1 ? (pairs * (capacity[edge] - slack[edge])) / capacity[edge] : 0 };
  });
  const noisy = degrees.filter(({ degree }) => degree > 0).sort((one, other) => other.degree - one.degree);
  for (const { edge } of noisy.slice(0, Math.ceil(NOISIEST_SHARE * noisy.length))) change[edge]--;
  const pairs: number[] = [];
  for (const [edge, tracks] of change.entries()) if (tracks < 0) pairs.push(edge, tracks);
  return Int32Array.from(pairs);
}
