// Seeded random graphs with routed nets on them, and slow, plain answers to what the router computes quickly.
import fc from "fast-check";
import { Room } from "../../src/base/columns.ts";
import { Random } from "../../src/base/random.ts";
import { evenBorders } from "../../src/design/borders.ts";
import { createGrid, gridEdge, packTile, planarEdge, planarEdgeCount, shapeInTracks } from "../../src/design/grid.ts";
import { CLOCK } from "../../src/design/netlist.ts";
import { NetlistBuilder } from "../../src/design/netlist-builder.ts";
import { rulesForWidths } from "../../src/design/wire-rules.ts";
import { MAX_CONGESTION_COST } from "../../src/router/cost/cost-model.ts";
import { costModelOf } from "../../src/router/cost/cost-models.ts";
import { HOLD_HISTORY, inUnits, UNIT } from "../../src/router/cost/cost-rule.ts";
import { Committer } from "../../src/router/graph/committer.ts";
import { GridGraph } from "../../src/router/graph/grid-graph.ts";
import { createLayeredGraph, createPlanarGraph, openEdges } from "../../src/router/graph/grid-graph-data.ts";
import { Kernels } from "../../src/router/search/kernels.ts";
import { AccessPoints } from "../../src/router/tree/access-points.ts";
import { createRouteStore, RouteStore } from "../../src/router/tree/route-store.ts";
import { Tree } from "../../src/router/tree/tree.ts";
import { TreeTidier } from "../../src/router/tree/tree-tidier.ts";

export const [PLANAR, LAYERED, BLOCKED, VIA_DEMAND] = [
  "the plane",
  "layers",
  "blocked layers",
  "layers with via demand",
];
export const KINDS = [PLANAR, LAYERED, BLOCKED, VIA_DEMAND];

const NETS = 6;

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
export const pick = (random, list) => list[random.below(list.length)];
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Calls `check` with as many seeded generators, and returns what it answers. A failure names its seed. */
export function forSeeds(numRuns, check) {
  const answers = [];
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => {
    answers.push(check(new Random(seed)));
  });
  fc.assert(property, { seed: 1, numRuns });
  return answers;
}

/** As the comment on `CostRule` has it, for the terms that scenes use. */
function congestionCostOf(model, data, { penalty, slope, gain, crowding }) {
  const own = model.congestionOn?.(data);
  const negotiated = (edge, layer, slack, demand) => {
    const [history, capacity, pitch, left] = [
      data.history[edge],
      data.capacity[edge],
      data.pitch[layer],
      slack - demand,
    ];
    const fullness = left > 0 ? 1 - left / capacity : 1;
    return (
      Math.max(0, history - left * ((inUnits(slope) + gain * history) / (capacity + 4 * pitch))) +
      inUnits(penalty) * Math.ceil(Math.min(demand, Math.max(0, -left)) / pitch) +
      inUnits(crowding) * fullness * fullness
    );
  };
  return (...use) =>
    Math.min(MAX_CONGESTION_COST, (model.allowsOverflow ? 0 : negotiated(...use)) + (own?.(...use) ?? 0)) | 0;
}

function randomGrid(random, kind) {
  const borders = [0, 1].map(() => evenBorders(0, 1, 4 + random.below(5)));
  const shape = shapeInTracks(borders, 3 + random.below(3));
  const first = random.below(2);
  const runsBothWays = kind === LAYERED && random.below(3) === 0;
  const directions = runsBothWays ? undefined : range(first, first + shape.layers - 1).map((layer) => layer % 2);
  const grid = createGrid({ ...shape, directions });
  for (const lengths of grid.edgeLength) for (const at of lengths.keys()) lengths[at] = pick(random, [1, 1, 1, 2]);
  for (let layer = 0; layer < grid.layers; layer++) {
    for (const { x, y, direction } of boundariesOf(grid)) {
      if ((directions?.[layer] ?? direction) === direction)
        grid.capacity[gridEdge(grid, layer, planarEdge(grid, direction, x, y))] = pick(random, [0, 1, 1, 2, 3]);
    }
  }
  const someLayers = () => random.bits() & random.bits() & ((1 << grid.layers) - 1);
  if (kind === BLOCKED) grid.blockedLayers = Int32Array.from({ length: grid.width * grid.height }, someLayers);
  return grid;
}

function boundariesOf({ width, height }) {
  const boundaries = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (x + 1 < width) boundaries.push({ x, y, direction: 0 });
      if (y + 1 < height) boundaries.push({ x, y, direction: 1 });
    }
  }
  return boundaries;
}

