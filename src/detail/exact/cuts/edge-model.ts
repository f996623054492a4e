// The variables of the cut formulation: one for each net and edge. In the paper's two models the edges are those of
// the plane, so a free via joins its two nodes into one, and an edge's middle node is passed over.
import { appendTo } from "../../../base/lists.js";
import { type Graph, isExclusive } from "../../graph/graph.js";
import { type Link, usableArcs } from "../formulation.js";
import type { Program } from "../program.js";

export interface Edge extends Link {
  /** The graph's nodes along it. */
  readonly path: readonly number[];
}

/** A net's edges at each node. */
export type Incidence = ReadonlyMap<number, readonly Link[]>;

export class EdgeModel {
  /** The lowest of the nodes that free vias join. */
  private readonly joined: Int32Array;

  constructor(private readonly graph: Graph) {
    const { nodeCount, firstPin, arcs, arcCost } = graph;
    this.joined = Int32Array.from({ length: nodeCount }, (_, node) => node);
    for (let node = 0; node < firstPin; node++)
      for (let arc = arcs.start[node]; arc < arcs.start[node + 1]; arc++)
        if (arcCost[arc] === 0 && arcs.items[arc] < node) this.joined[node] = this.joined[arcs.items[arc]];
  }

  addEdges(program: Program, isUsable: Uint8Array, isBarred: (node: number) => boolean): Edge[] {
    const { graph, joined } = this;
    const pieces = new Map<number, { path: number[]; cost: number }>();
    for (const { tail, head, cost } of usableArcs(graph, isUsable)) {
      const path = [Math.min(tail, head), Math.max(tail, head)];
      if (joined[tail] !== joined[head]) pieces.set(path[0] * graph.nodeCount + path[1], { path, cost });
    }
    const halvesAt = new Map<number, number[]>();
    const whole = [...pieces.values()].filter(({ path: [point, other] }) => {
      if (this.isMiddle(other)) appendTo(halvesAt, other, point);
      return !this.isMiddle(other);
    });
    for (const [middle, [one, other]] of halvesAt)
      if (other !== undefined) whole.push({ path: [one, middle, other], cost: 1 });
    return whole
      .filter(({ path }) => !path.some(isBarred))
      .map(({ path, cost }) => ({
        tail: joined[path[0]],
        head: joined[path[path.length - 1]],
        variable: program.addVariable(cost, true),
        path,
      }));
  }

  /** The edges by the nodes that only one net may use. */
  starsOf(edges: readonly Edge[]): Incidence {
    const stars = new Map<number, Link[]>();
    for (const edge of edges)
      for (const node of edge.path) if (isExclusive(this.graph, node)) appendTo(stars, node, edge);
    return stars;
  }

  /** The graph's edges for those that are chosen, with the free vias between them. */
  graphEdgesOf(edges: readonly Edge[], values: Float64Array): number[] {
    const paths = edges.filter(({ variable }) => values[variable] > 0.5).map(({ path }) => path);
    const used = new Set(paths.flat());
    const vias = [...used].filter((node) => this.joined[node] !== node && used.has(this.joined[node]));
    return [
      ...paths.flatMap((path) => path.slice(1).flatMap((node, at) => [path[at], node])),
      ...vias.flatMap((node) => [this.joined[node], node]),
    ];
  }

  private isMiddle(node: number): boolean {
    return this.graph.region.model === "knock-knee" && isExclusive(this.graph, node);
  }
}

export function incidenceOf(links: readonly Link[]): Incidence {
  const incidence = new Map<number, Link[]>();
  for (const link of links) {
    appendTo(incidence, link.tail, link);
    appendTo(incidence, link.head, link);
  }
  return incidence;
}
