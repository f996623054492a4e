// The sample that has timing files, and OpenSTA as its timer.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { test } from "vitest";
import { shellQuoted } from "../../src/report/text.ts";
import { MAIN, newPath, ROOT, viaduct } from "./files.js";
import { textAt } from "./reading.js";

export const timedFile = (name) => join(ROOT, "data/timed", name);
export const TIMED = { design: timedFile("timed.def"), lef: [join(ROOT, "data/sample.lef")], rc: timedFile("rc.tcl") };
export const TIMED_WORDS = [TIMED.design, "--lef", TIMED.lef[0], "--rc", TIMED.rc];

export const hasSta = spawnSync("sta", ["-version"]).status === 0;
export const staTest = test.skipIf(!hasSta);

const timerWords = ({ verilog = timedFile("timed.v"), sdc = timedFile("timed.sdc") } = {}) => [
  ...["opensta", "--liberty", timedFile("cells.lib"), "--verilog", verilog, "--sdc", sdc],
];
export const timerCommand = (files) =>
  `${[process.execPath, MAIN, ...timerWords(files)].map(shellQuoted).join(" ")} {spef} {slacks}`;

/** What OpenSTA makes of a SPEF. */
export function timeSpef(spef, files) {
  const slacks = newPath("slacks.txt");
  const { status, stdout, stderr } = viaduct(...timerWords(files), spef, slacks);
  const figure = (name) => Number(new RegExp(`^\\*${name} (.*)`, "m").exec(textAt(slacks))[1]);
  return {
    status,
    said: stdout + stderr,
    slacks,
    ...(status === 0 && { worstSlack: figure("WNS"), totalSlack: figure("TNS") }),
  };
}

/** The rows of a net report, by net. */
export const rowsOf = (path) =>
  Object.fromEntries(parse(textAt(path), { columns: true, cast: true }).map((row) => [row.net, row]));
