import type { Random } from "../../base/random.js";
import { arcBetween, type Graph } from "../graph/graph.js";
import type { Tree } from "../graph/tree.js";
import { NO_NODE, type PathFinder } from "./path-search.js";

export type NodeTest = (node: number) => boolean;

/**
 * Partial rip-up and reroute. It removes some nodes from a net, prunes the dangling wire, and joins the pieces by the
 * cheapest paths. Removing one node exchanges one path, and removing all routes the net afresh.
 */
export class Rerouter {
  /** The nodes of the current net. The arrays below hold for these only. */
  private readonly members: number[] = [];
  private readonly memberOf: Int32Array;
  private stamp = 0;
  private readonly leader: Int32Array;
  private readonly degree: Int32Array;
  /** The XOR of a node's neighbours, which at a leaf is its only neighbour. */
  private readonly neighbours: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly search: PathFinder,
    private readonly random: Random,
  ) {
    [this.memberOf, this.leader, this.degree, this.neighbours] = Array.from(
      { length: 4 },
      () => new Int32Array(graph.nodeCount),
    );
  }

  /** The edges need not form a tree. Nothing if some piece cannot be reached. */
  reroute(net: number, oldEdges: readonly number[], isRippedUp: NodeTest): Tree | undefined {
    const pins = this.graph.pinsOf[net];
    this.stamp++;
    this.members.length = 0;
    for (const pin of pins) this.addMember(pin);
    const edges = this.pruned(this.forestOf(oldEdges, isRippedUp));
    const root = pins[this.random.below(pins.length)];
    while (pins.some((pin) => this.find(pin) !== this.find(root))) {
      if (!this.joinNearest(net, this.find(root), edges)) return undefined;
    }
    let cost = 0;
    for (let at = 0; at < edges.length; at += 2)
      cost += this.graph.arcCost[arcBetween(this.graph, edges[at], edges[at + 1])];
    return { edges, nodes: this.members.slice(pins.length), cost };
  }

  private forestOf(edges: readonly number[], isRippedUp: NodeTest): number[] {
    const { firstPin } = this.graph;
    const kept: number[] = [];
    const isUsable = (node: number): boolean => (node < firstPin ? !isRippedUp(node) : this.degree[node] === 0);
    for (let at = 0; at < edges.length; at += 2) {
      const one = edges[at];
      const other = edges[at + 1];
      if (isUsable(one) && isUsable(other)) this.addEdge(one, other, kept);
    }
    this.search.work += edges.length >> 2;
    return kept;
  }

  private pruned(edges: readonly number[]): number[] {
    const { degree, neighbours, members } = this;
    const { firstPin } = this.graph;
    for (const start of members) {
      for (let leaf = start; leaf < firstPin && degree[leaf] === 1; leaf = neighbours[leaf]) {
        degree[leaf] = 0;
        degree[neighbours[leaf]]--;
        neighbours[neighbours[leaf]] ^= leaf;
      }
    }
    const kept: number[] = [];
    for (let at = 0; at < edges.length; at += 2)
      if (degree[edges[at]] > 0 && degree[edges[at + 1]] > 0) kept.push(edges[at], edges[at + 1]);
    // Rebuild the disjoint sets: a pruned node may be the root of one piece, and later join another.
    const pins = members.filter((node) => node >= firstPin);
    this.stamp++;
    members.length = 0;
    for (const pin of pins) this.addMember(pin);
    const rest: number[] = [];
    for (let at = 0; at < kept.length; at += 2) this.addEdge(kept[at], kept[at + 1], rest);
    return rest;
  }

  private joinNearest(net: number, piece: number, edges: number[]): boolean {
    const { search, members, degree } = this;
    const { firstPin } = this.graph;
    search.clear();
    for (const node of members)
      if ((node < firstPin || degree[node] === 0) && this.find(node) !== piece) search.addTarget(node);
    for (const node of members)
      if ((node < firstPin || degree[node] === 0) && this.find(node) === piece) search.addSource(node);
    const target = search.run(net);
    if (target === NO_NODE) return false;
    for (let node = target; search.previous[node] !== NO_NODE; node = search.previous[node])
      this.addEdge(node, search.previous[node], edges);
    return true;
  }

  private addEdge(one: number, other: number, edges: number[]): void {
    this.addMember(one);
    this.addMember(other);
    const kept = this.find(one);
    const merged = this.find(other);
    if (kept === merged) return;
    this.leader[merged] = kept;
    this.degree[one]++;
    this.degree[other]++;
    this.neighbours[one] ^= other;
    this.neighbours[other] ^= one;
    edges.push(one, other);
  }

  private addMember(node: number): void {
    if (this.memberOf[node] === this.stamp) return;
    this.memberOf[node] = this.stamp;
    this.members.push(node);
    this.leader[node] = node;
    this.degree[node] = 0;
    this.neighbours[node] = 0;
  }

  private find(node: number): number {
    const { leader } = this;
    let at = node;
    while (leader[at] !== at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }
}
