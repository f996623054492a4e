// What a run aims at or measures beside wire and vias. Its code is loaded late, because every module adds to the start-up of a plain run.

import type { Warnings } from "../base/warnings.js";
import type { Parasitics } from "../design/constraints.js";
import type { Design } from "../design/design.js";
import type { Reading } from "../formats/reading.js";
import type { Problem } from "../pipeline/attempt.js";
import type { Timing } from "../pipeline/timing.js";
import type { Run } from "../runtime/run.js";
import type { SideFiles } from "./side-files.js";
import type { Task } from "./task.js";

export type Goals = Pick<Problem, "objectives" | "timing" | "timer">;

export interface GoalTask extends Task, Pick<SideFiles, "spef" | "netReport"> {
  readonly timer?: string;
  readonly timerLimit?: number;
  readonly wantsNotableNets?: boolean;
}

/** Before the design is read: whether its cells and pins will be needed. */
export function asksForTiming({ rc, slacks, timer, spef, netReport, wantsNotableNets = false }: GoalTask): boolean {
  return wantsNotableNets || [rc, slacks, timer, spef, netReport].some((option) => option !== undefined);
}

/** Slacks are only read here. `steerBySlacks` makes the routes follow them. */
export async function readGoals(run: Run, design: Design, reading: Reading, task: GoalTask): Promise<Goals> {
  if (asksForTiming(task)) return readTimedGoals(run, design, reading, task);
  return { objectives: await objectivesOf(run, design, reading, task) };
}

export async function readTimedGoals(
  run: Run,
  design: Design,
  reading: Reading,
  task: GoalTask,
): Promise<Goals & { timing: Timing }> {
  const { timer: command, timerLimit: limit } = task;
  const timing = new (await import("../pipeline/timing.js")).Timing(
    design,
    reading,
    task.rc,
    run.settings.spefHierarchy,
  );
  const objectives = await objectivesOf(run, design, reading, task, timing.fromRc);
  if (objectives) timing.followPins(design, objectives.constraints);
  if (task.spef || command !== undefined) timing.requireSpef(task.spef ? "--spef" : "--timer");
  timing.readSlacks(reading, task.slacks);
  return {
    objectives,
    timing,
    timer: command === undefined ? undefined : { command, limit, warnings: reading.warnings },
  };
}

/** A linear program's routes heed nothing but congestion. */
export function steerBySlacks({ settings }: Run, { timing }: Goals, warnings: Warnings): void {
  if (!timing?.given || settings.method === "lp") return;
  const { criticality } = timing.weigh(timing.given);
  if (criticality.some((value) => value > 0)) timing.warnOfGuesses(warnings);
}

export async function objectivesOf(
  run: Run,
  design: Design,
  reading: Reading,
  task: Task,
  parasitics?: Parasitics,
): Promise<Goals["objectives"]> {
  if (task.constraints === undefined && run.settings.objective === "wire") return undefined;
  const { Objectives, constraintsFor } = await import("../pipeline/objectives.js");
  return new Objectives(run, design, await constraintsFor(design, reading, task.constraints, parasitics));
}
