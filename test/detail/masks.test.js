import { expect, test } from "vitest";
import { detailCheck, detailRoute, detailVias } from "../../dist/index.js";
import { colourMasks } from "../../scripts/colour-masks.mjs";
import { randomArea, randomChannel, randomSwitchbox } from "../../scripts/random-regions.mjs";
import { checkRouting } from "../../src/detail/check/checker.ts";
import { readProblem } from "../../src/detail/files/problem-file.ts";
import { readRouting } from "../../src/detail/files/routing-file.ts";
import { isVia, pointsOf } from "../../src/detail/model/routing.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { fileWith, newPath, sharedTest } from "../support/files.js";
import { textAt } from "../support/reading.js";
import { judgeRegion, problemFile, routed, routingFile, seeds } from "../support/regions.js";

const AREA = randomArea(1, { width: 24, height: 24, nets: 26, reach: 6, apart: true });

/** Net 1 runs along track 1, and net 2 above the first half of it. */
function check(first, second, rules) {
  const region = regionOf(readProblem(fileWith("6 2\n1 1 1 1\n1 6 1 1\n2 1 2 1\n2 2 2 1\n")), rules, 2);
  return checkRouting(region, readRouting(fileWith(`1 1\n${first}\n!\n2 2\n(1,2,1)-(2,2,1)${second}\n!\n`), region));
}

test.each([
  ["(1,1,1)-(6,1,1) mask 1", " mask 2", { masks: 2 }, { legal: true, conflicts: 0, stitches: 0 }],
  ["(1,1,1)-(6,1,1) mask 1", " mask 1", { masks: 2 }, { legal: false, conflicts: 1, faultCount: 1 }],
  ["(1,1,1)-(6,1,1) mask 1", " mask 2", { masks: 2, otherMaskSpacing: 1.1 }, { legal: false, conflicts: 1 }],
  ["(1,1,1)-(3,1,1) mask 1\n(3,1,1)-(6,1,1) mask 2", " mask 2", { masks: 2 }, { legal: true, stitches: 1 }],
  [
    "(1,1,1)-(3,1,1) mask 1\n(3,1,1)-(6,1,1) mask 2",
    " mask 2",
    { masks: 3 },
    { legal: false, conflicts: 1, stitches: 1 },
  ],
  [
    "(1,1,1)-(6,1,1) mask 1",
    " mask 3",
    { masks: 2 },
    { faults: [{ kind: "mask", message: "net 2 needs a mask from 1 to 2 at (1,2,1)" }] },
  ],
  ["(1,1,1)-(6,1,1)", "", { masks: [1, 3] }, { legal: true, conflicts: 0 }],
])("the checker counts conflicts and stitches, case %#", (first, second, rules, expected) => {
  expect(check(first, second, rules)).toMatchObject(expected);
});

test.each([
  [(seed) => randomArea(seed, { width: 16, height: 16, nets: 10, reach: 5, apart: true }), { masks: 3 }],
  [(seed) => randomSwitchbox(seed, { width: 9, height: 9, nets: 6 }), { masks: [2, 4, 1] }],
  [(seed) => randomChannel(seed, { width: 10, nets: 6 }), { masks: 2, directions: "HV" }],
])("routing case %# keeps nets of one mask apart, pair by pair", async (problemOf, rules) => {
  for (const seed of seeds(3)) {
    const { routing, region, conflicts } = await routed(problemOf(seed), rules);
    const { masks, sameMaskSpacing } = region.patterning;
    const dots = routing.wires
      .flatMap((wire) =>
        pointsOf(wire).map((point) => ({ ...point, net: wire.net, mask: wire.masks[point.z - wire.z1] })),
      )
      .filter(({ x, y, z }) => masks[z - 1] > 1 && x >= 1 && x <= region.width && y >= 1 && y <= routing.height);
    const clash = (one, other) =>
      one.net !== other.net &&
      one.z === other.z &&
      one.mask === other.mask &&
      Math.hypot(one.x - other.x, one.y - other.y) < sameMaskSpacing[one.z - 1];
    expect([conflicts, dots.filter((one) => dots.some((other) => clash(one, other)))]).toEqual([0, []]);
  }
});

test("an odd cycle takes a stitch, and pins that no masks can part are named at once", async () => {
  const ring = "5 5\n1 1 1 1\n1 5 1 1\n2 1 2 1\n2 1 4 1\n2 2 4 1\n3 3 4 1\n3 5 4 1\n3 5 2 1\n";
  const result = await routed(readProblem(fileWith(ring)), { masks: 2, layers: 1 });
  expect(result).toMatchObject({ conflicts: 0, stitches: 1 });
  expect(colourMasks(result.routing.wires, { masks: 2, spacing: 1.25 })).toEqual({ conflicts: 0, stitches: 1 });
  const block = "4 4\n1 1 1 1\n2 2 1 1\n3 1 2 1\n4 2 2 1\n1 4 1 2\n2 4 2 2\n3 4 3 2\n4 4 4 2\n";
  expect(await routed(readProblem(fileWith(block)), { masks: 3 })).toEqual({
    reason: expect.stringMatching(/^the pins of nets 1, .* around \(1,1,1\) are too close together for 3 masks$/),
    infeasible: true,
  });
});

test("masks are written, read back and drawn, and no other command drops them", async () => {
  const [problem, output, svg] = [problemFile(AREA), newPath("out"), newPath("out.svg")];
  const { stitches } = await detailRoute({ problem, output, svg, masks: 3, effort: "fast", threads: 1 });
  expect(await detailCheck({ problem, routes: output, masks: 3 })).toMatchObject({
    legal: true,
    conflicts: 0,
    stitches,
  });
  expect(readRouting(output, AREA).wires.every((wire) => wire.masks.length === 1 + isVia(wire))).toBe(true);
  expect(textAt(svg)).toContain(">mask 3</text>");
  await expect(detailVias({ problem, routes: output, output })).rejects.toThrow("it has masks");
  expect((await routed(AREA, { method: "exact", masks: 2 })).reason).toBe("it does not handle masks; see negotiated");
});

sharedTest("the judge takes a routing with masks", async () => {
  const { routing, wire, vias } = await routed(AREA, { masks: 2 });
  expect(judgeRegion(problemFile(AREA), routingFile(routing))).toMatchObject({ legal: true, wire, vias });
});
