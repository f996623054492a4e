import { expect, test } from "vitest";
import { detailVias } from "../../dist/index.js";
import { routeGreedily } from "../../scripts/greedy-channel.mjs";
import { randomArea, randomChannel, randomSwitchbox, range, switchboxOf } from "../../scripts/random-regions.mjs";
import { readProblem } from "../../src/detail/files/problem-file.ts";
import { withHeight } from "../../src/detail/model/region.ts";
import { horizontal, isVia, merged, pointsOf, totalsOf, vertical, via } from "../../src/detail/model/routing.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { stopAfter } from "../../src/detail/run/stop.ts";
import { newPath, shared, sharedTest, viaduct } from "../support/files.js";
import { textAt } from "../support/reading.js";
import {
  InlineTaskPool,
  judgeRegion,
  legalScore,
  problemFile,
  routed,
  routingFile,
  seeds,
} from "../support/regions.js";

/** Every unit step in the plane, with its net. */
const planOf = ({ wires }) =>
  wires
    .filter((wire) => !isVia(wire))
    .flatMap((wire) =>
      pointsOf(wire)
        .slice(1)
        .map(({ x, y }) => `${wire.net} ${x},${y} ${wire.x1 === wire.x2}`),
    )
    .sort();

async function withFewerVias(problem, routing, rules, method, options = {}) {
  const region = withHeight(regionOf(problem, rules, 2), routing.height);
  const task = { region, routing, method, effort: "fast", seed: 1, polish: true, stop: stopAfter(), ...options };
  const result = await new InlineTaskPool().run(method === "exact" ? "minimiseViasExactly" : "minimiseVias", task);
  expect(planOf(result.routing)).toEqual(planOf(routing));
  return { ...result, ...result.proof, ...result.figures, ...legalScore(region, result.routing) };
}

/** Tries every layer for every unit step. At a point, a net takes all layers between its steps. */
function fewestVias({ wires }, layers) {
  const steps = wires
    .filter((wire) => !isVia(wire))
    .flatMap((wire) => {
      const points = pointsOf(wire).map(({ x, y }) => `${x},${y}`);
      return points.slice(1).map((to, at) => ({ net: wire.net, ends: [points[at], to] }));
    });
  let best = Number.POSITIVE_INFINITY;
  const extend = (chosen) => {
    const spans = new Map();
    for (const [at, layer] of chosen.entries()) {
      for (const point of steps[at].ends) {
        const key = `${point} ${steps[at].net}`;
        const { low = layer, high = layer } = spans.get(key) ?? {};
        spans.set(key, { point, low: Math.min(low, layer), high: Math.max(high, layer) });
      }
    }
    const all = [...spans.values()];
    const vias = all.reduce((sum, { low, high }) => sum + high - low, 0);
    const taken = all.flatMap(({ point, low, high }) => range(high - low + 1).map((up) => `${point} ${low + up}`));
    if (vias >= best || new Set(taken).size < taken.length) return;
    if (chosen.length === steps.length) best = vias;
    else for (const layer of range(layers)) extend([...chosen, layer]);
  };
  extend([]);
  return best;
}

test("exact finds the fewest vias that any layers allow", async () => {
  const optima = [];
  for (const seed of seeds(6)) {
    const channel = randomChannel(seed, { width: 4, nets: 3 + (seed % 2) });
    const { routing } = await routed(channel, { method: "left-edge" });
    optima.push(fewestVias(routing, 2));
    expect(await withFewerVias(channel, routing, {}, "exact")).toMatchObject({ optimal: true, vias: optima.at(-1) });
  }
  expect(Math.max(...optima)).toBeGreaterThan(0);
});

const CHANNEL = (seed) => randomChannel(seed, { width: 10, nets: 8 });
const OBSTACLE = [{ left: 3, bottom: 3, right: 3, top: 4, layer: 2 }];

