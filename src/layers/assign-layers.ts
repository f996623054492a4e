import { FORBIDDING, fadePrices } from "../routing/costs.js";
import { negotiate } from "../routing/negotiate.js";
import type { Router } from "../routing/round.js";
import { T } from "../routing/tune.js";
import { spreadOverflow } from "./overflow-spread.js";

export interface LayerPlan {
  readonly passes: number;
  readonly polish: number[];
}

export async function assignLayers(router: Router, plan: LayerPlan): Promise<void> {
  const method = { name: "layers" } as const;
  await router.run({ method: { name: "first-layers" }, nets: "all", costs: { via: 1, penalty: 0, slope: 0, priceTimesOverflow: true }, prices: fadePrices(0) });
  const repay = spreadOverflow(router.fabric);
  let standing = await router.survey();
  for (let pass = 0; pass < plan.passes; pass++) {
    const slope = T("LS", 1) * T("LSG", 1) ** pass;
    const step = pass === 0 ? T("LR0", 0) : T("LR", 1);
    standing = await router.run({ method, nets: "all", costs: { via: 1, penalty: T("LP", 0), slope, gain: T("LG", 1) }, prices: { bump: 0, rise: step, keep: 1, fall: step * T("LF", 1) } });
  }
  await negotiate(router, standing, {
    patience: 10,
    roundAfter: (done) => {
      const penalty = T("LN", 0.3) * T("LNG", 2) ** done;
      return { method, nets: "violating", costs: { via: 1, penalty: penalty > 10 ? FORBIDDING : penalty, slope: T("LNS", 1), gain: T("LNGA", 1) }, prices: { bump: penalty * T("LNB", 0), rise: T("LNR", 1), keep: 1, fall: T("LNF", 0.5) } };
    },
  });
  for (const keep of plan.polish) await router.run({ method, nets: "all", costs: { via: 1, penalty: FORBIDDING, slope: T("LQS", 1), gain: T("LQG", 1) }, prices: fadePrices(keep) });
  repay();
}
