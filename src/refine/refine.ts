import { FORBIDDING, fadePrices } from "../routing/costs.js";
import { negotiate, runToPlateau } from "../routing/negotiate.js";
import { type Pace, rerouting } from "../routing/rerouting.js";
import type { ExchangeMethod, Round, Router, Standing } from "../routing/round.js";
import { T } from "../routing/tune.js";

export interface RefinePlan {
  readonly viaCost: number;
  /** Rounds of annealing, in which edges may overflow at a price. */
  readonly passes: number;
  /** How their overflow is removed afterwards. */
  readonly pace: Pace;
  /** The last rounds keep the routing legal. Each keeps this share of the prices, and shakes this hard. */
  readonly polish: readonly (readonly [keep: number, shake: number])[];
}

const EXCHANGE: ExchangeMethod = { name: "exchange", margin: T("RM", 8), lines: T("RL", 8), overflowOnly: false, leastGain: T("RLG", 0.1), shake: 0 };

/** Changes the trees' shapes with their layers in view, by path exchange in 3D. It never adds overflow. */
export async function refine(router: Router, plan: RefinePlan, planarPrices: Int32Array): Promise<void> {
  const costs = { via: plan.viaCost, slope: T("RNS", 1), gain: T("RNGA", 1) };
  let standing = await router.survey();
  // The plane cannot tell exactly whether wide nets will fit the layers.
  if (router.fabric.hasWideNets) standing = await negotiate(router, standing, rerouting(costs, plan.pace));
  // Overflow that is left has been spread over the layers, and new shapes would undo that.
  if (standing.overflow > 0) return;

  if (plan.passes > 0) {
    router.markBest();
    inheritPrices(router, planarPrices);
    const annealed = await runToPlateau(router, await anneal(router, plan), rerouting(costs, plan.pace));
    const costOf = ({ wire, vias }: Standing): number => wire + plan.viaCost * vias;
    if (annealed.overflow > 0 || costOf(annealed) > costOf(standing)) await router.returnToBest();
    router.forgetBest();
  }
  for (const [keep, shake] of plan.polish) {
    await reshape(router, { ...EXCHANGE, shake }, { costs: { ...costs, slope: T("RQS", 1), gain: T("RQG", 1), penalty: FORBIDDING }, prices: fadePrices(keep) });
  }
}

/** Layer assignment priced the layers against each other; the plane priced the boundary as a whole. */
function inheritPrices({ fabric: { price, slots } }: Router, planarPrices: Int32Array): void {
  for (let planar = 0; planar < planarPrices.length; planar++) {
    for (let edge = planar * slots; edge < (planar + 1) * slots; edge++) price[edge] += planarPrices[planar];
  }
}

async function anneal(router: Router, { viaCost: via, passes }: RefinePlan): Promise<Standing> {
  let standing = await router.survey();
  for (let pass = 1; pass <= passes; pass++) {
    const late = pass / passes;
    const costs = { via, penalty: T("RP", 0.1) * T("RPG", 1) ** late, slope: T("RS", 1), gain: T("RGA", 1) };
    const prices = { bump: 0, rise: T("RR", 1), keep: 1, fall: T("RF", 0.6) };
    standing = await reshape(router, { ...EXCHANGE, shake: T("RK", 1) * (1 - late) + T("RKE", 0) * late }, { costs, prices });
  }
  return standing;
}

/** One round of new shapes, then one of new layers: a path's search cannot move a whole tree up or down. */
async function reshape(router: Router, method: ExchangeMethod, terms: Pick<Round, "costs" | "prices">): Promise<Standing> {
  const standing = await router.run({ method, nets: "all", ...terms });
  return router.fabric.slots > 1 ? router.run({ method: { name: "layers" }, nets: "all", ...terms }) : standing;
}
