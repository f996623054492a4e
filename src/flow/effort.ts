import type { Grid } from "../design/grid.js";
import type { LayerPlan } from "../layers/assign-layers.js";
import type { PlanarPlan } from "../planar/route-planar.js";
import type { RefinePlan } from "../refine/refine.js";
import { T } from "../routing/tune.js";
import type { Settings } from "./settings.js";

export interface Plan {
  readonly exactPins: number;
  readonly planar: PlanarPlan;
  readonly layers: LayerPlan;
  readonly refine: RefinePlan;
}
const list = (name: string, value: string) => (process.env[name] ?? value).split(",").filter(Boolean).map((s) => s.split(":").map(Number)).map(([a, b]) => [a, b ?? 0] as const);
const layers = { name: "priced", passes: T("LPASS", 4), growth: T("LNG", 1.5) } as const;
export const ASSIGN_PLAN = { paper: { name: "paper" }, tree: layers } as const;

export function planFor({ viaCost, schedule }: Settings, grid: Grid): Plan {
  return {
    exactPins: T("EX", 6),
    planar: { viaCost: viaCost * T("PV", 1), passes: T("PPASS", 1), crowding: grid.layers > 2 ? T("PC", 0.6) : 0, pace: { penalty: T("NP", 1), growth: T("NG", 1.5), lines: T("NL", 6), patience: 16 } },
    layers: ASSIGN_PLAN[schedule],
    refine: { viaCost, passes: T("RPASS", 0), polish: list("RPOL", ""), pace: { penalty: T("RN", 0.2), growth: T("RNG", 1.2), lines: T("RNL", 8), patience: 40 } },
  };
}
