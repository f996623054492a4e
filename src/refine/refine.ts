import { FORBIDDING, fadePrices } from "../routing/costs.js";
import type { FabricData } from "../routing/fabric-data.js";
import { negotiate } from "../routing/negotiate.js";
import type { Router } from "../routing/round.js";
import { T } from "../routing/tune.js";

export interface RefinePlan {
  readonly viaCost: number;
  readonly passes: number;
  readonly polish: number[];
}

export async function refine(router: Router, plan: RefinePlan, _planar: FabricData): Promise<void> {
  const via = plan.viaCost;
  if (plan.passes === 0 && plan.polish.length === 0) return;
  let standing = await router.survey();
  const exchange = { name: "exchange", margin: T("RM", 4), lines: T("RL", 8), overflowOnly: false, leastGain: T("RG", 0.1), haste: T("RH", 1), shake: 0 } as const;
  for (let pass = 0; pass < plan.passes; pass++) {
    const slope = T("RS", 0.1) * T("RSG", 1) ** pass;
    const step = slope * T("RR", 1);
    const costs = { via, penalty: T("RP", 0), slope };
    const prices = { bump: 0, rise: step, keep: 1, fall: step };
    standing = await router.run({ method: { ...exchange, shake: T("RK", 0) * (1 - (pass + 1) / plan.passes) }, nets: "all", costs, prices });
    if (T("RD", 1)) standing = await router.run({ method: { name: "layers" }, nets: "all", costs, prices });
  }
  await negotiate(router, standing, {
    patience: 15,
    roundAfter: (done) => {
      const pressure = Math.min(200, T("RN", 0.3) * T("RNG", 1.4) ** done);
      return {
        method: { ...exchange, margin: 3 + done, overflowOnly: true, leastGain: 0 },
        nets: "violating",
        costs: { via, penalty: pressure, slope: T("RS", 0.1) },
        prices: { bump: pressure * T("RNB", 0.3), rise: 0, keep: 1, fall: T("RNF", 0.02) },
      };
    },
  });
  for (const keep of plan.polish) {
    const costs = { via, penalty: FORBIDDING, slope: T("RS", 0.1) };
    await router.run({ method: exchange, nets: "all", costs, prices: fadePrices(keep) });
    await router.run({ method: { name: "layers" }, nets: "all", costs, prices: fadePrices(1) });
  }
}
