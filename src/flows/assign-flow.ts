import { InputError } from "../base/input-error.js";
import { Warnings } from "../base/warnings.js";
import { FaultLog } from "../design/faults.js";
import { createNetRecords } from "../design/net-records.js";
import type { Routes } from "../design/routes.js";
import { guideKernels } from "../formats/lefdef/guides/guide-kernels.js";
import { Reading } from "../formats/reading.js";
import { stagePlanFor } from "../pipeline/choose-plan.js";
import { JournalledRouter } from "../pipeline/journalled-router.js";
import { RunState } from "../pipeline/run-state.js";
import { createGraphs } from "../router/graph/grid-graph.js";
import { Kernels } from "../router/kernels.js";
import { GraphHandle } from "../runtime/graph-handle.js";
import { type Run, readingThreads } from "../runtime/run.js";
import { type CheckResult, checkRouting } from "./check-result.js";
import { checkTrees, type ResultFiles, writeResult } from "./deliver.js";
import { warnForOpenroad } from "./openroad-warnings.js";
import { readPlanarTrees } from "./planar-input.js";
import { requireWritable } from "./side-files.js";
import type { Result, Task } from "./task.js";

export async function assignFlow(run: Run, task: Task & ResultFiles & { routes: string }): Promise<Result> {
  const { settings, clock } = run;
  clock.expect(["read", "layers", "check", "write", ...(settings.bound ? (["bound"] as const) : [])]);
  const reading = new Reading(task.source, task.outputs, readingThreads(run));
  const {
    design,
    shape,
    store,
    routes: given,
  } = await clock.time("read", () => readPlanarTrees(run.workers, reading, task.routes));
  requireWritable(design, task);
  warnForOpenroad(design, task, reading);
  const { assignLayers, boundVias, progressOverflow } = stagePlanFor(design);
  if (settings.bound && !boundVias)
    throw new InputError("there is no bound on the vias where overflow is allowed, as in ISPD 2024");
  const state = { design, store, graph: createGraphs(design, shape, store).layered };
  const layered = new JournalledRouter(
    run,
    new RunState(),
    new GraphHandle(run.workers, state, new Kernels(store)),
    progressOverflow,
  );
  await clock.time("layers", async () => assignLayers(await layered.open(), settings.schedule));
  const assigned = await checkTrees(run, { design, reading, routes: createNetRecords(design.nets.count) }, store);
  const better = await clock.time("check", () => betterOf(run, assigned, given, reading));
  const result = await writeResult(run, better, task);
  if (!settings.bound || !boundVias) return result;
  const { checkResult } = result;
  const isRelaxable = !layered.graph.isMixed && checkResult.rejectedVias === undefined;
  const vias = await clock.time("bound", () => boundVias(layered, checkResult.totalOverflow === 0 || isRelaxable));
  // Given layers that hold a cycle, or an edge twice, can do without vias that every tree needs.
  if (checkResult.rejectedVias !== undefined && vias > checkResult.vias) {
    reading.warnings.add("bounds", "there is no bound on the vias, since the given routes, which stay, are not trees");
    return { ...result, checkResult: { ...checkResult, warnings: reading.warnings.list() } };
  }
  const gap = checkResult.vias === vias ? 0 : checkResult.vias / Math.max(1, vias) - 1;
  return { ...result, checkResult: { ...checkResult, bound: { vias, gap } } };
}

/** The given routes stay as they are if they have no fault, and less overflow, or no more and fewer vias, or a lower cost. */
async function betterOf({ workers }: Run, assigned: Result, given: Routes, reading: Reading): Promise<Result> {
  const { design, checkResult } = assigned;
  // Route segments may count otherwise than the guides that are written for them.
  if (design.format === "lefdef") guideKernels(design, given).rebuild(0, design.nets.count);
  const check = (warnings: Warnings): Promise<CheckResult> =>
    checkRouting(workers, { design, routes: given }, new FaultLog(), warnings);
  const { legal, faultCount, vias, totalOverflow, maxOverflow, cost } = await check(new Warnings());
  const before = { legal, vias, totalOverflow };
  const isBetter =
    cost && checkResult.cost
      ? cost.total < checkResult.cost.total
      : totalOverflow < checkResult.totalOverflow ||
        (totalOverflow === checkResult.totalOverflow &&
          maxOverflow <= checkResult.maxOverflow &&
          vias < checkResult.vias);
  if (faultCount > 0 || !isBetter) return { ...assigned, checkResult: { ...checkResult, before } };
  reading.warnings.add(
    "layers that stay",
    `the given layers stay, since the new ones, with ${checkResult.vias} vias${checkResult.totalOverflow > 0 ? ` and overflow ${checkResult.totalOverflow}` : ""}, are no better`,
  );
  return {
    ...assigned,
    routes: given,
    checkResult: { ...(await check(reading.warnings)), before, rejectedVias: checkResult.vias },
  };
}
