import { closest } from "fastest-levenshtein";
import type { CommandName } from "../options/declaration.js";
import { optionsOf } from "../options/option-values.js";

/** Does not compile unless it has every option of the type. */
export type NamesOf<Options> = Record<keyof Options, true>;

/** Those of the table of options, and the others that every command takes. */
export function namesFor(command: CommandName, ...more: string[]): string[] {
  return ["design", "signal", ...optionsOf(command).map(({ name }) => name), ...more];
}

/** They are no error, because released callers may pass anything. */
export function unknownOptionWarnings(caller: string, given: object, known: readonly string[]): string[] {
  return Object.entries(given)
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(
      ([name]) =>
        `${caller} does not take the option ${name}, and ignores it; the nearest that it takes is ${closest(name, known)}`,
    );
}

/** Puts them before a result's other warnings. */
export async function withUnknownOptions<Result extends object>(
  caller: string,
  given: object,
  known: readonly string[],
  work: Promise<Result>,
): Promise<Result> {
  const result: Result & { readonly warnings?: readonly string[] } = await work;
  const warnings = unknownOptionWarnings(caller, given, known);
  return warnings.length === 0 ? result : { ...result, warnings: [...warnings, ...(result.warnings ?? [])] };
}
