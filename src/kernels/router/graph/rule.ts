// What a wire pays in one round, beside its length. `CostRule` in router/cost/cost-rule.ts describes the fields. Their
// unit is the wire length.

import { absent, isPresent } from "../../common/memory";
import { BEYOND_ANY_DETOUR, FORBIDDING, inUnits, MAX_CONGESTION_COST, MAX_COST_BEYOND_DETOURS } from "../units";
import { CostTerms, hasTerms, showTerms } from "./cost-terms";
import { graph } from "./graph";

@unmanaged
@final
export class Rule {
  via: f64;
  penalty: f64;
  slope: f64;
  gain: f64;
  steepness: f64;
  stackedWeight: f64;
  blockedVia: f64;
  toleratedCongestion: f64;
  headroomShare: f64;
  headroomCostWhenFull: f64;
  holdsBoundaries: boolean;
  ignoresHistory: boolean;
  historyTimesOverflow: boolean;
  terms: CostTerms;
}

export let rule = absent<Rule>();
// In cost units.
export let penalty: f64 = 0;
export let slope: f64 = 0;
export let gain: f64 = 0;
export let blockedViaCost = 0;
export let mostCongestionCost = MAX_CONGESTION_COST;
/** Overflow on an edge whose last wire pays less than this does not count. */
export let toleratedCongestion = 0;
export let holdsBoundaries = false;
export let keepsHeadroom = false;
/** Whether the rule allows no new overflow at any history cost. */
export let forbidsOverflow = false;
export let isNegotiated = true;
/** Whether an edge that has no history cost charges nothing for the wires that fit, which saves working that out. */
export let isRoomFree = true;

export function showRule(described: Rule): void {
  rule = described;
  penalty = inUnits(rule.penalty);
  slope = inUnits(rule.slope);
  gain = rule.gain;
  blockedViaCost = i32(inUnits(rule.blockedVia));
  mostCongestionCost = rule.penalty >= BEYOND_ANY_DETOUR ? MAX_COST_BEYOND_DETOURS : MAX_CONGESTION_COST;
  toleratedCongestion = i32(min<f64>(MAX_CONGESTION_COST, inUnits(rule.toleratedCongestion)));
  holdsBoundaries = rule.holdsBoundaries;
  keepsHeadroom = rule.headroomShare > 0;
  forbidsOverflow = rule.penalty >= FORBIDDING;
  isNegotiated = !isPresent(graph.contest);
  showTerms(rule.terms);
  isRoomFree = isNegotiated && !keepsHeadroom && !hasTerms;
}
