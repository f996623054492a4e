// The edges among the segments alone, which is how the papers see the graph.
import { itemsOf, type Lists } from "../../base/lists.js";
import { type CrossingGraph, Pairs } from "../layering/crossing-graph.js";

export interface SegmentEdges {
  /** Cross edges: to the segments of other nets that it meets, at its junctions too. */
  readonly crossed: Lists;
  /** Via edges: to those that share a junction with it. */
  readonly joined: Lists;
  /** The via edges at junctions that another net passes: Takahashi and Watanabe's adjacent vias. */
  readonly joinedUnderANet: Lists;
}

export function segmentEdgesOf({ segmentCount, partCount, links, crossings }: CrossingGraph): SegmentEdges {
  const [crossed, joined, joinedUnderANet] = [new Pairs(), new Pairs(), new Pairs()];
  const segmentsAt = (part: number): Iterable<number> => (part < segmentCount ? [part] : itemsOf(links, part));
  const link = (pairs: Pairs, one: number, other: number): void => {
    for (const from of segmentsAt(one)) for (const to of segmentsAt(other)) pairs.add(from, to);
  };
  for (let part = 0; part < partCount; part++) {
    const met = itemsOf(crossings, part);
    for (const other of met) if (other > part) link(crossed, part, other);
    link(joined, part, part);
    if (met.length > 0) link(joinedUnderANet, part, part);
  }
  return {
    crossed: crossed.lists(segmentCount),
    joined: joined.lists(segmentCount),
    joinedUnderANet: joinedUnderANet.lists(segmentCount),
  };
}
