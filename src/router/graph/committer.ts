import { KernelBuffer } from "../../base/kernel-memory.js";
import type { NetRecords } from "../../design/net-records.js";
import type { Kernels } from "../search/kernels.js";
import type { Tree } from "../tree/tree.js";
import type { GridGraph } from "./grid-graph.js";

// A change is a list of wires, each given up (negative length) or taken (positive). kernels/change.ts writes it.
const FIRST_EDGE = 0;
const LENGTH = 1;
const LAYER = 2;
const WIRE_WORDS = 3;
/** Added to the layer of an entry that is a via, and whose length is the number of edges beside it. */
const VIA = 256;
// Before the wires: what the change adds to the cost apart from congestion costs.
const FIXED_COST = 0;
const HEADER_WORDS = 1;

/** The allowance of a change that must be made, whatever it brings. */
export const ANY_COST = -1;

/**
 * The one path by which the graph changes: searches only read, and `apply` writes. A change holds
 * just the wires that differ, and `compare` can find them in parallel, so little is left to do in turn.
 */
export class Committer {
  private readonly change: KernelBuffer;
  private end = 0;

  constructor(
    private readonly graph: GridGraph,
    private readonly kernels: Kernels,
  ) {
    this.change = new KernelBuffer(graph.data.kernels);
  }

  /** Notes the change to the tree that the kernels have fetched: from the net's present one, or from nothing if it is not on this graph yet. */
  compare(isPlaced: boolean): void {
    this.end = this.kernels.writeChange(this.change, isPlaced);
  }

  /** Takes off what the change gains apart from wire, vias and congestion costs. */
  credit(gain: number): void {
    const { words } = this.change;
    words[FIXED_COST] = Math.max(1 - 2 ** 31, Math.min(2 ** 31 - 1, words[FIXED_COST] - gain));
  }

  /**
   * Makes the change if it adds at most `allowance` to the cost. The costs are those of this moment,
   * so a route found against a snapshot is refused if others have since taken its edges.
   */
  apply(allowance: number): boolean {
    const { graph, end } = this;
    const change = this.change.words;
    for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS)
      graph.prefetchState(change[wire + FIRST_EDGE], Math.abs(change[wire + LENGTH]));
    let added = change[FIXED_COST];
    graph.overflowAdded = 0;
    for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) added += this.shift(wire, change[wire + LENGTH]);
    const isBarred = graph.forbidsOverflow && graph.overflowAdded > 0;
    if (allowance === ANY_COST || (added <= allowance && !isBarred)) return true;
    for (let wire = HEADER_WORDS; wire < end; wire += WIRE_WORDS) this.shift(wire, -change[wire + LENGTH]);
    return false;
  }

  /** Adds the demand of a net that is not on the graph yet. Sums do not depend on their order, so no schedule is needed. */
  addAtomically(tree: Tree): void {
    const { graph } = this;
    for (let node = 1; node < tree.size; node++)
      graph.addAtomically(graph.firstEdge(tree, node), tree.length(node), tree.layer[node]);
  }

  store(changes: NetRecords, net: number): void {
    changes.write(net, this.change.words, this.end);
  }

  load(changes: NetRecords, net: number): void {
    this.end = changes.length(net);
    changes.read(net, this.change.reserve(this.end));
  }

  private shift(wire: number, length: number): number {
    const edge = this.change.words[wire + FIRST_EDGE];
    const layer = this.change.words[wire + LAYER];
    return layer < VIA ? this.graph.shift(edge, length, layer) : this.graph.shiftVia(edge, length, layer - VIA);
  }
}

/** Goes through a stored change that has no vias in it. The length of a wire that was given up is negative. */
export function forEachWireOf(
  changes: NetRecords,
  net: number,
  visit: (net: number, firstEdge: number, length: number) => void,
): void {
  const start = changes.start(net);
  const { words } = changes;
  for (let wire = start + HEADER_WORDS; wire < start + changes.length(net); wire += WIRE_WORDS)
    visit(net, words[wire + FIRST_EDGE], words[wire + LENGTH]);
}
