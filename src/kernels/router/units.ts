// Costs are integers, so that sums are exact and ties fall the same way on every machine.

/** The cost of one wire across the shortest tile edge: a wire length. */
export const UNIT = 1024;
/** In wire lengths, a penalty dearer than any usual detour or stack of vias. Under it, no route that adds overflow is accepted. */
export const FORBIDDING = 1024;
export const FORBIDDING_COST = FORBIDDING * UNIT;
/** Leaves room in 31 bits for the layer DP's keys. */
export const MAX_CONGESTION_COST = 1 << 24;
/** In wire lengths, a penalty dearer than a detour around the largest die. Only for path exchange, whose sums have room for it. */
export const BEYOND_ANY_DETOUR = 1 << 17;
export const MAX_COST_BEYOND_DETOURS = 1 << 28;
/** In wire lengths. Above this, a stack of vias could cost more than overflow does. */
export const MAX_VIA_COST = 20;

export function inUnits(wireLengths: f64): f64 {
  return floor(wireLengths * UNIT + 0.5);
}
