// The functions as the package exports them: each names the options that it does not know.
import * as detail from "../detail/api.js";
import type {
  DetailCheckOptions,
  DetailExtractOptions,
  DetailRouteOptions,
  DetailRowsOptions,
  DetailViasOptions,
  RegionOptions,
  SearchOptions,
} from "../detail/options.js";
import type { Extraction, RegionScore, RegionSummary, RowsSummary, ViasSummary } from "../detail/summary.js";
import type { CongestionBound, Conversion, Estimate, Summary } from "../flows/summary.js";
import { type GeneratedDesign, type GenerateOptions, generate as generateDesign } from "../generate/generate.js";
import type { CommandName } from "../options/declaration.js";
import * as api from "./api.js";
import type {
  AssignOptions,
  BoundOptions,
  CheckOptions,
  ConvertOptions,
  EstimateOptions,
  ReportOptions,
  RouteOptions,
} from "./options.js";
import { type NamesOf, namesFor, withUnknownOptions } from "./unknown-options.js";

const SEARCH: NamesOf<Omit<SearchOptions, "threads">> = {
  effort: true,
  seed: true,
  polish: true,
  timeLimit: true,
  stop: true,
};
const LAYERS = {
  problem: true,
  layers: true,
  directions: true,
  obstacle: true,
  pinLayer: true,
  adjacentVias: true,
  svg: true,
  signal: true,
} as const;
const REGION: NamesOf<RegionOptions> = {
  ...LAYERS,
  model: true,
  netWidth: true,
  masks: true,
  sameMaskSpacing: true,
  otherMaskSpacing: true,
  waveforms: true,
};
const DETAIL_ROUTE: NamesOf<DetailRouteOptions> = {
  ...REGION,
  ...SEARCH,
  threads: true,
  output: true,
  method: true,
  tracks: true,
  overhang: true,
  viaCost: true,
  stitchCost: true,
  crosstalkCost: true,
  doglegs: true,
  formulation: true,
};
const DETAIL_VIAS: NamesOf<DetailViasOptions> = {
  ...LAYERS,
  ...SEARCH,
  routes: true,
  output: true,
  method: true,
  crosstalk: true,
};
const DETAIL_ROWS: NamesOf<DetailRowsOptions> = {
  ...SEARCH,
  threads: true,
  design: true,
  placement: true,
  output: true,
  columnPitch: true,
  feedPitch: true,
  assignment: true,
  method: true,
  layers: true,
  signal: true,
};
const GENERATE: NamesOf<GenerateOptions> = {
  output: true,
  format: true,
  nets: true,
  layers: true,
  width: true,
  height: true,
  macros: true,
  longNets: true,
  utilization: true,
  seed: true,
  signal: true,
};

/** For a function that takes its command's options, and `more`. */
function withCommandOptions<Result extends object>(
  command: CommandName,
  given: object,
  more: readonly string[],
  work: Promise<Result>,
): Promise<Result> {
  return withUnknownOptions(command, given, namesFor(command, ...more), work);
}

/** Routes a design and writes the result, even one with overflow: see `legal` in the summary. */
export function route(options: RouteOptions): Promise<Summary> {
  return withCommandOptions("route", options, ["output", "onProgress", "stop"], api.route(options));
}

/** Gives existing routes new layers, with as few vias as it can find, and writes the result. */
export function assign(options: AssignOptions): Promise<Summary> {
  return withCommandOptions("assign", options, ["routes", "output", "onProgress"], api.assign(options));
}

/** Scores a result and lists its faults. Only a file that cannot be read rejects. */
export function check(options: CheckOptions): Promise<Summary> {
  return withCommandOptions("check", options, ["routes", "onProgress"], api.check(options));
}

/** Checks a result, and draws it. */
export function report(options: ReportOptions): Promise<Summary> {
  return withCommandOptions("report", options, ["routes", "output", "onProgress"], api.report(options));
}

/** Writes a design of any format as ISPD 2008, with the controls applied, and says what that loses. */
export function convert(options: ConvertOptions): Promise<Conversion> {
  return withCommandOptions("convert", options, ["output"], api.convert(options));
}

/** Proves a lower bound on the peak ratio of demand to capacity. Above 1, no router can fit the design. */
export function bound(options: BoundOptions): Promise<CongestionBound> {
  return withCommandOptions("bound", options, [], api.bound(options));
}

/** Builds each net's tree as if it were alone, on request with 45-degree wires too, and sums them up. */
export function estimate(options: EstimateOptions): Promise<Estimate> {
  return withCommandOptions("estimate", options, [], api.estimate(options));
}

/** Writes a seeded design. The same options give the same bytes. */
export function generate(options: GenerateOptions): Promise<GeneratedDesign> {
  return withUnknownOptions("generate", options, Object.keys(GENERATE), generateDesign(options));
}

/** Routes a channel, a switchbox or a pin list. If the method cannot, `solved` is false and nothing is written. */
export function detailRoute(options: DetailRouteOptions): Promise<RegionSummary> {
  return withUnknownOptions("detailRoute", options, Object.keys(DETAIL_ROUTE), detail.detailRoute(options));
}

/** Scores the routing of a region and lists its faults. Only a file that cannot be read rejects. */
export function detailCheck(options: DetailCheckOptions): Promise<RegionScore> {
  return withUnknownOptions("detailCheck", options, [...Object.keys(REGION), "routes"], detail.detailCheck(options));
}

/** Gives the wires of a legal routing other layers, for fewer vias. None moves, and there are never more vias. */
export function detailVias(options: DetailViasOptions): Promise<ViasSummary> {
  return withUnknownOptions("detailVias", options, Object.keys(DETAIL_VIAS), detail.detailVias(options));
}

/** Writes a window of a global routing as a pin list. */
export function detailExtract(options: DetailExtractOptions): Promise<Extraction> {
  return withUnknownOptions(
    "detailExtract",
    options,
    namesFor("convert", "routes", "window", "output"),
    detail.detailExtract(options),
  );
}

/** Routes a placed Bookshelf design in the channels between its rows, and writes each channel into a folder. */
export function detailRows(options: DetailRowsOptions): Promise<RowsSummary> {
  return withUnknownOptions("detailRows", options, Object.keys(DETAIL_ROWS), detail.detailRows(options));
}
