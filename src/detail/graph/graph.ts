// A region as a graph in which nets are trees. The rules become plain data: which arcs exist, and which nodes exclude
// each other. So one search serves every model.
import type { Lists } from "../../base/lists.js";
import type { Net, Region } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";

/** The cost of one step of wire. Congestion costs and noise are finer than a step. */
export const STEP = 64;
export const ANYONE = -1;
const MOST_POINTS = 1 << 22;

export interface Graph {
  readonly region: Region;
  /** The nets that need wires. Elsewhere a net is its index in this list. */
  readonly nets: readonly Net[];
  readonly nodeCount: number;
  /** Times STEP. In the knock-knee model each edge has a node at its middle. */
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly z: Int32Array;
  /** From 1. */
  readonly mask: Uint8Array;
  /** For each node, the other ends of its arcs. `arcCost` runs beside the items. */
  readonly arcs: Lists;
  readonly arcCost: Int32Array;
  /** For each node, those that no other net may use along with it. As a rule, that is itself. */
  readonly exclusions: Lists;
  /** The only net that may use a node, or ANYONE. */
  readonly reservedFor: Int32Array;
  /** From here on the nodes are pins. A pin takes one arc, so no path leads through it. */
  readonly firstPin: number;
  readonly pinsOf: readonly number[][];
}

export interface GraphCosts {
  /** Infinite for no vias. */
  readonly viaCost: number;
  readonly stitchCost?: number;
}

export interface GraphOptions extends GraphCosts {
  /** Columns beyond each end of a channel. */
  readonly overhang: number;
}

export function requireSearchable(points: number): void {
  if (points > MOST_POINTS)
    throw new Unsolvable(`the grid has more than ${MOST_POINTS} points, which is too many for a search`);
}

export function isOpenTo({ reservedFor }: Graph, node: number, net: number): boolean {
  return reservedFor[node] === ANYONE || reservedFor[node] === net;
}

export function isExclusive({ exclusions }: Graph, node: number): boolean {
  return exclusions.start[node + 1] > exclusions.start[node];
}

/** The arc's place in the lists, or -1. */
export function arcBetween({ arcs }: Graph, from: number, to: number): number {
  for (let arc = arcs.start[from]; arc < arcs.start[from + 1]; arc++) if (arcs.items[arc] === to) return arc;
  return -1;
}
