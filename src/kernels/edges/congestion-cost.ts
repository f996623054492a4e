// What a wire pays on an edge beside its length: history and present overflow, weighed as the round's `CostRule` says,
// and whatever the cost model adds.
import { congestion, lastCongestion, slack } from "../graph";
import { modelCongestion } from "../host";
import { Ints } from "../memory";
import { headroomCost, keepsHeadroom } from "./headroom";

/** As in router/cost/. */
export const MAX_CONGESTION_COST = f64(1 << 24);
export const FORBIDDING_COST = 1 << 20;
/** Added to an edge's tracks where they divide its slope, so that a nearly blocked edge is not stiff beyond use. */
const EXTRA_TRACKS: f64 = 4;

// As in `GridGraphData`.
export let capacity = changetype<Ints>(0);
export let history = changetype<Ints>(0);
export let pitch = changetype<Ints>(0);
let guardedAt: usize = 0;

export let isNegotiated = true;
let hasModelCost = false;

// As in `CostRule`, in cost units.
let penalty: f64 = 0;
let slope: f64 = 0;
let gain: f64 = 0;
let crowding: f64 = 0;
let steepness: f64 = 0;
let ignoresHistory = false;
let historyTimesOverflow = false;

export function setCapacities(capacityAt: usize, historyAt: usize, isGuardedAt: usize, pitchAt: usize): void {
  capacity = changetype<Ints>(capacityAt);
  history = changetype<Ints>(historyAt);
  guardedAt = isGuardedAt;
  pitch = changetype<Ints>(pitchAt);
}

export function setCostModel(negotiates: boolean, hasOwnCost: boolean): void {
  isNegotiated = negotiates;
  hasModelCost = hasOwnCost;
}

export function setOverflowTerms(perTrack: f64, steepening: f64, whenFull: f64): void {
  penalty = perTrack;
  steepness = steepening;
  crowding = whenFull;
}

export function setHistoryTerms(baseSlope: f64, slopeGain: f64, isIgnored: boolean, timesOverflow: boolean): void {
  slope = baseSlope;
  gain = slopeGain;
  ignoresHistory = isIgnored;
  historyTimesOverflow = timesOverflow;
}

/** Whether an edge that has no history cost charges nothing for the wires that fit. */
export function isRoomFree(): boolean {
  return crowding === 0 && !hasModelCost && !keepsHeadroom;
}

/** From an edge's slack and history cost, under the round's rule. */
export function refreshCosts(edge: i32, layer: i32): void {
  const track = pitch[layer];
  congestion[edge] = congestionCost(edge, layer, slack[edge], track);
  lastCongestion[edge] = congestionCost(edge, layer, slack[edge] + track, track);
}

/** For taking `demand` of an edge whose slack is `free`. */
export function congestionCost(edge: i32, layer: i32, free: i32, demand: i32): i32 {
  if (free >= demand && isRoomFree() && history[edge] === 0) return 0;
  let cost = isNegotiated ? negotiatedCost(edge, f64(pitch[layer]), f64(free), f64(demand)) : 0;
  if (keepsHeadroom) cost += f64(demand) * headroomCost(edge, f64(capacity[edge]), f64(free - demand));
  if (hasModelCost) cost += modelCongestion(edge, layer, free, demand);
  return cost < MAX_CONGESTION_COST ? i32(cost) : i32(MAX_CONGESTION_COST);
}

function negotiatedCost(edge: i32, track: f64, free: f64, demand: f64): f64 {
  const past = ignoresHistory ? 0 : f64(history[edge]);
  const left = free - demand;
  if (historyTimesOverflow) return left < 0 ? (past * -left) / track : 0;
  let cost = past - left * historySlope(edge, track);
  if (cost < 0) cost = 0;
  if (left < 0) {
    cost += penalty * ceil((free > 0 ? -left : demand) / track);
    if (load<u8>(guardedAt + usize(edge)) !== 0) cost += f64(FORBIDDING_COST);
    if (free < 0) cost += (2 * penalty * steepness * free) / (free - track);
  }
  if (crowding === 0) return cost;
  const fullness = left <= 0 ? 1 : 1 - left / f64(capacity[edge]);
  return cost + crowding * fullness * fullness;
}

/** The step of an edge's history cost for each unit of capacity that it is over, or has free. */
export function historySlope(edge: i32, track: f64): f64 {
  return (slope + gain * f64(history[edge])) / (f64(capacity[edge]) + EXTRA_TRACKS * track);
}
