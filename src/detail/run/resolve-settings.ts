// Checks the options that steer a search.
import { InputError } from "../../base/input-error.js";
import { requireChoice, requireNumber, requireWhole } from "../../base/requirements.js";
import { MAX_SEED } from "../../design/limits.js";
import { MAX_REGION_SIDE, type Region } from "../model/region.js";
import type { DetailRouteOptions, SearchOptions } from "../options.js";
import { EFFORTS, FORMULATIONS, type MethodName, type Search, type Settings } from "./settings.js";
import { stopAfter } from "./stop.js";

/** An exact search can take years, so it always has a limit. */
const EXACT_SECONDS = 600;
const MAX_SECONDS = 1e9;
const MAX_COST = 100;

type Tuning = Pick<
  DetailRouteOptions,
  "tracks" | "overhang" | "viaCost" | "stitchCost" | "crosstalkCost" | "doglegs" | "formulation"
>;

export function searchOf(options: SearchOptions, method: string): Search {
  const { effort = "default", seed = 1, polish = true } = options;
  const { timeLimit = method === "exact" || method === "optimal" ? EXACT_SECONDS : undefined } = options;
  requireChoice("the effort", effort, EFFORTS);
  requireWhole("the seed", seed, 0, MAX_SEED);
  if (timeLimit !== undefined) requireNumber("the time limit", timeLimit, 0, MAX_SECONDS);
  if (typeof polish !== "boolean") throw new InputError("polish must be true or false");
  return { effort, seed, polish, stop: stopAfter(timeLimit) };
}

export function settingsOf(
  options: SearchOptions & Tuning,
  method: MethodName,
  { kind, patterning, pairs }: Region,
): Settings {
  const { tracks, overhang, viaCost, stitchCost, crosstalkCost, doglegs = true, formulation = "flow" } = options;
  if (tracks !== undefined) requireWhole("tracks", tracks, 1, MAX_REGION_SIDE / 2);
  if (overhang !== undefined) requireWhole("the overhang", overhang, 0, MAX_REGION_SIDE / 4);
  if (viaCost !== undefined) requireNumber("the via cost", viaCost, 0, MAX_COST);
  if (stitchCost !== undefined) requireNumber("the stitch cost", stitchCost, 0, MAX_COST);
  if (crosstalkCost !== undefined) requireNumber("the crosstalk cost", crosstalkCost, 0, MAX_COST);
  if (stitchCost !== undefined && !patterning) throw new InputError("--stitch-cost needs --masks");
  if ((crosstalkCost !== undefined || method === "crosstalk") && !pairs)
    throw new InputError("crosstalk is weighed by --waveforms, and none are given");
  requireChoice("the formulation", formulation, FORMULATIONS);
  if (kind !== "channel" && (tracks ?? overhang) !== undefined)
    throw new InputError("--tracks and --overhang are for channels; this problem has a size of its own");
  const onlyFor = (isGiven: boolean, flag: string, methods: readonly MethodName[]): void => {
    if (isGiven && !methods.includes(method)) throw new InputError(`${flag} is only for ${methods.join(", ")}`);
  };
  onlyFor(viaCost !== undefined, "--via-cost", ["negotiated", "crosstalk"]);
  onlyFor(crosstalkCost !== undefined, "--crosstalk-cost", ["negotiated", "crosstalk"]);
  onlyFor(!doglegs, "--no-doglegs", ["left-edge", "optimal", "single-row", "exact"]);
  onlyFor(options.formulation !== undefined, "--formulation", ["exact"]);
  return { ...searchOf(options, method), tracks, overhang, viaCost, stitchCost, crosstalkCost, doglegs, formulation };
}
