import { FaultLog } from "../design/faults.js";
import { Reading } from "../formats/reading.js";
import { readRoutedDesign } from "../formats/routes/read-routes.js";
import { type Run, readingThreads } from "../runtime/run.js";
import { checkRouting } from "./check-result.js";
import { requireWritable, type SideFiles, writeSideFiles } from "./side-files.js";
import type { Result, Task } from "./task.js";
import { objectivesOf } from "./task.js";

export async function checkFlow(run: Run, task: Task & SideFiles & { routes: string }): Promise<Result> {
  const { workers, clock } = run;
  clock.expect(["read", "check"]);
  const reading = new Reading(task.source, task.outputs, readingThreads(run));
  reading.refuseAsOutput(task.routes, "the routes");
  const faults = new FaultLog();
  const file = await clock.time("read", () =>
    readRoutedDesign(reading, task.routes, (fault) => faults.add(fault), { findsRefusals: true }),
  );
  requireWritable(file.design, task);
  const toCheck = { ...file, ignoresOverflow: file.design.format === "lefdef" };
  const checkResult = await clock.time("check", async () => {
    const objectives = await objectivesOf(run, file.design, reading, task);
    return {
      ...(await checkRouting(workers, toCheck, faults, reading.warnings)),
      ...(await objectives?.assess(file.routes)),
    };
  });
  const result = { checkResult, design: file.design, routes: file.routes, inputs: reading.paths };
  return { ...result, unwritten: await writeSideFiles(workers, result, task) };
}
