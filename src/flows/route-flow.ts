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
import { asksForTiming, type GoalTask, readGoals, readTimedGoals, steerBySlacks } from "./goals.js";
import { warnForOpenroad } from "./openroad-warnings.js";
import { withFindings } from "./routing-findings.js";
import { requireWritable } from "./side-files.js";
import type { Result } from "./task.js";

export interface RouteTask extends GoalTask, ResultFiles {
  readonly keep?: string;
  readonly checkpoints?: CheckpointPlan;
}

export async function routeFlow(run: Run, task: RouteTask): Promise<Result> {
  const { workers, clock } = run;
  const budgets = task.constraints === undefined ? [] : (["budgets"] as const);
  const timing = task.timer === undefined ? [] : (["timing"] as const);
  clock.expect(["read", "steiner", "planar", "layers", "refine", ...budgets, ...timing, "check", "write"]);
  const reading = new Reading(task.source, task.outputs, readingThreads(run));
  reading.needsOpenroadTiles = task.segments !== undefined;
  reading.keepsCircuit = asksForTiming(task);
  const { input, checkpoints } = await clock.time("read", async () => {
    const openCheckpoints = task.checkpoints && (await prepareCheckpoints(run, task.checkpoints, reading));
    const read =
      task.keep === undefined ? { design: await readDesign(reading) } : await readDesignToKeep(reading, task.keep);
    const design = forRouting(read.design, run.settings, task.source.design);
    requireWritable(design, task);
    warnForOpenroad(design, task, reading);
    fitCompilerTo(design.nets.count / workers.threads);
    const goals = await (design.format === "ispd2025" ? readTimedGoals : readGoals)(run, design, reading, task);
    const kept =
      task.keep === undefined ? undefined : await keepRoutes(workers, design, task.keep, reading, read.guides);
    const input = {
      design,
      reading,
      kept,
      ...goals,
      routes: kept?.routes ?? recordsBeside(workers.heap, design.nets.count),
    };
    return { input, checkpoints: openCheckpoints?.(input) };
  });
  const routed = await routeOrResume(run, input, checkpoints);
  const result = await checkAndWrite(run, input, routed.attempt.state.store, task);
  const { timerFailure } = routed.attempt.runState;
  const unwritten = { ...(timerFailure && { timer: timerFailure }), ...result.unwritten };
  return { ...result, unwritten, checkResult: withFindings(result.checkResult, routed) };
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
  steerBySlacks(run, input, input.reading.warnings);
  try {
    return await routeNets(run, runState, input);
  } catch (error) {
    if (!(error instanceof JournalMismatch && checkpoints?.saved?.replay)) throw error;
    checkpoints.forgoReplay(error.message);
    if (rules) input.design.nets.rule.set(rules);
    input.timing?.forgetPasses();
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
  return ({ design, kept, objectives, timer }) => {
    const options = resultOptionsOf(reading.options, settings, kept !== undefined, objectives?.file.digest);
    // Its command names files, which may move.
    if (timer) options.timer = JSON.stringify(true);
    const fingerprint = fingerprintOf(options, inputs.finish(), design, kept?.reserved);
    return new Checkpoints(plan, fingerprint, design, reading.warnings);
  };
}
