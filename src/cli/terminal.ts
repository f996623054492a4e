// Where a command's words go, and what `-` means on its command line.
import { type Command, Option } from "commander";
import { InputError } from "../base/input-error.js";
import { openDescriptorOf, STANDARD_INPUT, STANDARD_OUTPUT } from "../formats/files/standard-streams.js";
import { takesPath } from "../options/declaration.js";
import { printable } from "../report/text.js";

/** All other paths are read. */
const OUTPUTS = [
  "output",
  "segments",
  "congestionReport",
  "congestionMap",
  "spef",
  "netReport",
  "report",
  "png",
  "trees",
  "svg",
  "csv",
];

let summaryStream: NodeJS.WriteStream | undefined;
let isQuiet = false;

/** Call it after `addConfigFlag`, so that it sees the file's flags too. */
export function useStandardStreams(command: Command): void {
  command.hook("preAction", () => {
    isQuiet = Boolean(command.getOptionValue("quiet"));
    const counts = { [STANDARD_INPUT]: 0, [STANDARD_OUTPUT]: 0 };
    const resolved = (path: string, stream: keyof typeof counts): string => {
      const isStandard =
        path === "-" || path === stream || (stream === STANDARD_OUTPUT && openDescriptorOf(path) === 1);
      if (isStandard && ++counts[stream] > 1)
        throw new InputError(`only one file can be standard ${stream === STANDARD_INPUT ? "input" : "output"}`);
      return path === "-" ? stream : path;
    };
    command.processedArgs = command.processedArgs.map((path) => resolved(path, STANDARD_INPUT));
    for (const flag of command.options.filter(({ flags }) => takesPath(flags))) {
      const name = flag.attributeName();
      const value: string | string[] | undefined = command.getOptionValue(name);
      if (value === undefined) continue;
      if (value === "-" && flag.flags.includes("<folder>"))
        throw new InputError(`--${flag.name()} must be a folder, not -`);
      const stream = OUTPUTS.includes(name) ? STANDARD_OUTPUT : STANDARD_INPUT;
      command.setOptionValueWithSource(
        name,
        Array.isArray(value) ? value.map((path) => resolved(path, stream)) : resolved(value, stream),
        command.getOptionValueSource(name) ?? "cli",
      );
    }
    // Asking for it makes Node switch a pipe to reads that do not block, which a signal or a time limit can end.
    if (counts[STANDARD_INPUT] > 0) void process.stdin;
    if (counts[STANDARD_OUTPUT] > 0) summaryStream = process.stderr;
  });
}

export function outputsOf(command: Command): string[] {
  return OUTPUTS.map((name) => command.getOptionValue(name)).filter((path) => typeof path === "string" && path !== "-");
}

export const quietFlag = (): Option => new Option("-q, --quiet", "print no progress, and no summary but with --json");

export function wantsProgress(): boolean {
  return !isQuiet;
}

/** On standard output, unless a file goes there. */
export function printSummary(result: object, asJson: boolean | undefined, text: string): void {
  if (asJson || !isQuiet) (summaryStream ?? process.stdout).write(asJson ? `${JSON.stringify(result)}\n` : text);
}

export function printProgress(line: string): void {
  if (!isQuiet) process.stderr.write(`${printable(line)}\n`);
}
