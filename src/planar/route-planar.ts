import { HOLD_PRICES } from "../routing/costs.js";
import { negotiate } from "../routing/negotiate.js";
import type { Router } from "../routing/round.js";
import { T } from "../routing/tune.js";

export interface PlanarPlan {
  readonly viaCost: number;
  readonly passes: number;
}

export async function routePlanar(router: Router, plan: PlanarPlan): Promise<void> {
  const via = plan.viaCost * T("PV", 1);
  const crowding = T("PC", 0);
  let standing = await router.run({
    method: { name: "pattern" },
    nets: "all",
    costs: { via, penalty: T("P0", 0.5), slope: T("PS0", 6), crowding: T("PC0", 0.5) },
    prices: HOLD_PRICES,
  });
  for (let pass = 0; pass < plan.passes; pass++) {
    const step = T("PR", 0.5);
    standing = await router.run({
      method: { name: "exchange", margin: T("PM", 8), lines: T("PL", 8), overflowOnly: false, leastGain: T("PG", 0.2), haste: T("PH", 1), shake: 0 },
      nets: "all",
      costs: { via, penalty: T("PP", 0.2), slope: T("PS", 6), gain: T("PGA", 4), crowding },
      prices: { bump: 0, rise: step, keep: 1, fall: step },
    });
  }
  await negotiate(router, standing, {
    patience: 15,
    roundAfter: (done) => {
      const pressure = Math.min(200, T("NP", 1) * T("NG", 1.5) ** done);
      return {
        method: { name: "exchange", margin: T("NM", 8) + T("NMG", 4) * done, lines: Math.round(T("NL", 8) + done * T("NLG", 1)), overflowOnly: true, leastGain: 0, haste: T("NH", 1), shake: 0 },
        nets: "violating",
        costs: { via, penalty: pressure, slope: T("NS", 6), gain: T("NGA", 4), crowding },
        prices: { bump: pressure * T("NB", 0.3), rise: T("NR", 1), keep: 1, fall: T("NF", 0.5) },
      };
    },
  });
}
