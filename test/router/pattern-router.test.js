import { expect, test } from "vitest";
import { UNIT } from "../../src/router/cost/cost-rule.ts";
import { PatternRouter } from "../../src/router/search/pattern-router.ts";
import { Tree } from "../../src/router/tree/tree.ts";
import { forSeeds, PLANAR, pick, range, Scene, stepsOf, sum } from "../support/graphs.js";

/** Links between distinct tiles, each at most `reach` long either way. Every leaf is a pin. */
function randomTopology({ random, data }, links, reach) {
  const tree = new Tree();
  tree.add(random.below(data.width), random.below(data.height), -1, 0);
  const near = (place, size) => pick(random, range(Math.max(0, place - reach), Math.min(size - 1, place + reach)));
  while (tree.size <= links) {
    const parent = random.below(tree.size);
    const [x, y] = [near(tree.x[parent], data.width), near(tree.y[parent], data.height)];
    if (x !== tree.x[parent] || y !== tree.y[parent]) tree.add(x, y, parent, 0);
  }
  for (let node = 0; node < tree.size; node++) {
    const layer = random.below(3);
    if (node === 0 || !tree.parent.subarray(0, tree.size).includes(node) || random.below(2))
      tree.addPins(node, layer, layer);
  }
  return tree;
}

/** Every monotone path between two tiles, as its steps. */
function staircases(scene, [x, y], [endX, endY]) {
  if (x === endX && y === endY) return [[]];
  const nexts = [
    [x + Math.sign(endX - x), y],
    [x, y + Math.sign(endY - y)],
  ];
  return nexts.flatMap(([nextX, nextY], direction) => {
    if (nextX === x && nextY === y) return [];
    const step = {
      x: Math.min(x, nextX),
      y: Math.min(y, nextY),
      direction,
      layer: scene.data.slotLayers[direction][0],
    };
    return staircases(scene, [nextX, nextY], [endX, endY]).map((rest) => [step, ...rest]);
  });
}

const bendsOf = (steps) => steps.filter((step, at) => at > 0 && step.layer !== steps[at - 1].layer).length;

/** The least cost over all combinations of a path for each link, among those with few enough bends. */
function bruteForce(scene, topology, stepCost, mostBends) {
  const [tileOf, via] = [(node) => [topology.x[node], topology.y[node]], scene.viaCost(0, 0, 0)];
  const choices = range(1, topology.size - 1).map((node) =>
    staircases(scene, tileOf(node), tileOf(topology.parent[node]))
      .filter((steps) => bendsOf(steps) <= mostBends)
      .map((steps) => ({ node, steps, cost: sum(steps.map(stepCost)) + via * bendsOf(steps) })),
  );
  const leastAfter = (chosen) => {
    const next = choices[chosen.length];
    if (next) return Math.min(...next.map((path) => leastAfter([...chosen, path])));
    const layerBits = range(0, topology.size - 1).map((node) => (topology.hasPin(node) ? 1 : 0));
    for (const { node, steps } of chosen) {
      layerBits[node] |= 1 << steps[0].layer;
      layerBits[topology.parent[node]] |= 1 << steps.at(-1).layer;
    }
    return sum(chosen.map(({ cost }) => cost)) + via * layerBits.filter((bits) => bits === 3).length;
  };
  return leastAfter([]);
}

/** Routes a topology for each net with one router, and gives its cost beside those of the best Ls and staircases. */
function routeAll(scene) {
  const router = new PatternRouter(scene.newKernels());
  return scene.nets.map((net) => {
    const topology = randomTopology(
      scene,
      ...pick(scene.random, [
        [1, 5],
        [2, 3],
        [4, 2],
      ]),
    );
    const stepCost = scene.stepCosts(net, scene.data.slack);
    const route = router.propose(net, topology);
    const [ls, best] = [1, Infinity].map((mostBends) => bruteForce(scene, topology, stepCost, mostBends));
    return { cost: sum(stepsOf(route).map(stepCost)) + scene.viasCost(route), ls, best };
  });
}

function withHistory(scene, historyOf) {
  for (const { edge } of scene.edges) {
    scene.data.history[edge] = historyOf();
    scene.data.capacity[edge] = scene.data.slack[edge] = 4;
  }
  scene.updateCosts();
  return scene;
}

const HISTORY_ALONE = { rule: { slope: 0, gain: 0, crowding: 0 } };

test("where every edge is congested, the route is the cheapest of all combinations of staircases", () => {
  const results = forSeeds(40, (random) =>
    routeAll(withHistory(new Scene(random, PLANAR, HISTORY_ALONE), () => 4 * UNIT + random.below(12 * UNIT))),
  ).flat();
  expect(results.filter(({ cost, best }) => cost !== best)).toEqual([]);
  expect(results.filter(({ ls, best }) => best < ls).length).toBeGreaterThan(20);
});

test("where no edge is congested, the route has the fewest vias that Ls can have", () => {
  const results = forSeeds(20, (random) =>
    routeAll(withHistory(new Scene(random, PLANAR, HISTORY_ALONE), () => 0)),
  ).flat();
  expect(results.filter(({ cost, ls }) => cost !== ls)).toEqual([]);
});

test("among other nets, wide or not, the route is never dearer than the cheapest combination of Ls", () => {
  const results = forSeeds(40, (random) => routeAll(new Scene(random, PLANAR))).flat();
  expect(results.filter(({ cost, ls, best }) => cost > ls || cost < best)).toEqual([]);
  expect(results.some(({ cost, ls }) => cost < ls)).toBe(true);
});

test("a route of any size is one tree with its topology's pins and length, and nothing is written", () => {
  const nodesOf = (tree) => range(0, tree.size - 1);
  const pinsOf = (tree) =>
    nodesOf(tree)
      .filter((node) => tree.hasPin(node))
      .map((node) => [tree.x, tree.y, tree.pinLow, tree.pinHigh].map((values) => values[node]).join())
      .sort();
  const lengthOf = (tree) => sum(range(1, tree.size - 1).map((node) => tree.length(node)));
  forSeeds(20, (random) => {
    const scene = new Scene(random, PLANAR);
    const [router, before] = [new PatternRouter(scene.newKernels()), scene.snapshot()];
    for (const links of [3, 300, 10]) {
      const topology = randomTopology(scene, links, 8);
      const expected = [pinsOf(topology), lengthOf(topology)];
      scene.graph.selectNet(1);
      const route = router.propose(1, topology);
      expect(scene.faultsOf(1, route)).toEqual([]);
      expect([pinsOf(route), lengthOf(route)]).toEqual(expected);
    }
    expect(scene.snapshot()).toEqual(before);
  });
});
