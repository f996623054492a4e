import { spawn } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants, existsSync, lstatSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { InputError } from "../base/input-error.js";
import { fileError } from "../formats/files/file-error.js";
import { refuseAsOutput } from "../formats/files/same-file.js";
import { scanFile } from "../formats/text/scanner.js";

const SCRIPTS = fileURLToPath(new URL("../../tcl", import.meta.url));

interface Flags {
  readonly liberty: readonly string[];
  readonly verilog: readonly string[];
  readonly sdc: readonly string[];
  readonly top?: string;
  readonly sta: string;
}

export function addOpenstaCommand(program: Command): Command {
  const collect = (path: string, earlier: readonly string[] = []): string[] => [...earlier, path];
  return program
    .command("opensta")
    .description("time a SPEF with OpenSTA and write the slacks; a command for route's --timer")
    .argument("<spef>", "the parasitics")
    .argument("<slacks>", "the file to write")
    .requiredOption("--liberty <file>", "each timing library; the first sets the units of the SDC", collect)
    .requiredOption("--verilog <file>", "each netlist", collect)
    .requiredOption("--sdc <file>", "each file of constraints", collect)
    .option("--top <name>", "the top module (default: the SPEF's design)")
    .option("--sta <program>", "OpenSTA's command", "sta")
    .action(runOpensta);
}

async function runOpensta(spef: string, slacks: string, { liberty, verilog, sdc, top, sta }: Flags): Promise<void> {
  for (const path of [spef, ...liberty, ...verilog, ...sdc]) requireInput(path, slacks);
  const lists = Object.entries({ LIBERTY: liberty, VERILOG: verilog, SDC: sdc }).flatMap(([kind, paths]) =>
    paths.map((path, at) => [`VIADUCT_${kind}_${at}`, resolve(path)]),
  );
  // In the environment a name stays text. OpenSTA would read its own arguments as Tcl.
  const env = {
    ...process.env,
    ...Object.fromEntries(lists),
    ...{ VIADUCT_SCRIPTS: SCRIPTS, VIADUCT_TOP: top ?? designOf(spef) },
    ...{ VIADUCT_SPEF: resolve(spef), VIADUCT_SLACKS: resolve(slacks) },
  };
  // An earlier run's would pass for a result.
  if (lstatSync(slacks, { throwIfNoEntry: false })?.isFile()) rmSync(slacks);
  const child = spawn(sta, ["-no_init", "-no_splash", "-exit", join(SCRIPTS, "opensta.tcl")], {
    env,
    stdio: ["ignore", "inherit", "inherit"],
  });
  const [status, signal] = await once(child, "close").catch(() => {
    throw new InputError(`${sta} could not be started; install OpenSTA, or name its command with --sta`);
  });
  if (status !== 0 || !existsSync(slacks))
    throw new InputError(`OpenSTA has written no slacks${signal ? `, and was ended by ${signal}` : ""}`);
}

function requireInput(path: string, slacks: string): void {
  refuseAsOutput(path, "an input of the timer", [slacks]);
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    throw fileError(path, "read", error);
  }
}

function designOf(spef: string): string {
  return scanFile(spef, (scanner) => {
    for (; scanner.nextLine(); scanner.skipLine()) {
      const [, name] = /^\*DESIGN\s+"(.*)"/.exec(scanner.peekLine()) ?? [];
      if (name) return name;
    }
    return scanner.fail("there is no *DESIGN line; name the top module with --top", 1);
  });
}
