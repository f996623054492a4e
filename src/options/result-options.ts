import type { DesignOptions } from "./design-options.js";
import type { Settings } from "./settings.js";

const SETTINGS = ["effort", "schedule", "regions", "viaCost", "seed", "releaseKept"] as const;
const CONTROLS = [
  "tile",
  "stack",
  "layerRange",
  "clockLayerRange",
  "clockNets",
  "cut",
  "macroHalo",
  "maxFanout",
] as const;

/** The options that the routes depend on, each as JSON under the key that checkpoints store. */
export function resultOptionsOf(
  source: DesignOptions,
  settings: Settings,
  keepsRoutes: boolean,
  constraintsDigest?: string,
): Record<string, string> {
  const given = [
    ...SETTINGS.map((name) => [name, settings[name]]),
    ...CONTROLS.map((name) => [name, source[name]]),
    ["keep", keepsRoutes],
    ["objective", settings.objective !== "wire" && settings.objective],
    ["method", settings.method !== "negotiated" && settings.method],
    ["antColony", settings.antColony],
    ["constraints", constraintsDigest],
  ];
  const options = given
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => [name, JSON.stringify(value)]);
  return Object.fromEntries(options);
}
