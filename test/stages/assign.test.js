import fc from "fast-check";
import { expect, test } from "vitest";
import { assign, InputError } from "../../dist/index.js";
import { alternating, designText, routesText, smallDesigns, stepsOf } from "../support/designs.js";
import { fileWith, judge, newPath, SAMPLE, shared, sharedTest } from "../support/files.js";
import { assignInline, routeInline } from "../support/inline.js";

const planarEdges = (steps) =>
  [...new Set(steps.filter((step) => step[3] < 2).map(([x, y, , axis]) => `${x} ${y} ${axis}`))].sort();

/** Overflow per tile boundary, with all layers taken together. */
function planarOverflows({ layers }, text) {
  const wires = new Map();
  for (const steps of stepsOf(text).values())
    for (const edge of planarEdges(steps)) wires.set(edge, (wires.get(edge) ?? 0) + 1);
  return [...wires].map(([edge, count]) => {
    const axis = Number(edge.at(-1));
    return { axis, overflow: Math.max(0, count - layers.reduce((sum, layer) => sum + layer[axis], 0)) };
  });
}

test.each(["tree", "paper"])(
  "overflow equals the planar overflow, and is spread over the layers (%s)",
  async (schedule) => {
    const property = fc.asyncProperty(smallDesigns(), async (design) => {
      // Routes that ignore the real capacities.
      const roomy = fileWith(designText({ ...design, layers: design.layers.map(() => [99, 99]) }));
      const given = await routeInline(roomy, { effort: "fast" });
      const { summary, text } = await assignInline(fileWith(designText(design)), given.output, { schedule });
      const planar = planarOverflows(design, given.text);
      const worst = Math.max(0, ...planar.map(({ overflow }) => overflow));
      const layersAlong = (axis) => Math.max(1, design.layers.filter((layer) => layer[axis] > 0).length);
      expect(summary.faults).toEqual([]);
      expect(summary.totalOverflow).toBe(planar.reduce((sum, { overflow }) => sum + overflow, 0));
      expect(summary.maxOverflow).toBeLessThanOrEqual(Math.ceil(worst / Math.min(layersAlong(0), layersAlong(1))));
      for (const [name, steps] of stepsOf(given.text))
        expect(planarEdges(stepsOf(text).get(name) ?? [])).toEqual(planarEdges(steps));
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  },
);

const square = {
  width: 5,
  height: 5,
  layers: alternating(4, 2),
  nets: [
    [
      [0, 0],
      [2, 2, 3],
    ],
  ],
};
const flat = (...corners) =>
  corners.slice(1).map((corner, at) => [
    [...corners[at], 1],
    [...corner, 1],
  ]);

test("cycles, stubs, repeats and empty segments in a planar result keep their edges, once each", async () => {
  const routes = routesText({
    n0: [...flat([0, 0], [2, 0], [2, 2], [0, 2], [0, 0], [1, 0]), ...flat([2, 2], [4, 2], [4, 2])],
  });
  const { summary, text } = await assignInline(fileWith(designText(square)), fileWith(routes));
  expect(summary).toMatchObject({ legal: true, wire: 10 });
  expect(planarEdges(stepsOf(text).get("n0"))).toEqual(planarEdges(stepsOf(routes).get("n0")));
});

test.each([
  ["a gap", { n0: flat([0, 0], [2, 0], [2, 1]) }, /input:1: the wires of net n0 do not connect/],
  [
    "a loose piece",
    { n0: [...flat([0, 0], [2, 0], [2, 2]), ...flat([4, 0], [4, 1])] },
    /do not connect its pins in one piece/,
  ],
  ["a missing net", {}, /no wires are given for net n0/],
  ["a diagonal", { n0: flat([0, 0], [2, 2]) }, /input:2: net n0 has a diagonal segment/],
  ["an unknown net", { other: [] }, /input:1: net other is not in the design/],
])("routes with %s are refused", async (_, routes, message) => {
  const attempt = assign({
    design: fileWith(designText(square)),
    routes: fileWith(routesText(routes)),
    output: newPath("out"),
  });
  await expect(attempt).rejects.toThrow(message);
  await expect(attempt).rejects.toBeInstanceOf(InputError);
});

test("overflow stays off a blocked layer while the others can take their share", async () => {
  const nets = Array(3).fill([
    [0, 0],
    [1, 0],
  ]);
  const design = designText({
    width: 3,
    height: 1,
    layers: alternating(5, 1),
    nets,
    adjustments: [[0, 0, 1, 1, 0, 1, 0]],
  });
  const routes = routesText(Object.fromEntries(nets.map((_, id) => [`n${id}`, flat([0, 0], [1, 0])])));
  const { summary } = await assignInline(fileWith(design), fileWith(routes));
  expect(summary.layers.map(({ wire }) => wire)).toEqual([0, 0, 2, 0, 1]);
});

test("the bound finds the vias that a shortage of tracks forces", async () => {
  const nets = Array(2).fill([
    [0, 0],
    [1, 0],
  ]);
  const design = fileWith(designText({ width: 2, height: 1, layers: alternating(3, 1), nets }));
  const { summary } = await assignInline(
    design,
    fileWith(routesText({ n0: flat([0, 0], [1, 0]), n1: flat([0, 0], [1, 0]) })),
    { bound: true },
  );
  expect(summary).toMatchObject({ vias: 4, bound: { vias: 4, gap: 0 } });
});

test("the bound is close below the vias, and asking for it does not change the routes", async () => {
  const { output } = await routeInline(SAMPLE, { effort: "fast" });
  const [plain, bounded] = [await assignInline(SAMPLE, output), await assignInline(SAMPLE, output, { bound: true })];
  expect(bounded.text).toBe(plain.text);
  expect(bounded.summary.bound.vias).toBeLessThanOrEqual(plain.summary.vias);
  expect(bounded.summary.bound.gap).toBeLessThan(0.02);
});

sharedTest("a peer's congested result with mixed pitches gets layers within its own planar routes", async () => {
  const [design, routes] = ["expected.gr.gz", "congested.solution.gz"].map((name) =>
    shared(`data/bookshelf/ibm01-dac/${name}`),
  );
  const output = newPath("out.route");
  const summary = await assign({ design, routes, output });
  expect(judge(design, output, "--within", routes)).toMatchObject({
    strayEdges: 0,
    vias: summary.vias,
    totalOverflow: summary.totalOverflow,
  });
  expect(summary.totalOverflow).toBeLessThan(judge(design, routes).totalOverflow);
});
