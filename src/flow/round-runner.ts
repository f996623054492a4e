import { sharedInts } from "../design/arrays.js";
import { planarEdgeCount } from "../design/grid.js";
import { scramble } from "../design/random.js";
import { cutGrid, planRound, type RoundNets } from "../parallel/grouping.js";
import type { Step } from "../parallel/task-graph.js";
import type { CostRule } from "../routing/costs.js";
import type { FabricData } from "../routing/fabric-data.js";
import { forgetBest, markBest } from "../routing/forest.js";
import { sumUp } from "../routing/hot-areas.js";
import type { Round, Router, Standing } from "../routing/round.js";
import { overNets, type Workers } from "./jobs.js";
import type { Board } from "./net-router.js";
import { EDGES, NETS, NETS_PER_TASK } from "./round-jobs.js";
import type { Settings } from "./settings.js";

const PLANAR_EDGES_PER_TASK = 4096;

export type RoundListener = (netsVisited: number, standing: Standing) => void;

/** The coordinator's side of a round: it picks the nets, cuts the grid anew, and sets the workers going. */
export class RoundRunner implements Router {
  readonly fabric: FabricData;
  private readonly netCount: number;
  private readonly due: Int32Array;
  private readonly dueInTask: Int32Array;
  private readonly groups: Int32Array;
  private readonly order: Int32Array;
  private rounds = 0;

  constructor(
    private readonly workers: Workers,
    private readonly board: Board,
    private readonly settings: Settings,
    private readonly onRound: RoundListener,
  ) {
    this.fabric = board.fabric;
    this.netCount = board.design.nets.count;
    this.due = sharedInts(this.netCount);
    this.dueInTask = sharedInts(Math.ceil(this.netCount / NETS_PER_TASK));
    this.groups = sharedInts(this.netCount);
    this.order = sharedInts(this.netCount);
  }

  async run(round: Round): Promise<Standing> {
    const { workers, board, due, dueInTask, order } = this;
    const seed = scramble(scramble(this.settings.seed) + this.rounds++);
    await workers.run("prepare", { board, round, seed, due, dueInTask }, this.overEdgesAndNets());
    const nets = this.gatherDueNets();
    if (nets.length > 0) {
      const steps = await this.plan(nets, round.method.name === "exchange" ? round.method.margin : 0);
      await workers.run("route", { board, round, seed, order, keepsInputOrder: this.settings.keepsInputOrder }, steps);
    }
    const standing = await this.survey();
    this.onRound(nets.length, standing);
    return standing;
  }

  async survey(): Promise<Standing> {
    const { hotAreas } = this.fabric;
    hotAreas.cells.fill(0);
    const parts = await this.workers.run("survey", this.board, this.overEdgesAndNets());
    sumUp(hotAreas);
    const sum = (key: keyof Standing): number => parts.reduce((total, part) => total + part[key], 0);
    return { overflow: sum("overflow"), wire: sum("wire"), vias: sum("vias") };
  }

  async sumLeastCosts(costs: CostRule): Promise<number> {
    const [nets, edges] = this.overEdgesAndNets();
    const parts = await this.workers.run("sumLeastCosts", { board: this.board, costs }, [edges, { ...nets, after: [0] }]);
    return parts.reduce((sum, part) => sum + part, 0);
  }

  markBest(): void {
    markBest(this.board.forest);
  }

  forgetBest(): void {
    forgetBest(this.board.forest);
  }

  async returnToBest(): Promise<Standing> {
    // One task: a net's old route may lie anywhere.
    await this.workers.run("returnToBest", this.board, [{ kind: NETS, from: 0, to: this.netCount }]);
    return this.survey();
  }

  private gatherDueNets(): Int32Array {
    let count = 0;
    for (const [task, found] of this.dueInTask.entries()) {
      this.due.copyWithin(count, task * NETS_PER_TASK, task * NETS_PER_TASK + found);
      count += found;
    }
    return this.due.subarray(0, count);
  }

  private async plan(list: Int32Array, margin: number): Promise<Step[]> {
    const { board, groups, settings } = this;
    const { width, height } = board.fabric;
    const nets: RoundNets = { grid: { width, height }, nets: list, outlines: board.forest.outlines, margin };
    const cuts = cutGrid(nets, settings.schedule, settings.regions);
    await this.workers.run("group", { nets, cuts, groups }, [overNets(list.length)]);
    return planRound(list, cuts, groups, this.order);
  }

  private overEdgesAndNets(): Step[] {
    const edges = { kind: EDGES, from: 0, to: planarEdgeCount(this.fabric), chunk: PLANAR_EDGES_PER_TASK };
    return [overNets(this.netCount, NETS), edges];
  }
}