/** Winding paths of unit steps that visit no tile twice, each from the tree so far to a pin. */
function randomShape(random, { width, height, layers }, pins) {
  const nodes = [{ x: random.below(width), y: random.below(height), parent: -1, pin: random.below(layers) }];
  const isFree = ({ x, y }) =>
    x >= 0 && y >= 0 && x < width && y < height && !nodes.some((node) => node.x === x && node.y === y);
  const stepsFrom = (parent) =>
    [-1, 1]
      .flatMap((step) => [
        { x: nodes[parent].x + step, y: nodes[parent].y, parent },
        { x: nodes[parent].x, y: nodes[parent].y + step, parent },
      ])
      .filter(isFree);
  for (let pin = 1; pin < pins; pin++) {
    const starts = [...nodes.keys()].flatMap(stepsFrom);
    if (starts.length === 0) break;
    nodes.push(pick(random, starts));
    for (let left = random.below(8); left > 0 && stepsFrom(nodes.length - 1).length > 0; left--)
      nodes.push(pick(random, stepsFrom(nodes.length - 1)));
    nodes.at(-1).pin = random.below(layers);
  }
  return nodes;
}

/**
 * A small crowded graph with a route for each net. Half of them have wide nets, and half a net with fewer layers.
 * `pins` fixes the pins per net, `hasChoices` gives each pin a second access point, and `rule` overrides costs.
 */
export class Scene {
  constructor(random, kind, { pins, hasChoices = false, rule } = {}) {
    this.random = random;
    this.nets = range(0, NETS - 1);
    const grid = randomGrid(random, kind);
    this.shapes = this.nets.map(() => randomShape(random, grid, pins ?? 2 + random.below(5)));
    const otherPoint = () => [grid.width, grid.height, grid.layers].map((size) => random.below(size));
    /** Per net and pin, its access points as [x, y, layer]. */
    this.pins = this.shapes.map((nodes) =>
      nodes
        .filter(({ pin }) => pin !== undefined)
        .map(({ x, y, pin }) => [[x, y, pin], ...(hasChoices ? [otherPoint()] : [])]),
    );
    this.design = randomDesign(random, kind, grid, this.pins);
    this.model = costModelOf(this.design);
    const layered = createLayeredGraph(this.design);
    this.data = kind === PLANAR ? createPlanarGraph(this.design, layered) : layered;
    openEdges(this.data, this.model, grid, undefined, 0, planarEdgeCount(grid));
    this.graph = new GridGraph(this.data, this.design);
    /** The edges between tiles, on all layers. */
    this.edges = boundariesOf(grid).flatMap(({ x, y, direction }) =>
      this.data.slotLayers[direction].map((layer) => ({
        x,
        y,
        direction,
        layer,
        edge: this.edgeAt(x, y, direction, layer),
      })),
    );
    for (const { edge } of this.edges) this.data.history[edge] = random.below(2) * random.below(4 * UNIT);
    const costs = { via: pick(random, [0.5, 1, 3]), penalty: pick(random, [0.5, 4]), crowding: pick(random, [0, 0.6]) };
    this.rule = { ...costs, slope: 2, gain: 1, blockedVia: 5, ...rule };
    this.congestion = { at: congestionCostOf(this.model, this.data, this.rule) };
    this.graph.setRule(this.rule);
    this.store = new RouteStore(createRouteStore(NETS));
    for (const net of this.nets) this.keep(net, this.randomRoute(net));
    this.data.slack.set(this.recountSlack());
    this.updateCosts();
  }

  newKernels() {
    return new Kernels(this.graph, new AccessPoints(this.design));
  }

  updateCosts() {
    this.committer ??= new Committer(this.graph, this.newKernels());
    this.committer.updateCosts(0, planarEdgeCount(this.data), HOLD_HISTORY);
  }

  /** The net's shape, or a new one, on random layers. */
  randomRoute(net, shape = this.shapes[net]) {
    const { random, graph } = this;
    graph.selectNet(net);
    const [draft, tree] = [new Tree(), new Tree()];
    const usual = graph.open.layers.map((layers) => pick(random, layers));
    for (const { x, y, parent, pin } of shape) {
      const direction = shape[parent]?.y === y ? 0 : 1;
      const node = draft.add(
        x,
        y,
        parent,
        random.below(4) ? usual[direction] : pick(random, graph.open.layers[direction]),
      );
      if (pin !== undefined) draft.addPins(node, pin, pin);
    }
    new TreeTidier().tidy(draft, tree);
    return tree;
  }

  randomShape() {
    return randomShape(this.random, this.design.grid, 2 + this.random.below(3));
  }

  /** Stores a route, and leaves the graph as it is. */
  keep(net, tree) {
    this.store.replace(net, tree, tree.measureStacks(this.data.isPlanar));
  }

