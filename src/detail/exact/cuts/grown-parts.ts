import { DisjointSets } from "../../../base/disjoint-sets.js";

export interface GrownParts<Edge> {
  /** Each part is led by its seed. */
  readonly sets: DisjointSets;
  readonly between: Edge[];
}

/** Grows a part from each seed, along the edges in their order. `between` are those that lead from one part to another. */
export function growParts<Edge>(
  seeds: ReadonlySet<number>,
  nodeCount: number,
  edges: readonly Edge[],
  endsOf: (edge: Edge) => readonly [number, number],
): GrownParts<Edge> {
  const sets = new DisjointSets();
  sets.reset(nodeCount);
  const between: Edge[] = [];
  for (const edge of edges) {
    const [tail, head] = endsOf(edge);
    if (!seeds.has(sets.find(head))) sets.join(tail, head);
    else if (!seeds.has(sets.find(tail))) sets.join(head, tail);
    else if (sets.find(tail) !== sets.find(head)) between.push(edge);
  }
  return { sets, between };
}
