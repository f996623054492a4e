// Shortens a legal routing by annealing. A move reroutes one net across others, which are then ripped up and rerouted.
// The move is undone unless the result is legal and its cost passes the Metropolis test.
import { STEP } from "../graph/graph.js";
import type { Tree } from "../graph/tree.js";
import type { NodeTest } from "./rerouter.js";
import type { RoutingState } from "./routing-state.js";

const FIRST_TEMPERATURE = 0.6 * STEP;
const LAST_TEMPERATURE = 0.15 * STEP;
const FULL_REROUTE_SHARE = 0.1;
const REPAIR_ROUNDS = 6;
const REPAIR_PRESENT_COST = 2 * STEP;
const REPAIR_HISTORY = 2 * STEP;
/** A repair is abandoned once its cost is this far above what could be accepted. */
const ABANDON_MARGIN = 4 * STEP;

export class Improvement {
  /** For each node, its net in the last accepted routing; -1 for none. */
  private readonly netAt: Int32Array;
  /** The nets that the current move involves, with the trees that they had. */
  private readonly involved = new Map<number, Tree>();
  private readonly raisedHistory: number[] = [];

  constructor(private readonly state: RoutingState) {
    this.netAt = new Int32Array(state.graph.nodeCount).fill(-1);
    for (const [net, { nodes }] of state.trees.entries()) for (const node of nodes) this.netAt[node] = net;
    state.nodeHistory.fill(0);
    state.sharingHistory.fill(0);
  }

  /** The best trees that it has seen. */
  run(work: number, isStopped: () => boolean): { trees: readonly Tree[]; cost: number } {
    const { state } = this;
    const start = state.work;
    let cost = state.fullCost();
    let best = { cost, trees: [...state.trees] };
    while (state.trees.length > 0 && state.work - start < work && !isStopped()) {
      const temperature = FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** ((state.work - start) / work);
      const allowance = -temperature * Math.log(1 - state.random.fraction());
      this.involved.clear();
      const after = this.move(state.cost + allowance + ABANDON_MARGIN) ? state.fullCost() : Number.POSITIVE_INFINITY;
      if (after <= cost + allowance) {
        this.accept();
        cost = after;
      } else for (const [net, tree] of this.involved) state.put(net, tree);
      for (const node of this.raisedHistory.splice(0)) state.sharingHistory[node] = 0;
      if (cost < best.cost) best = { cost, trees: [...state.trees] };
    }
    return best;
  }

  /** Whether the move ended legal, with the trees' cost within the limit. */
  private move(limit: number): boolean {
    const { state, involved } = this;
    const { random, trees } = state;
    const movedNet = random.below(trees.length);
    const chosen = trees[movedNet].nodes[random.below(trees[movedNet].nodes.length)];
    state.presentCost = Math.round(REPAIR_PRESENT_COST * random.fraction() ** 3);
    involved.set(movedNet, trees[movedNet]);
    this.reroute(movedNet, random.fraction() < FULL_REROUTE_SHARE ? () => true : (node) => node === chosen);
    for (let round = 0; round < REPAIR_ROUNDS; round++) {
      state.presentCost = REPAIR_PRESENT_COST + round * STEP;
      let isLegal = true;
      // Nets that become involved during a round are visited in that round.
      for (const net of involved.keys()) {
        if (state.cost > limit) return false;
        const conflicts = state.conflictsOf(net);
        if (conflicts.length === 0) continue;
        isLegal = false;
        for (const node of conflicts) state.sharingHistory[node] += REPAIR_HISTORY;
        this.raisedHistory.push(...conflicts);
        if (round > 0 || net !== movedNet) this.reroute(net, state.hasConflict);
      }
      if (isLegal) return true;
    }
    return false;
  }

  private reroute(net: number, isRippedUp: NodeTest): void {
    const { state, netAt, involved } = this;
    const { start, items } = state.graph.exclusions;
    state.reroute(net, isRippedUp);
    for (const node of state.trees[net].nodes) {
      for (let at = start[node]; at < start[node + 1]; at++) {
        const other = netAt[items[at]];
        if (other >= 0 && !involved.has(other)) involved.set(other, state.trees[other]);
      }
    }
  }

  private accept(): void {
    const { netAt, involved, state } = this;
    for (const { nodes } of involved.values()) for (const node of nodes) netAt[node] = -1;
    for (const net of involved.keys()) for (const node of state.trees[net].nodes) netAt[node] = net;
  }
}
