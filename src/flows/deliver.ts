import { newSubject } from "../check/subject.js";
import { FaultLog } from "../design/faults.js";
import type { Output } from "../formats/files/output-file.js";
import type { Reading } from "../formats/reading.js";
import type { Problem } from "../pipeline/attempt.js";
import type { RouteStore } from "../router/route-store.js";
import { deliverySteps } from "../runtime/delivery-job.js";
import { overNets } from "../runtime/job-steps.js";
import { printSteps } from "../runtime/print-jobs.js";
import type { Run } from "../runtime/run.js";
import { checkRouting, concludeCheck } from "./check-result.js";
import { inspectionOf, inspectionSteps } from "./inspect-routes.js";
import { beginPrinting, endPrinting, printRoutes } from "./route-printer.js";
import { type SideFiles, writeSideFiles } from "./side-files.js";
import type { Result } from "./task.js";

export interface Input extends Problem {
  readonly reading: Reading;
}

export interface ResultFiles extends SideFiles {
  readonly output: Output;
}

/** Turns the trees into routes, and checks those. */
export function checkTrees(
  { workers, clock }: Run,
  { design, reading, routes, objectives }: Input,
  store: RouteStore,
): Promise<Result> {
  return clock.time("check", async () => {
    await workers.run("exportRoutes", { design, store, routes }, [overNets(design.nets.count)]);
    const checkResult = {
      ...(await checkRouting(workers, { design, routes }, new FaultLog(), reading.warnings)),
      ...(await objectives?.assess(routes)),
    };
    return { checkResult, design, routes, inputs: reading.paths };
  });
}

export function writeResult({ workers, clock }: Run, result: Result, files: ResultFiles): Promise<Result> {
  return clock.time("write", async () => {
    await printRoutes(workers, result.design, result.routes, files.output);
    return { ...result, unwritten: await writeSideFiles(workers, result, files) };
  });
}

/** Does the work of those two at once. Most of the check's time then counts as that of writing. */
export async function checkAndWrite(
  { workers, clock }: Run,
  input: Input,
  store: RouteStore,
  files: ResultFiles,
): Promise<Result> {
  const { design, reading, routes, objectives } = input;
  await clock.time("check", () =>
    workers.run("exportRoutes", { design, store, routes }, [overNets(design.nets.count)]),
  );
  return clock.time("write", async () => {
    const subject = newSubject(design, routes);
    const printing = beginPrinting(workers, design, routes, files.output);
    const steps = deliverySteps(printSteps(printing), inspectionSteps(subject));
    const shares = await workers.run("deliverRoutes", { subject, printing }, steps);
    endPrinting(
      printing,
      shares.map(({ failure }) => failure),
    );
    const inspection = await inspectionOf(
      workers,
      subject,
      shares.flatMap(({ check }) => check ?? []),
    );
    const checkResult = {
      ...concludeCheck({ design, routes }, inspection, new FaultLog(), reading.warnings),
      ...(await objectives?.assess(routes)),
    };
    const result = { checkResult, design, routes, timing: input.timing, inputs: reading.paths };
    return { ...result, unwritten: await writeSideFiles(workers, result, files) };
  });
}
