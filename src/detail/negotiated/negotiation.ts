// Negotiated congestion: nets may share nodes at first, and the cost of that rises until no node is shared.
import { shuffled } from "../../base/random.js";
import { STEP } from "../graph/graph.js";
import type { NodeTest } from "./rerouter.js";
import type { RoutingState } from "./routing-state.js";

export interface NegotiationSchedule {
  /** The rounds in which every net is rerouted. As many again may follow without progress. */
  readonly rounds: number;
  /** The search work for those rounds. A large region takes fewer of them. */
  readonly work: number;
  /** Skips those rounds, for nets that have good routes already. */
  readonly isRepair?: boolean;
}

const FIRST_PRESENT_COST = STEP / 4;
const MOST_PRESENT_COST = 4 * STEP;
const FEWEST_ROUNDS = 12;
const FULL_REROUTE_SHARE = 0.15;
const NEIGHBOURHOOD_RADIUS = 3;

// Three history costs, each with its rise per conflict and its fall per round. Node history is paid by any net on the
// node, and so thins out a congested area. Sharing history is paid only while another net is there too. Pair history
// is paid for sharing any node with one particular net: without it, two nets that must cross only move their conflict.
const NODE_HISTORY = { rise: 8, fall: 6 };
const SHARING_HISTORY = { rise: 32, fall: 1 };
const PAIR_HISTORY = { rise: 32, fall: 2 };

export class Negotiation {
  private readonly nets: number[];
  private readonly pairHistories: Map<number, number>[];
  private readonly conflictingNetAt: Int32Array;

  constructor(private readonly state: RoutingState) {
    this.nets = state.trees.map((_, net) => net);
    this.pairHistories = state.trees.map(() => new Map());
    this.conflictingNetAt = new Int32Array(state.graph.nodeCount);
  }

  /** The conflicts that are left: none if it has succeeded. */
  run({ rounds, work, isRepair }: NegotiationSchedule, isStopped: () => boolean): number {
    const { state } = this;
    state.presentCost = FIRST_PRESENT_COST;
    for (const net of shuffled(this.nets, state.random))
      if (state.trees[net].edges.length === 0) state.reroute(net, () => true);
    let fewest = Number.POSITIVE_INFINITY;
    // Time runs from 0 to 1 while all nets are rerouted. After that, only those near a conflict are.
    for (let time = Number(isRepair === true), fewestAt = 1; ; ) {
      const before = state.work;
      state.presentCost = Math.round(Math.min(MOST_PRESENT_COST, FIRST_PRESENT_COST * 8 ** time));
      for (const net of shuffled(this.nets, state.random)) {
        if (time < 1) this.perturb(net);
        this.rerouteConflicts(net, time >= 1);
      }
      const conflicts = this.updateHistory(time >= 1);
      if (conflicts.length < fewest && time >= 1) [fewest, fewestAt] = [conflicts.length, time];
      if (conflicts.length === 0 || time > fewestAt + patienceWith(fewest) || isStopped()) return conflicts.length;
      if (time >= 1) this.rerouteAround(conflicts[state.random.below(conflicts.length)]);
      time += Math.min(1 / FEWEST_ROUNDS, Math.max(1 / rounds, (state.work - before) / work));
    }
  }

  private perturb(net: number): void {
    const { random, trees } = this.state;
    if (random.fraction() < FULL_REROUTE_SHARE) this.reroute(net, () => true);
    else this.exchangePath(net, trees[net].nodes);
  }

  private rerouteConflicts(net: number, atEveryConflict: boolean): void {
    const conflicts = this.state.conflictsOf(net);
    this.exchangePath(net, conflicts);
    if (atEveryConflict && conflicts.length > 1) this.reroute(net, this.state.hasConflict);
  }

  /** Reroutes the nets around a conflict under the new costs, since a legal net may be what blocks the way. */
  private rerouteAround(centre: number): void {
    const { graph, random, trees } = this.state;
    const radius = STEP * (1 + random.below(NEIGHBOURHOOD_RADIUS));
    const isNear = (node: number): boolean =>
      Math.abs(graph.x[node] - graph.x[centre]) <= radius && Math.abs(graph.y[node] - graph.y[centre]) <= 2 * radius;
    for (const net of shuffled(this.nets, random)) this.exchangePath(net, trees[net].nodes.filter(isNear));
  }

  private exchangePath(net: number, among: readonly number[]): void {
    if (among.length === 0) return;
    const chosen = among[this.state.random.below(among.length)];
    this.reroute(net, (node) => node === chosen);
  }

  private reroute(net: number, isRippedUp: NodeTest): void {
    const { sharingHistory, trees } = this.state;
    const pairHistory = this.pairHistories[net];
    for (const [otherNet, history] of pairHistory)
      for (const node of trees[otherNet].nodes) this.state.addToExcluded(sharingHistory, node, history);
    this.state.reroute(net, isRippedUp);
    for (const [otherNet, history] of pairHistory)
      for (const node of trees[otherNet].nodes) this.state.addToExcluded(sharingHistory, node, -history);
  }

  private updateHistory(withPairHistory: boolean): number[] {
    const { nodeHistory, sharingHistory, occupancy } = this.state;
    for (let node = 0; node < nodeHistory.length; node++) {
      if (occupancy[node] === 0) nodeHistory[node] = Math.max(0, nodeHistory[node] - NODE_HISTORY.fall);
      sharingHistory[node] = Math.max(0, sharingHistory[node] - SHARING_HISTORY.fall);
    }
    const conflictsOf = this.nets.map((net) => this.state.conflictsOf(net));
    for (const node of conflictsOf.flat()) {
      // Each conflict is seen from both sides.
      nodeHistory[node] += NODE_HISTORY.rise / 2;
      sharingHistory[node] += SHARING_HISTORY.rise / 2;
    }
    if (withPairHistory) this.updatePairHistory(conflictsOf);
    return [...new Set(conflictsOf.flat())];
  }

  private updatePairHistory(conflictsOf: readonly number[][]): void {
    const { conflictingNetAt, pairHistories } = this;
    const { start, items } = this.state.graph.exclusions;
    for (const pairHistory of pairHistories) {
      for (const [otherNet, history] of pairHistory) {
        if (history > PAIR_HISTORY.fall) pairHistory.set(otherNet, history - PAIR_HISTORY.fall);
        else pairHistory.delete(otherNet);
      }
    }
    conflictingNetAt.fill(-1);
    for (const [net, conflicts] of conflictsOf.entries()) {
      const otherNets = new Set(conflicts.map((node) => conflictingNetAt[node]).filter((otherNet) => otherNet >= 0));
      for (const otherNet of otherNets) {
        const history = (pairHistories[net].get(otherNet) ?? 0) + PAIR_HISTORY.rise;
        pairHistories[net].set(otherNet, history);
        pairHistories[otherNet].set(net, history);
      }
      for (const node of conflicts)
        for (let at = start[node]; at < start[node + 1]; at++) conflictingNetAt[items[at]] = net;
    }
  }
}

/** How long to go on without progress: a few conflicts are often resolved in the end, and many never are. */
function patienceWith(conflicts: number): number {
  if (conflicts <= 6) return 4;
  return conflicts <= 16 ? 2 : 0.7;
}
