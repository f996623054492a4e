import { InputError } from "../base/input-error.js";
import { type AntParameters, resolveAntParameters } from "./ant-parameters.js";
import type { Declaration } from "./declaration.js";
import { checkedValues, type OptionValues, type OptionWith, optionsIn } from "./option-values.js";
import { SWITCH } from "./value-kinds.js";

export { SCHEDULES } from "./option-table.js";

/** The settings as a caller gives them. */
export type Choices = OptionValues<OptionWith<{ partOf: "settings" }>>;
type ChoicesWithDefaults = Choices & Required<OptionValues<OptionWith<{ default: unknown }>>>;

/** Every choice that a run needs, as plain data: the table's settings, with their defaults. */
export interface Settings extends ChoicesWithDefaults {
  /** Absent: the default Steiner trees. */
  readonly antColony?: AntParameters;
  /** Switches one strategy off, to measure what it is worth. Not public. */
  readonly without?: Strategy;
}

/** The first four are those of Liu et al. The last passes over a violating net whose edges others have cleared. */
export type Strategy = "priority order" | "balancing" | "recutting" | "early crossing nets" | "skipping";

export type ScheduleName = Settings["schedule"];
export type Effort = Settings["effort"];

/** Checks a caller's options, which may come from untyped code, and fills in the defaults. */
export function resolveSettings(options: Choices): Settings {
  const declared = optionsIn("settings");
  const given = checkedValues(declared, options);
  const usesAnts = given.steiner === "ant-colony";
  if (given.antColony && !usesAnts) throw new InputError("--ant-colony needs --steiner ant-colony");
  const values = declared.map((option) => [option.name, valueOrDefault(option, given[option.name])]);
  return {
    ...Object.fromEntries(values),
    antColony: usesAnts ? resolveAntParameters(given.antColony) : undefined,
  };
}

function valueOrDefault({ kind, default: byDefault }: Declaration, value: unknown): unknown {
  if (value === undefined) return typeof byDefault === "function" ? byDefault() : byDefault;
  return kind === SWITCH ? value === true : value;
}

export function requireOneObjective(
  { method, objective }: Settings,
  { keep, constraints, slacks, timer }: Pick<OptionValues, "keep" | "constraints" | "slacks" | "timer">,
): void {
  if (method === "lp" && (slacks ?? timer) !== undefined)
    throw new InputError("--method lp lowers the peak congestion alone, and takes no --slacks or --timer");
  if (method === "lp" && (keep !== undefined || constraints !== undefined || objective !== "wire"))
    throw new InputError(
      "--method lp lowers the peak congestion alone, and takes no --keep, --constraints or --objective",
    );
}
