import { lesser } from "../../base/integers.js";
import type { Design } from "../../design/design.js";
import { HORIZONTAL, planarEdge, VERTICAL } from "../../design/grid.js";
import { BLOCKED_VIA, type CostRule, FORBIDDING, inUnits, UNIT } from "../cost/cost-rule.js";
import type { Tree } from "../tree/tree.js";
import type { GridGraphData } from "./grid-graph-data.js";
import { type NetProfile, NetProfiles, type OpenSlots } from "./net-profile.js";
import { ViaCongestion } from "./via-congestion.js";

/** Shows searches other costs than the round's, for one net. */
export interface NetCostOverride {
  readonly viaCost: number;
  congestion(edge: number, layer: number, isOwn: boolean): number;
}

const FIRST_RULE: CostRule = { via: 1, penalty: 0, slope: 0, gain: 0 };

/** One thread's view of a graph: the round's rule, for one net at a time. `Kernels` follows it. */
export class GridGraph {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
  readonly slots: number;
  readonly isPlanar: boolean;
  readonly slack: Int32Array;
  /** At `direction * layers + layer`. */
  readonly slotOf: Int32Array;
  /** Absent where a via costs the same everywhere. */
  readonly viaCongestion: ViaCongestion | undefined;
  rule = FIRST_RULE;
  /** Whether the rule allows no new overflow at any history cost. */
  forbidsOverflow = false;
  // These three are the current net's.
  profile: NetProfile;
  override: NetCostOverride | undefined;
  viaCost = UNIT;
  /** Counts the changes to all of those. */
  changes = 0;

  private readonly profiles: NetProfiles;
  private ruleViaCost = UNIT;

  constructor(
    readonly data: GridGraphData,
    readonly design: Design,
  ) {
    this.width = data.width;
    this.height = data.height;
    this.layers = data.layers;
    this.slots = data.slots;
    this.isPlanar = data.isPlanar;
    this.slack = data.slack;
    this.profiles = new NetProfiles(design, data);
    this.profile = this.profiles.plain;
    this.slotOf = this.open.slotOf;
    this.viaCongestion = data.viaDemand > 0 || data.blockedLayers ? new ViaCongestion(data) : undefined;
  }

  /** Per layer, the capacity that a wire of the current net takes. */
  get demand(): Int32Array {
    return this.profile.demand;
  }

  /** The slots that it may use. */
  get open(): OpenSlots {
    return this.profile.open;
  }

  setRule(rule: CostRule): void {
    this.rule = rule;
    // Free vias would let a search wander through the layers.
    this.viaCost = Math.max(1, inUnits(rule.via));
    this.ruleViaCost = this.viaCost;
    this.forbidsOverflow = rule.penalty >= FORBIDDING;
    if (this.viaCongestion) this.viaCongestion.blockedCost = inUnits(rule.blockedVia ?? BLOCKED_VIA);
    this.changes++;
  }

  selectNet(net: number): void {
    if (!this.data.isMixed) return;
    const profile = this.profiles.of(net);
    if (profile !== this.profile) this.changes++;
    this.profile = profile;
  }

  /** For searches only: take it off before a change is worked out. */
  overrideCosts(override: NetCostOverride | undefined): void {
    this.override = override;
    this.viaCost = override?.viaCost ?? this.ruleViaCost;
    this.changes++;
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
}
