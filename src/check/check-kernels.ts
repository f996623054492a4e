// One thread's side of kernels/check.ts.
import { tracksOf, tracksPerPitch } from "../design/design.js";
import type { Grid } from "../design/grid.js";
import { linkRecords, PerRecords } from "../design/net-records.js";
import { NetSlices } from "../design/net-slice.js";
import { addressOf, newArray, newStruct, SliceBuffer, structAt } from "../wasm/allocation.js";
import type { KernelCalls, KernelHosts } from "../wasm/generated/calls.js";
import { NetFinding, WireSum } from "../wasm/generated/constants.js";
import {
  BREACH_REPORT_STRUCT,
  type BreachReportFields,
  EDGE_RUN_STRUCT,
  EDGE_TOTALS_STRUCT,
  type EdgeRunFields,
  type EdgeTotalsFields,
  type RecordsFields,
} from "../wasm/generated/structs.js";
import { instantiate } from "../wasm/heap.js";
import type { Address, Values, View } from "../wasm/struct.js";
import type { EdgeBand } from "./edge-bands.js";
import type { CheckSubject } from "./subject.js";

type Host = KernelHosts["check"];

/** The nets that a summary names, by the reason. */
export type NetFindings = Record<keyof typeof NetFinding, number[]>;
export const NET_FINDINGS = Object.keys(NetFinding) as (keyof NetFindings)[];

export function noFindings(): NetFindings {
  return { open: [], breaching: [], blockedVia: [], skipped: [] };
}

export type EdgeTotals = Values<EdgeTotalsFields>;
export type BreachReport = Values<BreachReportFields>;

/** To copy so many nets costs about as much as to begin a copy. It serves callers that go through a list, net by net. */
const FEWEST_HELD_NETS = 256;

const perRoutes = new PerRecords<CheckKernels>();

export function checkKernels(subject: CheckSubject): CheckKernels {
  return perRoutes.of(subject.heap, subject.routes, () => new CheckKernels(subject)).attach(subject);
}

export class CheckKernels {
  private readonly calls: KernelCalls["check"];
  private readonly routes: Address<RecordsFields>;
  private readonly nets: NetSlices;
  private readonly run: View<EdgeRunFields>;
  private readonly demands: SliceBuffer<Float64Array>;
  private readonly capacities: SliceBuffer<Float64Array>;
  private readonly sums: Float64Array;
  private readonly edges: SliceBuffer<Int32Array>;
  private heldNets = { from: 0, to: 0 };
  /** That of the call in progress. */
  private listener: Partial<Host> = {};

  constructor(private subject: CheckSubject) {
    const { heap } = subject;
    const instance = instantiate(heap, "check", {
      noteNet: (finding, net) => this.listener.noteNet?.(finding, net),
      noteOverflow: (edge, demand, overflow) => this.listener.noteOverflow?.(edge, demand, overflow) ?? 0,
      noteCongestion: (taken, edges) => this.listener.noteCongestion?.(taken, edges),
      noteNetOnEdge: (place, net) => this.listener.noteNetOnEdge?.(place, net),
    });
    this.calls = instance.calls;
    this.routes = linkRecords(instance, subject.routes);
    this.nets = new NetSlices(heap);
    this.run = newStruct(heap, EDGE_RUN_STRUCT);
    this.demands = new SliceBuffer<Float64Array>(heap, Float64Array);
    this.capacities = new SliceBuffer<Float64Array>(heap, Float64Array);
    this.sums = newArray<Float64Array>(heap, Float64Array, WireSum.count * subject.design.grid.layers);
    this.edges = new SliceBuffer<Int32Array>(heap, Int32Array);
  }

  attach(subject: CheckSubject): this {
    this.subject = subject;
    this.sums.fill(0);
    // Pins may have moved.
    this.heldNets = { from: 0, to: 0 };
    this.calls.attach(subject.setup, this.routes);
    return this;
  }

  checkNets(from: number, to: number, findings: NetFindings): void {
    this.listener = { noteNet: (finding, net) => findings[NET_FINDINGS[finding]].push(net) };
    this.useNets(from, to);
    this.calls.checkNets(from, to);
  }

