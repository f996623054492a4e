import type { Command } from "commander";
import { assign } from "../api/api.js";
import type { AssignOptions } from "../api/options.js";
import { addDesign } from "./design-flags.js";
import { addFlags, congestionFlag, jsonFlag, outputFlag } from "./flags.js";
import { type ReportFlags, supervise } from "./supervise.js";

type Flags = Omit<AssignOptions, "design" | "routes"> & ReportFlags;

export function addAssignCommand(program: Command): Command {
  const command = addDesign(program.command("assign"))
    .description("give existing routes new layers, with fewer vias")
    .argument("<routes>", "any router's result for it, planar or 3D")
    .addOption(outputFlag("routes"));
  return addFlags(command, "assign")
    .addOption(congestionFlag())
    .addOption(jsonFlag())
    .action((design: string, routes: string, flags: Flags) =>
      supervise((control) => assign({ design, routes, ...flags, ...control }), flags.output, flags),
    );
}
