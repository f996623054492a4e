import type { Command } from "commander";
import { check } from "../flow/api.js";
import { jsonFlag, threadsFlag } from "./flags.js";
import { supervise } from "./supervise.js";

interface Flags {
  readonly threads?: number;
  readonly json?: boolean;
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("verify and score any router's result")
    .argument("<design>", "an ISPD 2008 design, plain or gzipped")
    .argument("<routes>", "a result for it")
    .addOption(threadsFlag())
    .addOption(jsonFlag())
    .action((design: string, routes: string, { threads, json }: Flags) =>
      supervise((control) => check({ design, routes, threads, ...control }), routes, json),
    );
}
