import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "vitest";
import { fileWith, newFolder, ROOT } from "./files.js";

export const TCL_SCRIPT = join(ROOT, "tcl/viaduct.tcl");

/** These run the real program, where it is on the path. */
export const openroadTest = test.skipIf(spawnSync("openroad", ["-version"]).status !== 0);

/** Returns what it printed, and throws if the script fails. */
export function openroad(script, cwd = newFolder()) {
  const args = ["-no_splash", "-no_init", "-exit", fileWith(script, "script.tcl")];
  const { status, stdout, stderr } = spawnSync("openroad", args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`OpenROAD has failed:\n${stdout}${stderr}`);
  return stdout;
}

export const readingOf = ({ design, lef }) =>
  [...lef.map((path) => `read_lef {${path}}`), `read_def {${design}}`].join("\n");
