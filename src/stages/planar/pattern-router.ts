import { grownTo } from "../../base/arrays.js";
import { HORIZONTAL, planarEdge, VERTICAL } from "../../design/grid.js";
import type { Search } from "../../router/round.js";
import { NO_NODE, Tree } from "../../router/tree/tree.js";
import { MonotoneSweep, type PlaneCosts } from "./monotone-sweep.js";

/** After HORIZONTAL and VERTICAL: a node where both meet, at the cost of a via. */
const BOTH = 2;
const USES = 3;

/**
 * Bends the links of a Steiner tree into an L each, or into a staircase where both Ls are congested.
 * The links are chosen together, from the leaves up, because wires that meet in one direction save a via.
 */
export class PatternRouter implements Search {
  private readonly monotone: MonotoneSweep;
  private readonly layerOf: Int32Array;
  private readonly route = new Tree();
  private readonly startCost = new Float64Array(2);
  /** Per node and use of its tile, the cost of all below it. */
  private below = new Float64Array(USES * 256);
  // Per node and direction of arrival at the parent: the cost with the link, the direction in which
  // the link leaves the node, and the range of its corners.
  private linkCost = new Float64Array(2 * 256);
  private departure: Int32Array = new Int32Array(2 * 256);
  private firstCorner: Int32Array = new Int32Array(2 * 256);
  private cornerEnd: Int32Array = new Int32Array(2 * 256);
  private readonly corners = new Tree();
  /** Per node, its chosen use and its copy in the route. */
  private use: Int32Array = new Int32Array(256);
  private copy: Int32Array = new Int32Array(256);

  constructor(private readonly graph: PlaneCosts) {
    this.monotone = new MonotoneSweep(graph);
    this.layerOf = Int32Array.from(graph.data.slotLayers, (layers) => layers[0]);
  }

  propose(_net: number, topology: Tree): Tree {
    if (topology.size > this.use.length) this.reserve(topology.size);
    const { below, linkCost } = this;
    this.corners.size = 0;
    for (let node = 0; node < topology.size; node++) {
      // A pin is on layer 0, so a wire on the other layer cannot have its tile alone.
      const barred = topology.hasPin(node) ? Number.POSITIVE_INFINITY : 0;
      below[USES * node + HORIZONTAL] = this.layerOf[HORIZONTAL] === 0 ? 0 : barred;
      below[USES * node + VERTICAL] = this.layerOf[VERTICAL] === 0 ? 0 : barred;
      below[USES * node + BOTH] = this.graph.viaCost;
    }
    for (let node = topology.size - 1; node > 0; node--) {
      this.rateLink(topology, node);
      const parent = USES * topology.parent[node];
      below[parent + HORIZONTAL] += linkCost[2 * node + HORIZONTAL];
      below[parent + VERTICAL] += linkCost[2 * node + VERTICAL];
      below[parent + BOTH] += Math.min(linkCost[2 * node + HORIZONTAL], linkCost[2 * node + VERTICAL]);
    }
    return this.buildRoute(topology);
  }

