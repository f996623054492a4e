import { fitCompilerTo } from "../base/compiler.js";
import { InputError } from "../base/input-error.js";
import type { CheckpointPlan, Checkpoints } from "../checkpoint/checkpoints.js";
import { JournalMismatch } from "../checkpoint/journal.js";
import { withHeadroom } from "../controls/headroom.js";
import type { Design } from "../design/design.js";
import { recordsBeside } from "../design/net-records.js";
import { readDesign } from "../formats/read-design.js";
import { Reading } from "../formats/reading.js";
import { readDesignToKeep } from "../formats/routes/read-routes.js";
import { resultOptionsOf } from "../options/result-options.js";
import type { Settings } from "../options/settings.js";
import { keepRoutes } from "../pipeline/kept-routes.js";
import { type Routed, routeNets } from "../pipeline/route-nets.js";
import { RunState } from "../pipeline/run-state.js";
import { type Run, readingThreads } from "../runtime/run.js";
import { checkAndWrite, type Input, type ResultFiles } from "./deliver.js";
import { warnForOpenroad } from "./openroad-warnings.js";
import { withFindings } from "./routing-findings.js";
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
  reading.needsOpenroadTiles = task.segments !== undefined;
  const { input, checkpoints } = await clock.time("read", async () => {
    const openCheckpoints = task.checkpoints && (await prepareCheckpoints(run, task.checkpoints, reading));
    const read =
      task.keep === undefined ? { design: await readDesign(reading) } : await readDesignToKeep(reading, task.keep);
    const design = forRouting(read.design, run.settings, task.source.design);
    requireWritable(design, task);
    warnForOpenroad(design, task, reading);
    fitCompilerTo(design.nets.count / workers.threads);
    const objectives = await objectivesOf(run, design, reading, task);
    const kept =
      task.keep === undefined ? undefined : await keepRoutes(workers, design, task.keep, reading, read.guides);
    const input = {
      design,
      reading,
      kept,
      objectives,
      routes: kept?.routes ?? recordsBeside(workers.heap, design.nets.count),
    };
    return { input, checkpoints: openCheckpoints?.(input) };
  });
  const routed = await routeOrResume(run, input, checkpoints);
  const result = await checkAndWrite(run, input, routed.attempt.state.store, task);
  return { ...result, checkResult: withFindings(result.checkResult, routed) };
}

/** With the settings that only some formats take. */
export function forRouting(design: Design, { headroom, dropUnfitRules }: Settings, path: string): Design {
  if (dropUnfitRules && design.format !== "lefdef")
    throw new InputError(`${path}: --drop-unfit-rules is only for a DEF file`);
  return withHeadroom(design, headroom, path);
}

async function routeOrResume(run: Run, input: Input, checkpoints?: Checkpoints): Promise<Routed> {
  const runState = new RunState(checkpoints, input.kept);
  const rules = run.settings.dropUnfitRules ? input.design.nets.rule.slice() : undefined;
  try {
    return await routeNets(run, runState, input);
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
