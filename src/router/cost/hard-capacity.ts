import type { Grid } from "../../design/grid.js";
import type { CostModel } from "./cost-model.js";
import { wireCostOf } from "./wire-cost.js";

/** Wire plus vias, with no edge over its capacity. */
export function hardCapacity(grid: Grid): CostModel {
  return {
    wireCost: wireCostOf(grid),
    viaCost: 1,
    viaDemand: 0,
    allowsOverflow: false,
    isViolation: (demand, capacity) => demand > capacity,
    resolution: 1,
    layerCapacity: (capacity) => capacity,
    planarTracks: (free, pitch) => Math.floor(Math.max(0, free) / pitch),
  };
}
