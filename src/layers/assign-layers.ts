// The three stages of Liu et al.: layers by vias alone, negotiation, and via refinement.
import { type CostRule, FORBIDDING, fadePrices, HOLD_PRICES, type PriceStep } from "../routing/costs.js";
import { type Negotiation, negotiate } from "../routing/negotiate.js";
import type { Round, Router, Standing } from "../routing/round.js";
import { T } from "../routing/tune.js";
import { spreadOverflow } from "./overflow-spread.js";

export interface PricedLayerPlan {
  readonly name: "priced";
  /** Rounds over all nets in which the prices settle, before negotiation. */
  readonly passes: number;
  /** The factor by which each round of negotiation raises the penalty. */
  readonly growth: number;
}

/** "paper" negotiates under the published cost function, "priced" under prices that fall as well as rise. */
export type LayerPlan = PricedLayerPlan | { readonly name: "paper" };

/** Layer assignment minimises vias whatever they cost in wire, so here a via is the unit. */
const NO_TOLLS: CostRule = { via: 1, penalty: 0, slope: 0, priceTimesOverflow: true };
const NO_OVERFLOW: CostRule = { via: 1, penalty: FORBIDDING, slope: 0 };

/** Gives every planar tree its layers. It leaves the prices as a guide for later stages. */
export async function assignLayers(router: Router, plan: LayerPlan): Promise<void> {
  await router.run({ method: { name: "first-layers" }, nets: "all", costs: NO_TOLLS, prices: fadePrices(0) });
  const repay = spreadOverflow(router.fabric);
  const start = await router.survey();
  // With every net at its fewest vias and nothing over capacity, there is nothing to gain.
  if (start.overflow > 0) {
    const negotiated = plan.name === "paper" ? await negotiate(router, start, PAPER_NEGOTIATION) : await negotiateByPrice(router, plan);
    await negotiate(router, negotiated, EVICTION);
    await router.run(layerRound("all", { ...NO_OVERFLOW, slope: T("LQS", 1), gain: T("LQG", 1) }, fadePrices(plan.name === "paper" ? 0 : T("LQK", 0.7))));
  }
  repay();
}

export function layerRound(nets: Round["nets"], costs: CostRule, prices: PriceStep): Round {
  return { method: { name: "layers" }, nets, costs, prices };
}

/** Equations 3 to 5. History is lost as soon as an edge fits, so wires can swing between two layers for ever. */
const PAPER_NEGOTIATION: Negotiation = {
  roundAfter: (done) => layerRound("violating", NO_TOLLS, { bump: Math.min(FORBIDDING, 0.05 * 2 ** done), rise: 0, keep: 0, fall: 0 }),
  patience: 8,
};

/** Where one layer of a boundary overflows another has room, so this always ends legal if all nets are of one width. */
const EVICTION: Negotiation = {
  roundAfter: (done) => layerRound("violating", NO_OVERFLOW, fadePrices(done === 0 ? 1 : 0)),
  patience: 4,
};

/** Past this penalty in vias, what is left is better evicted outright. */
const MOST_PENALTY = 12;

async function negotiateByPrice(router: Router, { passes, growth }: PricedLayerPlan): Promise<Standing> {
  let standing = await router.survey();
  for (let pass = 0; pass < passes; pass++) {
    const costs = { via: 1, penalty: T("LP", 0.15), slope: pass === 0 ? T("LS0", 0.6) : T("LS", 1.3), gain: T("LG", 0.6) };
    // The overflow of the first stage says little about what an edge is worth.
    const step = pass === 0 ? T("LR0", 0.28) : T("LR", 1);
    standing = await router.run(layerRound("all", costs, { bump: 0, rise: step, keep: 1, fall: step * T("LF", 0.8) }));
  }
  for (let penalty = T("LN", 0.17); standing.overflow > 0 && penalty < MOST_PENALTY; penalty *= growth) {
    const costs = { via: 1, penalty, slope: T("LNS", 0.8), gain: T("LNGA", 0.8) };
    standing = await router.run(layerRound("violating", costs, { ...HOLD_PRICES, rise: T("LNR", 1), fall: T("LNF", 0.25) }));
  }
  return standing;
}
