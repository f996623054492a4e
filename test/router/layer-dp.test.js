import fc from "fast-check";
import { expect, test } from "vitest";
import { Room } from "../../src/base/columns.ts";
import { Random } from "../../src/base/random.ts";
import { evenBorders } from "../../src/design/borders.ts";
import { createGrid, fillCapacity, planarEdge, shapeInTracks } from "../../src/design/grid.ts";
import { CLOCK } from "../../src/design/netlist.ts";
import { NetlistBuilder } from "../../src/design/netlist-builder.ts";
import { rulesForWidths } from "../../src/design/wire-rules.ts";
import { UNIT } from "../../src/router/cost/cost-rule.ts";
import { GridGraph } from "../../src/router/graph/grid-graph.ts";
import { createLayeredGraph } from "../../src/router/graph/grid-graph-data.ts";
import { Kernels } from "../../src/router/search/kernels.ts";
import { LayerDp } from "../../src/router/search/layer-dp.ts";
import { AccessPoints } from "../../src/router/tree/access-points.ts";
import { Tree } from "../../src/router/tree/tree.ts";

const SIDE = 17;
const MOST_EDGES = 7;

/** Its nets may use only some layers. Vias may pay for "blocked" layers or for the "capacity" that they take. */
function randomGraph(random, viasPayFor) {
  const layers = (viasPayFor ? 3 : 1) + random.below(viasPayFor ? 4 : 6);
  const borders = evenBorders(0, 1, SIDE);
  const directions = viasPayFor && Array.from({ length: layers }, (_, layer) => layer % 2);
  const blockedLayers =
    viasPayFor === "blocked"
      ? Int32Array.from({ length: SIDE * SIDE }, () => random.bits() & random.bits())
      : undefined;
  const grid = { ...createGrid({ ...shapeInTracks([borders, borders], layers), directions }), blockedLayers };
  for (let plane = 0; plane < 2 * layers; plane++)
    if (viasPayFor || random.below(2)) fillCapacity(grid, plane >> 1, plane & 1, 10);
  const builder = new NetlistBuilder(new Room(1));
  builder.nets.traits[builder.addNet(Buffer.from("a"), 0, 1)] = CLOCK;
  const ranges = [0, random.below(Math.max(1, layers - 1))].map((low) => ({ low, high: layers - 1 }));
  const contestWeights =
    viasPayFor === "capacity" ? { wire: 1, via: 1, overflow: new Float64Array(layers) } : undefined;
  const design = { grid, nets: builder.nets, rules: rulesForWidths(grid, [0]), ranges, contestWeights };
  const data = createLayeredGraph(design);
  const congestion = () => (random.below(2) ? 0 : random.below(6 * UNIT));
  for (let edge = 0; edge < data.congestion.length; edge++)
    [data.congestion[edge], data.lastCongestion[edge]] = [congestion(), congestion()];
  const graph = new GridGraph(data, design);
  graph.setRule({ via: 1, penalty: 0, slope: 0, gain: 0, blockedVia: 5 });
  graph.selectNet(0);
  return { graph, dp: new LayerDp(new Kernels(graph, new AccessPoints(design))) };
}

function randomTree(random, graph) {
  const tree = new Tree();
  const addPin = (node) => tree.addPins(node, ...[random.below(graph.layers), random.below(graph.layers)].sort());
  addPin(tree.add(8, 8, -1, 0));
  for (let edges = 1 + random.below(MOST_EDGES); edges > 0; ) {
    const [parent, direction, length] = [
      random.below(tree.size),
      random.below(2),
      1 + random.below(Math.min(edges, 4)),
    ];
    const step = random.below(2) ? length : -length;
    const layers = graph.open.layers[direction];
    const node = tree.add(
      tree.x[parent] + (direction ? 0 : step),
      tree.y[parent] + (direction ? step : 0),
      parent,
      layers[random.below(layers.length)],
    );
    if (random.below(2)) addPin(node);
    edges -= length;
  }
  return tree;
}

