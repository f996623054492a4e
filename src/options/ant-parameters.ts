import { InputError } from "../base/input-error.js";
import { requireNumber, requireWhole } from "../base/requirements.js";

export interface AntParameters {
  /** The powers of pheromone and of desirability in an ant's choice. */
  readonly alpha: number;
  readonly beta: number;
  /** The shares of pheromone that evaporate after an iteration, and under an ant's step. */
  readonly rho: number;
  readonly xi: number;
  /** Per pin. */
  readonly ants: number;
  readonly iterations: number;
}

/** Table 4.2 of Arora's thesis, which gives no number of iterations. */
const DEFAULTS: AntParameters = { alpha: 0.6, beta: 0.3, rho: 0.2, xi: 0.1, ants: 5, iterations: 10 };

export function resolveAntParameters(given: Partial<AntParameters> = {}): AntParameters {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(DEFAULTS, name));
  if (unknown)
    throw new InputError(`the ant colony has no parameter ${unknown}, only ${Object.keys(DEFAULTS).join(", ")}`);
  const parameters = { ...DEFAULTS, ...given };
  for (const name of ["alpha", "beta"] as const) requireNumber(name, parameters[name], 0, 8);
  for (const name of ["rho", "xi"] as const) requireNumber(name, parameters[name], 0, 1);
  for (const name of ["ants", "iterations"] as const) requireWhole(name, parameters[name], 1, 1000);
  return parameters;
}
