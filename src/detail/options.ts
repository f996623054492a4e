import type { DesignOptions } from "../options/design-options.js";
import type { Model, Obstacle } from "./model/region.js";
import type {
  Assignment,
  CrosstalkGoal,
  Effort,
  Formulation,
  MethodName,
  RowMethod,
  ViaMethod,
} from "./run/settings.js";

/** A problem, and the rules that its routing must keep. */
export interface RegionOptions {
  /** The path of a channel, a switchbox or a pin list. */
  readonly problem: string;
  /** Default: 2 for routing, or more if pins need them; any number for checking. */
  readonly layers?: number;
  /** A letter for each layer: H, V, or B for both ways. Default: all B. */
  readonly directions?: string;
  readonly model?: Model;
  readonly obstacle?: readonly Obstacle[];
  /** The only layer on which the pins around a channel or a switchbox can be reached. */
  readonly pinLayer?: number;
  /** The tracks that a net's horizontal wires cover. */
  readonly netWidth?: readonly { readonly net: number; readonly width: number }[];
  /** Forbids a via to pass through a layer. */
  readonly adjacentVias?: boolean;
  /** The masks of every layer, or of each from the lowest; 1 for a layer that is not patterned. */
  readonly masks?: number | readonly number[];
  /** The least distance between two nets, in tracks: on one mask, and on different ones. */
  readonly sameMaskSpacing?: number;
  readonly otherMaskSpacing?: number;
  /** Paths of value change dumps, which make crosstalk a figure and, where the method can, a cost. */
  readonly waveforms?: string | readonly string[];
  /** Where to write a drawing. */
  readonly svg?: string;
  /** Aborting leaves the output paths as they were, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface DetailCheckOptions extends RegionOptions {
  readonly routes: string;
}

/** How long and how widely to search. */
export interface SearchOptions {
  readonly effort?: Effort;
  readonly seed?: number;
  readonly threads?: number;
  /** False gives the paper's result alone, without what Viaduct adds to its method. */
  readonly polish?: boolean;
  /** In seconds. Default: 600 for the exact methods, and none for the others. */
  readonly timeLimit?: number;
  /** Aborting ends the search, and writes the best routing so far. */
  readonly stop?: AbortSignal;
}

export interface DetailRouteOptions extends RegionOptions, SearchOptions {
  readonly output: string;
  readonly method?: MethodName;
  /** Fixes a channel's height. Default: the least that the method can find. */
  readonly tracks?: number;
  /** The most columns that wires may use beyond each end of a channel. Default: as needed. */
  readonly overhang?: number;
  /** For `negotiated` and `crosstalk`, in steps of wire. Default: 2 in a channel, 1 elsewhere. */
  readonly viaCost?: number;
  /** With masks, in steps of wire. */
  readonly stitchCost?: number;
  /** With waveforms, in steps of wire for one step beside a net of the mean weight. */
  readonly crosstalkCost?: number;
  /** False keeps each net on one track, in `left-edge` and in `exact` on one pin row. */
  readonly doglegs?: boolean;
  /** For `exact`. */
  readonly formulation?: Formulation;
}

export interface DetailViasOptions
  extends Pick<
      RegionOptions,
      "problem" | "layers" | "directions" | "obstacle" | "pinLayer" | "adjacentVias" | "svg" | "signal"
    >,
    Omit<SearchOptions, "threads"> {
  readonly routes: string;
  /** It may be `routes` itself. */
  readonly output: string;
  /** Default: `max-cut` on two layers, and `colouring` on more. */
  readonly method?: ViaMethod;
  /** For `breadth-first`: what to lower among layers that are equal in vias. */
  readonly crosstalk?: CrosstalkGoal;
}

export interface DetailExtractOptions extends DesignOptions {
  readonly routes: string;
  /** Two opposite corners, x1, y1, x2 and y2, in tiles from 0. Both are inside. */
  readonly window: readonly [number, number, number, number];
  readonly output: string;
  readonly signal?: AbortSignal;
}

export interface DetailRowsOptions extends Pick<DesignOptions, "design" | "placement">, SearchOptions {
  /** A folder. */
  readonly output: string;
  /** A column's width in the design's units. Default: half a site. */
  readonly columnPitch?: number;
  /** Every so many columns is a feed-through, and the others take the pins. Default: 2. */
  readonly feedPitch?: number;
  readonly assignment?: Assignment;
  /** For the channels. Default: `left-edge`. */
  readonly method?: RowMethod;
  readonly layers?: number;
  readonly signal?: AbortSignal;
}
