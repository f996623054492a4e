// Ma and Yan's global minimisation: colour the most constrained segment next, and of those the one that crosses most.
import { itemsOf, sizeOf } from "../../base/lists.js";
import { BucketQueue, EMPTY } from "../graph/bucket-queue.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import { Backtracking } from "./backtracking.js";
import { PartialColouring } from "./partial-colouring.js";
import { segmentEdgesOf } from "./segment-edges.js";

export function colourGlobally(graph: CrossingGraph): PartialColouring {
  const state = new PartialColouring(graph);
  const backtracking = new Backtracking(state);
  const { spans } = state;
  const { crossed, joined } = segmentEdgesOf(graph);
  const segments = [...graph.given.keys()];
  const mostCrossed = segments.reduce((most, segment) => Math.max(most, sizeOf(crossed, segment)), 0);
  // Equation 1, counted down: the queue gives the least key first.
  const keyOf = (segment: number): number =>
    (graph.layers + 1 - state.closedCount(segment)) * (mostCrossed + 1) - sizeOf(crossed, segment);
  const queue = new BucketQueue();
  const queuedAs = new Int32Array(graph.segmentCount);
  const enqueue = (segment: number): void => {
    if (spans[segment] !== 0 || queuedAs[segment] === keyOf(segment)) return;
    queuedAs[segment] = keyOf(segment);
    queue.put(queuedAs[segment], segment);
  };
  for (const segment of segments) enqueue(segment);
  for (let segment = queue.take(); segment !== EMPTY; segment = queue.take()) {
    if (spans[segment] !== 0 || queue.lastKey !== queuedAs[segment]) continue;
    queuedAs[segment] = 0;
    const neighbours = itemsOf(joined, segment);
    // Equations 2 to 4: the most vias saved, and then the fewest joined segments that could not follow.
    const measures = [
      (colour: number): number => state.viasAdded(segment, colour),
      (colour: number): number =>
        neighbours.filter((other) => spans[other] === 0 && !(state.openTo(other) & colour)).length,
      // The paper leaves the rest open. The given layers agree with each other, which other choices need not.
      (colour: number): number => Number(colour !== graph.given[segment]),
    ];
    const open = state.openTo(segment);
    if (open !== 0) state.set(segment, state.choose(open, measures));
    for (const changed of [segment, ...(open === 0 ? backtracking.force(segment, measures) : [])]) {
      enqueue(changed);
      for (const edges of [crossed, joined]) for (const other of itemsOf(edges, changed)) enqueue(other);
    }
  }
  return state;
}
