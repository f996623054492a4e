import type { Grid } from "../../design/grid.js";
import { type CongestionCost, type CostModel, type Edges, MAX_CONGESTION_COST } from "./cost-model.js";
import { type CostRule, FORBIDDING, inUnits, UNIT } from "./cost-rule.js";
import { wireCostOf } from "./wire-cost.js";

/** Wire plus vias, with no edge over its capacity. */
export function hardCapacity(grid: Grid): CostModel {
  return {
    wireCost: wireCostOf(grid),
    viaCost: 1,
    viaDemand: 0,
    allowsOverflow: false,
    isViolation: (demand, capacity) => demand > capacity,
    resolution: 1,
    layerCapacity: (capacity) => capacity,
    planarTracks: (free, pitch) => Math.floor(Math.max(0, free) / pitch),
    congestionOn: (edges) => new NegotiatedCongestion(edges),
  };
}

/** Added to an edge's tracks where they divide its slope, so that a nearly blocked edge is not stiff beyond use. */
const EXTRA_TRACKS = 4;

/** History and present overflow, weighed as the round's `CostRule` says. */
export class NegotiatedCongestion implements CongestionCost {
  private readonly capacity: Int32Array;
  private readonly history: Int32Array;
  private readonly isGuarded: Uint8Array;
  private readonly pitch: Int32Array;
  private penalty = 0;
  private slope = 0;
  private gain = 0;
  private crowding = 0;
  private steepness = 0;
  private ignoresHistory = false;
  private historyTimesOverflow = false;

  constructor({ capacity, history, isGuarded, pitch }: Edges) {
    this.isGuarded = isGuarded;
    this.capacity = capacity;
    this.history = history;
    this.pitch = pitch;
  }

  setRule(rule: CostRule): void {
    this.penalty = inUnits(rule.penalty);
    this.slope = inUnits(rule.slope);
    this.gain = rule.gain;
    this.crowding = inUnits(rule.crowding ?? 0);
    this.steepness = rule.steepness ?? 0;
    this.ignoresHistory = rule.ignoresHistory ?? false;
    this.historyTimesOverflow = rule.historyTimesOverflow ?? false;
  }

  at(edge: number, layer: number, slack: number, demand: number): number {
    const history = this.ignoresHistory ? 0 : this.history[edge];
    const left = slack - demand;
    if (history === 0 && left >= 0 && this.crowding === 0) return 0;
    const pitch = this.pitch[layer];
    if (this.historyTimesOverflow) return left < 0 ? Math.min(MAX_CONGESTION_COST, (history * -left) / pitch) | 0 : 0;
    let cost = Math.max(0, history - left * this.historySlope(edge, pitch));
    if (left < 0) cost += this.penalty * Math.ceil(Math.min(demand, -left) / pitch);
    if (left < 0 && this.isGuarded[edge]) cost += FORBIDDING * UNIT;
    if (slack < 0) cost += (2 * this.penalty * this.steepness * slack) / (slack - pitch);
    if (this.crowding > 0) {
      const fullness = left < 0 ? 1 : 1 - left / this.capacity[edge];
      cost += this.crowding * fullness * fullness;
    }
    return Math.min(MAX_CONGESTION_COST, cost) | 0;
  }

  historySlope(edge: number, pitch: number): number {
    return (this.slope + this.gain * this.history[edge]) / (this.capacity[edge] + EXTRA_TRACKS * pitch);
  }
}
