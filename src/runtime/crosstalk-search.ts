import { itemsOf } from "../base/lists.js";
import { scramble } from "../base/random.js";
import { CrosstalkCosts } from "../objectives/crosstalk-costs.js";
import type { ObjectiveWeights } from "../objectives/objective-weights.js";
import type { Kernels } from "../router/kernels.js";
import { Tree } from "../router/tree.js";
import { structAt } from "../wasm/allocation.js";
import { DueNets } from "../wasm/generated/constants.js";
import { ROUND_STRUCT, type RoundFields, type TreeFields } from "../wasm/generated/structs.js";
import { ABSENT, type Address, type View } from "../wasm/struct.js";
import type { RoutingState } from "./routing-job.js";

/** For a sensitive net: tries the round's own search and new layers, and takes the best tree by its exact cost. */
export class CrosstalkSearch {
  private readonly calls: Kernels["calls"];
  private readonly round: View<RoundFields>;
  private readonly costs: CrosstalkCosts;
  private readonly present: Tree;
  private readonly best: Tree;
  private bestCost = 0;

  constructor(
    private readonly kernels: Kernels,
    { design, store }: RoutingState,
    private readonly weights: ObjectiveWeights,
  ) {
    this.calls = kernels.calls;
    this.round = structAt(store.heap, ROUND_STRUCT, store.round);
    this.costs = new CrosstalkCosts(design, kernels, weights);
    this.present = new Tree(kernels);
    this.best = new Tree(kernels);
  }

  /** A net that disturbs a noisy one is due too: the victim may have nowhere to go. */
  isOverBudget(net: number): boolean {
    const { costs, kernels, calls } = this;
    return this.isLate(net) || (costs.select(net) && costs.isBesideNoisy(new Tree(kernels, calls.loadTree(net))));
  }

  propose(net: number, current: Address<TreeFields>): Address<TreeFields> {
    const { calls, costs, round, present, best } = this;
    if (!costs.select(net)) return calls.search(net, current);
    // Neighbours do not see each other's moves within a round, and would all flee to the same edge.
    if (round.nets === DueNets.overBudget && !this.isLate(net) && scramble(round.seed ^ net) & 1) return ABSENT;
    calls.copyTree(current, present.address);
    calls.holdWires(current);
    const presentCost = this.totalOf(net, present);
    this.bestCost = presentCost;
    costs.showAround(present, round.margin + round.extraMargin);
    const exchanged = calls.search(net, current);
    if (exchanged !== ABSENT) this.tryWithLayers(net, new Tree(this.kernels, exchanged));
    this.tryWithLayers(net, present);
    calls.endTrial();
    if (this.bestCost >= presentCost) return ABSENT;
    calls.setCredit(costs.costOf(present) - costs.costOf(best));
    return best.address;
  }

  private isLate(net: number): boolean {
    const { constraints, isLate } = this.weights;
    return itemsOf(constraints.stagesOfNet, net).some((stage) => isLate[constraints.stagePath[stage]]);
  }

  private tryWithLayers(net: number, tree: Tree): void {
    this.offer(net, tree);
    if (tree.size === 1) return;
    this.costs.showAlong(tree);
    this.offer(net, new Tree(this.kernels, this.calls.assignLayers(tree.address, false)));
  }

  private offer(net: number, tree: Tree): void {
    const cost = this.totalOf(net, tree);
    if (cost >= this.bestCost - 1) return;
    this.bestCost = cost;
    this.best.tidyFrom(tree);
  }

  private totalOf(net: number, tree: Tree): number {
    const { calls, costs } = this;
    const forDelay = calls.isCritical(net) ? calls.delayCostOf(net, tree.address) : 0;
    return calls.trialCostOf(tree.address) + costs.costOf(tree) + forDelay;
  }
}
