// The three stages of Liu et al.: layers by vias alone, negotiation, and via refinement.
// Vias are all that can change here, so a via is the unit of cost whatever it is worth in wire.
import { type CostRule, compounded, FORBIDDING, fadePrices, movePrices, type PriceStep } from "../routing/costs.js";
import { type Negotiation, negotiate } from "../routing/negotiate.js";
import type { Round, Router, Standing } from "../routing/round.js";
import { spreadOverflow } from "./overflow-spread.js";

interface PricedPlan {
  readonly name: "priced";
  /** Rounds over all nets in which the prices settle, before those over the violating nets. */
  readonly passes: number;
  /** The penalty of the first of those, and the factor by which each raises it. */
  readonly penalty: number;
  readonly growth: number;
}

/** "paper" negotiates under the published cost function, "priced" under prices that fall as well as rise. */
export type LayerPlan = PricedPlan | { readonly name: "paper" };

export const PRICES_ALONE: CostRule = { via: 1, penalty: 0, slope: 0, gain: 0 };
const PAPER_COSTS: CostRule = { ...PRICES_ALONE, priceTimesOverflow: true };
const NO_OVERFLOW: CostRule = { ...PRICES_ALONE, penalty: FORBIDDING };

/** Past this penalty, what is left is better evicted outright. */
const MOST_PENALTY = 12;

/** Gives every planar tree its layers. It leaves the prices as a guide for refinement. */
export async function assignLayers(router: Router, plan: LayerPlan): Promise<void> {
  await router.run({ method: { name: "first-layers" }, nets: "all", costs: PAPER_COSTS, prices: fadePrices(0) });
  const repay = spreadOverflow(router.fabric);
  const start = await router.survey();
  // With every net at its fewest vias and nothing over capacity, there is nothing to gain.
  if (start.overflow > 0) {
    const isPaper = plan.name === "paper";
    const negotiated = await (isPaper
      ? negotiate(router, start, PAPER_NEGOTIATION)
      : negotiateByPrice(router, start, plan));
    await negotiate(router, negotiated, EVICTION);
    await router.run(
      layerRound("all", isPaper ? NO_OVERFLOW : { ...NO_OVERFLOW, slope: 1, gain: 1 }, fadePrices(isPaper ? 0 : 0.7)),
    );
  }
  repay();
}

export function layerRound(nets: Round["nets"], costs: CostRule, prices: PriceStep): Round {
  return { method: { name: "layers" }, nets, costs, prices };
}

/** Equations 3 to 5. History is lost as soon as an edge fits, so wires can swing between two layers for ever. */
const PAPER_NEGOTIATION: Negotiation = {
  roundAfter: (done) =>
    layerRound("violating", PAPER_COSTS, { ...fadePrices(0), bump: Math.min(FORBIDDING, compounded(0.05, 2, done)) }),
  patience: () => 8,
};

/** Where one layer of a boundary overflows another has room, so this ends legal if all nets are of one width. */
const EVICTION: Negotiation = {
  roundAfter: (done) => layerRound("violating", NO_OVERFLOW, fadePrices(done === 0 ? 1 : 0)),
  patience: () => 4,
};

async function negotiateByPrice(router: Router, start: Standing, plan: PricedPlan): Promise<Standing> {
  let standing = start;
  for (let pass = 0; pass < plan.passes; pass++) {
    // The first stage piles every wire on the lowest layers, so its overflow overstates what they are worth.
    const [slope, step] = pass === 0 ? [0.6, 0.28] : [1.3, 1];
    standing = await router.run(
      layerRound("all", { via: 1, penalty: 0.15, slope, gain: 0.6 }, movePrices(step, 0.8 * step)),
    );
  }
  for (let { penalty } = plan; standing.overflow > 0 && penalty < MOST_PENALTY; penalty *= plan.growth) {
    standing = await router.run(
      layerRound("violating", { via: 1, penalty, slope: 0.8, gain: 0.8 }, movePrices(1, 0.25)),
    );
  }
  return standing;
}
