// Takahashi and Watanabe: colour outwards from a segment, and first those that a via joins to it. A via that another
// net passes over, their "adjacent via", comes before all, since it has the least room.
import { hasItems } from "../../base/lists.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import type { Coupling } from "./coupling.js";
import { crossingCount, PartialColouring } from "./partial-colouring.js";

const [CROSSED, JOINED, JOINED_UNDER_A_NET] = [0, 1, 2];

/** With `coupling`, crosstalk decides between layers that are equal in vias. Nothing if backtracking does not end. */
export function colourBreadthFirst(graph: CrossingGraph, coupling?: Coupling): Int32Array | undefined {
  const state = new PartialColouring(graph);
  const { spans } = state;
  const segments = Array.from({ length: graph.segmentCount }, (_, segment) => segment);
  for (const root of segments.sort((one, other) => crossingCount(graph, other) - crossingCount(graph, one))) {
    if (spans[root] !== 0) continue;
    const origins = [root];
    if (!colour(state, root, coupling)) return undefined;
    for (const origin of origins) {
      for (const segment of nextLevel(state, origin)) {
        if (spans[segment] === 0 && !colour(state, segment, coupling)) return undefined;
        origins.push(segment);
      }
    }
  }
  return spans;
}

function nextLevel(state: PartialColouring, origin: number): number[] {
  const { graph, spans } = state;
  const ties = new Map<number, number>();
  state.forEachCrossed(origin, (other) => spans[other] === 0 && ties.set(other, CROSSED));
  state.forEachJoined(
    origin,
    (other, junction) =>
      spans[other] === 0 && ties.set(other, hasItems(graph.crossings, junction) ? JOINED_UNDER_A_NET : JOINED),
  );
  return Array.from(ties, ([segment, tie]) => ({
    segment,
    tie,
    closed: state.closedCount(segment),
    crossings: crossingCount(graph, segment),
  }))
    .sort((one, other) => other.tie - one.tie || other.closed - one.closed || other.crossings - one.crossings)
    .map(({ segment }) => segment);
}

/** Colours the segment, and then all that it has evicted. */
function colour(state: PartialColouring, first: number, coupling: Coupling | undefined): boolean {
  const { spans } = state;
  const waiting = [first];
  for (const segment of waiting) {
    if (spans[segment] !== 0) continue;
    const measures = [
      (each: number): number => state.viasAdded(segment, each),
      (each: number): number => viasForced(state, segment, each),
    ];
    if (coupling) measures.push((each) => coupling.costOf(segment, each, spans));
    const open = state.openTo(segment);
    if (open !== 0) state.set(segment, state.choose(open, measures));
    const evicted = open === 0 ? state.backtrack(segment, measures) : [];
    if (!evicted) return false;
    waiting.push(...evicted);
  }
  return true;
}

/**
 * The paths of a junction and a crossing, through a segment without a layer, to one of this layer. Each will need a
 * via.
 */
function viasForced(state: PartialColouring, segment: number, colour: number): number {
  const { spans } = state;
  let count = 0;
  const note = (far: number): void => {
    if (spans[far] === colour) count++;
  };
  state.forEachJoined(segment, (middle) => spans[middle] === 0 && state.forEachCrossed(middle, note));
  state.forEachCrossed(segment, (middle) => spans[middle] === 0 && state.forEachJoined(middle, note));
  return count;
}
