import { type Command, InvalidArgumentError, Option } from "commander";
import type { CommandName, Declaration } from "../options/declaration.js";
import { OPTIONS } from "../options/option-table.js";
import { toNumber } from "../options/option-text.js";
import { optionsOf } from "../options/option-values.js";
import { SWITCH } from "../options/value-kinds.js";

export function parsedFlag<Value>(flags: string, description: string, parse: (text: string) => Value): Option {
  return new Option(flags, description).argParser((text) => parsed(text, parse));
}

export function numberFlag(flags: string, description: string): Option {
  return parsedFlag(flags, description, toNumber);
}

function parsed<Value>(text: string, parse: (text: string) => Value): Value {
  try {
    return parse(text);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

/** A flag that may be given again and again. */
export class ListOption extends Option {}

export function listFlag<Item>(flags: string, description: string, parse: (text: string) => Item): Option {
  const append = (text: string, earlier: Item[] = []): Item[] => [...earlier, parsed(text, parse)];
  return new ListOption(flags, `${description}; may be repeated`).argParser(append);
}

export function flagOf({ flag, help, kind, default: byDefault }: Declaration): Option {
  if (kind === SWITCH) return new Option(flag, help);
  if (kind.item) return listFlag(flag, help, kind.item.parse);
  const option = kind.choices ? new Option(flag, help).choices(kind.choices) : parsedFlag(flag, help, kind.parse);
  return typeof byDefault === "function" ? option : option.default(byDefault);
}

/** Adds the flags that the table of options gives a command, beside those of its design. */
export function addFlags(command: Command, name: CommandName): Command {
  for (const option of optionsOf(name)) if (option.partOf !== "design") command.addOption(flagOf(option));
  return command;
}

export const outputFlag = (what: string): Option =>
  new Option(
    "-o, --output <file>",
    `where to write the ${what}; gzipped if the name ends in .gz`,
  ).makeOptionMandatory();

export const threadsFlag = (): Option => flagOf(OPTIONS.threads);

export const effortFlag = (): Option => flagOf(OPTIONS.effort);

export const seedFlag = (): Option => flagOf(OPTIONS.seed);

export const jsonFlag = (): Option => new Option("--json", "print the summary as one JSON object");

export const congestionFlag = (): Option => new Option("--allow-congestion", "exit with 0 even if overflow is left");
