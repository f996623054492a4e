import { scramble } from "../base/random.js";
import type { NetRecordsData } from "../design/net-records.js";
import type { Settings } from "../options/settings.js";
import { Cutter } from "../parallel/cutter.js";
import { addBatch, addStep } from "../parallel/schedule.js";
import type { Step } from "../parallel/task-graph.js";
import { type Crew, commitTasksFor } from "../parallel/tree-schedule.js";
import type { CostRule } from "../router/cost/cost-rule.js";
import type { Kernels } from "../router/kernels.js";
import type { Round, RoundStats } from "../router/round.js";
import { setDueCount } from "../router/route-store.js";
import { SCHEDULE } from "../router/tuning.js";
import { addressOf, newInts } from "../wasm/allocation.js";
import { BOUNDS_WORDS, Sum, Task } from "../wasm/generated/constants.js";
import { ABSENT, type Address } from "../wasm/struct.js";
import { type GraphHandle, IDLE_ROUND } from "./graph-handle.js";
import { NETS_PER_TASK, overNets } from "./job-steps.js";
import { OverflowGauge } from "./overflow-gauge.js";
import { SliceTask } from "./routing-job.js";
import type { StopFlag } from "./stop-flag.js";

const MOVED_NETS_PER_TASK = 256;
const MOVED_NETS_PER_COMMIT = 16 * MOVED_NETS_PER_TASK;
const RETURNED_NETS_PER_BATCH = 1 << 14;
/** Tasks that only look at bounds take more nets. */
const NETS_PER_QUICK_TASK = 4 * NETS_PER_TASK;

/** The coordinator's side of a round: it picks the nets, cuts the grid anew, and sets the threads going. */
export class RoundRunner {
  private readonly calls: Kernels["calls"];
  private readonly netCount: number;
  private readonly gauge: OverflowGauge;
  private cutter: Cutter | undefined;
  private crew: Crew = { threads: 1, mayClaim: false };
  private rounds = 0;
  private lastRound = IDLE_ROUND;
  /** The rule under which the stored costs were last worked out, while only local rounds have followed. */
  private localRule: string | undefined;
  /** As last given to `repair`, and per net the box around its repairs. */
  private moved: Int32Array = new Int32Array(0);
  private repairs: Address<Int32Array> = ABSENT;

  constructor(
    private readonly handle: GraphHandle,
    private readonly settings: Settings,
  ) {
    this.calls = handle.kernels.calls;
    this.netCount = handle.state.design.nets.count;
    this.gauge = new OverflowGauge(handle);
  }

  /** Call it first, and again to empty the graph. */
  async open(): Promise<void> {
    const { handle } = this;
    const { threads } = handle;
    this.gauge.forget();
    this.localRule = undefined;
    if (!this.cutter) {
      this.crew = { threads, mayClaim: threads >= SCHEDULE.leastThreadsToClaim && handle.makeRoomForClaims() };
      this.cutter = new Cutter(handle.kernels, handle.state.store, this.settings, this.crew);
    }
    await handle.open();
  }

  nextSeed(): number {
    return scramble(scramble(this.settings.seed) + this.rounds++);
  }

  /** `stop` can cut the round short. */
  async run(round: Round, seed: number, stop?: StopFlag): Promise<RoundStats> {
    const { handle, gauge } = this;
    const { method, history } = round;
    if (stop) handle.heed(stop);
    await gauge.beginRound(history.localBump !== undefined);
    const circumstances = {
      seed,
      keepsChanges: gauge.isTracking,
      focus: method.name === "exchange" && method.isNearRepairs ? this.repairs : ABSENT,
      // A net without a route must get one, whatever the hurry.
      mayBeInterrupted: stop !== undefined && (method.name === "exchange" || method.name === "layers"),
    };
    this.lastRound = round;
    handle.share(round, circumstances);
    if (round.costs.headroom) await this.countAccessDemand();
    const nets = await this.listDueNets(round, this.moveHistory(round));
    setDueCount(handle.state.store, nets);
    if (this.settings.without === "skipping") handle.share({ ...round, nets: "all" }, circumstances);
    const pieces = await this.splitHugeNets(round);
    const places = pieces?.places ?? nets;
    if (places > 0) await handle.run(await this.plan(round, places));
    if (pieces) await handle.run([this.overHugeNets(Task.joinHugeNets)]);
    return { ...(await gauge.endRound(places)), nets, ...(pieces && { pieces: places - nets + pieces.nets }) };
  }

  /** From here on, local rounds cost what their nets cost, with no sweeps. */
  track(): Promise<void> {
    return this.gauge.startTracking();
  }

  /** Fits the trees of some nets to their pins, and has rounds over the "moved" nets mean these. The list must ascend. */
  async repair(moved: Int32Array): Promise<RoundStats> {
    const { handle, gauge } = this;
    const { store } = handle.state;
    this.moved = moved;
    if (this.repairs === ABSENT) this.repairs = addressOf(newInts(store.heap, BOUNDS_WORDS * this.netCount));
    handle.resend();
    await gauge.startTracking();
    store.order.set(moved);
    setDueCount(store, moved.length);
    handle.share(IDLE_ROUND, { focus: this.repairs, keepsChanges: gauge.isTracking });
    // A repair heeds no load, so one thread commits while the others repair the next nets.
    const steps: Step[] = [];
    for (let from = 0, committed: number[] = []; from < moved.length; from += MOVED_NETS_PER_COMMIT) {
      const to = Math.min(moved.length, from + MOVED_NETS_PER_COMMIT);
      const repaired = addStep(steps, { kind: SliceTask.proposeRepairs, from, to, chunk: MOVED_NETS_PER_TASK });
      committed = addStep(steps, { kind: Task.commit, from, to, after: [...repaired, ...committed] });
    }
    if (steps.length > 0) await handle.run(steps);
    // Moved cells may have changed capacities.
    await this.noteOutsideChange();
    return { ...(await gauge.endRound(moved.length)), nets: moved.length };
  }

