import { packageFacts } from "../base/package.js";
import type { CapacityCut } from "../options/design-options.js";
import { type NamedOption, type OptionValues, optionsOf } from "../options/option-values.js";
import { resolveSettings } from "../options/settings.js";
import { SWITCH } from "../options/value-kinds.js";
import { shellQuoted } from "./text.js";

export interface RunDescription {
  /** One that does the same, whether the options came from flags, a config file, a manifest or a program. */
  readonly command: string;
  /** The settings that have defaults, as they held. */
  readonly options: string;
  readonly version: string;
  readonly date: string;
}

export interface Call {
  readonly command: "route" | "report";
  readonly options: OptionValues & { readonly design: string; readonly routes?: string; readonly output?: string };
}

export function describeRun({ command, options }: Call, date: Date): RunDescription {
  const declared = optionsOf(command);
  const given: OptionValues = Object.fromEntries(declared.map(({ name }) => [name, options[name]]));
  const files = [
    options.design,
    ...(command === "report" ? [options.routes ?? ""] : []),
    ...(options.output ? ["-o", options.output] : []),
  ];
  const words = ["viaduct", command, ...files, ...declared.flatMap((option) => flagsFor(option, given[option.name]))];
  const settings: OptionValues = resolveSettings(given);
  const held = declared.filter((option) => option.default !== undefined && option.kind !== SWITCH);
  return {
    command: words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : shellQuoted(word))).join(" "),
    options: held.map(({ name }) => `${name} ${settings[name]}`).join(", "),
    version: packageFacts().version,
    date: `${date.toISOString().slice(0, 19).replace("T", " ")} UTC`,
  };
}

function flagsFor({ name, flag, kind, default: byDefault }: NamedOption, value: unknown): string[] {
  const [word] = flag.split(" ");
  if (value === undefined || value === false || value === byDefault) return [];
  if (kind === SWITCH) return [word];
  const texts = (kind.item ? (value as unknown[]) : [value]).map((item) =>
    name === "cut" ? cutText(item as CapacityCut) : textOf(item),
  );
  return texts.flatMap((text) => (text.startsWith("-") ? [`${word}=${text}`] : [word, text]));
}

function cutText({ layers, share, region }: CapacityCut): string {
  return `${layers === undefined ? "" : `${layers}=`}${share}${region ? `@${region.join(",")}` : ""}`;
}

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.join("x");
  return typeof value === "object"
    ? Object.entries(value ?? {})
        .map((pair) => pair.join("="))
        .join(",")
    : String(value);
}
