// Lagrangian relaxation of the node capacities, with a dual price for each node. Whatever the prices, the nets'
// cheapest trees less the sum of all prices is a lower bound. Good prices are found by the volume algorithm: steps
// along the mean excess of use over capacity.
import { type Graph, isExclusive } from "../graph/graph.js";
import { CheapestTrees } from "./cheapest-tree.js";
import { provenUpTo, TOLERANCE } from "./proof.js";

const MOST_ROUNDS = 6000;
/** A step aims this far above the best bound, times a factor that follows success. */
const AIM = 0.05;
const FIRST_FACTOR = 0.1;
const LAST_FACTOR = 1e-5;
const FAILURES_PER_CUT = 25;

export class LagrangianBound {
  value = 0;
  price: Float64Array;
  private treeCosts: number[] = [];
  private readonly trees: CheapestTrees;
  private readonly exclusiveNodes: number[];

  constructor(private readonly graph: Graph) {
    this.price = new Float64Array(graph.nodeCount);
    this.trees = new CheapestTrees(graph);
    this.exclusiveNodes = Array.from({ length: graph.nodeCount }, (_, node) => node).filter((node) =>
      isExclusive(graph, node),
    );
  }

  /** Ends early once the bound has reached `enough`. */
  raise(enough: number, isStopped: () => boolean): void {
    const { exclusiveNodes } = this;
    const use = new Float64Array(this.graph.nodeCount);
    this.tryPrices(this.price, use);
    const meanUse = use.slice();
    let [factor, failures] = [FIRST_FACTOR, 0];
    for (let round = 0; round < MOST_ROUNDS && factor > LAST_FACTOR; round++) {
      if (provenUpTo(enough, this.value) === enough || isStopped()) return;
      const excess = exclusiveNodes.map((node) =>
        this.price[node] > 0 ? meanUse[node] - 1 : Math.max(0, meanUse[node] - 1),
      );
      const norm = excess.reduce((sum, each) => sum + each * each, 0);
      if (norm < TOLERANCE) return;
      const stride = (factor * AIM * Math.max(1, this.value)) / norm;
      const trial = this.price.slice();
      for (const [at, node] of exclusiveNodes.entries()) trial[node] = Math.max(0, trial[node] + stride * excess[at]);
      if (this.tryPrices(trial, use)) {
        if (exclusiveNodes.reduce((sum, node, at) => sum + excess[at] * (use[node] - 1), 0) >= 0)
          factor = Math.min(2, 1.1 * factor);
        failures = 0;
      } else if (++failures % FAILURES_PER_CUT === 0) factor *= 0.66;
      const weight = Math.max(0.005, 0.1 / (1 + round / 100));
      for (const node of exclusiveNodes) meanUse[node] += weight * (use[node] - meanUse[node]);
    }
  }

  /** For each net, the arcs that it may have in a packing that costs at most `limit`. */
  usableArcs(limit: number): Uint8Array[] {
    return this.treeCosts.map((cost, net) =>
      this.trees.arcsWithin(net, this.price, cost + limit - this.value + TOLERANCE),
    );
  }

  private tryPrices(price: Float64Array, use: Float64Array): boolean {
    use.fill(0);
    const costs = this.graph.nets.map((_, net) => this.trees.solve(net, price, use));
    const value = costs.reduce((sum, cost) => sum + cost, 0) - price.reduce((sum, each) => sum + each, 0);
    if (value <= this.value && this.treeCosts.length > 0) return false;
    [this.value, this.price, this.treeCosts] = [value, price, costs];
    return true;
  }
}
