import { type Command, Option } from "commander";
import { detailCheck, detailExtract, detailRoute, detailRows, detailVias } from "../detail/api.js";
import type {
  DetailCheckOptions,
  DetailExtractOptions,
  DetailRouteOptions,
  DetailRowsOptions,
  DetailViasOptions,
} from "../detail/options.js";
import {
  ASSIGNMENTS,
  CROSSTALK_GOALS,
  FORMULATIONS,
  METHODS,
  ROW_METHODS,
  VIA_METHODS,
} from "../detail/run/settings.js";
import type { Extraction, RegionScore, RowsSummary, Unsolved } from "../detail/summary.js";
import { addDesign } from "./design-flags.js";
import { addProblem, addSearch, addWireRules, toNumbers } from "./detail-flags.js";
import { EXIT_NOT_LEGAL } from "./exit-status.js";
import { jsonFlag, numberFlag, outputFlag, parsedFlag, threadsFlag } from "./flags.js";
import { type Interrupted, printWarnings, untilSignalled } from "./supervise.js";
import { printSummary } from "./terminal.js";

type Flags<Options> = Omit<Options, "problem" | "routes" | "design"> & { readonly json?: boolean };

export function addDetailCommands(program: Command): Command[] {
  const detail = program.command("detail").description("route channels, switchboxes and other gridded regions");
  return [addRoute, addCheck, addVias, addExtract, addRows].map((add) => add(detail));
}

function addRoute(detail: Command): Command {
  const command = addWireRules(addProblem(detail.command("route"), "2"))
    .description("route a region, wire by wire")
    .addOption(outputFlag("routing"))
    .addOption(
      new Option("--method <name>", "docs/detail.md says which to choose").choices(METHODS).default("negotiated"),
    )
    .addOption(numberFlag("--tracks <n>", "a channel's height (default: the least that the method finds)"))
    .addOption(numberFlag("--overhang <n>", "the most columns beyond each end of a channel (default: as needed)"))
    .addOption(numberFlag("--via-cost <steps>", "for negotiated and crosstalk (default: 2 in a channel, 1 elsewhere)"))
    .addOption(numberFlag("--stitch-cost <steps>", "with --masks (default: 6)"))
    .addOption(
      numberFlag("--crosstalk-cost <steps>", "with --waveforms, for a step beside an average net (default: 0.7)"),
    )
    .addOption(new Option("--no-doglegs", "keep each net on one track: for left-edge, and exact on one pin row"))
    .addOption(new Option("--formulation <name>", "for exact (default: flow)").choices(FORMULATIONS))
    .addOption(threadsFlag());
  return addSearch(command).action((problem: string, { json, ...flags }: Flags<DetailRouteOptions>) =>
    conclude(
      json,
      (stop) => detailRoute({ problem, ...flags, stop }),
      (text, summary) => text.routingText(summary, flags.output),
    ),
  );
}

function addCheck(detail: Command): Command {
  return addWireRules(addProblem(detail.command("check"), "any"))
    .description("check and score any router's routing of a region")
    .argument("<routes>", "the routing, in ISPD 2008 syntax")
    .addOption(jsonFlag())
    .action((problem: string, routes: string, { json, ...flags }: Flags<DetailCheckOptions>) =>
      conclude(
        json,
        (signal) => detailCheck({ problem, routes, ...flags, signal }),
        (text, score) => text.scoreText(score),
      ),
    );
}

function addVias(detail: Command): Command {
  const command = addProblem(detail.command("vias"), "those of the routing")
    .description("give a routing's wires other layers, for fewer vias")
    .argument("<routes>", "a legal routing")
    .addOption(outputFlag("routing"))
    .addOption(
      new Option("--method <name>", "(default: max-cut on two layers, colouring on more)").choices(VIA_METHODS),
    )
    .addOption(
      new Option("--crosstalk <goal>", "for breadth-first: what to lower beside the vias").choices(CROSSTALK_GOALS),
    );
  return addSearch(command).action((problem: string, routes: string, { json, ...flags }: Flags<DetailViasOptions>) =>
    conclude(
      json,
      (stop) => detailVias({ problem, routes, ...flags, stop }),
      (text, summary) => text.routingText(summary, flags.output),
    ),
  );
}

function addExtract(detail: Command): Command {
  return addDesign(detail.command("extract"))
    .description("cut a window out of a global routing, as a pin list")
    .argument("<routes>", "its global routing")
    .addOption(
      parsedFlag("--window <x1,y1,x2,y2>", "two opposite corners, in GCells from 0", toNumbers).makeOptionMandatory(),
    )
    .addOption(outputFlag("pin list"))
    .addOption(jsonFlag())
    .action((design: string, routes: string, { json, ...flags }: Flags<DetailExtractOptions>) =>
      conclude(
        json,
        (signal) => detailExtract({ design, routes, ...flags, signal }),
        (text, made) => text.extractionText(made, flags.output),
      ),
    );
}

function addRows(detail: Command): Command {
  const command = detail
    .command("rows")
    .description("route a placed design in the channels between its rows")
    .argument("<design>", "a Bookshelf .aux with rows")
    .addOption(new Option("-o, --output <folder>", "where to write the channels").makeOptionMandatory())
    .option("--placement <file>", "a .pl to read in place of the listed one")
    .addOption(numberFlag("--column-pitch <units>", "a column's width (default: half a site)"))
    .addOption(numberFlag("--feed-pitch <columns>", "every so many columns is a feed-through (default: 2)"))
    .addOption(
      new Option("--assignment <name>", "how nets get their feed-throughs").choices(ASSIGNMENTS).default("farm"),
    )
    .addOption(new Option("--method <name>", "for the channels").choices(ROW_METHODS).default("left-edge"))
    .addOption(numberFlag("--layers <n>", "number of layers (default: 2)"))
    .addOption(threadsFlag());
  return addSearch(command).action((design: string, { json, ...flags }: Flags<DetailRowsOptions>) =>
    conclude(
      json,
      (signal) => detailRows({ design, ...flags, signal }),
      (text, summary) => text.rowsText(summary, flags.output),
    ),
  );
}

/** Runs a command until a signal, prints what it found, and sets the exit status. */
function conclude<Result extends RegionScore | Unsolved | Extraction | RowsSummary>(
  json: boolean | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
  describe: (text: typeof import("./detail-text.js"), result: Result) => string,
): Promise<void> {
  return untilSignalled(async (signal) => {
    const result = await work(signal);
    printWarnings(result.warnings ?? []);
    printSummary(result, json, describe(await import("./detail-text.js"), result));
    if ("reason" in result) process.stderr.write(`viaduct: ${result.method}: ${result.reason}\n`);
    if (signal.aborted) process.exitCode = (signal.reason as Interrupted).exitCode;
    else if ("legal" in result && !result.legal) process.exitCode = EXIT_NOT_LEGAL;
  });
}
