import type { CheckpointPlan, Checkpoints } from "../checkpoint/checkpoints.js";
import { createNetRecords } from "../design/net-records.js";
import type { Output } from "../formats/output-file.js";
import { readDesign } from "../formats/read-design.js";
import { Reading } from "../formats/reading.js";
import { RunState } from "../pipeline/journalled-router.js";
import { keepRoutes } from "../pipeline/kept-routes.js";
import { routeNets } from "../pipeline/stages.js";
import type { Run } from "../runtime/run.js";
import type { Input } from "./deliver.js";
import { deliver } from "./deliver.js";
import type { Result, Task } from "./task.js";
import { objectivesOf } from "./task.js";

export interface RouteTask extends Task {
  readonly output: Output;
  readonly keep?: string;
  readonly checkpoints?: CheckpointPlan;
}

export async function routeFlow(run: Run, task: RouteTask): Promise<Result> {
  const { workers, clock } = run;
  const budgets = task.constraints === undefined ? [] : (["budgets"] as const);
  clock.expect(["read", "steiner", "planar", "layers", "refine", ...budgets, "check", "write"]);
  const reading = new Reading(task.source, task.outputs);
  const { input, checkpoints } = await clock.time("read", async () => {
    const design = readDesign(reading);
    const objectives = await objectivesOf(run, design, reading, task);
    const kept = task.keep === undefined ? undefined : await keepRoutes(workers, design, task.keep, reading.warnings);
    const input = { design, reading, kept, objectives, routes: kept?.routes ?? createNetRecords(design.nets.count) };
    return { input, checkpoints: task.checkpoints && (await openCheckpoints(run, task.checkpoints, input)) };
  });
  const runState = new RunState(checkpoints);
  const result = await deliver(run, input, await routeNets(run, runState, input), task.output);

  const { kept } = input;
  const { legal, warnings } = result.checkResult;
  const advice = [
    ...(kept?.count ? ["the kept routes may be what leaves no room; --release-kept lets those in the way go"] : []),
    "overflow is left; `viaduct bound` on the design, with the same controls, may prove that no router can fit it",
  ];
  const checkResult = {
    ...result.checkResult,
    warnings: legal || runState.stopped ? warnings : [...warnings, ...advice],
    ...(runState.lp && { lp: runState.lp }),
    ...(kept && { keptNets: kept.count }),
    ...(checkpoints?.resumed && { resumedRounds: clock.replayedRounds }),
    ...(runState.stopped && { stopped: runState.stopped }),
  };
  return { ...result, checkResult };
}

/** It loads its code late, because every module adds to the start-up of a plain run. */
async function openCheckpoints(
  { settings }: Run,
  plan: CheckpointPlan,
  { design, reading, kept, objectives }: Input,
): Promise<Checkpoints> {
  const [{ Checkpoints }, { fingerprintOf }] = await Promise.all([
    import("../checkpoint/checkpoints.js"),
    import("../checkpoint/fingerprint.js"),
  ]);
  return new Checkpoints(
    plan,
    fingerprintOf(design, kept?.reserved, reading.options, settings, objectives?.file.digest),
    reading.warnings,
  );
}
