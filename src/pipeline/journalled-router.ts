import type { NetRecordsData } from "../design/net-records.js";
import type { CostModel } from "../router/cost/cost-model.js";
import { costModelOf } from "../router/cost/cost-models.js";
import type { CostRule } from "../router/cost/cost-rule.js";
import { EdgeSurvey } from "../router/graph/edge-survey.js";
import type { GraphFacts } from "../router/graph/grid-graph.js";
import type { Round, RoundStats, Router } from "../router/round.js";
import { forgetBest, markBest } from "../router/route-store.js";
import { type GraphHandle, IDLE_ROUND } from "../runtime/graph-handle.js";
import { RoundRunner } from "../runtime/round-runner.js";
import type { RoutingState } from "../runtime/routing-job.js";
import type { Run } from "../runtime/run.js";
import type { ProgressOverflow } from "./progress-overflow.js";
import type { RunState } from "./run-state.js";
import { prefersBestAtStop, Stopped, saveAndCheckStop } from "./stop-and-save.js";

/** The router that the stages see: a `RoundRunner` whose answers go into the journal, or come from it in a replay. */
export class JournalledRouter implements Router {
  readonly graph: GraphFacts;
  readonly edges: EdgeSurvey;
  readonly costModel: CostModel;
  /** Not called in a replay. */
  beforeEachRound: (() => Promise<void>) | undefined;
  private readonly state: RoutingState;
  private readonly runner: RoundRunner;
  private latest: RoundStats | undefined;
  private best: RoundStats | undefined;

  constructor(
    private readonly context: Run,
    private readonly runState: RunState,
    private readonly handle: GraphHandle,
    private readonly progressOverflow: ProgressOverflow,
    readonly hasCriticalNets = false,
  ) {
    const { state } = handle;
    this.state = state;
    this.graph = state.graph;
    this.edges = new EdgeSurvey(state.design, state.graph, handle.kernels);
    this.costModel = costModelOf(state.design);
    this.runner = new RoundRunner(handle, context.settings);
  }

  async open(): Promise<this> {
    await this.runner.open();
    return this;
  }

  async run(round: Round): Promise<RoundStats> {
    const { context, runState, graph, best } = this;
    const { clock } = context;
    const isReplayed = runState.journal.isReplaying;
    const stats = await this.runOrReplay(round);
    runState.rounds++;
    const overflow = this.progressOverflow({ stage: clock.stage, graph, round, stats, best });
    clock.endRound({ ...stats, overflow }, { isReplayed });
    if (isReplayed && !runState.journal.isReplaying) await this.endReplay();
    if (!saveAndCheckStop(context, runState, this.state, isReplayed)) return stats;
    if (best && prefersBestAtStop(clock.stage, best, stats)) await this.runner.returnToBest();
    this.forgetBest();
    throw new Stopped();
  }

  /** Whether or not one is due. A replay can only end with a round, so it runs one over no net. */
  async saveCheckpoint(): Promise<void> {
    const wasReplaying = this.runState.journal.isReplaying;
    await this.run({ ...IDLE_ROUND, nets: "none" });
    if (!wasReplaying) this.runState.save(this.context.clock.stage, this.state);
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

  /** See `RoundRunner.track`. */
  track(): Promise<void> {
    return this.runner.track();
  }

  /** See `RoundRunner.repair`. */
  repair(moved: Int32Array): Promise<RoundStats> {
    return this.journalled("repair", () => this.runner.repair(moved));
  }

  note(read: () => Int32Array): Int32Array {
    return this.runState.journal.note(read);
  }

  noteLater(read: () => Promise<Int32Array>): Promise<Int32Array> {
    return this.runState.journal.noteLater(read);
  }

  sumLeastCosts(costs: CostRule): Promise<number> {
    return this.runner.sumLeastCosts(costs);
  }

  relaxCapacity(changes: Int32Array): () => void {
    return this.handle.relaxCapacity(changes);
  }

  addPlanarHistory(planarHistory: Int32Array): void {
    this.handle.addPlanarHistory(planarHistory);
  }

  guardBoundaries(boundaries: Int32Array): void {
    this.handle.guardBoundaries(boundaries);
  }

  markBest(): void {
    this.best = this.latest;
    markBest(this.state.store);
  }

  forgetBest(): void {
    this.best = undefined;
    forgetBest(this.state.store);
  }

  private async runOrReplay(round: Round): Promise<RoundStats> {
    const { runState, runner } = this;
    // A replayed round uses up its seed too, so that the rounds after it get theirs.
    const seed = runner.nextSeed();
    if (!runState.journal.isReplaying) await this.beforeEachRound?.();
    const stop = runState.stopped ? undefined : this.context.stop;
    return this.journalled(round.method.name, () => runner.run(round, seed, stop));
  }

  /** A replay routes nothing, so the trees and edges come from the checkpoint. */
  private async endReplay(): Promise<void> {
    this.runState.checkpoints?.restore(this.state);
    await this.runner.measure();
  }

  private async journalled(step: string, work: () => Promise<RoundStats>): Promise<RoundStats> {
    this.latest = await this.runState.journal.entry(`${this.context.clock.stage} ${step}`, work);
    return this.latest;
  }
}
