import { touch } from "../../base/arrays.js";
import { lesser } from "../../base/integers.js";
import type { Design } from "../../design/design.js";
import { HORIZONTAL, planarEdge, VERTICAL } from "../../design/grid.js";
import type { CongestionCost } from "../cost/cost-model.js";
import { MAX_CONGESTION_COST } from "../cost/cost-model.js";
import { costModelOf } from "../cost/cost-models.js";
import { BLOCKED_VIA, type CostRule, FORBIDDING, type HistoryStep, inUnits, UNIT } from "../cost/cost-rule.js";
import type { Tree } from "../tree/tree.js";
import type { GridGraphData } from "./grid-graph-data.js";
import { NetProfiles, type OpenSlots } from "./net-profile.js";
import { ViaCongestion } from "./via-congestion.js";

/** The places of a HistoryStep's fields in `step`. */
const [BUMP, RISE, KEEP, FALL] = [0, 1, 2, 3];
/** Shows searches other costs than the round's, for one net. */
export interface NetCostOverride {
  readonly viaCost: number;
  congestion(edge: number, layer: number, isOwn: boolean): number;
}

/** One thread's view of a graph: its edges' costs under the round's rule, for one net at a time. */
export class GridGraph {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
  readonly slots: number;
  readonly isPlanar: boolean;
  readonly slack: Int32Array;
  readonly congestion: Int32Array;
  /** At `direction * layers + layer`. */
  readonly slotOf: Int32Array;
  /** Per layer, the capacity that a wire of the current net takes. */
  demand: Int32Array;
  /** The slots that it may use. */
  open: OpenSlots;
  /** Whether its demand differs from the pitch, so that `congestion` does not hold for it. */
  isWide = false;
  /** Absent where a via costs the same everywhere. */
  readonly viaCongestion: ViaCongestion | undefined;
  viaCost = UNIT;
  /** Whether the rule allows no new overflow at any history cost. */
  forbidsOverflow = false;
  /** What `shift` has added to the overflow since this was last cleared. */
  overflowAdded = 0;
  /** Keeps the reads of the prefetches from being optimised away. */
  touched = 0;

  private readonly lastCongestion: Int32Array;
  private readonly capacity: Int32Array;
  private readonly history: Int32Array;
  private readonly pitch: Int32Array;
  private readonly step = new Float64Array(4);
  private readonly profiles: NetProfiles;
  private readonly edgeCost: CongestionCost;
  private override: NetCostOverride | undefined;
  /** Whether the stored congestion costs hold for the current net. */
  isPlain = true;
  private ruleViaCost = UNIT;
  toleratedCongestion = 0;

  constructor(
    readonly data: GridGraphData,
    design: Design,
  ) {
    this.width = data.width;
    this.height = data.height;
    this.layers = data.layers;
    this.slots = data.slots;
    this.isPlanar = data.isPlanar;
    this.slack = data.slack;
    this.congestion = data.congestion;
    this.lastCongestion = data.lastCongestion;
    this.capacity = data.capacity;
    this.history = data.history;
    this.pitch = data.pitch;
    this.profiles = new NetProfiles(design, data);
    this.demand = this.profiles.plain.demand;
    this.open = this.profiles.plain.open;
    this.slotOf = this.open.slotOf;
    this.edgeCost = costModelOf(design).congestionOn(data);
    this.viaCongestion = data.viaDemand > 0 || data.blockedLayers ? new ViaCongestion(data) : undefined;
  }

  setRule(rule: CostRule): void {
    // Free vias would let a search wander through the layers.
    this.viaCost = Math.max(1, inUnits(rule.via));
    this.ruleViaCost = this.viaCost;
    this.forbidsOverflow = rule.penalty >= FORBIDDING;
    this.edgeCost.setRule(rule);
    this.toleratedCongestion = Math.min(MAX_CONGESTION_COST, inUnits(rule.toleratedCongestion ?? 0));
    if (this.viaCongestion) this.viaCongestion.blockedCost = inUnits(rule.blockedVia ?? BLOCKED_VIA);
  }

