import { sharedInts } from "../base/arrays.js";
import { scramble } from "../base/random.js";
import { planarEdgeCount } from "../design/grid.js";
import type { NetRecordsData } from "../design/net-records.js";
import type { Settings } from "../options/settings.js";
import { cutGrid, planRound } from "../parallel/grouping.js";
import type { Step } from "../parallel/task-graph.js";
import { costModelOf } from "../router/cost/cost-models.js";
import type { CostRule } from "../router/cost/cost-rule.js";
import type { GridGraphData } from "../router/graph/grid-graph-data.js";
import { congestedShare, sumUp } from "../router/graph/overflow-map.js";
import type { Round, RoundStats, Totals } from "../router/round.js";
import { EDGES, NETS, NETS_PER_TASK, overNets } from "./job-steps.js";
import type { Workers } from "./jobs.js";
import type { RoutingState } from "./net-router.js";
import type { RoundLists } from "./round-jobs.js";
import type { StopFlag } from "./stop-flag.js";

const PLANAR_EDGES_PER_TASK = 4096;

/** The coordinator's side of a round: it picks the nets, cuts the grid anew, and sets the workers going. */
export class RoundRunner {
  private readonly graph: GridGraphData;
  private readonly netCount: number;
  private readonly lists: RoundLists;
  private readonly resolution: number;
  private rounds = 0;

  constructor(
    private readonly workers: Workers,
    private readonly state: RoutingState,
    private readonly settings: Settings,
  ) {
    const { count } = state.design.nets;
    this.graph = state.graph;
    this.resolution = state.graph.isPlanar ? 1 : costModelOf(state.design).resolution;
    this.netCount = count;
    const dueInTask = sharedInts(Math.ceil(count / NETS_PER_TASK));
    this.lists = { due: sharedInts(count), dueInTask, groups: sharedInts(count), order: sharedInts(count) };
  }

  /** Fills the graph and turns the workers to it, away from any earlier one. Call it first. */
  async open(): Promise<void> {
    const { state, lists } = this;
    await this.workers.run("attach", { state, lists }, [this.overEdges()], { onEveryThread: true });
    if (state.weights) await this.workers.run("attachObjectives", state.weights, [], { onEveryThread: true });
  }

  nextSeed(): number {
    return scramble(scramble(this.settings.seed) + this.rounds++);
  }

  /** `stop` can cut the round short. Beside the stats, it returns how many nets were due. */
  async run(round: Round, seed: number, stop?: StopFlag): Promise<RoundStats & { nets: number }> {
    const { workers, settings } = this;
    await workers.run("prepare", round, [overNets(this.netCount), this.overEdges()]);
    const nets = this.gatherDueNets();
    if (nets.length > 0) {
      // A via that takes capacity takes it from the edges that leave its tile, too.
      const viaReach = this.graph.viaDemand > 0 ? 1 : 0;
      const steps = await this.plan(nets, viaReach + (round.method.name === "exchange" ? round.method.margin : 0));
      await workers.run("route", { round, seed, stop, keepsInputOrder: settings.keepsInputOrder }, steps);
    }
    return { nets: nets.length, ...(await this.measure()) };
  }

  async measure(): Promise<RoundStats> {
    const { overflowMap } = this.graph;
    overflowMap.cells.fill(0);
    const parts = await this.workers.run("measure", undefined, [overNets(this.netCount), this.overEdges()]);
    sumUp(overflowMap);
    const sum = (key: keyof Totals): number => parts.reduce((total, part) => total + part[key], 0);
    const overflow = sum("overflow") / this.resolution;
    return { overflow, wire: sum("wire"), vias: sum("vias"), congestedShare: congestedShare(overflowMap) };
  }

  async sumLeastCosts(costs: CostRule): Promise<number> {
    const parts = await this.workers.run("sumLeastCosts", costs, [
      this.overEdges(),
      { ...overNets(this.netCount), after: [0] },
    ]);
    return parts.reduce((sum, part) => sum + part, 0);
  }

  async returnToBest(): Promise<RoundStats> {
    // One task: a net's old route may lie anywhere.
    await this.workers.run("returnToBest", undefined, [{ kind: NETS, from: 0, to: this.netCount }]);
    return this.measure();
  }

  async place(trees: NetRecordsData): Promise<void> {
    // One task for the nets, as above.
    await this.workers.run("place", trees, [this.overEdges(), { kind: NETS, from: 0, to: this.netCount, after: [0] }]);
  }

  private gatherDueNets(): Int32Array {
    const { due, dueInTask } = this.lists;
    let count = 0;
    for (const [task, found] of dueInTask.entries()) {
      due.copyWithin(count, task * NETS_PER_TASK, task * NETS_PER_TASK + found);
      count += found;
    }
    return due.subarray(0, count);
  }

  private async plan(nets: Int32Array, margin: number): Promise<Step[]> {
    const { state, lists, settings } = this;
    const cuts = cutGrid(
      { grid: state.graph, nets, netBounds: state.store.netBounds, margin },
      settings.schedule,
      settings.regions,
    );
    await this.workers.run("group", { cuts, margin }, [overNets(nets.length)]);
    return planRound(nets, cuts, lists.groups, lists.order);
  }

  private overEdges(): Step {
    return { kind: EDGES, from: 0, to: planarEdgeCount(this.graph), chunk: PLANAR_EDGES_PER_TASK };
  }
}
