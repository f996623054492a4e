import { FaultLog } from "../design/faults.js";
import type { Output } from "../formats/output-file.js";
import type { Reading } from "../formats/reading.js";
import type { Problem } from "../pipeline/attempt.js";
import type { RouteStoreData } from "../router/tree/route-store.js";
import { overNets } from "../runtime/job-steps.js";
import type { Run } from "../runtime/run.js";
import { checkRouting } from "./check-result.js";
import { printRoutes } from "./route-printer.js";
import { type SideFiles, writeSideFiles } from "./side-files.js";
import type { Result } from "./task.js";

export interface Input extends Problem {
  readonly reading: Reading;
}

export interface ResultFiles extends SideFiles {
  readonly output: Output;
}

/** Turns the trees into routes, checks those, and writes them. */
export async function deliver(
  { workers, clock }: Run,
  { design, reading, routes, objectives }: Input,
  store: RouteStoreData,
  files: ResultFiles,
): Promise<Result> {
  const checkResult = await clock.time("check", async () => {
    await workers.run("exportRoutes", { design, store, routes }, [overNets(design.nets.count)]);
    return {
      ...(await checkRouting(workers, { design, routes }, new FaultLog(), reading.warnings)),
      ...(await objectives?.assess(routes)),
    };
  });
  const result = { checkResult, design, routes, inputs: reading.paths };
  await clock.time("write", async () => {
    await printRoutes(workers, design, routes, files.output);
    await writeSideFiles(workers, result, files);
  });
  return result;
}
