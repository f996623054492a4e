import { lesser } from "../design/integers.js";
import type { Fabric } from "../routing/fabric.js";
import type { Search } from "../routing/round.js";
import { NO_NODE, Tree } from "../routing/tree.js";
import { TreeTidier } from "../routing/tree-tidier.js";
import { StackChoices, stackHigh, stackLow } from "./stack-choices.js";
import { WireRater } from "./wire-rater.js";

const NO_STEPS = -1;

/**
 * The cheapest layers for a tree's wires under vias plus tolls, by dynamic programming from the
 * leaves up. It is exact, and the planar shape stays as it is.
 *
 * A node offers its parent the slots on which its wire may arrive, with the cost of its whole
 * subtree. An offer is left out if another, plus the vias between the two, is no dearer. That
 * usually leaves one or two.
 */
export class LayerDp implements Search {
  /** Whether the net's wires are on the fabric already, on the layers that its tree names. */
  isPlaced = true;

  private readonly slots: number;
  /** Per direction, the layers of its slots. */
  private readonly layersOf: Int32Array[];
  private readonly wires: WireRater;
  private readonly stacks: StackChoices;
  private readonly tidier = new TreeTidier();
  private readonly draft = new Tree();
  private readonly result = new Tree();
  /** Per node, the number of its offers; they are at `node * slots` on. */
  private offerCount = new Int32Array(0);
  private offerLayer = new Int32Array(0);
  private offerCost = new Int32Array(0);
  /** Per node and slot on which its wire leaves it, the best stack at the node. */
  private bestStack = new Int32Array(0);
  /** Per node: where its wire's edges begin in `cameFrom`, its chosen stack, and its copy in the draft. */
  private firstStep = new Int32Array(0);
  private chosenStack = new Int32Array(0);
  private copy = new Int32Array(0);

  constructor(private readonly fabric: Fabric) {
    this.slots = fabric.slots;
    this.layersOf = fabric.data.slotLayers.map((layers) => Int32Array.from(layers));
    this.wires = new WireRater(fabric);
    this.stacks = new StackChoices(fabric.layers);
  }

  propose(_net: number, tree: Tree): Tree | undefined {
    const least = this.leastCostOf(tree);
    if (this.isPlaced && least >= this.wires.ownTolls + this.fabric.viaCost * tree.measureStacks(false))
      return undefined;
    return this.assign(tree);
  }

  leastCostOf(tree: Tree): number {
    const { wires } = this;
    if (tree.size > this.copy.length) this.reserve(2 * tree.size);
    tree.listChildren();
    wires.clear();
    for (let node = tree.size - 1; node > 0; node--) {
      const layers = this.layersOf[tree.direction(node)];
      this.rateStacks(tree, node, layers);
      const firstStep = wires.end;
      const top = wires.rate(tree, node, layers, this.isPlaced);
      this.firstStep[node] = wires.end > firstStep ? firstStep : NO_STEPS;
      this.makeOffers(node, layers, top);
    }
    // The root has no wire, but one of the layers that any child can have is in its stack.
    const layers = this.layersOf[tree.direction(1)];
    this.rateStacks(tree, 0, layers);
    let best = 0;
    for (let slot = 1; slot < layers.length; slot++) if (wires.cost[slot] < wires.cost[best]) best = slot;
    this.chosenStack[0] = this.bestStack[best];
    return wires.base + wires.cost[best];
  }

  /** Finds the cost of the node's subtree and stack, for each layer on which its wire may leave. */
  private rateStacks(tree: Tree, node: number, layers: Int32Array): void {
    const { stacks, slots } = this;
    stacks.start(tree.pinLow[node], tree.pinHigh[node]);
    for (let child = tree.firstChild[node]; child !== NO_NODE; child = tree.nextSibling[child]) {
      stacks.extend(this.offerLayer, this.offerCost, child * slots, this.offerCount[child]);
    }
    for (let slot = 0; slot < layers.length; slot++) {
      this.wires.cost[slot] = stacks.cheapestWith(layers[slot], this.fabric.viaCost);
      this.bestStack[node * slots + slot] = stacks.cheapest;
    }
  }

  private makeOffers(node: number, layers: Int32Array, top: number): void {
    const { offerLayer, offerCost, wires } = this;
    const { cost } = wires;
    const { viaCost } = this.fabric;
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
    const { draft, copy, slots, fabric } = this;
    draft.size = 0;
    copy[0] = draft.addLike(tree, 0, NO_NODE, 0);
    for (let node = 1; node < tree.size; node++) {
      const direction = tree.direction(node);
      const layers = this.layersOf[direction];
      const stepX = Math.sign(tree.x[tree.parent[node]] - tree.x[node]);
      const stepY = Math.sign(tree.y[tree.parent[node]] - tree.y[node]);
      let parent = copy[tree.parent[node]];
      let slot = fabric.slotOf[direction * fabric.layers + this.bestOffer(node, this.chosenStack[tree.parent[node]])];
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

  /** The layer of the node's cheapest offer within its parent's stack. */
  private bestOffer(node: number, stack: number): number {
    const { offerLayer, offerCost } = this;
    const first = node * this.slots;
    let best = -1;
    for (let offer = first; offer < first + this.offerCount[node]; offer++) {
      const isWithin = offerLayer[offer] >= stackLow(stack) && offerLayer[offer] <= stackHigh(stack);
      if (isWithin && (best < 0 || offerCost[offer] < offerCost[best])) best = offer;
    }
    return offerLayer[best];
  }

  private reserve(nodes: number): void {
    this.offerCount = new Int32Array(nodes);
    this.offerLayer = new Int32Array(nodes * this.slots);
    this.offerCost = new Int32Array(nodes * this.slots);
    this.bestStack = new Int32Array(nodes * this.slots);
    this.firstStep = new Int32Array(nodes);
    this.chosenStack = new Int32Array(nodes);
    this.copy = new Int32Array(nodes);
  }
}