  routeOf(net) {
    const tree = new Tree();
    tree.load(this.store.trees, net);
    return tree;
  }

  /** All that a search must leave alone, in a form that is quick to compare. */
  snapshot() {
    const { capacity, slack, history, congestion, lastCongestion } = this.data;
    return [capacity, slack, history, congestion, lastCongestion].map((array) => array.join());
  }

  edgeAt(x, y, direction, layer) {
    return planarEdge(this.data, direction, x, y) * this.data.slots + this.data.slotLayers[direction].indexOf(layer);
  }

  /** The layer on which a route meets a pin. */
  pinLayer(layer) {
    return this.data.isPlanar ? 0 : layer;
  }

  /** Per node, its tile, the layers of its wires, and the ends of its via stack. */
  stacksOf(tree) {
    const stacks = range(0, tree.size - 1).map((node) => ({ x: tree.x[node], y: tree.y[node], wires: [] }));
    for (let node = 1; node < tree.size; node++)
      for (const end of [node, tree.parent[node]]) stacks[end].wires.push(tree.layer[node]);
    return stacks.map((stack, node) => {
      const pins = tree.hasPin(node) ? [tree.pinLow[node], tree.pinHigh[node]] : [];
      const layers = [...stack.wires, ...pins.map((layer) => this.pinLayer(layer))];
      return { ...stack, low: Math.min(...layers), high: Math.max(...layers) };
    });
  }

  /** What a route takes: its wires' demand, and a track shared between the edges beside each layer that a via passes. */
  usesOf(net, tree) {
    const { graph, data } = this;
    graph.selectNet(net);
    const uses = stepsOf(tree).map(({ x, y, direction, layer }) => ({
      edge: this.edgeAt(x, y, direction, layer),
      layer,
      demand: graph.demand[layer],
    }));
    for (const { x, y, wires, low, high } of data.viaDemand ? this.stacksOf(tree) : []) {
      for (const layer of range(low, high - 1).filter((layer) => !wires.includes(layer))) {
        const beside = this.edges.filter(
          (edge) => edge.layer === layer && endsOf(edge).some((end) => end.x === x && end.y === y),
        );
        for (const { edge } of beside) uses.push({ edge, layer, demand: data.pitch[layer] / beside.length });
      }
    }
    return uses;
  }

  /** From the stored routes of some nets alone. */
  recountSlack(nets = this.nets) {
    const slack = this.data.capacity.slice();
    for (const net of nets) for (const { edge, demand } of this.usesOf(net, this.routeOf(net))) slack[edge] -= demand;
    return slack;
  }

  slackWithout(net) {
    return this.recountSlack(this.nets.filter((other) => other !== net));
  }

  lengthCost({ x, y, direction }) {
    const [positions, at] = [this.model.wireCost[direction], direction ? y : x];
    return positions[at + 1] - positions[at];
  }

  /** Of the via from a layer to the one above, its demand aside. */
  viaCost(x, y, layer) {
    const blocked = this.data.blockedLayers?.[y * this.data.width + x] ?? 0;
    return inUnits(this.rule.via) + ((blocked >> layer) & 3 ? inUnits(this.rule.blockedVia) : 0);
  }

  viasCost(tree) {
    return sum(
      this.stacksOf(tree).flatMap(({ x, y, low, high }) =>
        range(low, high - 1).map((layer) => this.viaCost(x, y, layer)),
      ),
    );
  }

  /** What a route would cost the net in place of its stored one. It reads no stored congestion cost. */
  costOf(net, tree) {
    const slack = this.slackWithout(net);
    let cost = sum(stepsOf(tree).map((step) => this.lengthCost(step))) + this.viasCost(tree);
    for (const { edge, layer, demand } of this.usesOf(net, tree)) {
      cost += this.congestion.at(edge, layer, slack[edge], demand);
      slack[edge] -= demand;
    }
    return cost;
  }

  /** A function for what one step of wire costs the net, at some slack of the edges. */
  stepCosts(net, slack) {
    this.graph.selectNet(net);
    const { demand, open } = this.graph;
    return (step) => {
      const { x, y, direction, layer } = step;
      if (!open.layers[direction].includes(layer)) return Infinity;
      const edge = this.edgeAt(x, y, direction, layer);
      return this.lengthCost(step) + this.congestion.at(edge, layer, slack[edge], demand[layer]);
    };
  }

