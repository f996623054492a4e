// Ma and Yan: colour the most constrained segment next, and of those the one that crosses most.
import { BucketQueue, EMPTY } from "../graph/bucket-queue.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import { crossingCount, PartialColouring } from "./partial-colouring.js";

/** Segments with more crossings than this are equally urgent. */
const MOST_CROSSINGS = 63;

/** Nothing if the backtracking does not come to an end. */
export function colourGlobally(graph: CrossingGraph): Int32Array | undefined {
  const state = new PartialColouring(graph);
  const { spans } = state;
  const queue = new BucketQueue();
  const enqueue = (segment: number): void => {
    if (spans[segment] !== 0) return;
    const open = graph.layers - state.closedCount(segment);
    queue.put(
      open * (MOST_CROSSINGS + 1) + MOST_CROSSINGS - Math.min(MOST_CROSSINGS, crossingCount(graph, segment)),
      segment,
    );
  };
  for (let segment = 0; segment < graph.segmentCount; segment++) enqueue(segment);
  for (let segment = queue.take(); segment !== EMPTY; segment = queue.take()) {
    if (spans[segment] !== 0) continue;
    const chosen = segment;
    // A layer that a joined segment cannot take means a via later.
    const futureVias = (colour: number): number => {
      let count = 0;
      state.forEachJoined(chosen, (other) => {
        if (spans[other] === 0 && !(state.openTo(other) & colour)) count++;
      });
      return count;
    };
    const measures = [(colour: number): number => state.viasAdded(chosen, colour), futureVias];
    const open = state.openTo(segment);
    if (open !== 0) state.set(segment, state.choose(open, measures));
    const evicted = open === 0 ? state.backtrack(segment, measures) : [];
    if (!evicted) return undefined;
    for (const victim of evicted) enqueue(victim);
    state.forEachCrossed(segment, enqueue);
    state.forEachJoined(segment, enqueue);
  }
  return spans;
}
