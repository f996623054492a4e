import { type GraphCosts, STEP } from "../graph/graph.js";
import type { Region } from "../model/region.js";
import type { Settings } from "../run/settings.js";

export interface Costs extends GraphCosts {
  /** In steps of wire, for one step beside a net of the mean weight. */
  readonly crosstalkCost: number;
}

const STITCH_COST = 6;
const CROSSTALK_COST = 0.7;

export function costsOf({ model, kind }: Region, settings: Settings): Costs {
  // Manhattan vias are free; a tiny cost keeps wires from bending without need.
  const usualVia = model === "manhattan" ? 1 / STEP : kind === "channel" ? 2 : 1;
  const { viaCost = usualVia, stitchCost = STITCH_COST, crosstalkCost = CROSSTALK_COST } = settings;
  return { viaCost: Math.round(STEP * viaCost), stitchCost: Math.round(STEP * stitchCost), crosstalkCost };
}
