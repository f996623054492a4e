// What the flows take and give. Each runs on the coordinator's thread, from a command's files to its result.

import type { Design } from "../design/design.js";
import type { Routes } from "../design/routes.js";
import type { DesignOptions } from "../options/design-options.js";
import type { Timing } from "../pipeline/timing.js";
import type { CheckResult } from "./check-result.js";

export interface Task {
  readonly source: DesignOptions;
  /** The paths of all that the run writes. None may be a file of the design. */
  readonly outputs?: readonly string[];
  readonly constraints?: string;
  readonly rc?: string;
  readonly slacks?: string;
}

export interface Result {
  readonly checkResult: CheckResult;
  readonly design: Design;
  readonly routes: Routes;
  /** The design's files. */
  readonly inputs: readonly string[];
  readonly timing?: Timing;
  readonly unwritten?: SideFileFailures;
}

/** By the name of a side file's option, why it could not be written. A timer's failure is noted here too. */
export type SideFileFailures = Record<string, string>;
