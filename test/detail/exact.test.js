import { expect, test } from "vitest";
import { randomArea, randomChannel, randomSwitchbox, unconstrainedChannel } from "../../scripts/random-regions.mjs";
import { loadHighs } from "../../src/base/highs.ts";
import { solveByCuts } from "../../src/detail/exact/cuts/cut-formulation.ts";
import { brokenPartition } from "../../src/detail/exact/cuts/separation.ts";
import { solveByFlows } from "../../src/detail/exact/flow-formulation.ts";
import { LagrangianBound } from "../../src/detail/exact/lagrangian-bound.ts";
import { leastVias } from "../../src/detail/exact/least-vias.ts";
import { withProgram } from "../../src/detail/exact/program.ts";
import { readProblem } from "../../src/detail/files/problem-file.ts";
import { buildGraph } from "../../src/detail/graph/builder.ts";
import { STEP } from "../../src/detail/graph/graph.ts";
import { channelOf, withHeight } from "../../src/detail/model/region.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { stopAfter } from "../../src/detail/run/stop.ts";
import { bestPacking } from "../support/brute-regions.js";
import { shared, sharedTest } from "../support/files.js";
import { routed, seeds } from "../support/regions.js";

const highs = await loadHighs();
const NONE = Number.POSITIVE_INFINITY;
const costOf = ({ wire, vias, reason }, model) => (reason ? NONE : wire + (model === "layered" ? vias : 0));

test.each([
  ["layered", 2],
  ["manhattan", 2],
  ["knock-knee", 3],
])(
  "in the %s model the method, the Lagrangian bound and both formulations agree with brute force",
  async (model, height) => {
    const optima = [];
    for (const seed of seeds(8)) {
      const box = randomSwitchbox(seed, { width: 3, height, nets: 1 + (seed % (height + 2)), extra: 0.3 });
      const optimum = bestPacking(box, model);
      optima.push(optimum);
      const result = await routed(box, { method: "exact", model });
      expect(costOf(result, model)).toBe(optimum);
      expect(result).toMatchObject(
        optimum === NONE ? { infeasible: true } : { optimal: true, lowerBound: optimum, gap: 0 },
      );

      // With no start to lean on, each formulation must find the optimum among the arcs that the bound leaves.
      const graph = buildGraph(regionOf(box, { model }, 2), { overhang: 0, viaCost: model === "layered" ? STEP : 0 });
      const lagrangian = new LagrangianBound(graph);
      lagrangian.raise(optimum === NONE ? 0 : optimum + 1, () => false);
      expect(lagrangian.value).toBeLessThanOrEqual(optimum + 1e-6);
      for (const formulate of [solveByFlows, solveByCuts]) {
        const cutoff = Math.min(optimum + 1, 99);
        const usable = lagrangian.usableArcs(cutoff - 1);
        const { bound, edges } = withProgram(highs, stopAfter(), (program) =>
          formulate(program, { graph, usable, cutoff, vias: leastVias(graph.region) }),
        );
        expect([bound >= cutoff ? NONE : Math.round(bound), edges !== undefined]).toEqual([optimum, optimum !== NONE]);
      }
    }
    expect(new Set(optima.map(Number.isFinite)).size).toBe(2);
  },
);

test("the two formulations agree on boxes beyond brute force, and a net of many pins is no obstacle", async () => {
  const problems = [
    ...seeds(2).map((seed) => randomSwitchbox(seed, { width: 4, height: 4, nets: 4 })),
    randomArea(1, { width: 4, height: 4, nets: 3 }),
    randomSwitchbox(2, { width: 3, height: 3, nets: 1, extra: 1 }),
  ];
  for (const problem of problems) {
    const [flow, cuts] = [
      await routed(problem, { method: "exact" }),
      await routed(problem, { method: "exact", formulation: "cuts" }),
    ];
    expect([flow.optimal, cuts.optimal, costOf(cuts, "layered")]).toEqual([true, true, costOf(flow, "layered")]);
  }
});

test("a channel gets the fewest tracks, and in those the least wire", async () => {
  for (const seed of seeds(10)) {
    const channel =
      seed % 2
        ? randomChannel(seed, { width: 3, nets: 2 })
        : unconstrainedChannel(seed, { width: 4, nets: 2, topShare: 1 });
    const result = await routed(channel, { method: "exact", model: "manhattan", overhang: 0 });
    const optima = [1, 2].map((height) => bestPacking(withHeight(channel, height), "manhattan"));
    const least = optima.findIndex(Number.isFinite);
    if (least >= 0) expect(result).toMatchObject({ optimal: true, tracks: least + 1, wire: optima[least] });
    else expect(result.tracks ?? NONE).toBeGreaterThan(2);
  }
  const crossed = await routed(channelOf([1, 0, 2], [2, 0, 1]), { method: "exact", model: "manhattan" });
  expect(crossed).toMatchObject({ density: 2, tracks: 3, leastTracks: 3, optimal: true });
});

test("of nets that all cross each other, one for each layer can do without a via", () => {
  const viasOf = (top, layers) => leastVias(regionOf(channelOf(top, [1, 2, 3, 4, 5]), { layers }, 2));
  expect([
    viasOf([5, 4, 3, 2, 1], 2),
    viasOf([5, 4, 3, 2, 1], 3),
    viasOf([2, 1, 5, 4, 3], 2),
    viasOf([2, 3, 4, 5, 1], 2),
  ]).toEqual([3, 2, 1, 0]);
});

test("a net that others cut into three pieces needs two vias", () => {
  // Nets 2 and 3 cross, and so do 4 and 5. Each pair takes both layers, and stands between two pins of net 1.
  const wall = (one, other) => ({ top: [one, other, one, other], bottom: [other, one, other, one] });
  const [first, second] = [wall(2, 3), wall(4, 5)];
  const channel = channelOf([1, ...first.top, 1, ...second.top, 1], [1, ...first.bottom, 1, ...second.bottom, 1]);
  const without = channelOf([...first.top, ...second.top], [...first.bottom, ...second.bottom]);
  const [vias, others] = [channel, without].map((problem) => leastVias(regionOf(problem, {}, 2)));
  expect(vias - others).toBe(2);
});

test("no routing has fewer vias than their bound, which some reach", async () => {
  let reached = 0;
  for (const seed of seeds(12)) {
    const problem = randomSwitchbox(seed, { width: 9, height: 9, nets: 5, extra: 0.3 });
    const { vias, region } = await routed(problem, { viaCost: 8 });
    if (!region) continue;
    expect(leastVias(region)).toBeLessThanOrEqual(vias);
    reached += vias > 1 && leastVias(region) === vias;
  }
  expect(reached).toBeGreaterThan(3);
});

test("a partition inequality cuts off a triangle of half edges, which keeps every cut", () => {
  const links = [0, 1, 2].map((tail) => ({ tail, head: (tail + 1) % 3, variable: tail }));
  expect(brokenPartition(links, [0, 1, 2], 3, Float64Array.of(0.5, 0.5, 0.5))).toEqual([0, 1, 2]);
  expect(brokenPartition(links, [0, 1, 2], 3, Float64Array.of(1, 1, 0))).toBeUndefined();
});

sharedTest("classic boxes: a published optimum is proven, and so is a published infeasibility", async () => {
  const box = (name) => readProblem(shared(`data/switchbox/${name}.sb`));
  expect(await routed(box("pedagogical"), { method: "exact", model: "knock-knee" })).toMatchObject({
    optimal: true,
    wire: 331 + 56,
  });
  expect(await routed(box("dense"), { method: "exact", model: "manhattan" })).toMatchObject({ infeasible: true });
});
