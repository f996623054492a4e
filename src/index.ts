// The public API. Whatever is exported here keeps working in every later release.
export {
  assign,
  bound,
  check,
  convert,
  detailCheck,
  detailExtract,
  detailRoute,
  detailRows,
  detailVias,
  estimate,
  generate,
  report,
  route,
} from "./api/library.js";
export { type OpenRouterOptions, openRouter, type Router } from "./api/open-router.js";
export type {
  AssignOptions,
  BoundOptions,
  CheckOptions,
  ConvertOptions,
  EstimateOptions,
  ReportOptions,
  RouteOptions,
} from "./api/options.js";
export { InputError } from "./base/input-error.js";
export type { Congestion } from "./design/congestion.js";
export type {
  DetailCheckOptions,
  DetailExtractOptions,
  DetailRouteOptions,
  DetailRowsOptions,
  DetailViasOptions,
} from "./detail/options.js";
export type { Extraction, RegionScore, RegionSummary, RowsSummary, ViasSummary } from "./detail/summary.js";
export type { CongestionBound, Conversion, Estimate, Summary } from "./flows/summary.js";
export type { MemoryDesign } from "./formats/memory-design.js";
export type { GeneratedDesign, GenerateOptions } from "./generate/generate.js";
export type { Progress } from "./runtime/progress.js";
