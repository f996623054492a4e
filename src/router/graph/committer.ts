import { KernelBuffer } from "../../base/kernel-memory.js";
import type { NetRecords } from "../../design/net-records.js";
import { type HistoryStep, inUnits } from "../cost/cost-rule.js";
import type { Kernels } from "../search/kernels.js";
import type { GridGraph } from "./grid-graph.js";

// The words of a change, as kernels/edges/change.ts describes them.
const FIXED_COST = 0;
const HEADER_WORDS = 1;
const FIRST_EDGE = 0;
const LENGTH = 1;
const WIRE_WORDS = 3;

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
    const { graph, change, end } = this;
    const calls = this.kernels.follow();
    if (allowance === ANY_COST) return calls.commit(change.address, end, Number.POSITIVE_INFINITY, false) !== 0;
    return (
      calls.commit(change.address, end, allowance, graph.forbidsOverflow || graph.rule.holdsBoundaries === true) !== 0
    );
  }

  /**
   * Adds the loaded planar tree to the graph on its lowest layers, and has the kernels fetch it. Sums do not depend on
   * their order, so no schedule is needed. Congestion costs lag until `updateCosts`.
   */
  addOnLowestLayers(): void {
    this.kernels.fetch(this.kernels.calls.takeLowestLayers());
  }

  /** Moves the history costs over a range of planar edges, and brings their congestion costs in line with the rule. */
  updateCosts(from: number, to: number, { bump, rise, keep, fall }: HistoryStep): void {
    this.kernels.follow().updateCosts(from, to, inUnits(bump), rise, keep, fall);
  }

  /** The same just for the edges that overflow on these boundaries, and the full ones beside them. */
  raiseHistory(boundaries: Iterable<number>, bump: number): void {
    const calls = this.kernels.follow();
    for (const planar of boundaries) calls.raiseHistory(planar, bump);
  }

  store(changes: NetRecords, net: number): void {
    changes.write(net, this.change.words, this.end);
  }

  load(changes: NetRecords, net: number): void {
    this.end = changes.length(net);
    changes.read(net, this.change.reserve(this.end));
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
