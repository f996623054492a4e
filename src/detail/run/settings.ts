import type { Region } from "../model/region.js";
import type { RoutingStream } from "../model/routing.js";
import type { MethodFigures, Proof } from "../summary.js";
import type { Stop } from "./stop.js";

export const METHODS = [
  "negotiated",
  "left-edge",
  "optimal",
  "draft",
  "topological",
  "via-free",
  "exact",
  "single-row",
  "crosstalk",
] as const;
export type MethodName = (typeof METHODS)[number];

/** Those that follow a paper's algorithm. */
export const PUBLISHED_METHODS = METHODS.filter((method) => method !== "negotiated" && method !== "single-row");

export const EFFORTS = ["fast", "default", "high"] as const;
export type Effort = (typeof EFFORTS)[number];

export const FORMULATIONS = ["flow", "cuts"] as const;
export type Formulation = (typeof FORMULATIONS)[number];

export const VIA_METHODS = ["max-cut", "colouring", "breadth-first", "exact"] as const;
export type ViaMethod = (typeof VIA_METHODS)[number];

export const CROSSTALK_GOALS = ["total", "worst-net"] as const;
export type CrosstalkGoal = (typeof CROSSTALK_GOALS)[number];

export const ASSIGNMENTS = ["farm", "nearest-free"] as const;
export type Assignment = (typeof ASSIGNMENTS)[number];

/** Those that route any channel. */
export const ROW_METHODS = ["left-edge", "draft", "topological", "negotiated"] as const;
export type RowMethod = (typeof ROW_METHODS)[number];

export interface Search {
  readonly effort: Effort;
  readonly seed: number;
  readonly stop: Stop;
  /** False leaves out what Viaduct adds to a published method. */
  readonly polish: boolean;
}

/** How to route. The rules that a result must keep are the region's. */
export interface Settings extends Search {
  /** A channel's height, if the user has fixed it. */
  readonly tracks?: number;
  /** The most columns beyond each end of a channel, if the user has limited them. */
  readonly overhang?: number;
  /** In steps of wire. */
  readonly viaCost?: number;
  readonly stitchCost?: number;
  readonly crosstalkCost?: number;
  readonly doglegs: boolean;
  readonly formulation: Formulation;
}

export interface Solution<Figures = MethodFigures> {
  readonly routing: RoutingStream;
  readonly proof?: Proof;
  /** For the summary. */
  readonly figures?: Figures;
}

export interface RegionTask {
  readonly region: Region;
  readonly settings: Settings;
}
