import type { Command } from "commander";
import { check } from "../api/api.js";
import type { CheckOptions } from "../api/options.js";
import { addDesign } from "./design-flags.js";
import { addFlags, congestionFlag, jsonFlag } from "./flags.js";
import { type ReportFlags, supervise } from "./supervise.js";

type Flags = Omit<CheckOptions, "design" | "routes"> & ReportFlags;

export function addCheckCommand(program: Command): Command {
  const command = addDesign(program.command("check"))
    .description("verify and score any router's result")
    .argument("<routes>", "a result for it");
  return addFlags(command, "check")
    .addOption(congestionFlag())
    .addOption(jsonFlag())
    .action((design: string, routes: string, flags: Flags) =>
      supervise((control) => check({ design, routes, ...flags, ...control }), routes, flags),
    );
}