  /** Call it after any change to the graph that no round made, before the next round. */
  async measure(): Promise<RoundStats> {
    await this.noteOutsideChange();
    return { ...(await this.gauge.sweep()), nets: 0 };
  }

  async sumLeastCosts(costs: CostRule): Promise<number> {
    const { handle } = this;
    handle.share({ ...IDLE_ROUND, costs });
    await handle.run([
      handle.overEdges(Task.updateCosts),
      { ...overNets(this.netCount), kind: Task.sumLeastCosts, after: [0] },
    ]);
    return this.calls.takeSum(Sum.leastCosts);
  }

  /** A net's old route may lie anywhere, so there are no regions here. */
  async returnToBest(): Promise<RoundStats> {
    const { handle, gauge } = this;
    const { store } = handle.state;
    const round: Round = { ...this.lastRound, method: { name: "best" }, nets: "changed since best" };
    handle.share(round, { keepsChanges: gauge.isTracking });
    const nets = await this.listDueNets(round, []);
    setDueCount(store, nets);
    store.order.set(store.due.subarray(0, nets));
    const split = { netsPerSearch: MOVED_NETS_PER_TASK, commitTasks: commitTasksFor(this.crew) };
    const steps: Step[] = [];
    for (let from = 0, after: number[] = []; from < nets; from += RETURNED_NETS_PER_BATCH)
      after = addBatch(steps, from, Math.min(nets, from + RETURNED_NETS_PER_BATCH), after, split);
    if (nets > 0) await handle.run(steps);
    if (gauge.isTracking) await gauge.endRound(nets);
    return this.measure();
  }

  /** On this thread alone. */
  async place(trees: NetRecordsData): Promise<void> {
    const { handle } = this;
    this.gauge.stopTracking();
    handle.share(IDLE_ROUND);
    await handle.run([handle.overEdges(Task.updateCosts)]);
    this.calls.placeRoutes(handle.kernels.link(trees));
  }

  private noteOutsideChange(): Promise<void> {
    this.localRule = undefined;
    return this.gauge.noteNewCapacities();
  }

  /** It holds for a whole round, so a commit need not keep it up. */
  private async countAccessDemand(): Promise<void> {
    const { handle } = this;
    await handle.run([
      handle.overEdges(Task.clearAccessDemand),
      { ...overNets(this.netCount), kind: SliceTask.addAccessDemand, after: [0] },
    ]);
    this.localRule = undefined;
  }

  /** The steps that move the history costs, and bring all costs in line with the round. */
  private moveHistory({ costs, history }: Round): Step[] {
    const earlier = this.localRule;
    this.localRule = history.localBump === undefined ? undefined : JSON.stringify(costs);
    const steps = history.localBump === undefined ? [] : [this.gauge.overOverflow(Task.raiseHistory)];
    if (earlier !== undefined && earlier === this.localRule) return steps;
    return [...steps, { ...this.handle.overEdges(Task.updateCosts), after: [...steps.keys()] }];
  }

  /** Runs those steps too. Returns the number of nets. */
  private async listDueNets({ nets, costs }: Round, costSteps: Step[]): Promise<number> {
    const { handle, calls, gauge } = this;
    if (nets === "violating" && gauge.isTracking) {
      await handle.run([...costSteps, gauge.overOverflow(Task.markViolators)]);
      return calls.listViolators();
    }
    if (nets === "moved" || nets === "none") {
      if (costSteps.length > 0) await handle.run(costSteps);
      if (nets === "none") return 0;
      handle.state.store.due.set(this.moved);
      return calls.keepRepairedNets(this.moved.length, this.repairs);
    }
    const chunk = nets === "all" || nets === "changed since best" ? NETS_PER_QUICK_TASK : NETS_PER_TASK;
    // Only then do the costs decide which nets are due.
    const after = costs.toleratedCongestion ? [...costSteps.keys()] : [];
    await handle.run([...costSteps, { ...overNets(this.netCount, chunk), kind: Task.listDueNets, after }]);
    return calls.joinDueNets(chunk);
  }

  /** Puts the pieces of the huge nets that are due in their places. Nothing if there are none, or they must stay whole. */
  private async splitHugeNets({ method }: Round): Promise<{ nets: number; places: number } | undefined> {
    const { store, graph } = this.handle.state;
    // Pieces share the stacks at their ends, and have no list of pins.
    const needsWholeTrees = graph.viaDemand > 0 || (method.name === "exchange" && method.parts === "blocked stacks");
    if (needsWholeTrees || method.name === "lowest-layers" || this.settings.schedule === "paper") return undefined;
    const nets = this.calls.markDueHugeNets(store.hugeNets);
    if (nets === 0) return undefined;
    await this.handle.run([this.overHugeNets(Task.splitHugeNets)]);
    return { nets, places: this.calls.listPieces(store.hugeNets) };
  }

  private overHugeNets(kind: number): Step {
    return { kind, from: 0, to: this.handle.state.store.hugeNets, chunk: 1 };
  }

  private async plan({ method }: Round, nets: number): Promise<Step[]> {
    if (method.name === "lowest-layers") return [{ ...overNets(nets), kind: Task.takeLowestLayers }];
    if (!this.cutter) throw new Error("the graph has not been opened");
    await this.handle.run(this.cutter.cut(nets, method.name === "exchange" && Boolean(method.extraMargin)));
    return this.cutter.plan(nets);
  }
}
