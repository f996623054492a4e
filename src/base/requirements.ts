// Checks on a caller's options, which may come from untyped code.
import { InputError } from "./input-error.js";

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

export function requireText(name: string, value: string): void {
  if (typeof value !== "string" || value === "") throw new InputError(`${name} must be a text that is not empty`);
}

export function requireChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new InputError(`${name} must be one of ${choices.join(", ")}, not ${value}`);
}

export function requireList<Item>(name: string, value: readonly Item[] = []): readonly Item[] {
  if (!Array.isArray(value)) throw new InputError(`${name} must be a list`);
  return value;
}

/** The options by which a caller follows or ends a run. */
export function requireControls(options: { onProgress?: unknown; signal?: unknown; stop?: unknown }): void {
  if (typeof options !== "object" || options === null) throw new InputError("the options must be an object");
  if (options.onProgress !== undefined && options.onProgress !== null && typeof options.onProgress !== "function")
    throw new InputError("onProgress must be a function");
  for (const name of ["signal", "stop"] as const) {
    const signal = options[name] as Partial<AbortSignal> | null | undefined;
    if (signal !== undefined && signal !== null && typeof signal.addEventListener !== "function")
      throw new InputError(`${name} must be an AbortSignal`);
  }
}

interface Bounds {
  /** Default: any. */
  readonly length?: number;
  readonly least: number;
  readonly most: number;
  readonly mayHaveFractions?: boolean;
}

/** For an array or a typed array. */
export function requireNumbers(
  name: string,
  values: ArrayLike<number>,
  { length, least, most, mayHaveFractions }: Bounds,
): void {
  if (!Array.isArray(values) && !ArrayBuffer.isView(values))
    throw new InputError(`${name} must be an array of numbers`);
  if (length !== undefined && values.length !== length)
    throw new InputError(`${name} must have ${length} entries, not ${values.length}`);
  const isNumber = mayHaveFractions ? Number.isFinite : Number.isInteger;
  for (let at = 0; at < values.length; at++) {
    if (isNumber(values[at]) && values[at] >= least && values[at] <= most) continue;
    (mayHaveFractions ? requireNumber : requireWhole)(`${name}[${at}]`, values[at], least, most);
  }
}
