import { type Graph, isOpenTo, STEP } from "../graph/graph.js";
import type { CuttingPlanes } from "../summary.js";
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
  readonly cuttingPlanes?: CuttingPlanes;
}

export type Formulate = (program: Program, candidates: Candidates) => SolveResult;

/** An arc or an edge of one net, as a variable. */
export interface Link {
  readonly tail: number;
  readonly head: number;
  readonly variable: number;
}

/** All that the rules leave to the net, directed away from its last pin. */
export function openArcs(graph: Graph, net: number): Uint8Array {
  const { arcs, nodeCount, firstPin, pinsOf } = graph;
  const root = pinsOf[net].at(-1);
  const isOpen = new Uint8Array(arcs.items.length);
  for (let tail = 0; tail < nodeCount; tail++) {
    if (!isOpenTo(graph, tail, net) || (tail >= firstPin && tail !== root)) continue;
    for (let arc = arcs.start[tail]; arc < arcs.start[tail + 1]; arc++)
      isOpen[arc] = Number(isOpenTo(graph, arcs.items[arc], net) && arcs.items[arc] !== root);
  }
  return isOpen;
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