  private rateLink(tree: Tree, node: number): void {
    const { startCost, linkCost, corners } = this;
    startCost[HORIZONTAL] = this.below[USES * node + this.bestUse(node, HORIZONTAL)];
    startCost[VERTICAL] = this.below[USES * node + this.bestUse(node, VERTICAL)];
    const x = tree.x[node];
    const y = tree.y[node];
    const endX = tree.x[tree.parent[node]];
    const endY = tree.y[tree.parent[node]];
    if (x === endX || y === endY) {
      const direction = tree.direction(node);
      linkCost[2 * node + direction] = startCost[direction];
      linkCost[2 * node + (direction ^ 1)] = Number.POSITIVE_INFINITY;
      this.noteLink(2 * node + direction, corners.size, direction);
      return;
    }
    const acrossFirst = this.congestionAlong(HORIZONTAL, y, x, endX) + this.congestionAlong(VERTICAL, endX, y, endY);
    const upFirst = this.congestionAlong(VERTICAL, x, y, endY) + this.congestionAlong(HORIZONTAL, endY, x, endX);
    if (Math.min(acrossFirst, upFirst) > 2 * this.graph.viaCost) {
      this.rateStaircases(tree, node);
      return;
    }
    linkCost[2 * node + VERTICAL] = startCost[HORIZONTAL] + acrossFirst + this.graph.viaCost;
    this.noteLink(2 * node + VERTICAL, corners.add(endX, y, NO_NODE, 0), HORIZONTAL);
    linkCost[2 * node + HORIZONTAL] = startCost[VERTICAL] + upFirst + this.graph.viaCost;
    this.noteLink(2 * node + HORIZONTAL, corners.add(x, endY, NO_NODE, 0), VERTICAL);
  }

  private rateStaircases(tree: Tree, node: number): void {
    const { monotone, corners } = this;
    monotone.sweep(tree, node, this.startCost);
    for (let arrival = HORIZONTAL; arrival <= VERTICAL; arrival++) {
      const firstCorner = corners.size;
      this.linkCost[2 * node + arrival] = monotone.arrivalCost[arrival];
      this.noteLink(2 * node + arrival, firstCorner, monotone.trace(tree, node, arrival, corners));
    }
  }

  private noteLink(link: number, firstCorner: number, departure: number): void {
    this.firstCorner[link] = firstCorner;
    this.cornerEnd[link] = this.corners.size;
    this.departure[link] = departure;
  }

  /** The congestion costs along a row or column, between two places on it. */
  private congestionAlong(direction: number, line: number, from: number, to: number): number {
    const { graph } = this;
    const start = Math.min(from, to);
    const first =
      direction === HORIZONTAL ? planarEdge(graph, direction, start, line) : planarEdge(graph, direction, line, start);
    const end = first + Math.abs(to - from);
    let congestion = 0;
    for (let edge = first; edge < end; edge++) congestion += graph.newCongestion(edge, this.layerOf[direction]);
    return congestion;
  }

  /** The better use of a node's tile, given a wire there in one direction. */
  private bestUse(node: number, direction: number): number {
    return this.below[USES * node + direction] <= this.below[USES * node + BOTH] ? direction : BOTH;
  }

  private buildRoute(topology: Tree): Tree {
    const { route, corners, use, copy, linkCost, below, layerOf } = this;
    route.size = 0;
    use[0] = this.bestUse(0, below[HORIZONTAL] <= below[VERTICAL] ? HORIZONTAL : VERTICAL);
    copy[0] = route.addLike(topology, 0, NO_NODE, 0);
    for (let node = 1; node < topology.size; node++) {
      let direction = use[topology.parent[node]];
      if (direction === BOTH)
        direction = linkCost[2 * node + HORIZONTAL] <= linkCost[2 * node + VERTICAL] ? HORIZONTAL : VERTICAL;
      const link = 2 * node + direction;
      let parent = copy[topology.parent[node]];
      for (let corner = this.firstCorner[link]; corner < this.cornerEnd[link]; corner++, direction ^= 1) {
        parent = route.add(corners.x[corner], corners.y[corner], parent, layerOf[direction]);
      }
      copy[node] = route.addLike(topology, node, parent, layerOf[direction]);
      use[node] = this.bestUse(node, this.departure[link]);
    }
    return route;
  }

  private reserve(nodes: number): void {
    this.use = grownTo(this.use, nodes);
    this.copy = grownTo(this.copy, nodes);
    const room = this.use.length;
    this.below = new Float64Array(USES * room);
    this.linkCost = new Float64Array(2 * room);
    this.departure = new Int32Array(2 * room);
    this.firstCorner = new Int32Array(2 * room);
    this.cornerEnd = new Int32Array(2 * room);
  }
}
