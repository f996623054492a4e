import { InputError } from "../design/input-error.js";
import type { ScheduleName } from "../parallel/schedule.js";
import { usableCores } from "./cores.js";

export const EFFORTS = ["fast", "default", "high"] as const;
export const SCHEDULES = ["paper", "tree"] as const;

export type Effort = (typeof EFFORTS)[number];

/** Every choice that a run needs. The routes depend on all but `threads` and `bound`. */
export interface Settings {
  readonly threads: number;
  readonly effort: Effort;
  readonly schedule: ScheduleName;
  /** Absent: as many as suit each round. */
  readonly regions?: number;
  readonly viaCost: number;
  readonly seed: number;
  /** Whether `assign` also finds a lower bound on the vias. */
  readonly bound: boolean;
  /** Takes nets in file order in place of P_n order, to measure what the order is worth. Not public. */
  readonly keepsInputOrder: boolean;
}

const MAX_THREADS = 1024;
const MAX_REGIONS = 4096;
/** Above this, a stack of vias could cost more than overflow does. */
const MAX_VIA_COST = 20;
export const MAX_SEED = 2 ** 32 - 1;

/** Checks a caller's options, which may come from untyped code, and fills in the defaults. */
export function resolveSettings(options: Partial<Settings>): Settings {
  const { threads = usableCores(), effort = "default", schedule = "tree", regions, viaCost = 1, seed = 1 } = options;
  requireWhole("threads", threads, 1, MAX_THREADS);
  requireChoice("effort", effort, EFFORTS);
  requireChoice("schedule", schedule, SCHEDULES);
  if (regions !== undefined) requireWhole("regions", regions, 1, MAX_REGIONS);
  requireNumber("the via cost", viaCost, 0, MAX_VIA_COST);
  requireWhole("the seed", seed, 0, MAX_SEED);
  return { threads, effort, schedule, regions, viaCost, seed, bound: options.bound === true, keepsInputOrder: false };
}

export function requireWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
}

export function requireNumber(name: string, value: number, least: number, most: number): void {
  if (Number.isFinite(value) && value >= least && value <= most) return;
  throw new InputError(`${name} must be a number from ${least} to ${most}, not ${value}`);
}

export function requirePath(name: string, value: string): void {
  if (typeof value !== "string" || value === "") throw new InputError(`${name} must be the path of a file`);
}

function requireChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new InputError(`${name} must be one of ${choices.join(", ")}, not ${value}`);
}
