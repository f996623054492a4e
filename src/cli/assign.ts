import type { Command } from "commander";
import { type AssignOptions, assign } from "../flow/api.js";
import { jsonFlag, outputFlag, regionsFlag, scheduleFlag, threadsFlag } from "./flags.js";
import { supervise } from "./supervise.js";

type Flags = Omit<AssignOptions, "design" | "routes"> & { readonly json?: boolean };

export function addAssignCommand(program: Command): void {
  program
    .command("assign")
    .description("give existing routes new layers, with fewer vias")
    .argument("<design>", "an ISPD 2008 design, plain or gzipped")
    .argument("<routes>", "any router's result for it, planar or 3D")
    .addOption(outputFlag("routes"))
    .addOption(threadsFlag())
    .addOption(scheduleFlag())
    .addOption(regionsFlag())
    .option("--bound", "also report a lower bound on the vias for these planar routes, and the gap to it")
    .addOption(jsonFlag())
    .action((design: string, routes: string, { json, ...flags }: Flags) =>
      supervise((control) => assign({ design, routes, ...flags, ...control }), flags.output, json),
    );
}