test.each([
  [CHANNEL, { directions: "HV" }, {}],
  [CHANNEL, { directions: "HV", pinLayer: 2 }, { pinLayer: 2 }],
  [CHANNEL, { directions: "HVH" }, { layers: 3 }],
  [CHANNEL, { directions: "HV" }, { layers: 3, pinLayer: 2, adjacentVias: true }],
  [
    (seed) => randomSwitchbox(seed, { width: 7, height: 7, nets: 7 }),
    { directions: "HVH", obstacle: OBSTACLE },
    { directions: "BBH", obstacle: OBSTACLE },
  ],
  [(seed) => randomArea(seed, { width: 9, height: 9, nets: 6, apart: true }), { directions: "HV" }, {}],
])(
  "case %#: no wire moves, there are never more vias, and each method is within one of exact",
  async (problemOf, routedWith, rules) => {
    for (const seed of seeds(2)) {
      const problem = problemOf(seed);
      const given = await routed(problem, routedWith);
      if (given.reason) continue;
      const exact = await withFewerVias(problem, given.routing, rules, "exact");
      expect(exact.optimal).toBe(true);
      for (const method of ["colouring", "breadth-first", ...(rules.layers || rules.directions ? [] : ["max-cut"])]) {
        const { vias } = await withFewerVias(problem, given.routing, rules, method, { effort: "default" });
        expect(vias).toBeGreaterThanOrEqual(exact.vias);
        expect(vias).toBeLessThanOrEqual(Math.min(given.vias, exact.vias + 1));
      }
    }
  },
);

test("a via may not pass through a net, and a net with a loop keeps it", async () => {
  // Net 1 goes from layer 1 to layer 3, and the only place for that is where net 2 crosses it.
  const pin = (x, y, layer) => ({ x, y, layer });
  const nets = [
    { id: 1, pins: [pin(1, 2, 1), pin(3, 2, 3)] },
    { id: 2, pins: [pin(2, 1, 2), pin(2, 3, 2)] },
  ];
  const area = { kind: "area", width: 3, height: 3, nets };
  const crossing = [horizontal(1, 1, 3, 2, 1), via(1, 3, 2, 1, 3), vertical(2, 2, 1, 3, 2)];
  const loop = [
    horizontal(1, 0, 3, 1, 1),
    horizontal(1, 1, 2, 2, 1),
    ...[1, 2].flatMap((x) => [vertical(1, x, 1, 2, 2), via(1, x, 1, 1, 2), via(1, x, 2, 1, 2)]),
  ];
  for (const method of ["colouring", "breadth-first", "exact"]) {
    expect(await withFewerVias(area, { height: 3, wires: crossing }, { layers: 3 }, method)).toMatchObject({ vias: 2 });
    expect(
      await withFewerVias(switchboxOf(2, 2, [0, 0, 1, 0, 0, 0, 0, 1]), { height: 2, wires: merged(loop) }, {}, method),
    ).toMatchObject({ vias: 0 });
  }
});

const PAPERS = ["colouring", "breadth-first"];

test.each(PAPERS)("%s alone takes vias out of HVH channels, by its own construction", async (method) => {
  let byLocalPasses = 0;
  for (const seed of seeds(8)) {
    const channel = randomChannel(seed, { width: 10 * seed, nets: 8 * seed });
    for (const routing of [
      (await routed(channel, { method: "left-edge", layers: 3 })).routing,
      routeGreedily(channel),
    ]) {
      const result = await withFewerVias(channel, routing, { layers: 3 }, method, { polish: false });
      expect(result).toMatchObject({ start: "construction", localPassVias: result.vias });
      expect(result.vias).toBeLessThan(totalsOf(routing.wires).vias);
      expect(result.annealedVias).toBeUndefined();
      byLocalPasses += result.constructedVias - result.vias;
    }
  }
  expect(byLocalPasses).toBeGreaterThan(0);
});

