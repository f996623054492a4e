// Two layers. Parts that cross must differ, so each cluster of them can only be flipped as a whole. What is left is
// a maximum cut among the clusters, with a junction for an edge. It is found by annealing the flips.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { appendTo, hasItems, itemsOf } from "../../base/lists.js";
import { Random } from "../../base/random.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import { spanOfJunction, spansOf, viasIn } from "../layering/spans.js";

const BOTH = 0b11;
const RESTARTS = 6;
const SWEEPS = 300;
const MOST_FLIPS = 2e6;
const FIRST_TEMPERATURE = 0.8;
const LAST_TEMPERATURE = 0.15;

interface Cluster {
  readonly segments: number[];
  /** Those whose via depends on it. */
  readonly junctions: number[];
}

export function cutClusters(graph: CrossingGraph, seed: number, isStopped: () => boolean): Int32Array {
  const clusters = flippableClusters(graph);
  const random = new Random(seed);
  const colours = graph.given.slice();
  const viasAt = ({ junctions }: Cluster): number =>
    junctions.reduce((sum, junction) => sum + viasIn(spanOfJunction(graph, junction, colours)), 0);
  const flip = ({ segments }: Cluster): void => {
    for (const segment of segments) colours[segment] ^= BOTH;
  };
  const sweeps = Math.ceil(Math.min(SWEEPS, MOST_FLIPS / RESTARTS / graph.segmentCount));
  let best = { change: 0, colours: colours.slice() };
  for (let sweep = 0, change = 0; sweep < RESTARTS * sweeps && !isStopped(); sweep++) {
    const time = ((sweep % sweeps) + 1) / sweeps;
    const temperature = time === 1 ? 0 : FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** time;
    for (const cluster of clusters) {
      const before = viasAt(cluster);
      flip(cluster);
      const rise = viasAt(cluster) - before;
      if (rise <= -temperature * Math.log(1 - random.fraction())) change += rise;
      else flip(cluster);
    }
    if (change < best.change) best = { change, colours: colours.slice() };
  }
  return spansOf(graph, best.colours);
}

function flippableClusters(graph: CrossingGraph): Cluster[] {
  const { partCount, segmentCount, crossings, links, allowed, pinned } = graph;
  const sets = new DisjointSets();
  sets.reset(partCount);
  const hasNoRoomForVia = (part: number): boolean =>
    part < segmentCount || hasItems(crossings, part) || allowed[part] !== BOTH;
  for (let part = 0; part < partCount; part++) {
    for (const other of itemsOf(crossings, part)) sets.join(part, other);
    if (part >= segmentCount && hasNoRoomForVia(part))
      for (const segment of itemsOf(links, part)) sets.join(part, segment);
  }
  const members = new Map<number, number[]>();
  for (let part = 0; part < partCount; part++) if (hasNoRoomForVia(part)) appendTo(members, sets.find(part), part);
  return [...members.values()]
    .filter((parts) => parts.every((part) => allowed[part] === BOTH && pinned[part] === 0))
    .map((parts) => {
      const segments = parts.filter((part) => part < segmentCount);
      const junctions = new Set(segments.flatMap((segment) => [...itemsOf(links, segment)]));
      return { segments, junctions: [...junctions].filter((junction) => !hasNoRoomForVia(junction)) };
    });
}
