// A lower bound on the vias of any legal layer assignment. For any history costs on the edges, the nets'
// cheapest assignments, less the history cost of all tracks, cost no more than the best legal one does.

import { HORIZONTAL, planarEdgeCount, VERTICAL } from "../../design/grid.js";
import { compounded, moveHistory, UNIT } from "../../router/cost/cost-rule.js";
import type { ReadonlyGraph } from "../../router/graph/grid-graph-data.js";
import type { Router } from "../../router/round.js";
import { HISTORY_ALONE, layerRound } from "./assign-layers.js";
import { spreadOverflow } from "./overflow-spread.js";

const ROUNDS = 30;
const ROUNDS_PER_BOUND = 5;

/** Moves the history costs toward those with the highest bound. It leaves the routes illegal, so take them first. */
export async function boundVias(router: Router): Promise<number> {
  spreadOverflow(router);
  let bound = 0;
  for (let done = 0; done <= ROUNDS; done++) {
    if (done % ROUNDS_PER_BOUND === 0) {
      const cost = (await router.sumLeastCosts({ ...HISTORY_ALONE, blockedVia: 0 })) - historyOfAllTracks(router.graph);
      bound = Math.max(bound, Math.ceil(cost / UNIT));
    }
    const softness = compounded(1, 0.93, done);
    if (done < ROUNDS)
      await router.run(layerRound("all", { ...HISTORY_ALONE, slope: softness, gain: softness }, moveHistory(1, 1)));
  }
  return bound;
}

function historyOfAllTracks(graph: ReadonlyGraph): number {
  const { capacity, history, pitch, slots } = graph;
  const edges = planarEdgeCount(graph);
  let sum = 0;
  for (let planar = 0; planar < edges; planar++) {
    const layers = graph.slotLayers[2 * planar < edges ? HORIZONTAL : VERTICAL];
    for (let slot = 0, edge = planar * slots; slot < layers.length; slot++, edge++) {
      sum += history[edge] * Math.floor(capacity[edge] / pitch[layers[slot]]);
    }
  }
  return sum;
}
