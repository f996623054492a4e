import fc from "fast-check";
import { expect, test } from "vitest";
import { createGrid, fillCapacity, planarEdge } from "../../dist/design/grid.js";
import { NetlistBuilder } from "../../dist/design/netlist.js";
import { Random } from "../../dist/design/random.js";
import { LayerDp } from "../../dist/layers/layer-dp.js";
import { UNIT } from "../../dist/routing/costs.js";
import { Fabric } from "../../dist/routing/fabric.js";
import { createLayeredFabric } from "../../dist/routing/fabric-data.js";
import { Tree } from "../../dist/routing/tree.js";

const SIDE = 17;
const MOST_EDGES = 7;

function randomFabric(random) {
  const layers = 1 + random.below(6);
  const ones = new Int32Array(layers).fill(1);
  const grid = createGrid({ width: SIDE, height: SIDE, layers, wireWidth: ones, wireSpacing: ones });
  for (let plane = 0; plane < 2 * layers; plane++) if (random.below(2)) fillCapacity(grid, plane >> 1, plane & 1, 10);
  const data = createLayeredFabric({ grid, nets: new NetlistBuilder(0).nets });
  const toll = () => (random.below(2) ? 0 : random.below(6 * UNIT));
  for (let edge = 0; edge < data.toll.length; edge++) [data.toll[edge], data.lastToll[edge]] = [toll(), toll()];
  return new Fabric(data, grid);
}

function randomTree(random, fabric) {
  const tree = new Tree();
  const addPin = (node) => tree.addPins(node, ...[random.below(fabric.layers), random.below(fabric.layers)].sort());
  addPin(tree.add(8, 8, -1, 0));
  for (let edges = 1 + random.below(MOST_EDGES); edges > 0; ) {
    const [parent, direction, length] = [
      random.below(tree.size),
      random.below(2),
      1 + random.below(Math.min(edges, 4)),
    ];
    const step = random.below(2) ? length : -length;
    const layers = fabric.data.slotLayers[direction];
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
function unitEdges(tree, fabric) {
  const pins = Array.from({ length: tree.size }, (_, node) =>
    tree.hasPin(node) ? [tree.pinLow[node], tree.pinHigh[node]] : [],
  );
  const edges = [];
  for (let node = 1; node < tree.size; node++) {
    const [parent, direction, length] = [tree.parent[node], tree.direction(node), tree.length(node)];
    const first = planarEdge(
      fabric,
      direction,
      Math.min(tree.x[node], tree.x[parent]),
      Math.min(tree.y[node], tree.y[parent]),
    );
    const ends = tree.x[node] + tree.y[node] < tree.x[parent] + tree.y[parent] ? [node, parent] : [parent, node];
    const joints = [ends[0], ...Array.from({ length: length - 1 }, () => pins.push([]) - 1), ends[1]];
    for (let at = 0; at < length; at++)
      edges.push({ joints: joints.slice(at, at + 2), planar: first + at, direction, layer: tree.layer[node] });
  }
  return { edges, pins };
}

function costOf({ edges, pins }, layers, fabric, isPlaced) {
  const stacks = pins.map((list) => [...list]);
  let cost = 0;
  for (const [at, { joints, planar, direction, layer }] of edges.entries()) {
    const tolls = isPlaced && layers[at] === layer ? fabric.data.lastToll : fabric.data.toll;
    cost += tolls[planar * fabric.slots + fabric.data.slotLayers[direction].indexOf(layers[at])];
    for (const joint of joints) stacks[joint].push(layers[at]);
  }
  return stacks.reduce((sum, stack) => sum + UNIT * (Math.max(...stack) - Math.min(...stack)), cost);
}

function bruteForce(shape, fabric, isPlaced, chosen = []) {
  const next = shape.edges[chosen.length];
  if (!next) return costOf(shape, chosen, fabric, isPlaced);
  return Math.min(
    ...fabric.data.slotLayers[next.direction].map((layer) => bruteForce(shape, fabric, isPlaced, [...chosen, layer])),
  );
}

test.each([false, true])("the least cost is what brute force finds (already placed: %s)", (isPlaced) => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = new Random(seed);
    const fabric = randomFabric(random);
    const tree = randomTree(random, fabric);
    const dp = Object.assign(new LayerDp(fabric), { isPlaced });
    expect(dp.leastCostOf(tree)).toBe(bruteForce(unitEdges(tree, fabric), fabric, isPlaced));
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test("the tree that it returns has that cost, and the same planar edges", () => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = new Random(seed);
    const fabric = randomFabric(random);
    const tree = randomTree(random, fabric);
    const dp = Object.assign(new LayerDp(fabric), { isPlaced: false });
    const [before, after] = [unitEdges(tree, fabric), unitEdges(dp.propose(0, tree), fabric)];
    expect(
      costOf(
        after,
        after.edges.map(({ layer }) => layer),
        fabric,
        false,
      ),
    ).toBe(dp.leastCostOf(tree));
    expect(after.edges.map(({ planar }) => planar).sort()).toEqual(before.edges.map(({ planar }) => planar).sort());
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});
