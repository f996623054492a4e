import { InvalidArgumentError, Option } from "commander";
import { toNumber, toParameters } from "../options/option-text.js";
import { EFFORTS, OBJECTIVES, SCHEDULES } from "../options/settings.js";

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

export const outputFlag = (what: string): Option =>
  new Option(
    "-o, --output <file>",
    `where to write the ${what}; gzipped if the name ends in .gz`,
  ).makeOptionMandatory();

export const threadsFlag = (): Option =>
  numberFlag("--threads <n>", "worker threads; the result is the same for any number (default: the cores available)");

export const effortFlag = (): Option =>
  new Option("--effort <level>", "time to spend on wire and vias").choices(EFFORTS).default("default");

export const scheduleFlag = (): Option =>
  new Option("--schedule <name>", "how nets are spread over threads").choices(SCHEDULES).default("tree");

export const regionsFlag = (): Option =>
  numberFlag("--regions <n>", "regions to cut the grid into (default: 4 for paper, chosen in each round for tree)");

export const constraintsFlag = (): Option =>
  new Option("--constraints <file>", "parasitics, activities, and budgets for delay and crosstalk");

export const objectiveFlag = (): Option =>
  new Option("--objective <name>", "wire and vias, or their capacitance (default: wire)").choices(OBJECTIVES);

export const antColonyFlag = (): Option =>
  parsedFlag(
    "--ant-colony <parameters>",
    "to change any of alpha=0.6,beta=0.3,rho=0.2,xi=0.1,ants=5,iterations=10",
    toParameters,
  );

export const seedFlag = (): Option => numberFlag("--seed <n>", "decides ties and random choices (default: 1)");

export const jsonFlag = (): Option => new Option("--json", "print the summary as one JSON object");

export const congestionFlag = (): Option => new Option("--allow-congestion", "exit with 0 even if overflow is left");

export const pngFlag = (): Option => new Option("--png <file>", "write a heat map of the congestion");
