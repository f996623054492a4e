import { planarEdgeCount } from "../design/grid.js";
import type { Step } from "../parallel/task-graph.js";
import type { Totals } from "../router/round.js";
import { SCHEDULE } from "../router/tuning.js";
import { structAt } from "../wasm/allocation.js";
import { EDGES_PER_WORD, Sum, Task } from "../wasm/generated/constants.js";
import { GRAPH_STRUCT } from "../wasm/generated/structs.js";
import type { GraphHandle } from "./graph-handle.js";
import { overNets } from "./job-steps.js";

const NETS_PER_SWEEP = 1 << 14;
const NETS_PER_RELEASE = 1 << 13;

/**
 * Knows how the routing stands, and where it overflows. At first it sweeps all edges and nets. In an unbroken series of rounds
 * that change history costs only around the overflow, the kernels' tracker takes over once those sweeps have cost as much as
 * it does. A round's cost then follows its nets.
 */
export class OverflowGauge {
  isTracking = false;
  /** Of the graph's map of the overflow, the tracker keeps up the edges, and not the cells. */
  private isMapStale = true;
  /** The nets and edges swept in this series. */
  private swept = 0;
  // As last measured.
  private wire = 0;
  private vias = 0;
  /** The nets of the last round: about as many lie on the overflow. */
  private nets = 0;

  constructor(private readonly handle: GraphHandle) {}

  /** Call it before each round, which `isLocal` if it belongs to such a series. */
  async beginRound(isLocal: boolean): Promise<void> {
    const { graph, design } = this.handle.state;
    this.swept = isLocal ? this.swept + design.nets.count + planarEdgeCount(graph) * graph.slots : 0;
    if (!isLocal) this.stopTracking();
    else if (this.swept > SCHEDULE.sweepsPerWire * this.wire && this.wire > 0) await this.startTracking();
    if (!this.isTracking && this.isMapStale && this.wire > 0) await this.sweep();
  }

  /** It stays with sweeps if vias take capacity, or if the heap has no room for the tracker. */
  async startTracking(): Promise<void> {
    if (!this.isTracking && this.handle.state.graph.viaDemand === 0) this.isTracking = await this.buildTracker();
    if (!this.isTracking) this.swept = Number.NEGATIVE_INFINITY;
  }

  stopTracking(): void {
    this.isTracking = false;
  }

  /** For an emptied graph. */
  forget(): void {
    this.stopTracking();
    this.isMapStale = true;
    this.swept = this.wire = this.vias = this.nets = 0;
  }

  /** For when something other than a round has changed capacities. */
  async noteNewCapacities(): Promise<void> {
    if (this.isTracking) await this.handle.run([this.handle.overEdges(Task.findOverflow)]);
  }

  /** A step over the planar edges whose work lies at the overflow. */
  overOverflow(kind: number): Step {
    const { netsPerTask, mostTasks } = SCHEDULE.tracking;
    const edges = planarEdgeCount(this.handle.state.graph);
    const tasks = Math.max(1, Math.min(this.handle.threads, mostTasks, Math.floor(this.nets / netsPerTask)));
    return { kind, from: 0, to: edges, chunk: EDGES_PER_WORD * Math.ceil(edges / tasks / EDGES_PER_WORD) };
  }

  /** After a round over so many nets. */
  async endRound(nets: number): Promise<Totals> {
    this.nets = nets;
    if (!this.isTracking) return this.sweep();
    await this.handle.run([
      this.overOverflow(Task.trackChanges),
      { ...overNets(nets, NETS_PER_RELEASE), kind: Task.releaseChanges, after: [0] },
    ]);
    this.isMapStale = true;
    return this.takeTotals(this.wire, this.vias);
  }

  async sweep(): Promise<Totals> {
    const { handle } = this;
    handle.kernels.calls.beginMeasuring();
    await handle.run([
      { ...overNets(handle.state.design.nets.count, NETS_PER_SWEEP), kind: Task.measureNets },
      handle.overEdges(Task.measureEdges),
    ]);
    handle.kernels.calls.endMeasuring();
    this.isMapStale = false;
    return this.takeTotals();
  }

  private async buildTracker(): Promise<boolean> {
    const { handle } = this;
    const { calls } = handle.kernels;
    const { count } = handle.state.design.nets;
    if (!calls.openTracker()) return false;
    await handle.run([{ ...overNets(count), kind: Task.countWires }]);
    if (!calls.layOutWireIndex()) return false;
    await handle.run([
      { ...overNets(count), kind: Task.indexWires },
      { ...overNets(count, NETS_PER_SWEEP), kind: Task.measureNets },
      handle.overEdges(Task.findOverflow),
    ]);
    this.takeTotals();
    return true;
  }

  /** The sums of wire and vias count from those given. */
  private takeTotals(wireBefore = 0, viasBefore = 0): Totals {
    const { kernels, state } = this.handle;
    const { takeSum } = kernels.calls;
    const { resolution } = structAt(kernels.heap, GRAPH_STRUCT, state.graph.address);
    this.wire = wireBefore + takeSum(Sum.wire);
    this.vias = viasBefore + takeSum(Sum.vias);
    return {
      overflow: takeSum(Sum.overflow) / resolution,
      realOverflow: takeSum(Sum.realOverflow) / resolution,
      planarOverflow: takeSum(Sum.planarOverflow),
      stackedOverflow: takeSum(Sum.stackedOverflow) / resolution,
      wire: this.wire,
      vias: this.vias,
    };
  }
}
