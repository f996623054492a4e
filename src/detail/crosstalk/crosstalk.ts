// Crosstalk-driven switchboxes: several populations evolve side by side, and the best routing of all is taken.
import { scramble } from "../../base/random.js";
import type { Region } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";
import { costsOf } from "../negotiated/costs.js";
import type { Effort, Settings, Solution } from "../run/settings.js";
import type { TaskPool } from "../run/task-pool.js";

const BUDGETS: Record<Effort, { islands: number; population: number; children: number }> = {
  fast: { islands: 2, population: 3, children: 4 },
  default: { islands: 2, population: 6, children: 40 },
  high: { islands: 8, population: 12, children: 200 },
};

export async function routeForCrosstalk(region: Region, settings: Settings, pool: TaskPool): Promise<Solution> {
  const { islands, ...size } = BUDGETS[settings.effort];
  const common = { region, ...size, ...costsOf(region, settings), stop: settings.stop };
  const outcomes = await pool.map(
    "evolve",
    Array.from({ length: islands }, (_, island) => ({ ...common, seed: scramble(settings.seed) + island })),
  );
  const [best] = outcomes.filter((outcome) => outcome !== undefined).sort((one, other) => one.cost - other.cost);
  if (!best)
    throw new Unsolvable(
      "it found no routing in its shapes; --method negotiated takes the same waveforms, and any shape",
    );
  return { routing: best.routing };
}
