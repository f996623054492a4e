import type { JournalEntry } from "../checkpoint/journal.js";
import type { NetBounds } from "../design/net-bounds.js";
import type { NetRecordsData } from "../design/net-records.js";
import type { CostModel } from "../router/cost/cost-model.js";
import { costModelOf } from "../router/cost/cost-models.js";
import { type CostRule, FORBIDDING } from "../router/cost/cost-rule.js";
import { addPlanarHistory, guardBoundaries, relaxCapacity } from "../router/graph/adjustments.js";
import type { GridGraphData } from "../router/graph/grid-graph-data.js";
import { isBetter, type Round, type RoundStats, type Router } from "../router/round.js";
import { forgetBest, markBest } from "../router/tree/route-store.js";
import type { RoutingState } from "../runtime/net-router.js";
import { RoundRunner } from "../runtime/round-runner.js";
import type { Run } from "../runtime/run.js";
import { isRoundCut, stopReason } from "../runtime/stop-flag.js";
import type { RunState } from "./run-state.js";

/** Thrown out of the stages when the run is asked to stop. The trees are then the best so far. */
export class Stopped extends Error {}

/** The router that the stages see. Between their rounds it saves, resumes and stops the run. */
export class JournalledRouter implements Router {
  readonly graph: GridGraphData;
  readonly costModel: CostModel;
  /** Not before those that a checkpoint answers. */
  beforeEachRound: (() => Promise<void>) | undefined;
  private readonly runner: RoundRunner;
  private latest: RoundStats | undefined;
  private best: RoundStats | undefined;

  constructor(
    private readonly context: Run,
    private readonly runState: RunState,
    private readonly state: RoutingState,
  ) {
    this.graph = state.graph;
    this.costModel = costModelOf(state.design);
    this.runner = new RoundRunner(context.workers, state, context.settings);
  }

  async open(): Promise<this> {
    await this.runner.open();
    return this;
  }

  async run(round: Round): Promise<RoundStats> {
    const { runState, runner } = this;
    const { journal, checkpoints } = runState;
    const { clock, stop } = this.context;
    const isReplayed = journal.isReplaying;
    const seed = runner.nextSeed();
    if (!isReplayed) await this.beforeEachRound?.();
    const stats = await this.journalled(round.method.name, () =>
      runner.run(round, seed, runState.stopped ? undefined : stop),
    );
    runState.rounds++;
    clock.endRound({ ...stats, overflow: this.resultOverflow(round, stats) }, { isReplayed });
    if (isReplayed && !journal.isReplaying) {
      checkpoints?.restore(this.state);
      await runner.measure();
    }
    if (journal.isReplaying || runState.stopped) return stats;

    runState.stopped = stop && stopReason(stop);
    // Where a round was cut short depends on timing, so nothing can follow from it.
    const isSavable = !isReplayed && !(stop && isRoundCut(stop));
    if (isSavable && checkpoints && (runState.stopped || checkpoints.isDue(this.state)))
      runState.save(clock.stage, this.state);
    if (!runState.stopped) return stats;
    // What is best for the budgets does not show in the overflow and the wire.
    if (this.best && (clock.stage === "budgets" || isBetter(this.best, stats))) await runner.returnToBest();
    this.forgetBest();
    throw new Stopped();
  }

  measure(): Promise<RoundStats> {
    return this.journalled("survey", () => this.runner.measure());
  }

  returnToBest(): Promise<RoundStats> {
    return this.journalled("return", () => this.runner.returnToBest());
  }

  /** Gives each net that has one of these trees that route, whatever it costs. A replay needs no trees. */
  place(trees: NetRecordsData | undefined): Promise<RoundStats> {
    return this.journalled("place", async () => {
      if (trees) await this.runner.place(trees);
      return this.runner.measure();
    });
  }

  /** These two are those of `RoundRunner`. */
  track(): void {
    this.runner.track();
  }

  repair(moved: Int32Array, touched: NetBounds): Promise<RoundStats> {
    return this.journalled("repair", () => this.runner.repair(moved, touched));
  }

  note(read: () => Int32Array): Int32Array {
    return this.runState.journal.note(read);
  }

  /** The same for a reading that takes the workers. */
  noteLater(read: () => Promise<Int32Array>): Promise<Int32Array> {
    return this.runState.journal.noteLater(read);
  }

  sumLeastCosts(costs: CostRule): Promise<number> {
    return this.runner.sumLeastCosts(costs);
  }

  relaxCapacity(changes: Int32Array): () => void {
    return relaxCapacity(this.graph, changes);
  }

  addPlanarHistory(planarHistory: Int32Array): void {
    addPlanarHistory(this.graph, planarHistory);
  }

  guardBoundaries(boundaries: Int32Array): void {
    guardBoundaries(this.graph, boundaries);
  }

  markBest(): void {
    this.best = this.latest;
    markBest(this.state.store);
  }

  forgetBest(): void {
    this.best = undefined;
    forgetBest(this.state.store);
  }

  /** The overflow that the result would have, if the run were stopped after this round. */
  private resultOverflow({ nets, costs }: Round, stats: RoundStats): number {
    // Layer assignment evicts all that the plane did not leave it, before its last pass.
    const isLastPass = nets === "all" && costs.penalty >= FORBIDDING;
    const isEvictable = this.context.clock.stage === "layers" && !this.graph.isMixed && !this.costModel.allowsOverflow;
    if (isEvictable && !isLastPass) return stats.planarOverflow;
    return (this.best && isBetter(this.best, stats) ? this.best : stats).realOverflow;
  }

  private async journalled(step: string, work: () => Promise<RoundStats>): Promise<JournalEntry> {
    const entry = await this.runState.journal.entry(`${this.context.clock.stage} ${step}`, work);
    this.latest = entry;
    return entry;
  }
}
