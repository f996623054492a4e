import type { Usage } from "../check/usage.js";
import type { Fault } from "../design/faults.js";

export type Stage = "read" | "steiner" | "planar" | "layers" | "refine" | "bound" | "check" | "write";

/** What a run found, recomputed from the routes alone. */
export interface Summary extends Usage {
  /** No fault and no overflow. */
  readonly legal: boolean;
  readonly nets: number;
  readonly openNets: number;
  readonly faultCount: number;
  /** The first hundred. */
  readonly faults: readonly Fault[];
  /**
   * Only from `assign`, on request: no legal layers for these planar routes have fewer vias. `gap` is
   * 0.01 for 1% above.
   */
  readonly bound?: { readonly vias: number; readonly gap: number };
  readonly threads: number;
  /** Wall-clock time of each stage that ran, and of the whole. */
  readonly seconds: Partial<Record<Stage, number>> & { readonly total: number };
}

/** Sent when a stage begins, and after each of its rounds. */
export interface Progress {
  readonly stage: Stage;
  /** The stage's place among this run's stages, from 1. */
  readonly stageNumber: number;
  readonly stageCount: number;
  /** Since the run began. */
  readonly seconds: number;
  readonly round?: RoundProgress;
}

export interface RoundProgress {
  /** From 1 in each stage. */
  readonly number: number;
  /** How many nets it looked at. */
  readonly nets: number;
  /** The planar stage counts overflow in tracks, and its vias are bends. */
  readonly overflow: number;
  readonly wire: number;
  readonly vias: number;
}
