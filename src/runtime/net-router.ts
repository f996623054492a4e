import { Box } from "../design/box.js";
import type { Design } from "../design/design.js";
import { readBox, viasOf, wireOf } from "../design/net-bounds.js";
import type { NetRecords } from "../design/net-records.js";
import type { ObjectiveWeights } from "../objectives/objective-weights.js";
import { inUnits } from "../router/cost/cost-rule.js";
import { ANY_COST, Committer } from "../router/graph/committer.js";
import { GridGraph } from "../router/graph/grid-graph.js";
import type { GridGraphData } from "../router/graph/grid-graph-data.js";
import { mayOverflow, type OverflowMap } from "../router/graph/overflow-map.js";
import type { Round, Search } from "../router/round.js";
import { PathExchange } from "../router/search/path-exchange.js";
import { AccessPoints } from "../router/tree/access-points.js";
import { RouteStore, type RouteStoreData } from "../router/tree/route-store.js";
import { Tree } from "../router/tree/tree.js";
import { LayerDp } from "../stages/layers/layer-dp.js";
import { PatternRouter } from "../stages/planar/pattern-router.js";
import { isRoundCut, type StopFlag } from "./stop-flag.js";

/** The shared state that rounds work on. */
export interface RoutingState {
  readonly design: Design;
  readonly store: RouteStoreData;
  readonly graph: GridGraphData;
  /** By `gridEdge`, the capacity that fixed routes take. */
  readonly reserved?: Float64Array;
  readonly weights?: ObjectiveWeights;
}

/** Stands between a router and its searches where nets have objectives beyond wire and vias. */
export interface ObjectiveHook {
  /** What the last proposal gains in those, in cost units. */
  readonly gain: number;
  beginRound(round: Round, seed: number, isFirstRoute: boolean): void;
  isOverBudget(net: number): boolean;
  propose(net: number, current: Tree, search: Search): Tree | undefined;
}

/** One thread's tools for one graph: it applies a round's method to the nets that it is handed. */
export class NetRouter {
  readonly graph: GridGraph;
  readonly store: RouteStore;
  objectiveHook: ObjectiveHook | undefined;
  private readonly committer: Committer;
  private readonly pattern: PatternRouter;
  private readonly layerDp: LayerDp;
  private readonly exchange: PathExchange;
  private readonly tree = new Tree();
  private readonly box = new Box();
  private readonly overflowMap: OverflowMap;
  private search: Search;
  private isFirstRoute = false;
  private violatingOnly = false;
  /** Such a round may be followed by an `OverflowTracker`, which needs its changes and keeps no map of the overflow. */
  private isLocal = false;
  private piercingOnly = false;
  private overBudgetOnly = false;
  private allowance = 0;
  private stop: StopFlag | undefined;

  constructor({ design, store, graph }: RoutingState) {
    this.graph = new GridGraph(graph, design);
    this.store = new RouteStore(store);
    this.overflowMap = graph.overflowMap;
    this.committer = new Committer(this.graph, this.store.trees);
    this.pattern = new PatternRouter(this.graph);
    this.layerDp = new LayerDp(this.graph);
    this.exchange = new PathExchange(this.graph, store.netBounds, new AccessPoints(design));
    this.search = this.pattern;
  }

  beginRound(round: Round, seed: number, stop?: StopFlag): void {
    const { method, nets, costs } = round;
    this.graph.setRule(costs);
    this.violatingOnly = nets === "violating";
    this.isLocal = round.history.localBump !== undefined;
    this.piercingOnly = nets === "piercing";
    this.overBudgetOnly = nets === "over budget";
    this.isFirstRoute = method.name === "pattern" || method.name === "first-layers";
    this.objectiveHook?.beginRound(round, seed, this.isFirstRoute);
    // A net without a route must get one, whatever the hurry.
    this.stop = this.isFirstRoute ? undefined : stop;
    this.layerDp.isPlaced = !this.isFirstRoute;
    if (method.name === "exchange") {
      this.exchange.configure(method, seed);
      this.search = this.exchange;
      this.allowance = inUnits(method.temperature);
    } else {
      this.allowance = this.isFirstRoute ? ANY_COST : 0;
      this.search = method.name === "pattern" ? this.pattern : this.layerDp;
    }
  }

  /** Lists the round's nets in a range, from the start of that range on, and returns their number. */
  listDueNets(from: number, to: number, due: Int32Array): number {
    let count = 0;
    for (let net = from; net < to; net++) if (this.isDue(net)) due[from + count++] = net;
    return count;
  }

  private isDue(net: number): boolean {
    if (this.piercingOnly) return this.pierces(this.load(net));
    if (wireOf(this.store.netBounds, net) === 0) return false;
    if (this.overBudgetOnly) return this.objectiveHook?.isOverBudget(net) ?? false;
    if (!this.violatingOnly) return true;
    readBox(this.store.netBounds, net, this.box);
    return mayOverflow(this.overflowMap, this.box) && this.violates(this.load(net));
  }

