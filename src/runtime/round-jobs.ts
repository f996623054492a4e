// The workers' side of a round. RoundRunner is the coordinator's side.

import { type Margins, viasOf, wireOf } from "../design/net-bounds.js";
import { NetRecords, type NetRecordsData } from "../design/net-records.js";
import type { Strategy } from "../options/settings.js";
import { type Cuts, findGroups } from "../parallel/grouping.js";
import type { Share } from "../parallel/job.js";
import { PrioritySorter } from "../parallel/priority-sorter.js";
import { ADOPT, COMMIT, PROPOSE, SORT } from "../parallel/schedule.js";
import { costModelOf } from "../router/cost/cost-models.js";
import { type CostRule, HOLD_HISTORY } from "../router/cost/cost-rule.js";
import { AccessDemand } from "../router/graph/access-demand.js";
import { openEdges } from "../router/graph/grid-graph-data.js";
import { OverflowMeter } from "../router/graph/overflow-meter.js";
import type { Round, Totals } from "../router/round.js";
import { Tree } from "../router/tree/tree.js";
import { EDGES, NETS_PER_TASK } from "./job-steps.js";
import { NetRouter, type RoutingState } from "./net-router.js";
import type { StopFlag } from "./stop-flag.js";

const NETS_PER_PREFETCH = 32;
/** Placing weighs no costs, but a stage may read those that it leaves before a round has set its own. */
const PLACING_COSTS: CostRule = { via: 1, penalty: 0, slope: 0, gain: 0 };

/** The lists that every round fills anew. */
export interface RoundLists {
  /** The round's nets. Each task of `prepare` lists its own at the start of its range, and counts them. */
  readonly due: Int32Array;
  readonly dueInTask: Int32Array;
  /** The group of each of those, and the same nets group by group. */
  readonly groups: Int32Array;
  readonly order: Int32Array;
}

// What this thread was last attached to. Keeping it here keeps the message of each job small.
let state: RoutingState;
let lists: RoundLists;
let router: NetRouter;
const sorter = new PrioritySorter();

export function attach(input: { state: RoutingState; lists: RoundLists }): Share<void> {
  ({ state, lists } = input);
  router = new NetRouter(state);
  const model = costModelOf(state.design);
  return { run: (_kind, from, to) => openEdges(state.graph, model, state.design.grid, state.reserved, from, to) };
}

export function attached(): { state: RoutingState; router: NetRouter } {
  return { state, router };
}

/** The graph's `accessDemand` must have been cleared. */
export function addAccessDemand(demand: Int32Array): Share<void> {
  const access = new AccessDemand(state.graph, state.design, demand);
  const tree = new Tree();
  return {
    run(_kind, from, to) {
      for (let net = from; net < to; net++) {
        tree.load(router.store.trees, net);
        access.addPins(net);
        access.addVias(tree);
      }
    },
  };
}

/** Moves the history costs, and lists the round's nets. */
export function prepare(round: Round): Share<void> {
  router.beginRound(round, 0);
  return {
    run(kind, from, to) {
      if (kind === EDGES) router.committer.updateCosts(from, to, round.history);
      else lists.dueInTask[from / NETS_PER_TASK] = router.listDueNets(from, to, lists.due);
    },
  };
}

export function applyRule(costs: CostRule): Share<void> {
  router.graph.setRule(costs);
  return { run: (_kind, from, to) => router.committer.updateCosts(from, to, HOLD_HISTORY) };
}

export function group({ cuts, margins }: { cuts: Cuts; margins: Margins }): Share<void> {
  const nets = { grid: router.graph, nets: lists.due, netBounds: state.store.netBounds, ...margins };
  return { run: (_kind, from, to) => findGroups(nets, cuts, lists.groups, from, to) };
}

interface RouteInput {
  readonly round: Round;
  readonly seed: number;
  readonly stop?: StopFlag;
  readonly without?: Strategy;
}

export function route({ round, seed, stop, without }: RouteInput): Share<void> {
  router.beginRound(without === "skipping" ? { ...round, nets: "all" } : round, seed, stop);
  return {
    run(kind, from, to) {
      if (kind !== SORT) routeNets(kind, from, to);
      else if (without !== "priority order") sorter.sort(lists.order.subarray(from, to), state.store.netBounds, seed);
    },
  };
}

export function lift(_input: undefined): Share<void> {
  return { run: (_kind, from, to) => router.lift(lists.due, from, to) };
}

function routeNets(kind: number, from: number, to: number): void {
  const { order } = lists;
  for (let first = from; first < to; first += NETS_PER_PREFETCH) {
    const end = Math.min(to, first + NETS_PER_PREFETCH);
    if (kind === PROPOSE) router.propose(order, first, end);
    else if (kind === COMMIT) router.commit(order, first, end);
    else if (kind === ADOPT) router.adopt(order, first, end);
    else router.route(order, first, end);
  }
}

export function measure(_input: undefined): Share<Totals> {
  const meter = new OverflowMeter(state.graph, state.design);
  const stats = { wire: 0, vias: 0 };
  return {
    run(kind, from, to) {
      if (kind === EDGES) meter.addRange(from, to);
      else addUpNetBounds(state.store.netBounds, from, to, stats);
    },
    result: () => ({ ...meter.sums(), ...stats }),
  };
}

function addUpNetBounds(netBounds: Int32Array, from: number, to: number, sums: { wire: number; vias: number }): void {
  for (let net = from; net < to; net++) {
    sums.wire += wireOf(netBounds, net);
    sums.vias += viasOf(netBounds, net);
  }
}

export function sumLeastCosts(costs: CostRule): Share<number> {
  router.beginRound({ method: { name: "first-layers" }, nets: "all", costs, history: HOLD_HISTORY }, 0);
  let sum = 0;
  return {
    run(kind, from, to) {
      if (kind === EDGES) router.committer.updateCosts(from, to, HOLD_HISTORY);
      else for (let net = from; net < to; net++) sum += router.leastCost(net);
    },
    result: () => sum,
  };
}

export function place(data: NetRecordsData): Share<void> {
  const trees = new NetRecords(data);
  router.graph.setRule(PLACING_COSTS);
  return {
    run(kind, from, to) {
      if (kind === EDGES) router.committer.updateCosts(from, to, HOLD_HISTORY);
      else for (let net = from; net < to; net++) router.place(net, trees);
    },
  };
}

export function returnToBest(storesChanges: boolean): Share<void> {
  return {
    run(_kind, from, to) {
      for (let net = from; net < to; net++) router.returnToBest(net, storesChanges);
    },
  };
}
