// What the present net pays on edges.

import { lengthCostOf } from "../die";
import { congestionCost } from "../graph/congestion-cost";
import { COST_SHORTS, costsFrom, freeOn, storedCost, unpackCost } from "../graph/edges";
import { slots } from "../graph/graph";
import { mostCongestionCost } from "../graph/rule";
import { FORBIDDING_COST } from "../units";
import { extraCosts, hasEdgeCosts, isHeld } from "./edge-extras";
import { congestionScale, hasScaledCosts, selectCosts, wireSurcharge } from "./net-costs";
import { demand, isWide, selectProfile } from "./profile";

/** Whether the stored congestion costs hold for it. */
export let isPlain = true;

/** Turns the searches and the commits to a net. */
export function selectNet(net: i32): void {
  selectProfile(net);
  selectCosts(net);
  notePlainness();
}

export function notePlainness(): void {
  isPlain = !(isWide || hasScaledCosts || hasEdgeCosts);
}

/** Along a straight run of edges: for a new wire of the present net, or for one that it has there already. */
export function congestionAlong(firstEdge: i32, length: i32, layer: i32, isOwn: boolean): i64 {
  if (!isPlain) return specialCongestionAlong(firstEdge, length, layer, isOwn);
  const step = COST_SHORTS * slots;
  let costs = costsFrom(firstEdge, isOwn);
  let sum: i64 = 0;
  for (let left = length; left > 0; left--, costs = costs.from(step)) sum += unpackCost(costs[0]);
  return sum;
}

function specialCongestionAlong(firstEdge: i32, length: i32, layer: i32, isOwn: boolean): i64 {
  let sum: i64 = 0;
  for (let done = 0; done < length; done++) sum += specialCongestion(firstEdge + done * slots, layer, isOwn);
  return sum;
}

/** On one edge, as a search sees it, for a net that is not plain. */
export function specialCongestion(edge: i32, layer: i32, isOwn: boolean): i32 {
  const plain = plainCongestion(edge, layer, hasEdgeCosts ? isHeld(edge) : isOwn);
  if (!hasScaledCosts && !hasEdgeCosts) return plain;
  // Searches know a forbidding congestion cost by its size.
  let cost = plain >= FORBIDDING_COST ? f64(plain) : congestionScale * f64(plain);
  if (wireSurcharge[layer] > 0) cost += wireSurcharge[layer] * f64(lengthCostOf(edge / slots));
  if (hasEdgeCosts) cost += congestionScale * f64(extraCosts.get(edge));
  return i32(min<f64>(mostCongestionCost, cost));
}

/** On one edge, as a commit sees it. */
export function plainCongestion(edge: i32, layer: i32, isOwn: boolean): i32 {
  if (!isWide) return storedCost(edge, isOwn);
  return congestionCost(edge, layer, freeOn(edge) + (isOwn ? demand[layer] : 0), demand[layer]);
}
