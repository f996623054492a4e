// The local minimisation of Fang, Chang, Feng and Chen, with which both papers end: one segment at a time takes the
// layer of one that it is joined to.
import { itemsOf } from "../../base/lists.js";
import type { Random } from "../../base/random.js";
import type { PartialColouring } from "./partial-colouring.js";

/** Ma and Yan stop when a pass changes fewer segments than this. */
const FEWEST_CHANGES = 4;

/**
 * Ma and Yan's version: a segment that shares its layer with no neighbour takes an open one of theirs at random. Moves
 * that would add a via, by making a stack, are passed over.
 */
export function followNeighbours(state: PartialColouring, random: Random): void {
  const { graph, spans } = state;
  repeatPasses(state, FEWEST_CHANGES, (segment, present) => {
    let recommended = 0;
    for (const junction of itemsOf(graph.links, segment)) {
      recommended |= graph.pinned[junction];
      for (const other of itemsOf(graph.links, junction)) recommended |= spans[other];
    }
    if (recommended & present) return present;
    const choices = state
      .coloursIn(recommended & state.openTo(segment))
      .filter((colour) => state.viasAdded(segment, colour) <= state.viasAdded(segment, present));
    return choices.length > 0 ? choices[random.below(choices.length)] : present;
  });
}

/** Takahashi and Watanabe's version: any via that another layer for one segment removes. */
export function removeVias(state: PartialColouring): void {
  repeatPasses(state, 1, (segment, present) =>
    state.choose(state.openTo(segment), [
      (colour) => state.viasAdded(segment, colour),
      (colour) => Number(colour !== present),
    ]),
  );
}

/** `choose` sees the segment without its layer. */
function repeatPasses(
  state: PartialColouring,
  fewestChanges: number,
  choose: (segment: number, present: number) => number,
): void {
  for (let changes = fewestChanges; changes >= fewestChanges; ) {
    changes = 0;
    for (let segment = 0; segment < state.graph.segmentCount; segment++) {
      const present = state.spans[segment];
      state.set(segment, 0);
      state.set(segment, choose(segment, present));
      if (state.spans[segment] !== present) changes++;
    }
  }
}
