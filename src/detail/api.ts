// The library's side of `viaduct detail`. Its code is loaded on first use, so that it costs the global router nothing.
import type {
  DetailCheckOptions,
  DetailExtractOptions,
  DetailRouteOptions,
  DetailRowsOptions,
  DetailViasOptions,
} from "./options.js";
import type { Extraction, RegionScore, RegionSummary, RowsSummary, ViasSummary } from "./summary.js";

export async function detailRoute(options: DetailRouteOptions): Promise<RegionSummary> {
  return (await import("./run/route-flow.js")).routeFlow(options);
}

export async function detailCheck(options: DetailCheckOptions): Promise<RegionScore> {
  return (await import("./run/route-flow.js")).checkFlow(options);
}

export async function detailVias(options: DetailViasOptions): Promise<ViasSummary> {
  return (await import("./run/vias-flow.js")).viasFlow(options);
}

export async function detailExtract(options: DetailExtractOptions): Promise<Extraction> {
  return (await import("./run/extract-flow.js")).extractFlow(options);
}

export async function detailRows(options: DetailRowsOptions): Promise<RowsSummary> {
  return (await import("./run/rows-flow.js")).rowsFlow(options);
}
