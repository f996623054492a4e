import type { Design } from "../design/netlist.js";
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
const list = (name: string, value: string): number[] => (process.env[name] ?? value).split(",").filter(Boolean).map(Number);
const layers = { passes: T("LPASS", 5), polish: list("LPOL", "0.5,0") };
export const ASSIGN_PLAN = { paper: layers, tree: layers };

export function planFor({ viaCost }: Settings, _design: Design): Plan {
  return { exactPins: T("EX", 6), planar: { viaCost, passes: T("PPASS", 1) }, layers, refine: { viaCost, passes: T("RPASS", 0), polish: list("RPOL", "") } };
}
