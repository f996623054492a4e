import { FORBIDDING, fadeHistory, type Headroom, moveHistory } from "../../router/cost/cost-rule.js";
import { withOverflowAccepted } from "../../router/negotiation/accept-overflow.js";
import { rerouteCostlyPaths, unnegotiatedTerms } from "../../router/negotiation/costly-paths.js";
import { negotiationRound, type RoundPlan } from "../../router/negotiation/negotiation-rounds.js";
import { type RoutingTerms, removeOverflow } from "../../router/negotiation/remove-overflow.js";
import { Trend } from "../../router/negotiation/trend.js";
import {
  type ExchangeMethod,
  keepBetter,
  type PlacedRoutes,
  type PlanarFindings,
  type Round,
  type RoundStats,
  type Router,
} from "../../router/round.js";
import { bypassBlockedLayers } from "./blocked-stacks.js";

export interface RefinePlan {
  /** Rounds of annealing, in which edges may overflow at a history cost. */
  readonly passes: number;
  /** How overflow is removed after them. */
  readonly rounds: RoundPlan;
  /** The last rounds keep the routing legal. Each keeps this share of the history costs. */
  readonly polish: readonly number[];
  /** Where there is headroom: rounds of new shapes for it, after one of new layers. */
  readonly headroomPasses: number;
}

const EXCHANGE: ExchangeMethod = {
  name: "exchange",
  margin: 8,
  lines: 8,

  parts: "paths",
  leastGain: 0.1,
  temperature: 0,
};

/** Where no edge may overflow, wider searches find nothing more, and a narrow margin lets more nets fit a region. */
const POLISH: ExchangeMethod = { ...EXCHANGE, margin: 1, lines: 6, leastSpare: 0.6, temperature: 0.3 };
/** Nearly every path pays for headroom, so few are skipped, and each gets a smaller search. */
const SPREADING: ExchangeMethod = { ...POLISH, lines: 3, temperature: 0 };
const JUNCTIONS: ExchangeMethod = { ...EXCHANGE, parts: "junctions", lines: 4 };

const COSTS = { slope: 0.6, gain: 1.8 };
/** For the overflow that annealing leaves. To give up is to lose all that it has gained. */
const PATIENCE = { gain: 0.05, share: 1 };

/** Annealing starts at this temperature, and cools to the least gain that a search looks for. */
const FIRST_TEMPERATURE = 1.5;

/**
 * Changes the trees' shapes with their layers in view, by path exchange in 3D. It never adds overflow.
 * There is no `planar` where the routes come from a checkpoint, and not from this run's plane.
 */
export async function refine(
  router: Router,
  plan: RefinePlan,
  terms: RoutingTerms,
  planar?: PlanarFindings,
): Promise<void> {
  const { via } = terms;
  if (router.costModel.allowsOverflow) return lowerCost(router, plan.passes, via);
  let stats = await router.measure();
  // The plane cannot tell exactly whether wide nets will fit the layers, nor whether vias can reach them.
  // Nor has it seen a checkpoint's routes, which may have been mended.
  if (router.graph.isMixed || stats.realOverflow > stats.planarOverflow || !planar)
    stats = await negotiateOnLayers(router, stats, terms);
  if (planar) router.guardBoundaries(planar.contested);
  // The rounds for headroom do the same work. But polish may clear some overflow, and headroom is never to cost any.
  const polish = terms.headroom && stats.overflow === 0 ? [] : plan.polish;
  await withOverflowAccepted(router, stats, async (legal) => {
    if (plan.passes > 0) await anneal(router, legal, plan, via, planar);
    for (const keep of polish) {
      await reshape(router, POLISH, {
        costs: { via, penalty: FORBIDDING, slope: 1, gain: 1 },
        history: fadeHistory(keep),
      });
    }
  });
  await bypassBlockedLayers(router, via);
  if (terms.headroom) await leaveHeadroom(router, terms.headroom, plan.headroomPasses);
}