  /** Adds nets to the demand and to the wire sums, or with a `sign` of -1 takes them off. */
  countNets(from: number, to: number, sign: number): void {
    this.useNets(from, to);
    this.calls.countNets(from, to, sign, addressOf(this.sums));
  }

  /** Each layer's `WireSum`s, of what has been counted since this was attached or last asked. */
  takeWireSums(): Float64Array {
    const sums = this.sums.slice();
    this.sums.fill(0);
    return sums;
  }

  /** A `Gap`, or the first pin that the net's route misses. */
  gapOf(net: number): number {
    this.useNets(net, net + 1);
    return this.calls.gapOf(net);
  }

  /** It is valid until the next call. */
  report(question: "breachOf" | "blockedViaOf", net: number): BreachReport {
    this.useNets(net, net + 1);
    return structAt(this.subject.heap, BREACH_REPORT_STRUCT, this.calls[question](net));
  }

  /** `edges` ascend. A net is noted once for each of its wires there. */
  findNetsOn(edges: Int32Array, from: number, to: number, noteNetOnEdge: Host["noteNetOnEdge"]): void {
    this.listener = { noteNetOnEdge };
    this.calls.findNetsOn(this.edges.hold(edges), edges.length, from, to);
  }

  /** It is valid until the next band is read. */
  readDemand({ layer, direction, firstLine, lines, edges }: EdgeBand): Float64Array {
    const demands = this.demands.reserve(edges).subarray(0, edges);
    this.calls.readDemand(layer, direction, firstLine, lines, addressOf(demands));
    return demands;
  }

  /** Reads the band that the three methods below are about. */
  loadBand(band: EdgeBand): void {
    this.holdRun(band, this.readDemand(band), this.subject.design.grid.capacity);
  }

  /** For a DEF, and a band along its layer's direction: `readDemand`, with the track that pins and vias take. */
  readLoad(band: EdgeBand): Float64Array {
    const loads = this.readDemand(band);
    const { layer, firstLine, lines } = band;
    this.calls.addAccessLoad(layer, firstLine, lines, tracksPerPitch(this.subject.design, layer), addressOf(loads));
    return loads;
  }

  /** As `loadBand`, with that load against the tracks that the layout has. */
  loadCrowding(band: EdgeBand): void {
    this.holdRun(band, this.readLoad(band), tracksOf(this.subject.design));
  }

  sumEdges(notedAbove: number, noteOverflow: Host["noteOverflow"]): EdgeTotals {
    this.listener = { noteOverflow };
    const totals = this.calls.sumEdges(this.run.address, notedAbove);
    const found = structAt(this.subject.heap, EDGE_TOTALS_STRUCT, totals);
    const { capacity, demand, overflow, peakRatio, usedEdges, overflowingEdges } = found;
    return { capacity, demand, overflow, peakRatio, usedEdges, overflowingEdges };
  }

  sumOverflowCost(): number {
    return this.calls.sumOverflowCost(this.run.address);
  }

  countCongestion(fullCapacity: number, noteCongestion: Host["noteCongestion"]): void {
    this.listener = { noteCongestion };
    this.calls.countCongestion(this.run.address, fullCapacity);
  }

  private holdRun({ firstEdge, edges }: EdgeBand, demands: Float64Array, capacities: Grid["capacity"]): void {
    const { run } = this;
    run.firstEdge = firstEdge;
    run.count = edges;
    run.demand = addressOf(demands);
    run.capacity = this.capacities.hold(capacities.subarray(firstEdge, firstEdge + edges));
  }

  private useNets(from: number, to: number): void {
    if (from >= this.heldNets.from && to <= this.heldNets.to) return;
    const { nets } = this.subject.design;
    this.heldNets = { from, to: Math.max(to, Math.min(nets.count, from + FEWEST_HELD_NETS)) };
    this.calls.useNets(this.nets.hold(nets, from, this.heldNets.to));
  }
}
