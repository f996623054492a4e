import { InputError } from "../base/input-error.js";
import { allOverflowingEdges } from "../check/worst-edges.js";
import type { Design } from "../design/design.js";
import type { Output } from "../formats/output-file.js";
import type { Workers } from "../runtime/jobs.js";
import { printRoutes } from "./route-printer.js";
import type { Result } from "./task.js";

/** What a run on a DEF file may write for other tools, beside the guides. */
export interface SideFiles {
  readonly segments?: Output;
  readonly congestionReport?: Output;
}

/** Call it before the work. */
export function requireWritable({ format }: Design, { segments, congestionReport }: SideFiles): void {
  if ((segments || congestionReport) && format !== "lefdef")
    throw new InputError(`${segments ? "--segments" : "--congestion-report"} is only for a DEF file`);
}

export async function writeSideFiles(
  workers: Workers,
  { design, routes, checkResult }: Result,
  { segments, congestionReport }: SideFiles,
): Promise<void> {
  if (segments) await printRoutes(workers, design, routes, segments, true);
  if (!congestionReport) return;
  const { writeCongestionReport } = await import("../formats/lefdef/congestion-report.js");
  const edges = checkResult.totalOverflow > 0 ? allOverflowingEdges(design, routes) : [];
  writeCongestionReport(design, edges, congestionReport);
}
