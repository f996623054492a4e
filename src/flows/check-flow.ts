import { FaultLog } from "../design/faults.js";
import { Reading } from "../formats/reading.js";
import { readRoutedDesign } from "../formats/routes/read-routes.js";
import { type Run, readingThreads } from "../runtime/run.js";
import { checkRouting } from "./check-result.js";
import { asksForTiming, readGoals } from "./goals.js";
import { requireWritable, type SideFiles, writeSideFiles } from "./side-files.js";
import type { Result, Task } from "./task.js";

export async function checkFlow(run: Run, task: Task & SideFiles & { routes: string }): Promise<Result> {
  const { workers, clock } = run;
  clock.expect(["read", "check"]);
  const reading = new Reading(task.source, task.outputs, readingThreads(run));
  reading.refuseAsOutput(task.routes, "the routes");
  reading.keepsCircuit = asksForTiming(task);
  const faults = new FaultLog();
  const file = await clock.time("read", () =>
    readRoutedDesign(reading, task.routes, (fault) => faults.add(fault), { findsRefusals: true }),
  );
  requireWritable(file.design, task);
  const toCheck = { ...file, ignoresOverflow: file.design.format === "lefdef" };
  const { objectives, timing } = await readGoals(run, file.design, reading, task);
  const checkResult = await clock.time("check", async () => {
    return {
      ...(await checkRouting(workers, toCheck, faults, reading.warnings)),
      ...(await objectives?.assess(file.routes)),
    };
  });
  const result = { checkResult, design: file.design, routes: file.routes, timing, inputs: reading.paths };
  return { ...result, unwritten: await writeSideFiles(workers, result, task) };
}
