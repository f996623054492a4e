// Picks options out of the table, and their values out of what a caller gives.
import type { CommandName, Declaration } from "./declaration.js";
import { OPTIONS } from "./option-table.js";

type Table = typeof OPTIONS;
export type OptionName = keyof Table;

/** The names of the options whose entries have these fields. */
export type OptionWith<Fields> = { [Name in OptionName]: Table[Name] extends Fields ? Name : never }[OptionName];

/** The names of the options that a command takes. */
export type OptionOf<Command extends CommandName> = {
  [Name in OptionName]: Command extends Table[Name]["commands"][number] ? Name : never;
}[OptionName];

export type OptionValues<Names extends OptionName = OptionName> = {
  readonly [Name in Names]?: ReturnType<Table[Name]["kind"]["parse"]>;
};

export type NamedOption = Declaration & { readonly name: OptionName };

export const ALL_OPTIONS: readonly NamedOption[] = Object.entries(OPTIONS).map(([name, declaration]) => ({
  ...declaration,
  name: name as OptionName,
}));

export function optionsOf(command: CommandName): NamedOption[] {
  return ALL_OPTIONS.filter(({ commands }) => commands.includes(command));
}

export function optionsIn(part: Declaration["partOf"]): NamedOption[] {
  return ALL_OPTIONS.filter(({ partOf }) => partOf === part);
}

/** Checks the values that are given for these options, and returns them alone. */
export function checkedValues(options: readonly NamedOption[], given: OptionValues): OptionValues {
  for (const { name, kind } of options) if (given[name] !== undefined) kind.check?.(given[name]);
  return Object.fromEntries(options.map(({ name }) => [name, given[name]]));
}

/** A command ignores the options of others, so that one object can serve them all. */
export function checkedOptionsOf(command: CommandName, given: OptionValues): OptionValues {
  return checkedValues(optionsOf(command), given);
}
