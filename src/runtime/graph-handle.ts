import { planarEdgeCount } from "../design/grid.js";
import type { OpenJob } from "../parallel/job.js";
import type { Step } from "../parallel/task-graph.js";
import { HOLD_HISTORY } from "../router/cost/cost-rule.js";
import type { Kernels } from "../router/kernels.js";
import type { Round } from "../router/round.js";
import { type RoundCircumstances, shareRound } from "../router/shared-round.js";
import { addressOf, newInts, structAt, unallocatedBytes } from "../wasm/allocation.js";
import { CLAIM_WORDS, EDGES_PER_WORD, Task } from "../wasm/generated/constants.js";
import { GRAPH_STRUCT, ROUTES_STRUCT } from "../wasm/generated/structs.js";
import { ABSENT, type Address } from "../wasm/struct.js";
import { overNets } from "./job-steps.js";
import type { Workers } from "./jobs.js";
import { type RoutingState, SliceTask } from "./routing-job.js";
import type { StopFlag } from "./stop-flag.js";

const PLANAR_EDGES_PER_TASK = 128 * EDGES_PER_WORD;
/** For a task that only reads or clears. */
const PLANAR_EDGES_PER_SWEEP = 4 * PLANAR_EDGES_PER_TASK;
const MOST_SHARE_FOR_CLAIMS = 1 / 8;
/** Between rounds, and before the first. Nothing is searched under it, but a stage may read the costs that it leaves. */
export const IDLE_ROUND: Round = {
  method: { name: "given" },
  nets: "all",
  costs: { via: 1, penalty: 0, slope: 0, gain: 0 },
  history: HOLD_HISTORY,
};

/** The coordinator's hold on one graph: its own kernels, and the job in which all threads work on it. */
export class GraphHandle {
  private job: OpenJob | undefined;
  private stop: StopFlag | undefined;

  /** The kernels may serve the store's other graph too, before or after this one. */
  constructor(
    private readonly workers: Workers,
    readonly state: RoutingState,
    readonly kernels: Kernels,
  ) {}

  get threads(): number {
    return this.workers.threads;
  }

  /** Gives the edges their capacity, and turns all kernels to this graph. Call it first. */
  async open(): Promise<void> {
    const { graph, design, store } = this.state;
    const tiles = graph.width * graph.height;
    const fields = structAt(store.heap, GRAPH_STRUCT, graph.address);
    if (fields.relaxation === ABSENT) fields.relaxation = this.kernels.calls.newRelaxation();
    // Pins may have moved since it was last open.
    this.resend();
    this.share(IDLE_ROUND);
    const overDirection = (from: number): Step => ({ ...this.overEdges(SliceTask.openEdges), from, to: from + tiles });
    const { kinds, keepsPins } = structAt(store.heap, ROUTES_STRUCT, store.routes);
    const overItsNets =
      kinds !== ABSENT || keepsPins ? [{ ...overNets(design.nets.count), kind: SliceTask.describeNets }] : [];
    await this.run([overDirection(0), overDirection(tiles), ...overItsNets]);
  }

  /** For commits that go side by side. False if that would take much of what the heap has left. */
  makeRoomForClaims(): boolean {
    const { graph, store } = this.state;
    const words = CLAIM_WORDS * graph.slots * Math.ceil(planarEdgeCount(graph) / EDGES_PER_WORD);
    if (Int32Array.BYTES_PER_ELEMENT * words > MOST_SHARE_FOR_CLAIMS * unallocatedBytes(store.heap)) return false;
    structAt(store.heap, GRAPH_STRUCT, graph.address).claims = addressOf(newInts(store.heap, words));
    return true;
  }

  /** Makes a round the one that all kernels see. */
  share(round: Round, circumstances?: RoundCircumstances): void {
    shareRound(this.state.store, this.state.graph, round, circumstances);
    this.kernels.calls.catchUp();
  }

  /** Has the searches of later rounds look at this flag. */
  heed(stop: StopFlag): void {
    if (stop !== this.stop) this.job = undefined;
    this.stop = stop;
  }

  /** Has the threads take the design anew, since they hold a copy of all that is not in shared memory. */
  resend(): void {
    this.job = undefined;
  }

  run(steps: readonly Step[]): Promise<void> {
    const { state, stop } = this;
    this.job ??= this.workers.open(state.weights ? "routeWithBudgets" : "route", { ...state, stop });
    return this.job.run(steps);
  }

  overEdges(kind: number): Step {
    const chunk =
      kind === Task.updateCosts || kind === SliceTask.openEdges ? PLANAR_EDGES_PER_TASK : PLANAR_EDGES_PER_SWEEP;
    return { kind, from: 0, to: planarEdgeCount(this.state.graph), chunk };
  }

  /** `changes` are pairs of an edge and the capacity that it gains for the time being. Returns a function that undoes them. */
  relaxCapacity(changes: Int32Array): () => void {
    const apply = (sign: number): void =>
      this.inSlices(changes, (slice, from, to) => this.kernels.calls.relaxCapacity(slice, from, to, sign));
    apply(1);
    return () => apply(-1);
  }

  addPlanarHistory(planarHistory: Int32Array): void {
    this.inSlices(planarHistory, this.kernels.calls.addPlanarHistory);
  }

  guardBoundaries(boundaries: Int32Array): void {
    this.inSlices(boundaries, this.kernels.calls.guardBoundaries);
  }

  /** So that a long list takes little of the heap. Pairs stay together. */
  private inSlices(values: Int32Array, take: (slice: Address<Int32Array>, from: number, to: number) => void): void {
    for (let from = 0; from < values.length; from += PLANAR_EDGES_PER_SWEEP) {
      const to = Math.min(values.length, from + PLANAR_EDGES_PER_SWEEP);
      take(this.kernels.ints.hold(values, from, to), from, to);
    }
  }
}
