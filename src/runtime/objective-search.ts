import { itemsOf } from "../base/lists.js";
import { scramble } from "../base/random.js";
import { Segments } from "../design/routes.js";
import { NetCosts } from "../objectives/net-costs.js";
import type { ObjectiveWeights } from "../objectives/objective-weights.js";
import { type Shallowness, ShallowTree } from "../objectives/timing/shallow-tree.js";
import { UNIT } from "../router/cost/cost-rule.js";
import type { GridGraph } from "../router/graph/grid-graph.js";
import type { Round, Search } from "../router/round.js";
import { LayerDp } from "../router/search/layer-dp.js";
import { PatternRouter } from "../router/search/pattern-router.js";
import { Tree } from "../router/tree/tree.js";
import { TreeTidier } from "../router/tree/tree-tidier.js";
import type { NetRouter, ObjectiveHook, RoutingState } from "./net-router.js";

const SHAPES: readonly Shallowness[] = [
  { depth: 0, sharing: 0 },
  { depth: 0.3, sharing: 0.5 },
  { depth: 0.5, sharing: 3 },
];
/** Growing a shallow tree takes the square of this. */
const MOST_NODES_RESHAPED = 1000;
const MOST_SACRIFICE = 16 * UNIT;

/** Runs the stages' own searches under a net's objectives. A net with a budget gets several tries, and the best by its exact cost. */
export class ObjectiveSearch implements ObjectiveHook {
  gain = 0;
  private readonly graph: GridGraph;
  private readonly costs: NetCosts;
  private readonly layerDp: LayerDp;
  private readonly pattern: PatternRouter;
  private readonly shallow = new ShallowTree();
  private readonly tidier = new TreeTidier();
  private readonly segments = new Segments();
  private readonly present = new Tree();
  private readonly best = new Tree();
  private bestCost = 0;
  private isFirstRoute = false;
  private isForBudgets = false;
  private seed = 0;

  constructor(
    private readonly router: NetRouter,
    { design }: RoutingState,
    private readonly weights: ObjectiveWeights,
  ) {
    this.graph = router.graph;
    this.costs = new NetCosts(design, this.graph, router.kernels, weights);
    this.layerDp = new LayerDp(router.kernels);
    this.layerDp.isPlaced = false;
    this.pattern = new PatternRouter(router.kernels);
  }

  beginRound({ nets }: Round, seed: number, isFirstRoute: boolean): void {
    this.isForBudgets = nets === "over budget";
    this.isFirstRoute = isFirstRoute;
    this.seed = seed;
    this.costs.beginRound();
  }

  /** A net that disturbs a noisy one is due too: the victim may have nowhere to go. */
  isOverBudget(net: number): boolean {
    if (!this.costs.select(net)) return false;
    if (this.isLate(net)) return true;
    if (!this.costs.isSensitive) return false;
    this.present.load(this.router.store.trees, net);
    this.present.toSegments(this.segments);
    return this.costs.coupling.along(net, this.segments, this.weights.isNoisy) > 0;
  }

  propose(net: number, current: Tree, search: Search): Tree | undefined {
    const { costs } = this;
    this.gain = 0;
    if (!costs.select(net)) return search.propose(net, current);
    // Neighbours do not see each other's moves within a round, and would all flee to the same edge.
    if (this.isForBudgets && !this.isLate(net) && scramble(this.seed ^ net) & 1) return undefined;
    const before = this.isFirstRoute ? 0 : costs.extraOf(current);
    let route: Tree | undefined;
    if (costs.isTimed || costs.isSensitive) route = this.bestOfTries(net, current, search);
    else {
      costs.focus();
      route = search.propose(net, current);
    }
    this.graph.overrideCosts(undefined);
    if (route && !this.isFirstRoute) this.gain = before - costs.extraOf(route);
    // Where overflow is forbidden any detour pays, so the nets that it would hurt leave those to the others.
    return costs.isTimed && this.graph.forbidsOverflow && this.gain < -MOST_SACRIFICE ? undefined : route;
  }

  private isLate(net: number): boolean {
    const { constraints, isLate } = this.weights;
    return (
      this.costs.isTimed && itemsOf(constraints.stagesOfNet, net).some((stage) => isLate[constraints.stagePath[stage]])
    );
  }

  private bestOfTries(net: number, current: Tree, search: Search): Tree | undefined {
    const { costs, present } = this;
    present.load(this.router.store.trees, net);
    costs.hold(present);
    const presentCost = costs.totalOf(present);
    this.bestCost = presentCost;
    costs.focus();
    const exchanged = search.propose(net, current);
    if (exchanged) this.tryWithLayers(net, exchanged);
    this.tryWithLayers(net, present);
    if (this.isForBudgets && this.isLate(net) && present.size <= MOST_NODES_RESHAPED) this.tryShallowTrees(net);
    return this.bestCost < presentCost ? this.best : undefined;
  }

  private tryShallowTrees(net: number): void {
    const { costs, present, graph } = this;
    const { constraints, delayWeight } = this.weights;
    const { rcTree } = costs.delay;
    costs.extraOf(present);
    const nodeOf = (pin: number): number => {
      const tile = rcTree.tileOf(rcTree.pointOfPin(pin));
      for (let node = 0; node < present.size; node++)
        if (present.hasPin(node) && present.y[node] * graph.width + present.x[node] === tile) return node;
      return -1;
    };
    const weightOf = (stage: number): number => delayWeight[constraints.stagePath[stage]];
    const stages = [...itemsOf(constraints.stagesOfNet, net)].sort((one, other) => weightOf(other) - weightOf(one));
    const critical = stages.map((stage) => nodeOf(constraints.stageSink[stage]));
    const driver = nodeOf(constraints.driver[net]);
    if (driver < 0) return;
    const sinks = present.pinLow.subarray(0, present.size).filter((_, node) => present.hasPin(node)).length - 1;
    for (const shape of sinks > 1 ? SHAPES : SHAPES.slice(0, 1)) {
      costs.focus();
      const tree = this.pattern.propose(net, this.shallow.build(present, driver, critical, shape));
      if (!tree) continue;
      for (let node = 1; node < tree.size; node++) tree.layer[node] = graph.open.layers[tree.direction(node)][0];
      if (tree.size > 1) this.tryWithLayers(net, tree);
    }
  }

  private tryWithLayers(net: number, tree: Tree): void {
    this.offer(tree);
    if (this.graph.slots === 1 || tree.size === 1) return;
    this.costs.focus(true);
    const layered = this.layerDp.propose(net, tree);
    if (layered) this.offer(layered);
  }

  private offer(tree: Tree): void {
    const cost = this.costs.totalOf(tree);
    if (cost >= this.bestCost - 1) return;
    this.bestCost = cost;
    this.tidier.tidy(tree, this.best);
  }
}
