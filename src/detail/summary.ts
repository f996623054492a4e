import type { RegionFault } from "./check/faults.js";

/** What the checker finds. */
export interface RegionScore {
  readonly legal: boolean;
  /** Those with two pins or more. */
  readonly nets: number;
  readonly tracks: number;
  /** For a channel: the most nets that must pass one column, and the columns used beyond its ends. */
  readonly density?: number;
  readonly extraColumns?: number;
  /** The highest that is used. */
  readonly layers: number;
  /** Grid steps, the stubs included. */
  readonly wire: number;
  readonly vias: number;
  /** The steps that lead to pins outside the grid. */
  readonly stubs: number;
  /** With masks: the pairs of shapes that are too close, and the points where a net changes its mask. */
  readonly conflicts?: number;
  readonly stitches?: number;
  /** With waveforms. */
  readonly crosstalk?: number;
  readonly faultCount: number;
  /** The first hundred. */
  readonly faults: readonly RegionFault[];
  /** Only of options that are not known. */
  readonly warnings?: readonly string[];
}

/** What an exact method has proven about its result. */
export interface Proof {
  /** No routing within the method's rules is better. */
  readonly optimal: boolean;
  /** For a channel: no routing within those rules has fewer tracks. */
  readonly leastTracks?: number;
  /** No routing in as many tracks costs less, in the model's cost: wire + vias, or wire alone. */
  readonly lowerBound?: number;
  /** (cost - lowerBound) / cost. */
  readonly gap?: number;
}

interface Attempt {
  readonly method: string;
  readonly seconds: number;
  /** Set if the time limit or a signal ended the search. */
  readonly stopped?: "signal" | "time-limit";
}

type Start = "construction" | "input" | "beam search";

/** What the cut formulation reached before it had to branch. */
export interface CuttingPlanes {
  /** The linear program's value, in the model's cost. */
  readonly bound: number;
  readonly rounds: number;
  /** How many of each class were added. For `criticalCut`, the cuts that keep some net out of a part of the grid. */
  readonly inequalities: Readonly<
    Record<"steinerCut" | "partition" | "alternatingCycle" | "grid" | "criticalCut" | "manhattan", number>
  >;
}

/** What some methods tell of their own steps. */
export interface MethodFigures {
  /** For `optimal`: the partial placements that its search looked at. */
  readonly nodes?: number;
  /** For `exact` by cuts, unless the Lagrangian bound has left them nothing to prove. */
  readonly cuttingPlanes?: CuttingPlanes;
  /** For `draft` with polish: the result of the paper's sweep, if that got through. */
  readonly unpolished?: { readonly tracks: number; readonly wire: number; readonly vias: number };
  /** What the result was made from: the paper's construction, or something else that did better. */
  readonly start?: Start;
}

export interface Solved extends Attempt, RegionScore, Partial<Proof>, MethodFigures {
  readonly solved: true;
}

/** Nothing was written. */
export interface Unsolved extends Attempt {
  readonly solved: false;
  readonly legal: false;
  readonly reason: string;
  /** True where it is proven that no routing exists within the method's rules. */
  readonly infeasible: boolean;
  /** Only of options that are not known. */
  readonly warnings?: readonly string[];
}

export type RegionSummary = Solved | Unsolved;

export interface ViaFigures {
  /** In the given routing. */
  readonly viasBefore: number;
  /** For `colouring` and `breadth-first`: after the paper's global stage, and after its local passes. */
  readonly constructedVias?: number;
  readonly localPassVias?: number;
  /** With polish: after annealing that result. */
  readonly annealedVias?: number;
  /** What the result was made from: the global stage's layers, or the given ones where those did better. */
  readonly start?: Start;
  /** For `breadth-first`: the steps that nets run side by side or over one another, in all and for the worst net. */
  readonly coupling?: { readonly total: number; readonly worstNet: number };
}

export type ViasSummary = (Solved & ViaFigures) | Unsolved;

/** The pin list that was cut from a global routing. */
export interface Extraction {
  readonly width: number;
  readonly height: number;
  /** What to route it with: a letter for each layer. */
  readonly directions: string;
  /** The design's name for each of the region's nets, from net 1 on. Later ids are blocked points. */
  readonly nets: readonly string[];
  readonly borderPins: number;
  readonly cellPins: number;
  readonly blockedPoints: number;
  /** The wires that cross the border beyond its capacity. They have been given tracks all the same. */
  readonly overflow: number;
  readonly warnings: readonly string[];
}

export interface FarmFigures {
  /** The pins that are left on their far side, for a feed-through of their own. */
  readonly reversedPins: number;
  /** With polish: that of the paper's result. */
  readonly unpolishedDensitySum?: number;
}

export interface RoutedRows extends Attempt, Partial<FarmFigures> {
  readonly solved: true;
  /** Every channel passes the checker, and together they join every net and no two. */
  readonly legal: boolean;
  readonly nets: number;
  readonly columns: number;
  readonly feedThroughs: number;
  readonly densitySum: number;
  readonly maxDensity: number;
  /** Sums over the channels. */
  readonly tracks: number;
  readonly wire: number;
  readonly vias: number;
  /** From the bottom. */
  readonly channels: readonly { readonly density: number; readonly tracks: number }[];
  readonly warnings: readonly string[];
}

export type RowsSummary = RoutedRows | Unsolved;