  selectNet(net: number): void {
    if (!this.data.isMixed) return;
    const { demand, isPlain, open } = this.profiles.of(net);
    this.demand = demand;
    this.isWide = !isPlain;
    this.isPlain = isPlain;
    this.open = open;
  }

  /** For searches only: take it off before anything is committed. */
  overrideCosts(override: NetCostOverride | undefined): void {
    this.override = override;
    this.isPlain = !this.isWide && !override;
    this.viaCost = override?.viaCost ?? this.ruleViaCost;
  }

  /** The lowest edge under the wire from a node to its parent. The others follow at steps of `slots`. */
  firstEdge(tree: Tree, node: number): number {
    return (
      this.firstPlanarEdge(tree, node) * this.slots + this.slotOf[tree.direction(node) * this.layers + tree.layer[node]]
    );
  }

  private firstPlanarEdge(tree: Tree, node: number): number {
    const parent = tree.parent[node];
    return planarEdge(
      this,
      tree.direction(node),
      lesser(tree.x[node], tree.x[parent]),
      lesser(tree.y[node], tree.y[parent]),
    );
  }

  /** The cost of the wire from a node to its parent, congestion costs aside. */
  lengthCost(tree: Tree, node: number): number {
    const parent = tree.parent[node];
    const columns = this.data.wireCost[HORIZONTAL];
    const rows = this.data.wireCost[VERTICAL];
    return (
      Math.abs(columns[tree.x[node]] - columns[tree.x[parent]]) + Math.abs(rows[tree.y[node]] - rows[tree.y[parent]])
    );
  }

  /** What the current net would pay for a new wire on an edge. */
  newCongestion(edge: number, layer: number): number {
    return this.isPlain ? this.congestion[edge] : this.specialCongestion(edge, layer, false);
  }

  /** What the current net pays for a wire that it already has there. */
  ownCongestion(edge: number, layer: number): number {
    return this.isPlain ? this.lastCongestion[edge] : this.specialCongestion(edge, layer, true);
  }

  /** Either of those, without the override. */
  plainCongestion(edge: number, layer: number, isOwn: boolean): number {
    if (!this.isWide) return isOwn ? this.lastCongestion[edge] : this.congestion[edge];
    return this.edgeCost.at(edge, layer, this.slack[edge] + (isOwn ? this.demand[layer] : 0), this.demand[layer]);
  }

  specialCongestion(edge: number, layer: number, isOwn: boolean): number {
    return this.override ? this.override.congestion(edge, layer, isOwn) : this.plainCongestion(edge, layer, isOwn);
  }

  /** Adds a wire of the current net, or takes one away if the length is negative. Returns what that adds in congestion costs. */
  shift(firstEdge: number, length: number, layer: number): number {
    const { slots } = this;
    let added = 0;
    for (let edge = firstEdge, left = length; left > 0; left--, edge += slots) added += this.occupy(edge, layer);
    for (let edge = firstEdge, left = length; left < 0; left++, edge += slots) added -= this.vacate(edge, layer);
    return added;
  }

  /** Adds a wire of the current net while other threads add theirs. Congestion costs lag until `updateCosts`. */
  addAtomically(firstEdge: number, length: number, layer: number): void {
    const { slack, slots } = this;
    for (let edge = firstEdge, left = length; left > 0; left--, edge += slots)
      Atomics.sub(slack, edge, this.demand[layer]);
  }

  /** `shift` for a via that passes a layer, and so takes its demand from the one or two edges beside it together. */
  shiftVia(firstEdge: number, edges: number, layer: number): number {
    const { slack, slots } = this;
    const pitch = this.pitch[layer];
    const share = ((this.data.viaDemand * pitch) / edges) | 0;
    let added = 0;
    for (let edge = firstEdge, left = Math.abs(edges); left > 0; left--, edge += slots) {
      added +=
        share > 0
          ? this.edgeCost.at(edge, layer, slack[edge], share)
          : -this.edgeCost.at(edge, layer, slack[edge] - share, -share);
      slack[edge] -= share;
      this.congestion[edge] = this.edgeCost.at(edge, layer, slack[edge], pitch);
      this.lastCongestion[edge] = this.edgeCost.at(edge, layer, slack[edge] + pitch, pitch);
    }
    return added;
  }

