// Runs the C++ baseline beside `viaduct assign` on the same plain files, in turn, and prints the medians.
//
//   node scripts/compare-native.mjs DESIGN ROUTES [REPEAT]
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { check } from "../dist/index.js";
import { grouped, table } from "../dist/report/text.js";

const [design, routes, repeat = "3"] = process.argv.slice(2);
if (!routes || !(Number(repeat) >= 1)) {
  console.error("usage: node scripts/compare-native.mjs DESIGN ROUTES [REPEAT]");
  process.exit(2);
}
const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "viaduct-native-"));
const output = join(folder, "out.route");
const assign = (...flags) => [
  process.execPath,
  inProject("dist/cli/main.js"),
  "assign",
  "--json",
  "-o",
  output,
  ...flags,
  "--",
  design,
  routes,
];
const CONTENDERS = {
  "C++, the paper's method": [inProject("native-bench/assign-layers"), design, routes, output],
  "Viaduct, the paper's method, 1 thread": assign("--schedule", "paper", "--regions", "1", "--threads", "1"),
  "Viaduct, default, 1 thread": assign("--threads", "1"),
  "Viaduct, default, all cores": assign(),
};

async function measure([command, ...args]) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const printed = JSON.parse(stdout);
  const { legal, vias } = await check({ design, routes: output });
  // Where the input is better, assign writes that.
  return { legal, vias: printed.rejectedVias ?? vias, seconds, stageSeconds: printed.seconds.layers };
}

try {
  execFileSync("make", ["-s", "-C", inProject("native-bench")], { stdio: "inherit" });
  const runs = new Map(Object.keys(CONTENDERS).map((name) => [name, []]));
  for (let turn = 0; turn < Number(repeat); turn++) {
    for (const [name, results] of runs) results.push(await measure(CONTENDERS[name]));
  }
  const rows = [...runs].map(([name, results]) => {
    const median = results.sort((one, other) => one.seconds - other.seconds)[(results.length - 1) >> 1];
    return [
      name,
      median.stageSeconds.toFixed(2),
      median.seconds.toFixed(2),
      grouped(median.vias),
      median.legal ? "yes" : "no",
    ];
  });
  console.log(table([["", "assignment, s", "whole process, s", "vias", "legal"], ...rows]));
} finally {
  rmSync(folder, { recursive: true });
}
