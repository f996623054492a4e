import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { route } from "../../dist/index.js";
import { Random } from "../../src/base/random.ts";
import { generate } from "../../src/generate/generate.ts";
import { alternating, designText, routesText, stepsOf } from "../support/designs.js";
import { fileWith, newPath, SAMPLE } from "../support/files.js";
import { routeInline } from "../support/inline.js";
import { blockages, guidesOf, lefDef } from "../support/lefdef.js";
import { textAt } from "../support/reading.js";

const random = new Random(1);
const NETS = Object.fromEntries(
  Array.from({ length: 80 }, (_, at) => [
    `n${at}`,
    Array.from({ length: 2 + (at % 4) }, () => [random.below(8), random.below(8)]),
  ]),
);
const placed = (nets, more) => lefDef({ width: 8, height: 8, nets, ...more });

test.each([
  ["ISPD 2008", async () => SAMPLE],
  ["LEF/DEF", async () => placed(NETS)],
  [
    "ISPD 2024",
    async () => {
      const output = newPath("a.cap");
      await generate({ output, nets: 500, macros: 0 });
      return output;
    },
  ],
])("%s that has not changed keeps every route, byte for byte", async (_, makeDesign) => {
  const design = await makeDesign();
  const first = await routeInline(design);
  let netsRouted = 0;
  const onProgress = ({ round }) => {
    netsRouted += round?.nets ?? 0;
  };
  const again = await routeInline(design, { keep: first.output, seed: 7, onProgress });
  expect(again.text).toBe(first.text);
  expect(again.summary.keptNets).toBeGreaterThan(70);
  expect(netsRouted).toBe(0);
});

test("after a small change, only the nets that moved, are new or lost their way are routed", async () => {
  const first = await routeInline(placed(NETS));
  const { n0: _gone, ...rest } = NETS;
  const changed = {
    ...rest,
    n1: [
      [7, 7],
      [0, 0],
      [0, 7],
    ],
    fresh: [
      [1, 1],
      [6, 6],
    ],
  };
  const sections = blockages(["m3", 3500, 3100, 4500, 3900]);
  const { summary, text } = await routeInline(placed(changed, { sections }), { keep: first.output });
  const [before, after] = [guidesOf(first.text), guidesOf(text)];
  const crossesBlockage = (name) =>
    before[name].some(([left, y, right, , layer]) => layer === 3 && y === 3 && left <= 3 && right >= 4);
  const expected = Object.keys(changed).filter((name) => name === "n1" || name === "fresh" || crossesBlockage(name));
  expect(expected.length).toBeGreaterThan(3);
  expect(Object.keys(after).filter((name) => String(after[name]) !== String(before[name]))).toEqual(expected);
  expect(summary).toMatchObject({ legal: true, keptNets: 80 - expected.length });
});

test("kept routes are fixed even where that is a detour for others, or leaves them no room, unless released", async () => {
  const [across, up] = [
    [
      [0, 0],
      [2, 0],
    ],
    [
      [0, 1],
      [2, 1],
    ],
  ];
  const roundabout = [
    [
      [0, 1, 1],
      [0, 1, 2],
    ],
    [
      [0, 1, 2],
      [0, 0, 2],
    ],
    [
      [0, 0, 2],
      [0, 0, 1],
    ],
    [
      [0, 0, 1],
      [2, 0, 1],
    ],
  ];
  const keep = fileWith(
    routesText({ n1: [...roundabout, ...roundabout.slice(0, 3).map((ends) => ends.map((point) => point.with(0, 2)))] }),
  );
  const design = fileWith(designText({ width: 3, height: 2, layers: alternating(2, 1), nets: [across, up] }));
  const { summary, text } = await routeInline(design, { keep });
  expect(stepsOf(text).get("n1")).toEqual(stepsOf(textAt(keep)).get("n1"));
  expect(summary).toMatchObject({ legal: false, keptNets: 1 });
  expect(summary.warnings).toContainEqual(expect.stringContaining("--release-kept"));
  const released = await routeInline(design, { keep, releaseKept: true });
  expect(released.summary).toMatchObject({ legal: true, keptNets: 0, wire: 4, warnings: [] });
});

test("routes outside a new layer range are not kept", async () => {
  const first = await routeInline(
    placed({
      a: [
        [0, 0],
        [3, 3],
      ],
    }),
  );
  const { summary } = await routeInline(
    placed({
      a: [
        [0, 0],
        [3, 3],
      ],
    }),
    { keep: first.output, layerRange: "m4-m5" },
  );
  expect(summary).toMatchObject({
    legal: true,
    keptNets: 0,
    warnings: [expect.stringContaining("none of its routes is valid")],
  });
});

test("the result may replace the one that it keeps, and is the same at any thread count", async () => {
  const { text } = await routeInline(SAMPLE, { effort: "fast" });
  const half = text.slice(0, text.indexOf("!\n", text.length / 2) + 2);
  const [one, three] = [fileWith(half), fileWith(half)];
  await route({ design: SAMPLE, output: one, keep: one, threads: 1 });
  await route({ design: SAMPLE, output: three, keep: three, threads: 3 });
  expect(readFileSync(three).equals(readFileSync(one))).toBe(true);
  expect(textAt(one).startsWith(half)).toBe(true);
  expect(textAt(one).length).toBeGreaterThan(1.5 * half.length);
});
