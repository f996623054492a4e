import { HORIZONTAL, planarEdgeCount, VERTICAL } from "../../design/grid.js";
import type { ReadonlyGraph } from "../../router/graph/grid-graph-data.js";
import type { Router } from "../../router/round.js";

/**
 * Where more wires cross a tile boundary than all its layers hold, relaxes the layers' capacity by exactly the
 * missing tracks, evenly. A legal assignment on the result then meets the paper's equations 1 and 2:
 * its overflow equals the planar overflow, and no layer has more than its share of the worst.
 * Returns a function that undoes it.
 */
export function spreadOverflow(router: Router): () => void {
  return router.relaxCapacity(router.note(() => findRelaxation(router.graph)));
}

/** Pairs of an edge and the capacity that it gains. */
function findRelaxation(graph: ReadonlyGraph): Int32Array {
  const { capacity, slots, pitch } = graph;
  const changes: number[] = [];
  // No count of tracks holds for wide nets or for those with layers of their own; negotiation does what it can.
  const shortages = graph.isMixed ? [] : findShortages(graph);
  const worst = shortages.reduce((most, { tracks }) => Math.max(most, tracks), 0);
  for (const { planar, layers, tracks } of shortages) {
    // Overflow is scored in capacity, so a track of it costs least on the finest layers.
    const finest = Math.min(...layers.map((layer) => pitch[layer]));
    const all = [...layers.keys()].filter((slot) => pitch[layers[slot]] === finest);
    const open = all.filter((slot) => capacity[planar * slots + slot] > 0);
    // A blocked layer takes overflow only if the others would pass their share.
    const takers = open.length * Math.ceil(worst / all.length) >= tracks ? open : all;
    for (const [index, slot] of takers.entries()) {
      const share = Math.ceil((tracks - index) / takers.length);
      const edge = planar * slots + slot;
      if (share > 0) changes.push(edge, share * finest - (capacity[edge] % finest));
    }
  }
  return Int32Array.from(changes);
}

interface Shortage {
  readonly planar: number;
  readonly layers: number[];
  readonly tracks: number;
}

function findShortages(graph: ReadonlyGraph): Shortage[] {
  const { slack, slots, pitch } = graph;
  const edges = planarEdgeCount(graph);
  const shortages: Shortage[] = [];
  for (let planar = 0; planar < edges; planar++) {
    const layers = graph.slotLayers[2 * planar < edges ? HORIZONTAL : VERTICAL];
    let free = 0;
    for (let slot = 0; slot < layers.length; slot++)
      free += Math.floor(slack[planar * slots + slot] / pitch[layers[slot]]);
    if (free < 0) shortages.push({ planar, layers, tracks: -free });
  }
  return shortages;
}
