import { Random } from "../../base/random.js";
import { Surcharge } from "../crosstalk/surcharge.js";
import type { Graph } from "../graph/graph.js";
import { NO_TREE, type Tree } from "../graph/tree.js";
import { Unsolvable } from "../model/unsolvable.js";
import { FORBIDDEN, type PathFinder, PathSearch, type Tolls } from "./path-search.js";
import { type NodeTest, Rewirer } from "./rewirer.js";

export interface LayoutOptions {
  readonly crosstalkCost?: number;
  readonly Finder?: new (graph: Graph, tolls: Tolls, random: Random) => PathFinder;
}

/** The trees of all nets, which may clash, and the prices that steer them apart. */
export class Layout implements Tolls {
  readonly trees: Tree[];
  readonly price: Int32Array;
  readonly grudge: Int32Array;
  /** For each node, how many placed nodes exclude it. */
  readonly pressure: Int32Array;
  penalty = 0;
  /** Of the trees alone. */
  cost = 0;
  readonly random: Random;
  readonly surcharge: Surcharge | undefined;
  private readonly search: PathFinder;
  private readonly rewirer: Rewirer;

  constructor(
    readonly graph: Graph,
    seed: number,
    { crosstalkCost, Finder = PathSearch }: LayoutOptions = {},
  ) {
    this.trees = graph.nets.map(() => NO_TREE);
    this.price = new Int32Array(graph.nodeCount);
    this.grudge = new Int32Array(graph.nodeCount);
    this.pressure = new Int32Array(graph.nodeCount);
    this.random = new Random(seed);
    const { pairs } = graph.region;
    this.surcharge = pairs && crosstalkCost ? new Surcharge(graph, pairs, crosstalkCost) : undefined;
    this.search = new Finder(graph, this, this.random);
    this.rewirer = new Rewirer(graph, this.search, this.random);
  }

  get work(): number {
    return this.search.work;
  }

  /** While a net is being rerouted or examined, whether another net is in the way of this node. */
  readonly isContested: NodeTest = (node) => this.pressure[node] > 0;

  /** With the crosstalk. */
  fullCost(): number {
    this.search.work += this.surcharge?.workOfTotal ?? 0;
    return this.cost + (this.surcharge?.total() ?? 0);
  }

  restart(trees: readonly Tree[]): void {
    for (const [net, tree] of trees.entries()) this.put(net, tree);
    this.price.fill(0);
    this.grudge.fill(0);
  }

  put(net: number, tree: Tree): void {
    this.lift(net);
    this.settle(net, tree);
  }

  /** Cuts the nodes from the net, or from the edges given in its place, and mends it. */
  reroute(net: number, isCut: NodeTest, edges: readonly number[] = this.trees[net].edges): void {
    const old = this.trees[net];
    this.lift(net);
    const tree = this.rewirer.rewire(net, edges, isCut);
    if (!tree && this.penalty < FORBIDDEN)
      throw new Unsolvable(`the pins of net ${this.graph.nets[net].id} have no way to each other, even alone`, true);
    this.settle(net, tree ?? old);
  }

  /** The net's nodes that clash with other nets. */
  clashesOf(net: number): number[] {
    const tree = this.trees[net];
    this.press(tree, -1);
    const clashes = tree.nodes.filter(this.isContested);
    this.press(tree, 1);
    this.search.work += tree.nodes.length >> 3;
    return clashes;
  }

  /** Adds to the account of each node that this one excludes. */
  charge(accounts: Int32Array, node: number, amount: number): void {
    const { start, items } = this.graph.rivals;
    for (let at = start[node]; at < start[node + 1]; at++) accounts[items[at]] += amount;
  }

  private lift(net: number): void {
    this.press(this.trees[net], -1);
    this.surcharge?.count(net, this.trees[net], -1);
  }

  private settle(net: number, tree: Tree): void {
    this.cost += tree.cost - this.trees[net].cost;
    this.trees[net] = tree;
    this.surcharge?.count(net, tree, 1);
    this.press(tree, 1);
  }

  private press({ nodes }: Tree, change: number): void {
    for (const node of nodes) this.charge(this.pressure, node, change);
  }
}