  /** Brings all that `shift` needs into the cache. See `touch`. */
  prefetchState(firstEdge: number, length: number): void {
    const end = firstEdge + (length - 1) * this.slots + 1;
    this.touched =
      touch(this.slack, firstEdge, end) |
      touch(this.history, firstEdge, end) |
      touch(this.capacity, firstEdge, end) |
      touch(this.congestion, firstEdge, end) |
      touch(this.lastCongestion, firstEdge, end);
  }

  private occupy(edge: number, layer: number): number {
    const paid = this.newCongestion(edge, layer);
    const pitch = this.pitch[layer];
    const slack = this.slack[edge] - this.demand[layer];
    if (slack < 0) this.overflowAdded += Math.min(this.demand[layer], -slack);
    this.slack[edge] = slack;
    this.congestion[edge] = this.edgeCost.at(edge, layer, slack, pitch);
    this.lastCongestion[edge] = this.isWide ? this.edgeCost.at(edge, layer, slack + pitch, pitch) : paid;
    return paid;
  }

  private vacate(edge: number, layer: number): number {
    const paid = this.ownCongestion(edge, layer);
    const pitch = this.pitch[layer];
    if (this.slack[edge] < 0) this.overflowAdded -= Math.min(this.demand[layer], -this.slack[edge]);
    const slack = this.slack[edge] + this.demand[layer];
    this.slack[edge] = slack;
    this.congestion[edge] = this.isWide ? this.edgeCost.at(edge, layer, slack, pitch) : paid;
    this.lastCongestion[edge] = this.edgeCost.at(edge, layer, slack + pitch, pitch);
    return paid;
  }

  wireOverflows(tree: Tree, node: number): boolean {
    const { slack, slots } = this;
    const first = this.firstEdge(tree, node);
    const end = first + tree.length(node) * slots;
    for (let edge = first; edge < end; edge += slots)
      if (slack[edge] < 0 && this.lastCongestion[edge] >= this.toleratedCongestion) return true;
    return false;
  }

  /** Moves the history costs over a range of planar edges, and brings their congestion costs in line with the rule. */
  updateCosts(from: number, to: number, { bump, rise, keep, fall }: HistoryStep): void {
    // Copied, because the loop would be compiled again for each mix of whole and fractional fields.
    this.step.set([inUnits(bump), rise, keep, fall]);
    const tiles = this.width * this.height;
    const [across, up] = this.data.slotLayers;
    for (let slot = 0; slot < across.length; slot++) this.updateSlot(from, Math.min(to, tiles), slot, across[slot]);
    for (let slot = 0; slot < up.length; slot++) this.updateSlot(Math.max(from, tiles), to, slot, up[slot]);
  }

  private updateSlot(from: number, to: number, slot: number, layer: number): void {
    const { slack, history, congestion, lastCongestion, slots, step } = this;
    const pitch = this.pitch[layer];
    for (let edge = from * slots + slot; edge < to * slots; edge += slots) {
      if (history[edge] > 0 || slack[edge] < 0) {
        const change = slack[edge] * this.edgeCost.historySlope(edge, pitch);
        const raised = Math.min(MAX_CONGESTION_COST, history[edge] + step[BUMP] - step[RISE] * change);
        const lowered = Math.max(0, history[edge] * step[KEEP] - step[FALL] * change);
        history[edge] = slack[edge] < 0 ? raised : lowered;
      }
      congestion[edge] = this.edgeCost.at(edge, layer, slack[edge], pitch);
      lastCongestion[edge] = this.edgeCost.at(edge, layer, slack[edge] + pitch, pitch);
    }
  }
}
