// What the present net pays on edges.
import { congestionCost } from "./edges/congestion-cost";
import { congestion, demand, hasOverride, isPlain, isWide, lastCongestion, slack, slots } from "./graph";
import { overriddenCongestion } from "./host";
import { Ints } from "./memory";

/** Along a straight run of edges: for a new wire of the present net, or for one that it has there already. */
export function congestionAlong(firstEdge: i32, length: i32, layer: i32, isOwn: boolean): i64 {
  if (!isPlain) return specialCongestionAlong(firstEdge, length, layer, isOwn);
  const step = slots;
  const costs = select<Ints>(lastCongestion, congestion, isOwn);
  let sum: i64 = 0;
  for (let edge = firstEdge, end = firstEdge + length * step; edge < end; edge += step) sum += costs[edge];
  return sum;
}

function specialCongestionAlong(firstEdge: i32, length: i32, layer: i32, isOwn: boolean): i64 {
  let sum: i64 = 0;
  for (let done = 0; done < length; done++) sum += specialCongestion(firstEdge + done * slots, layer, isOwn);
  return sum;
}

/** On one edge, for a net that is not plain. */
export function specialCongestion(edge: i32, layer: i32, isOwn: boolean): i32 {
  return hasOverride ? overriddenCongestion(edge, layer, isOwn) : plainCongestion(edge, layer, isOwn);
}

/** On one edge, without the net's override. */
export function plainCongestion(edge: i32, layer: i32, isOwn: boolean): i32 {
  if (!isWide) return select<Ints>(lastCongestion, congestion, isOwn)[edge];
  return congestionCost(edge, layer, slack[edge] + (isOwn ? demand[layer] : 0), demand[layer]);
}
