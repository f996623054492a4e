import type { Declaration } from "./declaration.js";
import type { DesignOptions } from "./design-options.js";
import { ALL_OPTIONS, type OptionValues } from "./option-values.js";
import type { Settings } from "./settings.js";

/** The options that the routes depend on, each as JSON under the key that checkpoints store. */
export function resultOptionsOf(
  source: DesignOptions,
  settings: Settings,
  keepsRoutes: boolean,
  constraintsDigest?: string,
): Record<string, string> {
  const options: Record<string, string> = {};
  for (const option of ALL_OPTIONS) {
    const values: OptionValues = option.partOf === "design" ? source : settings;
    if (isStored(option, values[option.name])) options[option.name] = JSON.stringify(values[option.name]);
  }
  // Files may move, so their paths are not stored.
  if (keepsRoutes) options.keep = JSON.stringify(true);
  if (constraintsDigest !== undefined) options.constraints = JSON.stringify(constraintsDigest);
  return options;
}

function isStored({ affectsResult, stored, default: byDefault }: Declaration, value: unknown): boolean {
  if (!affectsResult || stored === "indirectly" || value === undefined) return false;
  return stored === "always" || value !== byDefault;
}
