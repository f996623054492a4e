// What a wire pays on an edge beside its length: history and present overflow, weighed as the round's rule says.

import { directionOf } from "../../common/tiles";
import { EXTRA_TRACKS } from "../tuning";
import { FORBIDDING_COST, UNIT } from "../units";
import { realFreeOn } from "./adjustments";
import { contestCost } from "./contest-cost";
import { costOfTerms, hasTerms } from "./cost-terms";
import { freeOn, historyOn, isGuarded, setCosts, tracksOn } from "./edges";
import { pitch, slots, unstackedOverflow } from "./graph";
import { headroomCost } from "./headroom";
import { gain, isNegotiated, isRoomFree, keepsHeadroom, mostCongestionCost, penalty, rule, slope } from "./rule";

/** From an edge's free capacity and history cost, under the round's rule. */
export function refreshCosts(edge: i32, layer: i32): void {
  const track = pitch[layer];
  const free = freeOn(edge);
  setCosts(edge, congestionCost(edge, layer, free, track), congestionCost(edge, layer, free + track, track));
}

/** For taking `demand` of an edge that has `free` left. */
export function congestionCost(edge: i32, layer: i32, free: i32, demand: i32): i32 {
  if (!isNegotiated) return contestCost(edge, layer, free, demand);
  if (free >= demand && isRoomFree && historyOn(edge) === 0) return 0;
  const track = f64(pitch[layer]);
  let cost = negotiatedCost(edge, track, f64(free), f64(demand));
  if (hasTerms) cost += UNIT * costOfTerms(edge, layer, tracksOn(edge) * track, f64(free - demand));
  if (keepsHeadroom) cost += f64(demand) * headroomCost(edge, layer, tracksOn(edge) * track, f64(free - demand));
  return cost < mostCongestionCost ? i32(cost) : mostCongestionCost;
}

function negotiatedCost(edge: i32, track: f64, free: f64, demand: f64): f64 {
  const past = rule.ignoresHistory ? 0 : f64(historyOn(edge));
  const left = free - demand;
  if (rule.historyTimesOverflow) return left < 0 ? (past * -left) / track : 0;
  let cost = past - left * historySlope(edge, track);
  if (cost < 0) cost = 0;
  if (left >= 0) return cost;
  cost += penalty * ceil((free > 0 ? -left : demand) / track);
  if (isGuarded(edge)) cost += FORBIDDING_COST;
  if (rule.stackedWeight > 0 && isStacked(edge, track, left)) cost += rule.stackedWeight * penalty;
  return free < 0 ? cost + (2 * penalty * rule.steepness * free) / (free - track) : cost;
}

function isStacked(edge: i32, track: f64, left: f64): boolean {
  const relaxation = freeOn(edge) - realFreeOn(edge);
  return left < f64(relaxation - unstackedOverflow(directionOf(edge / slots), i32(track)));
}

/** The step of an edge's history cost for each unit of capacity that it is over, or has free. */
export function historySlope(edge: i32, track: f64): f64 {
  return (slope + gain * f64(historyOn(edge))) / ((tracksOn(edge) + EXTRA_TRACKS) * track);
}
