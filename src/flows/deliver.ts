import { InputError } from "../base/input-error.js";
import type { Design } from "../design/design.js";
import { FaultLog } from "../design/faults.js";
import type { Output } from "../formats/output-file.js";
import type { Reading } from "../formats/reading.js";
import type { Problem } from "../pipeline/attempt.js";
import type { RouteStoreData } from "../router/tree/route-store.js";
import { overNets } from "../runtime/job-steps.js";
import type { Run } from "../runtime/run.js";
import { checkRouting } from "./check-result.js";
import { printRoutes } from "./route-printer.js";
import type { Result } from "./task.js";

export interface Input extends Problem {
  readonly reading: Reading;
}

export interface ResultFiles {
  readonly output: Output;
  /** For the same routes as OpenROAD's route segments. */
  readonly segments?: Output;
}

/** Call it before the work. */
export function requireWritable({ format }: Design, { segments }: ResultFiles): void {
  if (segments && format !== "lefdef") throw new InputError("--segments is only for a DEF file");
}

/** Turns the trees into routes, checks those, and writes them. */
export async function deliver(
  { workers, clock }: Run,
  { design, reading, routes, objectives }: Input,
  store: RouteStoreData,
  { output, segments }: ResultFiles,
): Promise<Result> {
  const checkResult = await clock.time("check", async () => {
    await workers.run("exportRoutes", { design, store, routes }, [overNets(design.nets.count)]);
    return {
      ...(await checkRouting(workers, { design, routes }, new FaultLog(), reading.warnings)),
      ...(await objectives?.assess(routes)),
    };
  });
  await clock.time("write", async () => {
    await printRoutes(workers, design, routes, output);
    if (segments) await printRoutes(workers, design, routes, segments, true);
  });
  return { checkResult, design, routes, inputs: reading.paths };
}
