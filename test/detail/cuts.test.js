import { expect, test } from "vitest";
import { randomArea, randomChannel, randomSwitchbox, switchboxOf } from "../../scripts/random-regions.mjs";
import { brokenCycles } from "../../src/detail/exact/cuts/alternating-cycles.ts";
import { barredByCriticalCuts } from "../../src/detail/exact/cuts/critical-cuts.ts";
import { DualGraph } from "../../src/detail/exact/cuts/dual-graph.ts";
import { brokenGrids } from "../../src/detail/exact/cuts/grids.ts";
import { brokenPartitions } from "../../src/detail/exact/cuts/partitions.ts";
import { PlanarNet, Plane } from "../../src/detail/exact/cuts/plane.ts";
import { buildGraph } from "../../src/detail/graph/builder.ts";
import { channelOf, withHeight } from "../../src/detail/model/region.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { routed, seeds } from "../support/regions.js";

const planeOf = (problem) =>
  new Plane(buildGraph(regionOf(problem, { model: "knock-knee" }, 2), { overhang: 0, viaCost: 0 }));

/** Net n's variable for edge e is 1000 n + e. `useOf` gives its value. */
function netsWith(plane, useOf) {
  const byPoints = {
    pointCount: plane.pointCount,
    pointOf: (point) => point,
    edgeBetween: plane.edgeBetween.bind(plane),
  };
  const values = new Float64Array(1000 * plane.terminals.length).map((_, at) => useOf(at % 1000));
  return plane.terminals.map((terminals, net) => {
    const links = plane.edges.map((edge) => ({
      tail: edge >> 1,
      head: plane.headOf(edge),
      variable: 1000 * net + edge,
    }));
    const planar = new PlanarNet(byPoints, terminals, links);
    planar.read(values);
    return planar;
  });
}

/** The least left side of an inequality, over all pairs of paths without a common edge. */
function leastOverPackings(plane, { variables }) {
  const pathsOf = ([from, to], seen = [from]) =>
    from === to
      ? [[]]
      : plane.edges
          .filter((edge) => edge >> 1 === from || plane.headOf(edge) === from)
          .map((edge) => [edge, (edge >> 1) + plane.headOf(edge) - from])
          .filter(([, next]) => !seen.includes(next))
          .flatMap(([edge, next]) => pathsOf([next, to], [...seen, next]).map((rest) => [edge, ...rest]));
  const [ones, others] = plane.terminals.map((ends) => pathsOf(ends));
  const sideOf = (path, net) => path.filter((edge) => variables.includes(1000 * net + edge)).length;
  return Math.min(
    ...ones.flatMap((one) =>
      others
        .filter((other) => !other.some((edge) => one.includes(edge)))
        .map((other) => sideOf(one, 0) + sideOf(other, 1)),
    ),
  );
}

/** Two nets change places between the first two of three columns. */
const swapped = (height) => planeOf(withHeight(channelOf([1, 2, 0], [2, 1, 0]), height));
const isInLadder = (plane, edge) => plane.edges.includes(edge) && plane.columnOf(plane.headOf(edge)) < 2;

test("an alternating cycle inequality cuts off two nets that share a square by halves, and no packing", () => {
  const plane = swapped(2);
  const nets = netsWith(plane, (edge) => 0.5 * isInLadder(plane, edge));
  const dual = new DualGraph(plane);
  const [cycle] = brokenCycles(dual, nets);
  expect([cycle.least, nets.flatMap((net) => brokenPartitions(dual, net))]).toEqual([1, []]);
  const wider = planeOf(withHeight(channelOf([0, 1, 2, 0], [0, 2, 1, 0]), 2));
  const halves = netsWith(wider, (edge) => 0.5 * [2, 3, 5, 10].includes(edge));
  const found = brokenCycles(new DualGraph(wider), halves);
  expect(new Set(found.map((inequality) => leastOverPackings(wider, inequality) >= inequality.least))).toEqual(
    new Set([true]),
  );
});

test("a grid inequality cuts off two nets that change rails by halves, and no packing", () => {
  const plane = swapped(4);
  const nets = netsWith(plane, (edge) => 0.5 * isInLadder(plane, edge));
  const [grid, ...others] = brokenGrids(plane, nets);
  expect([grid.least, others, grid.variables.filter((variable) => isInLadder(plane, variable % 1000))]).toEqual([
    1,
    [],
    [],
  ]);
  expect(leastOverPackings(plane, grid)).toBe(1);
});

test("the faces give a partition that no cut of two parts shows", () => {
  // Three terminals around one square: half of each edge keeps every cut, and has only 1.5 between three parts.
  const plane = planeOf(withHeight(channelOf([1, 1], [1, 0]), 2));
  const [net] = netsWith(plane, () => 0.5);
  expect(brokenPartitions(new DualGraph(plane), net)).toMatchObject([{ least: 2 }]);
});

test("a corner with the pins of two nets is a critical cut, which keeps the third net out", () => {
  const { barred } = barredByCriticalCuts(planeOf(switchboxOf(4, 4, [1, 0, 3, 0, 0, 2, 0, 0, 0, 3, 1, 0, 0, 0, 0, 2])));
  expect(barred.map((points) => [...points.keys()].filter((point) => points[point]))).toEqual([[], [], [0, 1, 4]]);
});

test.each(["knock-knee", "manhattan"])(
  "in the %s model the cutting planes alone agree with the flows",
  async (model) => {
    const added = {};
    for (const seed of seeds(4)) {
      const problems = [
        [randomSwitchbox(seed, { width: 6, height: 5, nets: 6 }), {}],
        [randomChannel(seed, { width: 5, nets: 4 }), { tracks: 4, overhang: 1 }],
        [randomArea(seed, { width: 5, height: 4, nets: 3 }), {}],
      ];
      for (const [problem, options] of problems) {
        const flow = await routed(problem, { method: "exact", model, ...options });
        const cuts = await routed(problem, { method: "exact", model, ...options, formulation: "cuts", polish: false });
        expect([cuts.optimal, cuts.wire, cuts.infeasible]).toEqual([flow.optimal, flow.wire, flow.infeasible]);
        for (const [kind, count] of Object.entries(cuts.cuttingPlanes?.inequalities ?? {}))
          added[kind] = (added[kind] ?? 0) + count;
      }
    }
    for (const kind of ["steinerCut", "partition", "alternatingCycle", "grid", "criticalCut"])
      expect(added[kind], kind).toBeGreaterThan(0);
  },
);
