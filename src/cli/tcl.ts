import { fileURLToPath } from "node:url";
import type { Command } from "commander";

const SCRIPT = new URL("../../tcl/viaduct.tcl", import.meta.url);

export function addTclCommand(program: Command): Command {
  return program
    .command("tcl")
    .description("print the path of the script that gives OpenROAD the command viaduct_route")
    .action(() => void process.stdout.write(`${fileURLToPath(SCRIPT)}\n`));
}
