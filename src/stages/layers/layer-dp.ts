import { lesser } from "../../base/integers.js";
import type { GridGraph } from "../../router/graph/grid-graph.js";
import type { Search } from "../../router/round.js";
import { NO_NODE, Tree } from "../../router/tree/tree.js";
import { TreeTidier } from "../../router/tree/tree-tidier.js";
import { CongestedStacks } from "./congested-stacks.js";
import { type Offers, StackChoices, type Stacks } from "./stack-choices.js";
import { WireRater } from "./wire-rater.js";

const NO_STEPS = -1;
/** More than any difference in cost. */
const PROHIBITIVE = 2 ** 25;

/**
 * The cheapest layers for a tree's wires under vias plus congestion costs, by dynamic programming from the
 * leaves up. It is exact, and the planar shape stays as it is.
 *
 * A node offers its parent the slots on which its wire may arrive, with the cost of its whole
 * subtree. An offer is left out if another, plus the vias between the two, is no dearer. That
 * usually leaves one or two.
 */
export class LayerDp implements Search {
  /** Whether the net's wires are on the graph already, on the layers that its tree names. */
  isPlaced = true;

  private readonly slots: number;
  private readonly wires: WireRater;
  private readonly stacks: Stacks;
  private readonly tidier = new TreeTidier();
  private readonly draft = new Tree();
  private readonly result = new Tree();
  /** Per node, the number of its offers; they are at `node * slots` on. */
  private offerCount = new Int32Array(0);
  private readonly offers: Offers = { layer: new Int32Array(0), cost: new Int32Array(0) };
  /** Per node and slot on which its wire leaves it, the best stack at the node. */
  private bestStack = new Int32Array(0);
  /** Per node: where its wire's edges begin in `cameFrom`, its chosen stack, and its copy in the draft. */
  private firstStep = new Int32Array(0);
  private chosenStack = new Int32Array(0);
  private copy = new Int32Array(0);

  constructor(private readonly graph: GridGraph) {
    this.slots = graph.slots;
    this.wires = new WireRater(graph);
    this.stacks = graph.viaCongestion
      ? new CongestedStacks(graph.viaCongestion, this.offers, graph.layers)
      : new StackChoices(this.offers, graph.layers);
  }

  propose(_net: number, tree: Tree): Tree | undefined {
    const { viaCost, viaCongestion } = this.graph;
    const least = this.leastCostOf(tree);
    if (!this.isPlaced) return this.assign(tree);
    const present =
      this.wires.ownCongestionAlong +
      viaCost * tree.measureStacks(false) +
      (viaCongestion ? viaCongestion.ofTree(tree) : 0);
    return least < present ? this.assign(tree) : undefined;
  }

  leastCostOf(tree: Tree): number {
    const { wires, stacks, slots } = this;
    const { viaCost, open } = this.graph;
    if (tree.size > this.copy.length) this.reserve(2 * tree.size);
    tree.listChildren();
    wires.clear();
    for (let node = tree.size - 1; node > 0; node--) {
      const layers = open.layers[tree.direction(node)];
      this.listStacks(tree, node);
      for (let slot = 0; slot < layers.length; slot++) {
        wires.cost[slot] = stacks.cheapestWith(layers[slot], viaCost);
        this.bestStack[node * slots + slot] = stacks.cheapest;
      }
      const firstStep = wires.end;
      const top = wires.rate(tree, node, layers, this.isPlaced);
      this.firstStep[node] = wires.end > firstStep ? firstStep : NO_STEPS;
      this.makeOffers(node, layers, top);
    }
    this.listStacks(tree, 0);
    const atRoot = stacks.cheapestAlone(open.layers[tree.direction(1)], viaCost);
    this.chosenStack[0] = stacks.cheapest;
    return wires.base + atRoot;
  }

  private listStacks(tree: Tree, node: number): void {
    const { stacks, slots } = this;
    stacks.start(tree, node);
    for (let child = tree.firstChild[node]; child !== NO_NODE; child = tree.nextSibling[child]) {
      stacks.extend(child * slots, this.offerCount[child], this.graph.viaCost);
    }
  }

  private makeOffers(node: number, layers: Int32Array, top: number): void {
    const { wires } = this;
    const { layer: offerLayer, cost: offerCost } = this.offers;
    const { cost } = wires;
    // What vias in congestion cost is known only at the parent, which then does the leaving out.
    const viaCost = this.graph.viaCongestion ? PROHIBITIVE : this.graph.viaCost;
    const first = node * this.slots;
    let least = cost[0];
    for (let slot = 1; slot <= top; slot++) least = lesser(least, cost[slot]);
    wires.base += least;
    let end = first;
    for (let slot = 0; slot <= top; slot++) {
      const layer = layers[slot];
      const offer = cost[slot] - least;
      if (end > first && offer >= offerCost[end - 1] + viaCost * (layer - offerLayer[end - 1])) continue;
      while (end > first && offerCost[end - 1] >= offer + viaCost * (layer - offerLayer[end - 1])) end--;
      offerLayer[end] = layer;
      offerCost[end++] = offer;
    }
    this.offerCount[node] = end - first;
  }

  /** Follows the choices of `leastCostOf` from the root down. */
  private assign(tree: Tree): Tree {
    const { draft, copy, slots, graph } = this;
    draft.size = 0;
    copy[0] = draft.addLike(tree, 0, NO_NODE, 0);
    for (let node = 1; node < tree.size; node++) {
      const direction = tree.direction(node);
      const layers = graph.open.layers[direction];
      const stepX = Math.sign(tree.x[tree.parent[node]] - tree.x[node]);
      const stepY = Math.sign(tree.y[tree.parent[node]] - tree.y[node]);
      let parent = copy[tree.parent[node]];
      const offer = this.stacks.chosenOffer(this.chosenStack[tree.parent[node]], node * slots, this.offerCount[node]);
      let slot = graph.slotOf[direction * graph.layers + this.offers.layer[offer]] - graph.open.first[direction];
      for (let done = this.firstStep[node] === NO_STEPS ? 0 : tree.length(node) - 1; done > 0; done--) {
        const before = this.wires.cameFrom[this.firstStep[node] + (done - 1) * slots + slot];
        if (before === slot) continue;
        parent = draft.add(tree.x[node] + done * stepX, tree.y[node] + done * stepY, parent, layers[slot]);
        slot = before;
      }
      copy[node] = draft.addLike(tree, node, parent, layers[slot]);
      this.chosenStack[node] = this.bestStack[node * slots + slot];
    }
    this.tidier.tidy(draft, this.result);
    return this.result;
  }

  private reserve(nodes: number): void {
    this.offerCount = new Int32Array(nodes);
    this.offers.layer = new Int32Array(nodes * this.slots);
    this.offers.cost = new Int32Array(nodes * this.slots);
    this.bestStack = new Int32Array(nodes * this.slots);
    this.firstStep = new Int32Array(nodes);
    this.chosenStack = new Int32Array(nodes);
    this.copy = new Int32Array(nodes);
  }
}