/** Spreads the wires over the layers and the die. It comes last and adds overflow to no edge, so headroom is soft. */
async function leaveHeadroom(router: Router, headroom: Headroom, passes: number): Promise<void> {
  const terms = {
    costs: { via: headroom.viaCost, penalty: FORBIDDING, slope: 0, gain: 0, headroom },
    history: fadeHistory(0),
  };
  await withOverflowAccepted(router, await router.measure(), async () => {
    await router.run({ method: { name: "layers" }, nets: "all", ...terms });
    for (let pass = 0; pass < passes; pass++) await reshape(router, SPREADING, terms);
  });
}

/** The same from a checkpoint's routes. An annealing that was under way is brought to its end first. */
export async function resumeRefining(
  router: Router,
  placed: PlacedRoutes,
  plan: RefinePlan,
  terms: RoutingTerms,
): Promise<void> {
  const { current, best } = placed;
  if (best.overflow === 0 && !router.costModel.allowsOverflow)
    await endAnnealing(router, current, best, plan, terms.via);
  else await keepBetter(router, placed);
  await refine(router, plan, terms);
}

export function negotiateOnLayers(
  router: Router,
  start: RoundStats,
  { via, negotiation }: RoutingTerms,
): Promise<RoundStats> {
  return removeOverflow(router, start, { ...COSTS, via }, negotiation);
}

/** Falls back on the legal routing that it starts from, if it cannot better that. */
async function anneal(
  router: Router,
  legal: RoundStats,
  plan: RefinePlan,
  via: number,
  planar?: PlanarFindings,
): Promise<void> {
  const costs = { ...COSTS, via };
  let stats = legal;
  router.markBest();
  // Layer assignment weighed the layers against each other, and the plane weighed the boundary as a whole.
  if (planar) router.addPlanarHistory(planar.history);
  for (let pass = 1; pass <= plan.passes; pass++) {
    const temperature = EXCHANGE.leastGain + (FIRST_TEMPERATURE - EXCHANGE.leastGain) * (1 - pass / plan.passes);
    stats = await reshape(
      router,
      { ...(pass % 2 === 0 ? JUNCTIONS : EXCHANGE), temperature },
      { costs: { ...costs, penalty: 0.15 }, history: moveHistory(1, 0.7) },
    );
  }
  await endAnnealing(router, stats, legal, plan, via);
}

/** `legal` is the best state. */
async function endAnnealing(
  router: Router,
  annealed: RoundStats,
  legal: RoundStats,
  plan: RefinePlan,
  via: number,
): Promise<void> {
  const costOf = ({ wire, vias }: RoundStats): number => wire + via * vias;
  const trend = new Trend(annealed.overflow, PATIENCE, annealed.nets, router.graph);
  let stats = annealed;
  for (let done = { rounds: 0, nets: 0 }; stats.overflow > 0; trend.note(stats.overflow, done)) {
    if (done.rounds > plan.rounds.openingRounds && trend.hasStalled(done)) break;
    stats = await router.run(negotiationRound(done.rounds, { ...COSTS, via }, plan.rounds, router.graph));
    done = { rounds: done.rounds + 1, nets: done.nets + stats.nets };
  }
  if (stats.overflow > 0 || costOf(stats) > costOf(legal)) await router.returnToBest();
  router.forgetBest();
}

async function lowerCost(router: Router, passes: number, via: number): Promise<void> {
  await rerouteCostlyPaths(router, via);
  for (let pass = 1; pass <= passes; pass++)
    await reshape(router, pass % 2 === 0 ? JUNCTIONS : EXCHANGE, unnegotiatedTerms(via));
}

/** One round of new shapes, then one of new layers: a path's search cannot move a whole tree up or down. */
async function reshape(
  router: Router,
  method: ExchangeMethod,
  terms: Pick<Round, "costs" | "history">,
): Promise<RoundStats> {
  const stats = await router.run({ method, nets: "all", ...terms });
  return router.graph.slots > 1 ? router.run({ method: { name: "layers" }, nets: "all", ...terms }) : stats;
}
