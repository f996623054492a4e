import { expect, test } from "vitest";
import { detailVias } from "../../dist/index.js";
import { randomArea, randomChannel, randomSwitchbox, range, switchboxOf } from "../../scripts/random-regions.mjs";
import { withHeight } from "../../src/detail/model/region.ts";
import { horizontal, isVia, merged, pointsOf, vertical, via } from "../../src/detail/model/routing.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { stopAfter } from "../../src/detail/run/stop.ts";
import { viaduct } from "../support/files.js";
import { textAt } from "../support/reading.js";
import { InlineTaskPool, legalScore, problemFile, routed, routingFile, seeds } from "../support/regions.js";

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
  const task = { region, routing, method, effort: "fast", seed: 1, stop: stopAfter(), ...options };
  const result = await new InlineTaskPool().run(method === "exact" ? "minimiseViasExactly" : "minimiseVias", task);
  expect(planOf(result.routing)).toEqual(planOf(routing));
  return { ...result, ...result.proof, ...legalScore(region, result.routing) };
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

test("the crosstalk variants lower what they aim at", async () => {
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