/** The tree as unit edges between joints, and the layers of each joint's pins. */
function unitEdges(tree, graph) {
  const pins = Array.from({ length: tree.size }, (_, node) =>
    tree.hasPin(node) ? [tree.pinLow[node], tree.pinHigh[node]] : [],
  );
  const tiles = pins.map((_, node) => [tree.x[node], tree.y[node]]);
  const edges = [];
  for (let node = 1; node < tree.size; node++) {
    const [parent, direction, length] = [tree.parent[node], tree.direction(node), tree.length(node)];
    const first = planarEdge(
      graph,
      direction,
      Math.min(tree.x[node], tree.x[parent]),
      Math.min(tree.y[node], tree.y[parent]),
    );
    const ends = tree.x[node] + tree.y[node] < tree.x[parent] + tree.y[parent] ? [node, parent] : [parent, node];
    const joints = [ends[0], ...Array.from({ length: length - 1 }, () => pins.push([]) - 1), ends[1]];
    for (let at = 1; at < length; at++) tiles.push(tiles[ends[0]].with(direction, tiles[ends[0]][direction] + at));
    for (let at = 0; at < length; at++)
      edges.push({ joints: joints.slice(at, at + 2), planar: first + at, direction, layer: tree.layer[node] });
  }
  return { edges, pins, tiles };
}

function costOf({ edges, pins, tiles }, layers, graph, isPlaced) {
  const stacks = pins.map((list) => [...list]);
  let cost = 0;
  for (const [at, { joints, planar, direction, layer }] of edges.entries()) {
    const congestion = isPlaced && layers[at] === layer ? graph.data.lastCongestion : graph.data.congestion;
    cost += congestion[planar * graph.slots + graph.data.slotLayers[direction].indexOf(layers[at])];
    for (const joint of joints) stacks[joint].push(layers[at]);
  }
  for (const [joint, stack] of stacks.entries()) {
    const exempt = graph.data.viaDemand ? stack.slice(pins[joint].length) : [];
    for (let layer = Math.min(...stack); layer < Math.max(...stack); layer++)
      cost += UNIT + (exempt.includes(layer) ? 0 : (graph.viaCongestion?.at(...tiles[joint], layer) ?? 0));
  }
  return cost;
}

function bruteForce(shape, graph, isPlaced, chosen = []) {
  const next = shape.edges[chosen.length];
  if (!next) return costOf(shape, chosen, graph, isPlaced);
  return Math.min(
    ...[...graph.open.layers[next.direction]].map((layer) => bruteForce(shape, graph, isPlaced, [...chosen, layer])),
  );
}

const VIAS_PAY_FOR = [undefined, "blocked", "capacity"];

test.each(
  VIAS_PAY_FOR.flatMap((viasPayFor) => [
    [false, viasPayFor],
    [true, viasPayFor],
  ]),
)("the least cost is what brute force finds (already placed: %s, via congestion: %s)", (isPlaced, viasPayFor) => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = new Random(seed);
    const { graph, dp } = randomGraph(random, viasPayFor);
    const tree = randomTree(random, graph);
    dp.isPlaced = isPlaced;
    expect(dp.leastCostOf(0, tree)).toBe(bruteForce(unitEdges(tree, graph), graph, isPlaced));
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test.each(VIAS_PAY_FOR)(
  "the tree that it returns has that cost, and the same planar edges (via congestion: %s)",
  (viasPayFor) => {
    const property = fc.property(fc.integer(), (seed) => {
      const random = new Random(seed);
      const { graph, dp } = randomGraph(random, viasPayFor);
      const tree = randomTree(random, graph);
      dp.isPlaced = false;
      const [before, after] = [unitEdges(tree, graph), unitEdges(dp.propose(0, tree), graph)];
      expect(
        costOf(
          after,
          after.edges.map(({ layer }) => layer),
          graph,
          false,
        ),
      ).toBe(dp.leastCostOf(0, tree));
      expect(after.edges.map(({ planar }) => planar).sort()).toEqual(before.edges.map(({ planar }) => planar).sort());
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  },
);
