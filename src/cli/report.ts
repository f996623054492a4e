import type { Command } from "commander";
import { report } from "../api/api.js";
import type { ReportOptions } from "../api/options.js";
import { verdictOf } from "../report/summary-text.js";
import { addDesign } from "./design-flags.js";
import { addFlags, jsonFlag } from "./flags.js";
import { withProgress } from "./supervise.js";
import { printSummary } from "./terminal.js";

type Flags = Omit<ReportOptions, "design" | "routes"> & { readonly json?: boolean };

export function addReportCommand(program: Command): Command {
  const command = addDesign(program.command("report"))
    .description("draw any router's result, as an HTML page or a heat map")
    .argument("<routes>", "a result for the design")
    .option("-o, --output <file>", "where to write the page");
  return addFlags(command, "report")
    .addOption(jsonFlag())
    .action(async (design: string, routes: string, { json, ...flags }: Flags) => {
      const { summary } = await withProgress((control) => report({ design, routes, ...flags, ...control }));
      printSummary(summary, json, `${verdictOf(summary)}\n`);
    });
}
