// Under `CostRule.holdsBoundaries` a layer may overflow, but not all the layers of a tile boundary together.
import { allSlots, congestion, directionOf, lastCongestion, slack, slots } from "../graph";
import { FORBIDDING_COST, pitch, refreshCosts } from "./congestion-cost";

export let holdsBoundaries = false;

export function setHoldsBoundaries(holds: boolean): void {
  holdsBoundaries = holds;
}

/** Puts a forbidding cost on every layer of a boundary that is full, or takes it off. Returns the free tracks. */
export function holdIfFull(planar: i32): i32 {
  const direction = directionOf(planar);
  const layers = allSlots.layers(direction);
  const count = allSlots.count(direction);
  let free = 0;
  for (let slot = 0; slot < count; slot++)
    free += i32(floor(f64(slack[planar * slots + slot]) / f64(pitch[layers[slot]])));
  // With one track free, it may have been full just now.
  for (let slot = 0, edge = planar * slots; slot < count && free <= 1; slot++, edge++) {
    refreshCosts(edge, layers[slot]);
    if (free <= 0) congestion[edge] = max(FORBIDDING_COST, congestion[edge]);
    if (free < 0) lastCongestion[edge] = max(FORBIDDING_COST, lastCongestion[edge]);
  }
  return free;
}