  /**
   * Dijkstra's algorithm within a box, from some [x, y, layer] points. Returns a function for the cost to any point.
   * `viaCost` is asked for a tile, the layer that the via leaves, and the one that it reaches.
   */
  distancesFrom(sources, box, stepCost, viaCost = (x, y, from, to) => this.viaCost(x, y, Math.min(from, to))) {
    const { width, height, layers } = this.data;
    const indexOf = ([x, y, layer]) => (layer * height + y) * width + x;
    const done = new Float64Array(layers * height * width).fill(Infinity);
    const queue = sources.map((point) => ({ point, cost: 0 }));
    while (queue.length > 0) {
      const nearest = queue.reduce((best, { cost }, at) => (cost < queue[best].cost ? at : best), 0);
      const [{ point, cost }] = queue.splice(nearest, 1);
      if (done[indexOf(point)] < Infinity) continue;
      done[indexOf(point)] = cost;
      const [x, y, layer] = point;
      const reach = (next, added) => {
        if (added < Infinity && done[indexOf(next)] === Infinity) queue.push({ point: next, cost: cost + added });
      };
      if (x < box.right) reach([x + 1, y, layer], stepCost({ x, y, direction: 0, layer }));
      if (x > box.left) reach([x - 1, y, layer], stepCost({ x: x - 1, y, direction: 0, layer }));
      if (y < box.top) reach([x, y + 1, layer], stepCost({ x, y, direction: 1, layer }));
      if (y > box.bottom) reach([x, y - 1, layer], stepCost({ x, y: y - 1, direction: 1, layer }));
      for (const to of [layer - 1, layer + 1]) if (to >= 0 && to < layers) reach([x, y, to], viaCost(x, y, layer, to));
    }
    return (point) => done[indexOf(point)];
  }

  /** The tree's bounding box and a margin, as far as the grid reaches. */
  boxAround(tree, margin) {
    const [columns, rows] = [tree.x, tree.y].map((places) => places.subarray(0, tree.size));
    return {
      left: Math.max(0, Math.min(...columns) - margin),
      bottom: Math.max(0, Math.min(...rows) - margin),
      right: Math.min(this.data.width - 1, Math.max(...columns) + margin),
      top: Math.min(this.data.height - 1, Math.max(...rows) + margin),
    };
  }

  /** What keeps a tree from being one piece of straight wires on the net's layers. */
  faultsOf(net, tree) {
    this.graph.selectNet(net);
    return range(1, tree.size - 1).flatMap((node) => {
      const parent = tree.parent[node];
      if (!(parent >= 0 && parent < node)) return `node ${node} hangs on no earlier one`;
      const [isAcross, isUp] = [tree.x[node] !== tree.x[parent], tree.y[node] !== tree.y[parent]];
      if (isAcross === isUp) return `wire ${node} is not straight`;
      return this.graph.open.layers[isUp ? 1 : 0].includes(tree.layer[node]) ? [] : `wire ${node} is on a closed layer`;
    });
  }
}

function randomDesign(random, kind, grid, pins) {
  const builder = new NetlistBuilder(new Room(NETS));
  const [hasWideNets, hasClock] = [kind !== VIA_DEMAND && random.below(2), random.below(2)];
  for (const [net, netPins] of pins.entries()) {
    builder.addNet(Buffer.from(`${net}`), 0, 1);
    builder.nets.rule[net] = hasWideNets && net % 2;
    if (hasClock && net < 2) builder.nets.traits[net] = CLOCK;
    for (const points of netPins) {
      builder.addPin();
      for (const [x, y, layer] of points) builder.addAccessPoint(packTile(x, y), layer);
    }
  }
  const overflow = new Float64Array(grid.layers).fill(0.25);
  return {
    grid,
    nets: builder.nets,
    rules: rulesForWidths(grid, [1, 2]),
    ranges: [0, 1].map((low) => ({ low, high: grid.layers - 1 })),
    contestWeights: kind === VIA_DEMAND ? { wire: 1, via: 1, overflow } : undefined,
  };
}

/** A tree's wires as steps from one tile to the next, each named by its lower end. */
export function stepsOf(tree, nodes = range(1, tree.size - 1)) {
  return nodes.flatMap((node) => {
    const [x, y] = [tree.x, tree.y].map((places) => Math.min(places[node], places[tree.parent[node]]));
    const [direction, layer] = [tree.direction(node), tree.layer[node]];
    return range(0, tree.length(node) - 1).map((at) =>
      direction ? { x, y: y + at, direction, layer } : { x: x + at, y, direction, layer },
    );
  });
}

export const endsOf = ({ x, y, direction }) => [
  { x, y },
  { x: x + 1 - direction, y: y + direction },
];

export const holds = (box, { x, y }) => x >= box.left && x <= box.right && y >= box.bottom && y <= box.top;

export const pointsIn = ({ left, bottom, right, top, low, high }) =>
  range(left, right).flatMap((x) => range(bottom, top).flatMap((y) => range(low, high).map((layer) => [x, y, layer])));
