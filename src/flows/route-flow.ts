import { fitCompilerTo } from "../base/compiler.js";
import { InputError } from "../base/input-error.js";
import type { CheckpointPlan, Checkpoints } from "../checkpoint/checkpoints.js";
import { JournalMismatch } from "../checkpoint/journal.js";
import { withHeadroom } from "../controls/headroom.js";
import { createNetRecords } from "../design/net-records.js";
import { netName } from "../design/netlist.js";
import { readDesign } from "../formats/read-design.js";
import { Reading } from "../formats/reading.js";
import { resultOptionsOf } from "../options/result-options.js";
import { keepRoutes } from "../pipeline/kept-routes.js";
import { type Routed, routeNets } from "../pipeline/route-nets.js";
import { RunState } from "../pipeline/run-state.js";
import { type Run, readingThreads } from "../runtime/run.js";
import { deliver, type Input, type ResultFiles } from "./deliver.js";
import { overflowWarnings } from "./overflow-warnings.js";
import { requireWritable } from "./side-files.js";
import type { Result, Task } from "./task.js";
import { objectivesOf } from "./task.js";

export interface RouteTask extends Task, ResultFiles {
  readonly keep?: string;
  readonly checkpoints?: CheckpointPlan;
}

export async function routeFlow(run: Run, task: RouteTask): Promise<Result> {
  const { workers, clock } = run;
  const budgets = task.constraints === undefined ? [] : (["budgets"] as const);
  clock.expect(["read", "steiner", "planar", "layers", "refine", ...budgets, "check", "write"]);
  const reading = new Reading(task.source, task.outputs, readingThreads(run));
  const { input, checkpoints } = await clock.time("read", async () => {
    const openCheckpoints = task.checkpoints && (await prepareCheckpoints(run, task.checkpoints, reading));
    const design = withHeadroom(await readDesign(reading), run.settings.headroom, task.source.design);
    requireWritable(design, task);
    if (run.settings.dropUnfitRules && design.format !== "lefdef")
      throw new InputError(`${task.source.design}: --drop-unfit-rules is only for a DEF file`);
    fitCompilerTo(design.nets.count / run.settings.threads);
    const objectives = await objectivesOf(run, design, reading, task);
    const kept = task.keep === undefined ? undefined : await keepRoutes(workers, design, task.keep, reading);
    const input = { design, reading, kept, objectives, routes: kept?.routes ?? createNetRecords(design.nets.count) };
    return { input, checkpoints: openCheckpoints?.(input) };
  });
  const { runState, store, forcedOverflow, isOutOfRounds, droppedRules } = await routeOrResume(run, input, checkpoints);
  const withoutRules = droppedRules.map((net) => netName(input.design.nets, net));
  for (const net of withoutRules)
    reading.warnings.add(
      "nets that lose their rules, which --json lists",
      `net ${net} is routed without its non-default rule, which leaves overflow; take it off for the detailed router too`,
    );
  const result = await deliver(run, input, store, task);

  const { kept } = input;
  const { legal, warnings } = result.checkResult;
  const advice = overflowWarnings(input.design, forcedOverflow, {
    hasKeptRoutes: Boolean(kept?.count),
    isOutOfRounds,
    isStopped: Boolean(runState.stopped),
  });
  const checkResult = {
    ...result.checkResult,
    warnings: legal ? warnings : [...warnings, ...advice],
    ...(forcedOverflow.length > 0 && { forcedOverflow }),
    ...(runState.lp && { lp: runState.lp }),
    ...(run.settings.dropUnfitRules && { droppedRules: withoutRules }),
    ...(kept && { keptNets: kept.count }),
    ...(checkpoints?.resumedRounds !== undefined && { resumedRounds: checkpoints.resumedRounds }),
    ...(runState.stopped && { stopped: runState.stopped }),
  };
  return { ...result, checkResult };
}

async function routeOrResume(
  run: Run,
  input: Input,
  checkpoints?: Checkpoints,
): Promise<Routed & { runState: RunState }> {
  const runState = new RunState(checkpoints, input.kept);
  const rules = run.settings.dropUnfitRules ? input.design.nets.rule.slice() : undefined;
  try {
    return { runState, ...(await routeNets(run, runState, input)) };
  } catch (error) {
    if (!(error instanceof JournalMismatch && checkpoints?.saved?.replay)) throw error;
    checkpoints.forgoReplay(error.message);
    if (rules) input.design.nets.rule.set(rules);
    return routeOrResume(run, input, checkpoints);
  }
}

/**
 * Has the files hashed as they are read, and returns what opens the folder after that.
 * It loads its code late, because every module adds to the start-up of a plain run.
 */
async function prepareCheckpoints(
  { settings }: Run,
  plan: CheckpointPlan,
  reading: Reading,
): Promise<(input: Input) => Checkpoints> {
  const [{ Checkpoints }, { fingerprintOf }, { InputDigest }] = await Promise.all([
    import("../checkpoint/checkpoints.js"),
    import("../checkpoint/fingerprint.js"),
    import("../checkpoint/input-digest.js"),
  ]);
  const inputs = new InputDigest();
  reading.listenToFile = inputs.listenToFile;
  return ({ design, kept, objectives }) => {
    const options = resultOptionsOf(reading.options, settings, kept !== undefined, objectives?.file.digest);
    const fingerprint = fingerprintOf(options, inputs.finish(), design, kept?.reserved);
    return new Checkpoints(plan, fingerprint, design, reading.warnings);
  };
}
