import { type Graph, STEP } from "../graph/graph.js";
import { type Program, sumOf, UNBOUNDED } from "./program.js";

/** The packings to search among. */
export interface Candidates {
  readonly graph: Graph;
  /** For each net, the arcs that it may use, directed away from its last pin. */
  readonly usable: readonly Uint8Array[];
  /** Only a packing that costs less is of interest. */
  readonly cutoff: number;
  /** No packing has fewer. */
  readonly vias: number;
}

export interface SolveResult {
  /** For each net, edges that join its pins. */
  readonly edges?: number[][];
  readonly bound: number;
}

export type Formulate = (program: Program, candidates: Candidates) => SolveResult;

/** An arc or an edge of one net, as a variable. */
export interface Link {
  readonly tail: number;
  readonly head: number;
  readonly variable: number;
}

export function usableArcs(
  { arcs, arcCost, nodeCount }: Graph,
  isUsable: Uint8Array,
): { tail: number; head: number; cost: number }[] {
  const found = [];
  for (let tail = 0; tail < nodeCount; tail++)
    for (let arc = arcs.start[tail]; arc < arcs.start[tail + 1]; arc++)
      if (isUsable[arc]) found.push({ tail, head: arcs.items[arc], cost: arcCost[arc] / STEP });
  return found;
}

export function chosenEdges(links: readonly Link[], values: Float64Array): number[] {
  return links.filter(({ variable }) => values[variable] > 0.5).flatMap(({ tail, head }) => [tail, head]);
}

export function requireVias(program: Program, { graph, vias }: Candidates, links: readonly Link[]): void {
  const isVia = ({ tail, head }: Link): boolean =>
    Math.max(tail, head) < graph.firstPin && graph.z[tail] !== graph.z[head];
  if (vias > 0) program.addRow(vias, sumOf(links.filter(isVia).map(({ variable }) => variable)), UNBOUNDED);
}
