import { IntMap } from "../../base/int-map.js";
import { itemsOf } from "../../base/lists.js";
import type { Design } from "../../design/design.js";
import type { Segments } from "../../design/routes.js";
import type { ObjectiveWeights } from "../objective-weights.js";
import { BOUND_FACTOR, NOT_A_WIRE, PICOSECONDS_PER_OHM_FEMTOFARAD, RcTree } from "./rc-tree.js";

/** What a net's weighted delay costs, and how that changes with each resistance and capacitance of one route. */
export class DelaySlopes {
  readonly rcTree: RcTree;
  /** Means over the route. */
  meanPerOhm = 0;
  perFemtofarad = 0;
  /** Per point: the weights of the sinks beyond it, and the cost of a femtofarad there. */
  private weight = new Float64Array(0);
  private loading = new Float64Array(0);
  /** Per point in the order of the walk, the cost of an ohm on its step. The driver has none, and stands for edges off the route. */
  private perOhm = new Float64Array(1);
  private readonly pointOfEdge = new IntMap();

  constructor(
    design: Design,
    private readonly weights: ObjectiveWeights,
  ) {
    this.rcTree = new RcTree(design, weights.constraints);
  }

  perOhmOn(planarEdge: number): number {
    return this.perOhm[this.pointOfEdge.get(planarEdge)];
  }

  costOf(net: number, segments: Segments): number {
    const { constraints, delayWeight } = this.weights;
    this.rcTree.build(net, segments);
    let cost = 0;
    for (const stage of itemsOf(constraints.stagesOfNet, net))
      cost += delayWeight[constraints.stagePath[stage]] * this.rcTree.delayTo(constraints.stageSink[stage]);
    return cost;
  }

  /** For the route that `costOf` saw last. */
  derive(net: number): void {
    const { constraints, delayWeight } = this.weights;
    const { order, reached, parent, planarEdge, resistance, capacitance, upstream } = this.rcTree;
    if (this.weight.length < order.length)
      [this.weight, this.loading, this.perOhm] = [0, 1, 2].map(() => new Float64Array(order.length));
    this.pointOfEdge.clear();
    const { weight, loading } = this;
    const root = order[0];
    const isBound = constraints.delayModel === "bound";
    const scale = PICOSECONDS_PER_OHM_FEMTOFARAD * (isBound ? BOUND_FACTOR : 1);
    let underBound = 0;
    for (let at = 0; at < reached; at++) weight[order[at]] = 0;
    for (const stage of itemsOf(constraints.stagesOfNet, net)) {
      const sink = this.rcTree.pointOfPin(constraints.stageSink[stage]);
      const own = scale * delayWeight[constraints.stagePath[stage]];
      weight[sink] += own;
      underBound += own * upstream[sink];
    }
    for (let at = reached - 1; at > 0; at--) weight[parent[order[at]]] += weight[order[at]];
    loading[root] = weight[root] * upstream[root];
    let [allLoading, allPerOhm] = [loading[root], 0];
    for (let at = 1; at < reached; at++) {
      const point = order[at];
      const perOhm = weight[point] * capacitance[isBound ? root : point];
      loading[point] = loading[parent[point]] + weight[point] * resistance[point];
      allLoading += loading[point];
      allPerOhm += perOhm;
      this.perOhm[at] = perOhm;
      if (planarEdge[point] !== NOT_A_WIRE) this.pointOfEdge.set(planarEdge[point], at);
    }
    this.meanPerOhm = allPerOhm / Math.max(1, reached - 1);
    this.perFemtofarad = isBound ? underBound : allLoading / reached;
  }
}
