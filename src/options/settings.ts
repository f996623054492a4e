import { MAX_THREADS, usableCores } from "../base/cores.js";
import { InputError } from "../base/input-error.js";
import { requireChoice, requireNumber, requireWhole } from "../base/requirements.js";
import { MAX_SEED, MAX_VIA_COST } from "../design/limits.js";
import { type AntParameters, resolveAntParameters } from "./ant-parameters.js";

export const EFFORTS = ["fast", "default", "high"] as const;
export const SCHEDULES = ["paper", "tree"] as const;

export const OBJECTIVES = ["wire", "capacitance"] as const;
export const STEINER_METHODS = ["default", "ant-colony"] as const;
export const METHODS = ["negotiated", "lp"] as const;

export type ScheduleName = (typeof SCHEDULES)[number];
export type Effort = (typeof EFFORTS)[number];

/** Every choice that a run needs. The routes depend on all but `threads` and `bound`. */
export interface Settings {
  readonly threads: number;
  readonly effort: Effort;
  readonly schedule: ScheduleName;
  /** Absent: as many as suit each round. */
  readonly regions?: number;
  /** Absent: the design's own. */
  readonly viaCost?: number;
  readonly seed: number;
  readonly objective: (typeof OBJECTIVES)[number];
  readonly method: (typeof METHODS)[number];
  /** Absent: the default Steiner trees. */
  readonly antColony?: AntParameters;
  /** Whether `assign` also finds a lower bound on the vias. */
  readonly bound: boolean;
  /** Whether kept routes may go where they leave others no room. */
  readonly releaseKept: boolean;
  /** Takes nets in file order in place of P_n order, to measure what the order is worth. Not public. */
  readonly keepsInputOrder: boolean;
}

export interface Choices extends Partial<Omit<Settings, "antColony">> {
  readonly steiner?: (typeof STEINER_METHODS)[number];
  readonly antColony?: Partial<AntParameters>;
}

const MAX_REGIONS = 4096;

/** Checks a caller's options, which may come from untyped code, and fills in the defaults. */
export function resolveSettings(options: Choices): Settings {
  const { threads = usableCores(), effort = "default", schedule = "tree", regions, viaCost, seed = 1 } = options;
  const { objective = "wire", method = "negotiated", steiner = "default" } = options;
  requireChoice("the method", method, METHODS);
  requireChoice("steiner", steiner, STEINER_METHODS);
  if (options.antColony && steiner !== "ant-colony") throw new InputError("--ant-colony needs --steiner ant-colony");
  requireChoice("the objective", objective, OBJECTIVES);
  requireWhole("threads", threads, 1, MAX_THREADS);
  requireChoice("effort", effort, EFFORTS);
  requireChoice("schedule", schedule, SCHEDULES);
  if (regions !== undefined) requireWhole("regions", regions, 1, MAX_REGIONS);
  if (viaCost !== undefined) requireNumber("the via cost", viaCost, 0, MAX_VIA_COST);
  requireWhole("the seed", seed, 0, MAX_SEED);
  return {
    threads,
    effort,
    schedule,
    regions,
    viaCost,
    seed,
    objective,
    method,
    antColony: steiner === "ant-colony" ? resolveAntParameters(options.antColony) : undefined,
    bound: options.bound === true,
    releaseKept: options.releaseKept === true,
    keepsInputOrder: false,
  };
}
