import type { Random } from "../../base/random.js";
import type { CrosstalkCost } from "../crosstalk/crosstalk-cost.js";
import { BucketQueue, EMPTY } from "../graph/bucket-queue.js";
import { ANYONE, type Graph, STEP } from "../graph/graph.js";

/** A present cost of this or more keeps a path off other nets altogether. */
export const FORBIDDEN = 1 << 20;
export const NO_NODE = -1;

const NOISE_SIZE = 1 << 12;
const NOISE_LEVELS = 3;
/** The queue ignores these bits of a cost, and so has fewer empty buckets to pass. */
const COARSE_BITS = 2;

/** A node costs `nodeHistory + occupancy * (presentCost + sharingHistory)`, on top of the arc to it. */
export interface CongestionCosts {
  readonly nodeHistory: Int32Array;
  readonly sharingHistory: Int32Array;
  readonly occupancy: Int32Array;
  presentCost: number;
  readonly crosstalk?: CrosstalkCost;
}

/** Finds a path from some nodes to the nearest of some others. */
export interface PathFinder {
  /** Nodes expanded so far. Budgets are counted in these, so that no result depends on the clock. */
  work: number;
  /** The last path, backwards. */
  readonly previous: Int32Array;
  /** Begins a search. Targets come before sources. */
  clear(): void;
  addTarget(node: number): void;
  addSource(node: number): void;
  /** The target that is reached, or NO_NODE. */
  run(net: number): number;
}

/** A* search. */
export class PathSearch implements PathFinder {
  work = 0;
  readonly previous: Int32Array;
  private readonly distance: Int32Array;
  /** The search's number where a node has been reached, and its negative once it is expanded. */
  private readonly visit: Int32Array;
  private readonly targetOf: Int32Array;
  private search = 0;
  private readonly frontier = new BucketQueue();
  /** Breaks ties another way in each search. */
  private readonly noise: Uint8Array;
  private left = 0;
  private right = 0;
  private bottom = 0;
  private top = 0;

  constructor(
    private readonly graph: Graph,
    private readonly congestion: CongestionCosts,
    private readonly random: Random,
  ) {
    [this.previous, this.distance, this.visit, this.targetOf] = Array.from(
      { length: 4 },
      () => new Int32Array(graph.nodeCount),
    );
    this.noise = Uint8Array.from({ length: NOISE_SIZE }, () => random.below(NOISE_LEVELS));
  }

  clear(): void {
    this.search++;
    this.frontier.clear();
    this.left = this.bottom = 2 ** 29;
    this.right = this.top = -(2 ** 29);
  }

  addTarget(node: number): void {
    const { x, y } = this.graph;
    this.targetOf[node] = this.search;
    this.left = Math.min(this.left, x[node]);
    this.right = Math.max(this.right, x[node]);
    this.bottom = Math.min(this.bottom, y[node]);
    this.top = Math.max(this.top, y[node]);
    this.work++;
  }

  addSource(node: number): void {
    this.visit[node] = this.search;
    this.distance[node] = 0;
    this.previous[node] = NO_NODE;
    this.frontier.put(this.estimate(node) >> COARSE_BITS, node);
  }

  run(net: number): number {
    const { frontier, distance, visit, previous, targetOf, search, noise } = this;
    const { arcCost, reservedFor, firstPin } = this.graph;
    const { start, items: heads } = this.graph.arcs;
    const { nodeHistory, sharingHistory, occupancy, presentCost, crosstalk } = this.congestion;
    const shift = this.random.bits();
    for (let node = frontier.take(); node !== EMPTY; node = frontier.take()) {
      if (visit[node] !== search) continue;
      if (targetOf[node] === search) return node;
      visit[node] = -search;
      this.work++;
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const next = heads[arc];
        if (visit[next] === -search) continue;
        let cost = distance[node] + arcCost[arc];
        if (targetOf[next] !== search) {
          if (next >= firstPin || (reservedFor[next] !== ANYONE && reservedFor[next] !== net)) continue;
          if (occupancy[next] > 0 && presentCost >= FORBIDDEN) continue;
          cost +=
            nodeHistory[next] +
            occupancy[next] * (presentCost + sharingHistory[next]) +
            noise[(next + shift) & (NOISE_SIZE - 1)];
        }
        if (crosstalk !== undefined) cost += crosstalk.ofArc(net, arc);
        if (visit[next] === search && distance[next] <= cost) continue;
        visit[next] = search;
        distance[next] = cost;
        previous[next] = node;
        frontier.put((cost + this.estimate(next)) >> COARSE_BITS, next);
      }
    }
    return NO_NODE;
  }

  /** The distance to the targets' box, with the mean of the noise on it. */
  private estimate(node: number): number {
    const x = this.graph.x[node];
    const y = this.graph.y[node];
    const distance = Math.max(0, this.left - x, x - this.right) + Math.max(0, this.bottom - y, y - this.top);
    return distance + ((distance / STEP) | 0);
  }
}