  /** Searches and commits, net by net. */
  route(nets: Int32Array, from: number, to: number): void {
    this.store.trees.prefetch(nets, from, to);
    for (let at = from; at < to; at++) {
      const route = this.find(nets[at]);
      const isTaken = route !== undefined && this.committer.apply(this.allowance);
      if (isTaken) this.keep(nets[at], route);
      if (this.isLocal) this.storeChange(nets[at], isTaken);
    }
  }

  /** Searches, and keeps what it finds for `commit`. */
  propose(nets: Int32Array, from: number, to: number): void {
    const { trees, proposals } = this.store;
    trees.prefetch(nets, from, to);
    for (let at = from; at < to; at++) {
      const route = this.find(nets[at]);
      route?.store(proposals, nets[at]);
      this.storeChange(nets[at], route !== undefined);
    }
  }

  /** Applies the proposals to the graph, and drops those that no longer pay. */
  commit(nets: Int32Array, from: number, to: number): void {
    const { changes } = this.store;
    changes.prefetch(nets, from, to);
    for (let at = from; at < to; at++) {
      if (changes.length(nets[at]) === 0) continue;
      this.graph.selectNet(nets[at]);
      this.committer.load(changes, nets[at]);
      if (!this.committer.apply(this.allowance)) changes.resize(nets[at], 0);
    }
  }

  adopt(nets: Int32Array, from: number, to: number): void {
    const { proposals, changes } = this.store;
    proposals.prefetch(nets, from, to);
    for (let at = from; at < to; at++) {
      if (changes.length(nets[at]) === 0) continue;
      this.tree.load(proposals, nets[at]);
      this.keep(nets[at], this.tree);
    }
  }

  /** The cost of the net's cheapest layers, as if it were not on the graph. */
  leastCost(net: number): number {
    if (wireOf(this.store.netBounds, net) === 0) return viasOf(this.store.netBounds, net) * this.graph.viaCost;
    this.graph.selectNet(net);
    return this.layerDp.leastCostOf(this.load(net));
  }

  returnToBest(net: number, storesChange: boolean): void {
    const hasChanged = this.store.loadBest(net, this.tree);
    if (hasChanged) this.impose(net, this.tree);
    if (storesChange) this.storeChange(net, hasChanged);
  }

  /** Gives the net its tree among these, if it has one there. */
  place(net: number, trees: NetRecords): void {
    const { tree, store } = this;
    tree.load(trees, net);
    if (tree.size === 0) return;
    // No round takes up a net within one tile, so its vias are never on the graph.
    if (tree.size === 1 && wireOf(store.netBounds, net) === 0) store.setTopology(net, tree);
    else this.impose(net, tree);
  }

  private impose(net: number, tree: Tree): void {
    this.graph.selectNet(net);
    this.committer.compare(net, tree, true);
    this.committer.apply(ANY_COST);
    this.keep(net, tree);
  }

  private storeChange(net: number, hasOne: boolean): void {
    if (hasOne) this.committer.store(this.store.changes, net);
    else this.store.changes.resize(net, 0);
  }

  private keep(net: number, tree: Tree): void {
    this.store.replace(net, tree, tree.measureStacks(this.graph.isPlanar));
  }

  /** Whether a wire of the tree is on an edge that overflows, near one that did when the round began. */
  private violates(tree: Tree): boolean {
    const { box } = this;
    for (let node = 1; node < tree.size; node++) {
      box.startAt(tree.x[node], tree.y[node]);
      box.include(tree.x[tree.parent[node]], tree.y[tree.parent[node]]);
      if (mayOverflow(this.overflowMap, box) && this.graph.wireOverflows(tree, node)) return true;
    }
    return false;
  }

  private overflows(tree: Tree): boolean {
    for (let node = 1; node < tree.size; node++) if (this.graph.wireOverflows(tree, node)) return true;
    return false;
  }

  private pierces(tree: Tree): boolean {
    tree.listChildren();
    for (let node = 0; node < tree.size; node++) if (this.graph.viaCongestion?.piercedAt(tree, node)) return true;
    return false;
  }

  private load(net: number): Tree {
    this.tree.load(this.store.trees, net);
    return this.tree;
  }

  private find(net: number): Tree | undefined {
    if (this.stop && isRoundCut(this.stop)) return undefined;
    const current = this.load(net);
    // The nets before this one may have cleared its edges.
    if (this.violatingOnly && !(this.isLocal ? this.overflows(current) : this.violates(current))) return undefined;
    this.graph.selectNet(net);
    if (this.search === this.layerDp) this.graph.prefetchCongestion(current);
    const { objectiveHook, search } = this;
    const route = objectiveHook ? objectiveHook.propose(net, current, search) : search.propose(net, current);
    if (route) this.committer.compare(net, route, !this.isFirstRoute);
    if (route && objectiveHook) this.committer.credit(objectiveHook.gain);
    return route;
  }
}
