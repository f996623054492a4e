// What the flows take and give. Each runs on the coordinator's thread, from a command's files to its result.

import type { Design } from "../design/design.js";
import type { Routes } from "../design/routes.js";
import type { Reading } from "../formats/reading.js";
import type { DesignOptions } from "../options/design-options.js";
import type { Objectives } from "../pipeline/objectives.js";
import type { Run } from "../runtime/run.js";
import type { CheckResult } from "./check-result.js";

export interface Task {
  readonly source: DesignOptions;
  /** The paths of all that the run writes. None may be a file of the design. */
  readonly outputs?: readonly string[];
  readonly constraints?: string;
}

export interface Result {
  readonly checkResult: CheckResult;
  readonly design: Design;
  readonly routes: Routes;
  /** The design's files. */
  readonly inputs: readonly string[];
  readonly unwritten?: SideFileFailures;
}

/** By the name of a side file's option, why it could not be written. */
export type SideFileFailures = Record<string, string>;

/** It loads its code late, because every module adds to the start-up of a plain run. */
export async function objectivesOf(
  run: Run,
  design: Design,
  reading: Reading,
  task: Task,
): Promise<Objectives | undefined> {
  if (task.constraints === undefined && run.settings.objective === "wire") return undefined;
  const { Objectives, constraintsFor } = await import("../pipeline/objectives.js");
  return new Objectives(run, design, await constraintsFor(design, reading, task.constraints));
}
