import type { Design } from "../../design/design.js";
import type { CostModel } from "./cost-model.js";
import { guideCost } from "./guide-cost.js";
import { hardCapacity } from "./hard-capacity.js";
import { ispd2024Cost } from "./ispd2024-cost.js";

/** Each thread makes its own from the design, because functions do not pass between threads. */
export function costModelOf({ grid, contestWeights, scale, headroom }: Design): CostModel {
  if (contestWeights) return ispd2024Cost(grid, contestWeights);
  return scale && headroom ? guideCost(grid, scale, headroom) : hardCapacity(grid);
}
