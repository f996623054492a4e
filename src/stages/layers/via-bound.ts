// A lower bound on the vias of any legal layer assignment. For any history costs on the edges, the nets'
// cheapest assignments, less the history cost of all tracks, cost no more than the best legal one does.

import { layerRound } from "../../router/common-rounds.js";
import { compounded, moveHistory, UNIT } from "../../router/cost/cost-rule.js";
import type { Router } from "../../router/round.js";
import { VIA_BOUND } from "../../router/tuning.js";
import { HISTORY_ALONE } from "./assign-layers.js";

/**
 * Moves the history costs toward those with the highest bound. It leaves the routes illegal, so take them first.
 * Where overflow is not spread as `spreadOverflow` does, only a bound that heeds no capacity holds.
 */
export async function boundVias(router: Router, heedsCapacity: boolean): Promise<number> {
  if (!heedsCapacity)
    return Math.ceil((await router.sumLeastCosts({ ...HISTORY_ALONE, blockedVia: 0, ignoresHistory: true })) / UNIT);
  const { rounds, roundsPerBound, cooling, history } = VIA_BOUND;
  // As in layer assignment, whose last measurement was against the relaxed capacity.
  await router.measure();
  const relaxation = router.edges.missingCapacity();
  router.relaxCapacity(relaxation);
  let bound = 0;
  for (let done = 0; done <= rounds; done++) {
    if (done % roundsPerBound === 0) {
      const cost =
        (await router.sumLeastCosts({ ...HISTORY_ALONE, blockedVia: 0 })) - router.edges.historyOfAllTracks(relaxation);
      bound = Math.max(bound, Math.ceil(cost / UNIT));
    }
    const softness = compounded(1, cooling, done);
    if (done < rounds)
      await router.run(
        layerRound(
          "all",
          { ...HISTORY_ALONE, slope: softness, gain: softness },
          moveHistory(history.rise, history.fall),
        ),
      );
  }
  return bound;
}
