import { HOLD_PRICES } from "../routing/costs.js";
import { negotiate } from "../routing/negotiate.js";
import { type Pace, rerouting } from "../routing/rerouting.js";
import type { Router } from "../routing/round.js";
import { T } from "../routing/tune.js";

export interface PlanarPlan {
  readonly viaCost: number;
  /** What a full edge costs. It stands for the vias up to the higher layers, where a crowded edge's last wires will go. */
  readonly crowding: number;
  /** Rounds in which every path looks for a better way, before only those over overflow do. */
  readonly passes: number;
  readonly pace: Pace;
}

/**
 * Routes all nets in the plane: patterns and staircases, then path exchange, then negotiation.
 * Returns the prices from before negotiation drove them up, which say what each edge is worth.
 */
export async function routePlanar(router: Router, { viaCost: via, crowding, passes, pace }: PlanarPlan): Promise<Int32Array> {
  const costs = { via, slope: T("PS", 6), gain: T("PGA", 4), crowding };
  let standing = await router.run({
    method: { name: "pattern" },
    nets: "all",
    costs: { ...costs, penalty: T("P0", 0.5), slope: T("PS0", 6), crowding: crowding + T("PC0", 0.1) },
    prices: HOLD_PRICES,
  });
  for (let pass = 0; pass < passes; pass++) {
    standing = await router.run({
      method: { name: "exchange", margin: T("PM", 8), lines: T("PL", 8), overflowOnly: false, leastGain: T("PG", 0.2), shake: T("PK", 0) },
      nets: "all",
      costs: { ...costs, penalty: T("PP", 0.2) },
      prices: { bump: 0, rise: T("PR", 0.5), keep: 1, fall: T("PR", 0.5) },
    });
  }
  const prices = router.fabric.price.slice();
  await negotiate(router, standing, rerouting(costs, pace));
  return prices;
}
