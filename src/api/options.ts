import type { CommandName } from "../options/declaration.js";
import type { DesignOptions } from "../options/design-options.js";
import type { OptionOf, OptionValues } from "../options/option-values.js";
import type { Choices, Effort, ScheduleName, Settings } from "../options/settings.js";
import type { Control } from "../runtime/progress.js";
import type { StopOptions } from "../runtime/stop-watch.js";

interface CommonOptions extends DesignOptions, Control {
  /** Default: as many as the design repays and the machine allows. The result is the same for any number. */
  readonly threads?: number;
}

interface RoutingOptions extends CommonOptions {
  /** The path of the result, in the syntax that goes with the design. It is gzipped if the name ends in `.gz`. */
  readonly output: string;
  /** Default: "tree". */
  readonly schedule?: ScheduleName;
  /** Default: 4 under "paper", and as many as suit each round under "tree". */
  readonly regions?: number;
  /** For DEF: the path for the same routes as OpenROAD's route segments. */
  readonly segments?: string;
  /** For DEF: the path for the edges that overflow, for OpenROAD's DRC viewer or, if it ends in `.lyrdb`, for KLayout. */
  readonly congestionReport?: string;
  /** The path for every edge's capacity and demand: for NumPy if it ends in `.npz`, and else as CSV. */
  readonly congestionMap?: string;
}

export interface ObjectiveOptions {
  /** The path of a constraints file: parasitics, activities, and budgets for delay and crosstalk. */
  readonly constraints?: string;
  /** Default: "wire", which counts vias too. */
  readonly objective?: Settings["objective"];
  /** The path of OpenROAD's `set_layer_rc` lines. Default: the LEF's resistances and capacitances. */
  readonly rc?: string;
  /** The path of a list of nets or pins, each with its slack in picoseconds. `route` routes the critical ones for delay. */
  readonly slacks?: string;
}

interface TimingFiles {
  /** For DEF: the path for the routes' parasitics. */
  readonly spef?: string;
  /** Whether the timer's netlist has the levels that the DEF's names show. Default: it is flat. */
  readonly spefHierarchy?: boolean;
  /** The path for each net's wire, detour, vias, layers, slack and delay, as CSV. */
  readonly netReport?: string;
}

export interface RouteOptions extends RoutingOptions, StopOptions, ObjectiveOptions, TimingFiles {
  /** For DEF: a shell command that reads `{spef}` and writes `{slacks}`. The routes with its best figures are kept. */
  readonly timer?: string;
  /** How often to reroute by the timer's slacks. Default: 4. */
  readonly timingPasses?: number;
  /** The most seconds for one call of the timer. Default: 300, and 2 for each 1,000 nets. */
  readonly timerLimit?: number;
  /** Default: "default". */
  readonly effort?: Effort;
  /** The most rounds of negotiated rip-up. Default: until the overflow stops falling. */
  readonly congestionRounds?: number;
  /** What a via costs, in tile edges of wire. Default: 1, and in ISPD 2024 what the design's costs make it. */
  readonly viaCost?: number;
  /** For DEF: the share of each edge's tracks that wires pay for taking. It never adds overflow. Default: 0.8; 0 for none. */
  readonly headroom?: number;
  /** Default: 1. */
  readonly seed?: number;
  /** Default: "negotiated". "lp" is for two-pin designs of modest size. */
  readonly method?: Settings["method"];
  /** Default: "default". */
  readonly steiner?: Choices["steiner"];
  /** For the ant colony: those of its parameters that are to differ from the thesis's. */
  readonly antColony?: Choices["antColony"];
  /** The path of an earlier result. Its routes that are still valid stay as they are. */
  readonly keep?: string;
  /** Routes anew, too, the kept nets near overflow that would otherwise remain. */
  readonly releaseKept?: boolean;
  /** For DEF: where overflow is left, nets near it lose their non-default rules if that lowers it. See `droppedRules`. */
  readonly dropUnfitRules?: boolean;
  /** A folder in which the run saves its state now and then. */
  readonly checkpoint?: string;
  /** The least seconds between two checkpoints. Default: so that they take under 5% of the run. */
  readonly checkpointInterval?: number;
  /** Goes on from the last checkpoint, if there is one. */
  readonly resume?: boolean;
  /** The path of an HTML report. */
  readonly report?: string;
  /** The path of a PNG heat map. */
  readonly png?: string;
}

export interface AssignOptions extends RoutingOptions {
  /** The path of any router's result for the design, planar or 3D. */
  readonly routes: string;
  /** Also finds a lower bound on the vias, which takes longer than the assignment. */
  readonly bound?: boolean;
}

export interface CheckOptions
  extends CommonOptions,
    ObjectiveOptions,
    TimingFiles,
    Pick<RoutingOptions, "congestionReport" | "congestionMap"> {
  /** The path of any router's result for the design. */
  readonly routes: string;
}

export interface ConvertOptions extends DesignOptions, Pick<Control, "signal"> {
  /** The path of the ISPD 2008 design. It is gzipped if the name ends in `.gz`. */
  readonly output: string;
}

export interface ReportOptions
  extends Omit<CheckOptions, "congestionReport" | "congestionMap" | keyof TimingFiles>,
    Pick<RoutingOptions, "schedule" | "regions"> {
  /** The path of the HTML report. Give this, `png` or both. */
  readonly output?: string;
  /** The path of a PNG heat map. */
  readonly png?: string;
}

export interface BoundOptions extends Omit<CommonOptions, "onProgress"> {}

export interface EstimateOptions extends BoundOptions, Pick<RouteOptions, "constraints" | "antColony" | "seed"> {
  /** Also builds trees with 45-degree wires. */
  readonly octilinear?: boolean;
  /** The path of a file for the trees, a line of JSON each. */
  readonly trees?: string;
}

type Declaring<Command extends CommandName, Options extends Required<OptionValues<OptionOf<Command>>>> = Options;

/** Does not compile while a type above lacks an option that the table gives its command. */
export type CompleteOptions = [
  Declaring<"route", Required<RouteOptions>>,
  Declaring<"assign", Required<AssignOptions>>,
  Declaring<"check", Required<CheckOptions>>,
  Declaring<"report", Required<ReportOptions>>,
  Declaring<"bound", Required<BoundOptions>>,
  Declaring<"estimate", Required<EstimateOptions>>,
  Declaring<"convert", Required<ConvertOptions>>,
];
