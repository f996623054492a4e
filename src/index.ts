// The public API. Whatever is exported here keeps working in every later release.
export { assign, bound, check, convert, estimate, report, route } from "./api/api.js";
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
export { detailCheck, detailExtract, detailRoute, detailRows, detailVias } from "./detail/api.js";
export type {
  DetailCheckOptions,
  DetailExtractOptions,
  DetailRouteOptions,
  DetailRowsOptions,
  DetailViasOptions,
} from "./detail/options.js";
export type { Extraction, RegionScore, RegionSummary, RowsSummary, ViasSummary } from "./detail/summary.js";
export type { CongestionBound, Conversion, Estimate, Summary } from "./flows/summary.js";
export { type GeneratedDesign, type GenerateOptions, generate } from "./generate/generate.js";
export type { Progress } from "./runtime/progress.js";
