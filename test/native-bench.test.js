import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../dist/index.js";
import { fileWith, newPath, ROOT, SAMPLE } from "./support/files.js";
import { assignInline, routeInline } from "./support/inline.js";

const hasCompiler = ["make", "g++"].every((tool) => spawnSync(tool, ["--version"]).status === 0);

test.skipIf(!hasCompiler)("the C++ baseline does the work of the paper schedule", async () => {
  const program = newPath("assign-layers");
  execFileSync("make", ["-C", join(ROOT, "native-bench"), `OUT=${program}`]);
  const { output: planar } = await routeInline(SAMPLE, { effort: "fast" });
  const viasBy = async (design) => {
    const output = newPath("out.route");
    const { vias } = JSON.parse(execFileSync(program, [design, planar, output]));
    expect(await check({ design, routes: output })).toMatchObject({ legal: true, vias });
    const { summary } = await assignInline(design, planar, { schedule: "paper", regions: 1 });
    return { native: vias, own: summary.rejectedVias ?? summary.vias };
  };
  const congested = await viasBy(SAMPLE);
  expect(congested.native / congested.own).toBeCloseTo(1, 1);
  // With room for all, both find the exact minimum, but for nets that cross themselves: they open those differently.
  const roomy = await viasBy(
    fileWith(
      readFileSync(SAMPLE, "utf8")
        .replace(/(?<=capacity.* )[1-9]\d*/g, "$&000")
        .replace(/\n\n\d+\n[\d \n]*$/, "\n"),
    ),
  );
  expect(roomy.native / roomy.own).toBeCloseTo(1, 3);
});
