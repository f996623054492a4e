import type { Command } from "commander";
import { route } from "../api/api.js";
import type { RouteOptions } from "../api/options.js";
import { addDesign } from "./design-flags.js";
import { addFlags, congestionFlag, jsonFlag, outputFlag } from "./flags.js";
import { type ReportFlags, supervise } from "./supervise.js";

type Flags = Omit<RouteOptions, "design"> & ReportFlags;

export function addRouteCommand(program: Command): Command {
  const command = addDesign(program.command("route")).description("route a design").addOption(outputFlag("routes"));
  return addFlags(command, "route")
    .addOption(congestionFlag())
    .addOption(jsonFlag())
    .action((design: string, flags: Flags) =>
      supervise((control) => route({ design, ...flags, ...control }), flags.output, flags, { canStopEarly: true }),
    );
}
