import type { Command } from "commander";
import { type RouteOptions, route } from "../flow/api.js";
import { effortFlag, jsonFlag, numberFlag, outputFlag, regionsFlag, scheduleFlag, threadsFlag } from "./flags.js";
import { supervise } from "./supervise.js";

type Flags = Omit<RouteOptions, "design"> & { readonly json?: boolean };

export function addRouteCommand(program: Command): void {
  program
    .command("route")
    .description("route a design")
    .argument("<design>", "an ISPD 2008 design, plain or gzipped")
    .addOption(outputFlag("routes"))
    .addOption(threadsFlag())
    .addOption(effortFlag())
    .addOption(scheduleFlag())
    .addOption(regionsFlag())
    .addOption(numberFlag("--via-cost <n>", "what a via costs, in tile edges of wire (default: 1)"))
    .addOption(numberFlag("--seed <n>", "decides ties and random choices (default: 1)"))
    .addOption(jsonFlag())
    .action((design: string, { json, ...flags }: Flags) =>
      supervise((control) => route({ design, ...flags, ...control }), flags.output, json),
    );
}
