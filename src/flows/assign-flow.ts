import { InputError } from "../base/input-error.js";
import { createNetRecords } from "../design/net-records.js";
import { Reading } from "../formats/reading.js";
import { planForAssign } from "../pipeline/effort.js";
import { JournalledRouter } from "../pipeline/journalled-router.js";
import { RunState } from "../pipeline/run-state.js";
import { costModelOf } from "../router/cost/cost-models.js";
import { createLayeredGraph } from "../router/graph/grid-graph-data.js";
import { type Run, readingThreads } from "../runtime/run.js";
import { assignLayers } from "../stages/layers/assign-layers.js";
import { boundVias } from "../stages/layers/via-bound.js";
import { deliver, type ResultFiles } from "./deliver.js";
import { readPlanarTrees } from "./planar-input.js";
import { requireWritable } from "./side-files.js";
import type { Result, Task } from "./task.js";

export async function assignFlow(run: Run, task: Task & ResultFiles & { routes: string }): Promise<Result> {
  const { settings, clock } = run;
  clock.expect(["read", "layers", "check", "write", ...(settings.bound ? (["bound"] as const) : [])]);
  const reading = new Reading(task.source, task.outputs, readingThreads(run));
  const { design, store } = await clock.time("read", () => readPlanarTrees(run.workers, reading, task.routes));
  requireWritable(design, task);
  if (settings.bound && costModelOf(design).allowsOverflow)
    throw new InputError("there is no bound on the vias where overflow is allowed, as in ISPD 2024");
  const layered = new JournalledRouter(run, new RunState(), { design, store, graph: createLayeredGraph(design) });
  await clock.time("layers", async () => assignLayers(await layered.open(), planForAssign(design, settings.schedule)));
  const result = await deliver(run, { design, reading, routes: createNetRecords(design.nets.count) }, store, task);
  if (!settings.bound) return result;
  const { checkResult } = result;
  const vias = await clock.time("bound", () => boundVias(layered));
  const gap = checkResult.vias === vias ? 0 : checkResult.vias / Math.max(1, vias) - 1;
  return { ...result, checkResult: { ...checkResult, bound: { vias, gap } } };
}
