import { Random } from "../../base/random.js";
import { CrosstalkCost } from "../crosstalk/crosstalk-cost.js";
import type { Graph } from "../graph/graph.js";
import { NO_TREE, type Tree } from "../graph/tree.js";
import { Unsolvable } from "../model/unsolvable.js";
import { type CongestionCosts, FORBIDDEN, type PathFinder, PathSearch } from "./path-search.js";
import { type NodeTest, Rerouter } from "./rerouter.js";

export interface RoutingStateOptions {
  readonly crosstalkCost?: number;
  readonly Finder?: new (graph: Graph, congestion: CongestionCosts, random: Random) => PathFinder;
}

/** The trees of all nets, which may conflict, and the congestion costs that steer them apart. */
export class RoutingState implements CongestionCosts {
  readonly trees: Tree[];
  readonly nodeHistory: Int32Array;
  readonly sharingHistory: Int32Array;
  /** For each node, how many placed nodes exclude it. */
  readonly occupancy: Int32Array;
  presentCost = 0;
  /** Wire, vias and stitches, without congestion or crosstalk. */
  cost = 0;
  readonly random: Random;
  readonly crosstalk: CrosstalkCost | undefined;
  private readonly search: PathFinder;
  private readonly rerouter: Rerouter;

  constructor(
    readonly graph: Graph,
    seed: number,
    { crosstalkCost, Finder = PathSearch }: RoutingStateOptions = {},
  ) {
    this.trees = graph.nets.map(() => NO_TREE);
    this.nodeHistory = new Int32Array(graph.nodeCount);
    this.sharingHistory = new Int32Array(graph.nodeCount);
    this.occupancy = new Int32Array(graph.nodeCount);
    this.random = new Random(seed);
    const { pairs } = graph.region;
    this.crosstalk = pairs && crosstalkCost ? new CrosstalkCost(graph, pairs, crosstalkCost) : undefined;
    this.search = new Finder(graph, this, this.random);
    this.rerouter = new Rerouter(graph, this.search, this.random);
  }

  get work(): number {
    return this.search.work;
  }

  /** While a net is being rerouted or examined, whether another net is in the way of this node. */
  readonly hasConflict: NodeTest = (node) => this.occupancy[node] > 0;

  /** `cost` plus the crosstalk cost. */
  fullCost(): number {
    this.search.work += this.crosstalk?.workOfTotal ?? 0;
    return this.cost + (this.crosstalk?.total() ?? 0);
  }

  restart(trees: readonly Tree[]): void {
    for (const [net, tree] of trees.entries()) this.put(net, tree);
    this.nodeHistory.fill(0);
    this.sharingHistory.fill(0);
  }

  put(net: number, tree: Tree): void {
    this.ripUp(net);
    this.commit(net, tree);
  }

  /** Rips up the nodes that pass the test and reconnects the net. `edges` stands in for its present tree. */
  reroute(net: number, isRippedUp: NodeTest, edges: readonly number[] = this.trees[net].edges): void {
    const old = this.trees[net];
    this.ripUp(net);
    const tree = this.rerouter.reroute(net, edges, isRippedUp);
    if (!tree && this.presentCost < FORBIDDEN)
      throw new Unsolvable(`the pins of net ${this.graph.nets[net].id} have no way to each other, even alone`, true);
    this.commit(net, tree ?? old);
  }

  /** The net's nodes that conflict with other nets. */
  conflictsOf(net: number): number[] {
    const tree = this.trees[net];
    this.addOccupancy(tree, -1);
    const conflicts = tree.nodes.filter(this.hasConflict);
    this.addOccupancy(tree, 1);
    this.search.work += tree.nodes.length >> 3;
    return conflicts;
  }

  /** Adds the amount to the entry of each node that this one excludes. */
  addToExcluded(values: Int32Array, node: number, amount: number): void {
    const { start, items } = this.graph.exclusions;
    for (let at = start[node]; at < start[node + 1]; at++) values[items[at]] += amount;
  }

  private ripUp(net: number): void {
    this.addOccupancy(this.trees[net], -1);
    this.crosstalk?.count(net, this.trees[net], -1);
  }

  private commit(net: number, tree: Tree): void {
    this.cost += tree.cost - this.trees[net].cost;
    this.trees[net] = tree;
    this.crosstalk?.count(net, tree, 1);
    this.addOccupancy(tree, 1);
  }

  private addOccupancy({ nodes }: Tree, change: number): void {
    for (const node of nodes) this.addToExcluded(this.occupancy, node, change);
  }
}
