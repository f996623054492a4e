import type { Command } from "commander";
import { bound } from "../api/api.js";
import type { BoundOptions } from "../api/options.js";
import { addDesign } from "./design-flags.js";
import { addFlags, jsonFlag } from "./flags.js";
import { printWarnings, untilSignalled } from "./supervise.js";
import { printSummary } from "./terminal.js";

type Flags = Omit<BoundOptions, "design"> & { readonly json?: boolean };

export function addBoundCommand(program: Command): Command {
  const command = addDesign(program.command("bound")).description(
    "prove how congested any routing of a design must be",
  );
  return addFlags(command, "bound")
    .addOption(jsonFlag())
    .action(async (design: string, { json, ...flags }: Flags) => {
      const result = await untilSignalled((signal) => bound({ design, ...flags, signal }));
      printWarnings(result.warnings);
      printSummary(result, json, (await import("../report/study-text.js")).boundText(result));
    });
}
