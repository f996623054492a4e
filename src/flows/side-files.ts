import { InputError } from "../base/input-error.js";
import { congestionOf, countDemand } from "../check/demand.js";
import { allOverflowingEdges } from "../check/worst-edges.js";
import type { Design } from "../design/design.js";
import type { Output } from "../formats/files/output-file.js";
import type { Workers } from "../runtime/jobs.js";
import { printRoutes } from "./route-printer.js";
import type { Result, SideFileFailures } from "./task.js";

/** What a run may write for other tools, beside the routes. The first three are for DEF. */
export interface SideFiles {
  readonly segments?: Output;
  readonly congestionReport?: Output;
  readonly spef?: Output;
  readonly congestionMap?: Output;
  readonly netReport?: Output;
}

/** Call it before the work. */
export function requireWritable({ format }: Design, { segments, congestionReport }: SideFiles): void {
  if ((segments || congestionReport) && format !== "lefdef")
    throw new InputError(`${segments ? "--segments" : "--congestion-report"} is only for a DEF file`);
}

/** A file that fails costs neither the routes nor the other files. */
export async function writeSideFiles(
  workers: Workers,
  { design, routes, checkResult, timing }: Omit<Result, "inputs">,
  files: SideFiles,
): Promise<SideFileFailures> {
  const failures: SideFileFailures = {};
  const write = async (name: keyof SideFiles, fill: (output: Output) => Promise<void>): Promise<void> => {
    try {
      if (files[name]) await fill(files[name]);
    } catch (error) {
      if ((error as Error).name !== "InputError") throw error;
      failures[name] = (error as Error).message;
    }
  };
  await write("segments", (output) => printRoutes(workers, design, routes, output, true));
  await write("congestionMap", async (output) => {
    const { writeCongestionMap } = await import("../formats/routes/congestion-map.js");
    writeCongestionMap(congestionOf(countDemand(design, routes)), output);
  });
  await write("congestionReport", async (output) => {
    const { writeCongestionReport } = await import("../formats/lefdef/guides/congestion-report.js");
    const edges = checkResult.totalOverflow > 0 ? allOverflowingEdges(countDemand(design, routes)) : [];
    writeCongestionReport(design, edges, output);
  });
  await write("spef", async (output) => timing?.writeSpef(workers, design, routes, output));
  await write("netReport", async (output) =>
    (await import("./net-report.js")).writeNetReport(workers, { design, routes, timing }, output),
  );
  return failures;
}
