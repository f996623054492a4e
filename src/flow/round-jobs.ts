// The workers' side of a round. RoundRunner is the coordinator's side.
import { viasOf, wireOf } from "../design/outlines.js";
import { type Cuts, findGroups, type RoundNets } from "../parallel/grouping.js";
import type { Share } from "../parallel/job.js";
import { PrioritySorter } from "../parallel/priority-sorter.js";
import { COMMIT, PROPOSE, SORT } from "../parallel/schedule.js";
import { type CostRule, HOLD_PRICES } from "../routing/costs.js";
import type { FabricData } from "../routing/fabric-data.js";
import { markHot } from "../routing/hot-areas.js";
import type { Round, Standing } from "../routing/round.js";
import { type Board, NetRouter } from "./net-router.js";

/** The kinds of step in the jobs that sweep both. */
export const EDGES = 0;
export const NETS = 1;

export const NETS_PER_TASK = 2048;
const NETS_PER_PREFETCH = 32;

// A worker serves one run, so its tools and their scratch space last as long as it does.
const sorter = new PrioritySorter();
let router: NetRouter | undefined;

function routerFor(board: Board): NetRouter {
  if (router?.fabric.isPlanar !== board.fabric.isPlanar) router = new NetRouter(board);
  return router;
}

interface RoundInput {
  readonly board: Board;
  readonly round: Round;
  readonly seed: number;
}

/** Moves the prices, and lists the round's nets: each task's at the start of its own range of `due`. */
export function prepare(input: RoundInput & { due: Int32Array; dueInTask: Int32Array }): Share<void> {
  const { round, due, dueInTask } = input;
  const router = routerFor(input.board);
  router.beginRound(round, input.seed);
  return {
    run(kind, from, to) {
      if (kind === EDGES) router.fabric.reprice(from, to, round.prices);
      else dueInTask[from / NETS_PER_TASK] = listDueNets(router, from, to, due);
    },
  };
}

function listDueNets(router: NetRouter, from: number, to: number, due: Int32Array): number {
  let count = 0;
  for (let net = from; net < to; net++) if (router.isDue(net)) due[from + count++] = net;
  return count;
}

export function group(input: { nets: RoundNets; cuts: Cuts; groups: Int32Array }): Share<void> {
  return { run: (_kind, from, to) => findGroups(input.nets, input.cuts, input.groups, from, to) };
}

export function route(input: RoundInput & { order: Int32Array; keepsInputOrder: boolean }): Share<void> {
  const { board, order, seed } = input;
  const router = routerFor(board);
  router.beginRound(input.round, seed);
  return {
    run(kind, from, to) {
      if (kind !== SORT) routeNets(router, kind, order, from, to);
      else if (!input.keepsInputOrder) sorter.sort(order.subarray(from, to), board.forest.outlines, seed);
    },
  };
}

function routeNets(router: NetRouter, kind: number, order: Int32Array, from: number, to: number): void {
  for (let first = from; first < to; first += NETS_PER_PREFETCH) {
    const end = Math.min(to, first + NETS_PER_PREFETCH);
    if (kind === PROPOSE) router.propose(order, first, end);
    else if (kind === COMMIT) router.commit(order, first, end);
    else router.route(order, first, end);
  }
}

export function survey({ fabric, forest }: Board): Share<Standing> {
  const standing = { overflow: 0, wire: 0, vias: 0 };
  return {
    run(kind, from, to) {
      if (kind === EDGES) standing.overflow += findOverflow(fabric, from, to);
      else {
        standing.wire += sumOver(wireOf, forest.outlines, from, to);
        standing.vias += sumOver(viasOf, forest.outlines, from, to);
      }
    },
    result: () => standing,
  };
}

/** Sums the overflow over a range of planar edges, and marks where it is. */
function findOverflow(fabric: FabricData, from: number, to: number): number {
  const { room, slots, width, height, hotAreas } = fabric;
  const tiles = width * height;
  let overflow = 0;
  for (let edge = from * slots; edge < to * slots; edge++) {
    if (room[edge] >= 0) continue;
    overflow -= room[edge];
    const planar = (edge / slots) | 0;
    if (planar < tiles) markHot(hotAreas, planar % width, (planar / width) | 0);
    else markHot(hotAreas, ((planar - tiles) / height) | 0, (planar - tiles) % height);
  }
  return overflow;
}

function sumOver(measure: typeof wireOf, outlines: Int32Array, from: number, to: number): number {
  let sum = 0;
  for (let net = from; net < to; net++) sum += measure(outlines, net);
  return sum;
}

export function sumLeastCosts({ board, costs }: { board: Board; costs: CostRule }): Share<number> {
  const router = routerFor(board);
  router.beginRound({ method: { name: "first-layers" }, nets: "all", costs, prices: HOLD_PRICES }, 0);
  let sum = 0;
  return {
    run(kind, from, to) {
      if (kind === EDGES) router.fabric.reprice(from, to, HOLD_PRICES);
      else for (let net = from; net < to; net++) sum += router.leastCost(net);
    },
    result: () => sum,
  };
}

export function returnToBest(board: Board): Share<void> {
  const router = routerFor(board);
  return {
    run(_kind, from, to) {
      for (let net = from; net < to; net++) router.returnToBest(net);
    },
  };
}
