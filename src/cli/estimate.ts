import type { Command } from "commander";
import { estimate } from "../api/api.js";
import type { EstimateOptions } from "../api/options.js";
import { addDesign } from "./design-flags.js";
import { addFlags, jsonFlag } from "./flags.js";
import { printWarnings, untilSignalled } from "./supervise.js";
import { printSummary } from "./terminal.js";

type Flags = Omit<EstimateOptions, "design"> & { readonly json?: boolean };

export function addEstimateCommand(program: Command): Command {
  const command = addDesign(program.command("estimate")).description(
    "build each net's tree as if alone, and sum up wire, vias and capacitance",
  );
  return addFlags(command, "estimate")
    .addOption(jsonFlag())
    .action(async (design: string, { json, ...flags }: Flags) => {
      const result = await untilSignalled((signal) => estimate({ design, ...flags, signal }));
      printWarnings(result.warnings);
      printSummary(result, json, (await import("../report/study-text.js")).estimateText(result));
    });
}