test.each([
  { layers: 2 },
  { layers: 3 },
  { layers: 4, adjacentVias: true },
  { layers: 3, obstacle: OBSTACLE },
  { directions: "BVB" },
  { layers: 5, pinLayer: 2 },
])("the papers' results are legal and no worse than a crowded input, under %o", async (rules) => {
  let tried = 0;
  for (const seed of seeds(4)) {
    const area = randomArea(seed, { width: 14, height: 14, nets: 9, apart: true });
    for (const problem of rules.pinLayer
      ? [CHANNEL(seed)]
      : [randomSwitchbox(seed, { width: 8, height: 7, nets: 11 }), area]) {
      const given = await routed(problem, rules.adjacentVias ? { layers: 2 } : { ...rules, viaCost: 0 });
      for (const method of given.reason ? [] : PAPERS) {
        const { vias } = await withFewerVias(problem, given.routing, rules, method, { polish: false });
        expect(vias).toBeLessThanOrEqual(given.vias);
        tried++;
      }
    }
  }
  expect(tried).toBeGreaterThan(3);
});

sharedTest("on Deutsch's channel the two papers differ, and the summary gives each step", async () => {
  const problem = shared("data/channel/deutsch.txt");
  const routes = routingFile((await routed(readProblem(problem), { method: "left-edge", layers: 3 })).routing);
  const [colouring, breadthFirst] = PAPERS.map((method) => {
    const output = newPath("out");
    const { stdout } = viaduct("detail", "vias", problem, routes, "-o", output, "--method", method, "--no-polish");
    expect(stdout).toMatch(/after each step: global stage \d+, local passes \d+\nthe result is made from the paper's/);
    return judgeRegion(problem, output);
  });
  expect([colouring.legal, breadthFirst.legal]).toEqual([true, true]);
  expect(colouring.vias).not.toBe(breadthFirst.vias);
  const polished = await detailVias({ problem, routes, output: newPath("out"), effort: "fast" });
  expect(polished.localPassVias).toBe(colouring.vias);
  expect(polished.annealedVias).toBeLessThan(colouring.vias);
  expect(polished.vias < polished.annealedVias).toBe(polished.start === "input");
});

test.each([true, false])("the crosstalk variants lower what they aim at, with polish %s", async (polish) => {
  const sums = {
    plain: { total: 0, worstNet: 0 },
    total: { total: 0, worstNet: 0 },
    "worst-net": { total: 0, worstNet: 0 },
  };
  for (const seed of seeds(6)) {
    const channel = randomChannel(seed, { width: 20, nets: 10 });
    const { routing } = await routed(channel, { method: "left-edge", layers: 3 });
    for (const [goal, sum] of Object.entries(sums)) {
      const { coupling } = await withFewerVias(channel, routing, { layers: 3 }, "breadth-first", {
        crosstalk: goal === "plain" ? undefined : goal,
        polish,
      });
      for (const figure of Object.keys(sum)) sum[figure] += coupling[figure];
    }
  }
  expect(sums.total.total).toBeLessThan(sums.plain.total);
  expect(sums["worst-net"].worstNet).toBeLessThan(sums.plain.worstNet);
});

test("the command may write over its input, and refuses a routing that is not legal", async () => {
  const { routing, vias } = await routed(CHANNEL(1), { method: "left-edge" });
  const [problem, routes] = [problemFile(CHANNEL(1)), routingFile(routing)];
  const { status, stdout } = viaduct("detail", "vias", problem, routes, "-o", routes);
  expect([status, stdout]).toEqual([0, expect.stringMatching(`there were ${vias} vias before\n.*by max-cut`)]);
  const before = textAt(routes);
  expect(await detailVias({ problem, routes, output: routes, method: "max-cut", layers: 3 })).toMatchObject({
    reason: "it takes two layers, not 3",
  });
  await expect(detailVias({ problem, routes, output: routes, layers: 1 })).rejects.toThrow(
    /the routing must be legal, but net \d+ has a segment that leaves/,
  );
  expect(textAt(routes)).toBe(before);
});
