import { IntMap } from "../base/int-map.js";
import { hasItems, itemsOf } from "../base/lists.js";
import { meanOfVias } from "../design/constraints.js";
import type { Design } from "../design/design.js";
import { gridEdge } from "../design/grid.js";
import { MAX_VIA_COST } from "../design/limits.js";
import { Segments } from "../design/routes.js";
import { MAX_CONGESTION_COST } from "../router/cost/cost-model.js";
import { FORBIDDING, UNIT } from "../router/cost/cost-rule.js";
import type { GridGraph, NetCostOverride } from "../router/graph/grid-graph.js";
import type { Kernels } from "../router/search/kernels.js";
import type { Tree } from "../router/tree/tree.js";
import type { ObjectiveWeights } from "./objective-weights.js";
import { Coupling } from "./timing/coupling.js";
import { DelaySlopes } from "./timing/delay-slopes.js";

/**
 * One net's cost under the objectives. `extraOf` is exact. As an override it is linear in the wires, and scaled so that the
 * cheapest costs one wire length, which is what the searches' lower bounds assume.
 */
export class NetCosts implements NetCostOverride {
  readonly delay: DelaySlopes;
  readonly coupling: Coupling;
  viaCost = UNIT;
  isTimed = false;
  isSensitive = false;
  private readonly segments = new Segments();
  /** 1 for the edges of the graph on which the net has a wire. */
  private readonly held = new IntMap();
  /** Per layer, what a wire costs above one on the best. */
  private readonly surcharge: Float64Array;
  private net = 0;
  private activity = 1;
  private scale = 1;
  /** One wire length in the round's units, and the round's own via. */
  private wireUnit = UNIT;
  private plainVia = UNIT;
  private followsRoute = false;

  constructor(
    private readonly design: Design,
    private readonly graph: GridGraph,
    private readonly kernels: Kernels,
    private readonly weights: ObjectiveWeights,
  ) {
    this.delay = new DelaySlopes(design, weights);
    this.coupling = new Coupling(design, weights.constraints, weights.coupling);
    this.surcharge = new Float64Array(graph.layers);
  }

  beginRound(): void {
    this.plainVia = this.graph.viaCost;
    // In a round that counts in vias, nearly free ones would make a poor layer dearer than overflow.
    this.wireUnit = Math.min(MAX_VIA_COST * UNIT, this.plainVia / Math.max(1 / UNIT, this.weights.via));
    this.coupling.refresh();
  }

  /** False if the net's cost is the plain one. */
  select(net: number): boolean {
    const { constraints, delayWeight, crosstalkWeight, power } = this.weights;
    const { stagesOfNet, stagePath } = constraints;
    this.net = net;
    this.activity = power?.activity[net] ?? 1;
    this.isTimed =
      hasItems(stagesOfNet, net) && itemsOf(stagesOfNet, net).some((stage) => delayWeight[stagePath[stage]] > 0);
    this.isSensitive = crosstalkWeight[net] > 0;
    return power !== undefined || this.isTimed || this.isSensitive;
  }

  /** Notes the net's wires on the graph, so that other trees of it can be costed as if those were gone. */
  hold(tree: Tree): void {
    this.held.clear();
    this.forEachEdge(tree, (edge) => this.held.set(edge, 1));
  }

  /** Beyond wire, vias and congestion costs. */
  extraOf(tree: Tree): number {
    const { net, segments, activity } = this;
    let extra = (activity - 1) * this.plainVia * tree.measureStacks(this.graph.isPlanar);
    for (let node = 1; node < tree.size; node++)
      extra += this.wireUnit * tree.length(node) * (activity * this.wireWeight(tree.layer[node]) - 1);
    if (this.isTimed || this.isSensitive) tree.toSegments(segments);
    if (this.isTimed) extra += UNIT * this.delay.costOf(net, segments);
    if (this.isSensitive) extra += UNIT * this.coupling.along(net, segments, this.weights.crosstalkWeight);
    return extra;
  }

  /** With those. Needs `hold`. */
  totalOf(tree: Tree): number {
    const { graph } = this;
    let total = this.extraOf(tree) + this.plainVia * tree.measureStacks(false);
    for (let node = 1; node < tree.size; node++) total += graph.lengthCost(tree, node);
    this.forEachEdge(tree, (edge, layer) => {
      const isHeld = this.held.get(edge) === 1;
      const isBarred = graph.forbidsOverflow && !isHeld && graph.slack[edge] < graph.demand[layer];
      total += isBarred ? Number.POSITIVE_INFINITY : this.kernels.plainCongestion(edge, layer, isHeld);
    });
    tree.listChildren();
    return total + (graph.viaCongestion?.ofTree(tree) ?? 0);
  }

  /**
   * Sets the override, for a timed net by the tree that `extraOf` saw last. One that `followsRoute` holds only on that tree's
   * planar edges, and knows which of them the signal passes.
   */
  focus(followsRoute = false): void {
    const { surcharge, delay, activity, isTimed } = this;
    const { wires, vias } = this.weights.constraints;
    if (isTimed) delay.derive(this.net);
    this.followsRoute = isTimed && followsRoute;
    const perOhm = isTimed ? delay.meanPerOhm : 0;
    const perFemtofarad = isTimed ? delay.perFemtofarad : 0;
    let least = Number.POSITIVE_INFINITY;
    for (const layers of this.graph.open.layers) {
      for (const layer of layers) {
        const forDelay =
          perFemtofarad * wires.capacitance[layer] + (followsRoute ? 0 : perOhm * wires.resistance[layer]);
        surcharge[layer] = activity * this.wireWeight(layer) + (isTimed ? forDelay : 0);
        least = Math.min(least, surcharge[layer]);
      }
    }
    for (let layer = 0; layer < surcharge.length; layer++) surcharge[layer] -= least;
    const forVia = isTimed ? perOhm * meanOfVias(vias.resistance) + perFemtofarad * meanOfVias(vias.capacitance) : 0;
    this.scale = 1 / least;
    const via = this.scale * (activity * this.plainVia + UNIT * forVia);
    this.viaCost = Math.max(1, Math.round(Math.min(MAX_VIA_COST * UNIT, via)));
    this.graph.overrideCosts(this);
  }

  congestion(edge: number, layer: number, isOwn: boolean): number {
    const { graph } = this;
    const isHeld = this.isTimed || this.isSensitive ? this.held.get(edge) === 1 : isOwn;
    const plain = this.kernels.plainCongestion(edge, layer, isHeld);
    const planar = (edge / graph.slots) | 0;
    let extra = this.surcharge[layer];
    if (this.followsRoute) extra += this.delay.perOhmOn(planar) * this.weights.constraints.wires.resistance[layer];
    if (this.isSensitive)
      extra += this.coupling.onEdge(this.net, gridEdge(this.design.grid, layer, planar), this.weights.crosstalkWeight);
    // Searches know a forbidding congestion cost by its size.
    const scaled = plain >= FORBIDDING * UNIT ? plain : this.scale * plain;
    return Math.min(MAX_CONGESTION_COST, scaled + this.scale * this.wireUnit * extra) | 0;
  }

  private wireWeight(layer: number): number {
    return this.graph.isPlanar ? 1 : (this.weights.power?.wire[layer] ?? 1);
  }

  private forEachEdge(tree: Tree, visit: (edge: number, layer: number) => void): void {
    const { graph } = this;
    for (let node = 1; node < tree.size; node++) {
      const first = graph.firstEdge(tree, node);
      for (let step = tree.length(node) - 1; step >= 0; step--) visit(first + step * graph.slots, tree.layer[node]);
    }
  }
}
