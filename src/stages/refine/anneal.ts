import { exchangeOf, reshape } from "../../router/common-rounds.js";
import { moveHistory } from "../../router/cost/cost-rule.js";
import { negotiate, negotiationFrom } from "../../router/negotiation/negotiate.js";
import { risingHistory } from "../../router/negotiation/schedules.js";
import { allOf, roundsReach, trendStalls } from "../../router/negotiation/stopping-rules.js";
import type { PlanarFindings, RoundStats, Router } from "../../router/round.js";
import { REFINE } from "../../router/tuning.js";
import type { RefineTuning } from "../../router/tuning-types.js";

/** Lets edges overflow at a cost while it cools. It falls back on the legal routing that it starts from, if it cannot better that. */
export async function anneal(
  router: Router,
  legal: RoundStats,
  tuning: RefineTuning,
  via: number,
  planar?: PlanarFindings,
): Promise<void> {
  const { penalty, rise, fall, firstTemperature, lastTemperature } = REFINE.annealing;
  const pricing = { costs: { ...REFINE.congestion, via, penalty }, history: moveHistory(rise, fall) };
  const [paths, junctions] = [exchangeOf("paths", REFINE.pathSearch), exchangeOf("junctions", REFINE.junctionSearch)];
  let stats = legal;
  router.markBest();
  // Layer assignment weighed the layers against each other, and the plane weighed the boundary as a whole.
  if (planar?.history) router.addPlanarHistory(planar.history);
  for (let pass = 1; pass <= tuning.annealingPasses; pass++) {
    const temperature = lastTemperature + (firstTemperature - lastTemperature) * (1 - pass / tuning.annealingPasses);
    stats = await reshape(router, { ...(pass % 2 === 0 ? junctions : paths), temperature }, pricing);
  }
  await endAnnealing(router, stats, legal, tuning, via);
}

/** Negotiates the overflow away, or returns to `legal`, which must be the router's best state. */
export async function endAnnealing(
  router: Router,
  annealed: RoundStats,
  legal: RoundStats,
  { rounds }: RefineTuning,
  via: number,
): Promise<void> {
  const { graph: grid } = router;
  const trend = trendStalls(annealed, { patience: REFINE.patience, netCount: annealed.nets, grid });
  const stats = await negotiate(router, negotiationFrom(annealed), {
    schedule: risingHistory({ ...REFINE.congestion, via }, rounds, grid),
    until: allOf(roundsReach(rounds.openingRounds + 1), trend),
  });
  const costOf = ({ wire, vias }: RoundStats): number => wire + via * vias;
  if (stats.overflow > 0 || costOf(stats) > costOf(legal)) await router.returnToBest();
  router.forgetBest();
}
