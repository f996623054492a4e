import { basename } from "node:path";
import type { Command } from "commander";
import type { BenchOptions, BenchReport } from "../bench/bench.js";
import type { RunOptions } from "../bench/runner.js";
import { appendPacked, replaceFile } from "../formats/files/output-file.js";
import { refuseAsOutput } from "../formats/files/same-file.js";
import { toNumber } from "../options/option-text.js";
import { optionsOf } from "../options/option-values.js";
import { addDesign } from "./design-flags.js";
import { EXIT_NOT_LEGAL } from "./exit-status.js";
import { congestionFlag, flagOf, jsonFlag, numberFlag, parsedFlag } from "./flags.js";
import { printWarnings, type ReportFlags, untilSignalled } from "./supervise.js";
import { printProgress, printSummary } from "./terminal.js";

type Flags = Omit<RunOptions, "design"> &
  Omit<BenchOptions, "signal" | "onRun"> &
  ReportFlags & { readonly csv?: string };

/** Those of `route` that mean something else here. */
const REDEFINED = ["threads", "report"];

/** A config file that also serves `route` names these for that command's results, which a benchmark must not replace. */
const FILES_OF_ROUTE = ["output", "segments", "congestionReport", "congestionMap", "png"] as const;

export function addBenchCommand(program: Command): Command {
  const toCounts = (list: string): number[] => list.split(",").map((count) => toNumber(count.trim()));
  const command = addDesign(program.command("bench"))
    .description("measure speed, scaling and memory, alone or beside another router")
    .addOption(
      parsedFlag(
        "--threads <list>",
        "thread counts, such as 1,2,4 (default: doubling up to the cores available)",
        toCounts,
      ),
    )
    .addOption(
      parsedFlag("--estimate <list>", "thread counts to estimate, or none (default: 4,8,16,32,64)", (list) =>
        list === "none" ? [] : toCounts(list),
      ),
    )
    .addOption(numberFlag("--repeat <n>", "timed runs of each (default: 1)"))
    .option("--peer <command>", "a shell command that routes {in} and writes {out}")
    .option("-o, --output <file>", "keep the routes")
    .option("--csv <file>", "write a row for each run")
    .option("--report <file>", "write an HTML page with the speedup curves");
  for (const option of optionsOf("route"))
    if (option.partOf !== "design" && !REDEFINED.includes(option.name)) command.addOption(flagOf(option));
  return command.addOption(congestionFlag()).addOption(jsonFlag()).action(runBench);
}

async function runBench(design: string, given: Flags, command: Command): Promise<void> {
  const flags = { ...given };
  for (const name of FILES_OF_ROUTE) if (command.getOptionValueSource(name) === "config") flags[name] = undefined;
  const { json, allowCongestion, report: page, csv, threads, estimate, repeat, peer, ...route } = flags;
  // Loaded late, like the generator: every module adds to the start-up of `route`.
  const [{ bench }, { benchText }] = await Promise.all([import("../bench/bench.js"), import("../bench/bench-text.js")]);
  const measure = async (): Promise<BenchReport> => {
    const report = await untilSignalled((signal) =>
      bench({ ...route, design }, { threads, estimate, repeat, peer, signal, onRun: printProgress }),
    );
    printSummary(report, json, benchText(report));
    printWarnings(report.warnings);
    if (allowCongestion ? report.score.faultCount > 0 : !report.score.legal) process.exitCode = EXIT_NOT_LEGAL;
    return report;
  };
  refuseAsOutput(
    design,
    "the design",
    [page, csv].filter((path) => path !== undefined),
  );
  const asCsv = async (report: BenchReport): Promise<string> =>
    (await import("../bench/bench-csv.js")).benchCsv(basename(design), report);
  const asPage = async (report: BenchReport): Promise<string> =>
    (await import("../bench/bench-page.js")).benchPage(basename(design), report);
  await withFile(page, asPage, () => withFile(csv, asCsv, measure));
}

/** The file is opened first, so that a bad path fails before any run. */
function withFile(
  path: string | undefined,
  textOf: (report: BenchReport) => Promise<string>,
  measure: () => Promise<BenchReport>,
): Promise<BenchReport> {
  if (path === undefined) return measure();
  return replaceFile(path, async (output) => {
    const report = await measure();
    appendPacked(output, Buffer.from(await textOf(report)));
    return report;
  });
}
