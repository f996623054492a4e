import type { LpPeaks } from "../bounds/falling/peaks.js";
import type { ForcedOverflow } from "../bounds/narrow-cuts/forced-overflow.js";
import type { Proof } from "../bounds/plane.js";
import type { Usage } from "../check/usage.js";
import type { Format } from "../design/design.js";
import type { Fault } from "../design/faults.js";
import type { TimingSummary } from "../design/slacks.js";
import type { Capacitance } from "../objectives/capacitance.js";
import type { Violation } from "../objectives/timing/timing-analysis.js";
import type { TreeTotals } from "../runtime/estimator.js";
import type { StageSeconds } from "../runtime/progress.js";
import type { StopReason } from "../runtime/stop-flag.js";
import type { Restart } from "./open-router/restart.js";

/** What a run found, recomputed from the routes alone. */
export interface Summary extends Usage {
  /** No fault and no overflow. In ISPD 2024, and in a check of guides, overflow does not count. */
  readonly legal: boolean;
  readonly format: Format;
  readonly nets: number;
  readonly openNets: number;
  readonly faultCount: number;
  /** The first hundred. */
  readonly faults: readonly Fault[];
  readonly skippedNets: readonly SkippedNet[];
  /** Only with constraints, or with capacitance as the objective. */
  readonly capacitance?: Capacitance;
  /** Only where the constraints have paths or groups. They do not count against `legal`. */
  readonly violations?: readonly Violation[];
  /** Only from `route`, with slacks or a timer. */
  readonly timing?: TimingSummary;
  /** Only with the method "lp": the peak of demand over capacity in the plane, for split nets and once rounded. */
  readonly lp?: LpPeaks;
  /** Only from `route`, where it has proven that some overflow cannot be avoided. The amounts add up. */
  readonly forcedOverflow?: readonly ForcedOverflow[];
  /** Only with `keep`: how many nets have their earlier routes. */
  readonly keptNets?: number;
  /** Only with `dropUnfitRules`: the nets that are routed without their non-default rules. */
  readonly droppedRules?: readonly string[];
  /** Only from an open router that has mended its last routing: how many nets had moved. */
  readonly movedNets?: number;
  /** Only from an open router that had a routing, and has routed everything anew. */
  readonly startedOver?: Restart;
  /** Only if the run ended early, with the best complete routing so far. */
  readonly stopped?: StopReason;
  /** Only if it did so with overflow, and replaced a file: where that is kept. */
  readonly earlierResult?: string;
  /** Only if the run went on from a checkpoint: how many rounds that held. */
  readonly resumedRounds?: number;
  /** The first few of each kind, and a count of the rest. */
  readonly warnings: readonly string[];
  /**
   * Only from `assign`, on request: no legal layers for these planar routes have fewer vias. `gap` is
   * 0.01 for 1% above.
   */
  readonly bound?: { readonly vias: number; readonly gap: number };
  /** Only from `assign`: the routes as they were given. */
  readonly before?: Pick<Summary, "legal" | "vias" | "totalOverflow">;
  /** Only if `assign` has kept those: the vias of the layers that it found. */
  readonly rejectedVias?: number;
  readonly threads: number;
  readonly seconds: StageSeconds;
}

/** A net that needs no route: it has too many pins, the DEF has its wires already, it is power or ground, or `nets` names others. */
export interface SkippedNet {
  readonly net: string;
  readonly reason: "fanout" | "wired" | "supply" | "unnamed";
  /** Only for the first reason. */
  readonly fanout?: number;
}

/** What `convert` read and wrote. */
export interface Conversion {
  readonly format: Format;
  readonly nets: number;
  readonly width: number;
  readonly height: number;
  readonly layers: number;
  /** What ISPD 2008 cannot say about this design. */
  readonly losses: readonly string[];
  readonly warnings: readonly string[];
}

/** What `bound` proves. */
export interface CongestionBound {
  /** In any routing, some edge has at least this ratio of demand to capacity. */
  readonly lowerBound: number;
  readonly cannotFit: boolean;
  readonly format: Summary["format"];
  /** For a cut, demand and capacity are the tracks across its area's border. For a flow, they are weighted sums. */
  readonly proof: Proof & { readonly kind: "cut" | "flow" };
  readonly cutBound: number;
  readonly flowBound: number;
  readonly warnings: readonly string[];
  readonly seconds: number;
}

/** What `estimate` finds for trees that are each built as if alone. */
export interface Estimate {
  readonly nets: number;
  readonly rectilinear: TreeTotals;
  /** These two only on request. For `saved.capacitance`, a net takes diagonals only if they are worth their vias. */
  readonly octilinear?: TreeTotals;
  readonly saved?: Pick<TreeTotals, "wire" | "capacitance">;
  readonly warnings: readonly string[];
}
