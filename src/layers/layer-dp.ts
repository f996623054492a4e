import { lesser } from "../design/integers.js";
import { HORIZONTAL, planarEdge, VERTICAL } from "../design/grid.js";
import { type Fabric, NO_SLOT } from "../routing/fabric.js";
import type { Search } from "../routing/round.js";
import { NO_NODE, Tree } from "../routing/tree.js";
import { TreeTidier } from "../routing/tree-tidier.js";

const NEVER = Number.POSITIVE_INFINITY;
const SLOT_BITS = 5;
const SLOT_MASK = (1 << SLOT_BITS) - 1;

/**
 * The cheapest layers for a tree's wires under vias plus tolls, by dynamic programming from the
 * leaves up. It is exact: a wire may change layer at any tile. The planar shape stays as it is.
 */
export class LayerDp implements Search {
  /** Whether the net's wires are on the fabric already, on the layers that its tree names. */
  isPlaced = true;
  /** The cost of the best layers for the tree last given. */
  leastCost = 0.5;

  private readonly slots: number;
  private readonly layers: number;
  /** The layers of the slots, at `direction * slots + slot`. */
  private readonly slotLayer: Int32Array;
  private readonly slotCount: Int32Array;
  private readonly tidier = new TreeTidier();
  private readonly draft = new Tree();
  private readonly result = new Tree();
  /** Per node and layer, the cost of the node's subtree and wire when that reaches the parent on the layer. */
  private arrival = new Float64Array(0);
  /** Per node and slot of its wire, the best stack at the node, as `low << 8 | high`. */
  private stack = new Int32Array(0);
  /** Per node: where its wire's steps begin in `cameFrom`, its chosen stack, and its copy in the draft. */
  private firstStep = new Int32Array(0);
  private chosenStack = new Int32Array(0);
  private copy = new Int32Array(0);
  /** Per tile edge of the tree and slot, the best slot of the edge before. */
  private cameFrom = new Uint8Array(1 << 12);
  private steps = 0;
  /** Per slot, the cost so far along the wire being rated. */
  private readonly running: Float64Array;
  private readonly keys: Int32Array;
  /** Per child of the node being rated, its cheapest arrival within the stack. */
  private childCost = new Float64Array(0);
  private ownTolls = 0.5;

  constructor(private readonly fabric: Fabric) {
    const { slots, layers, data } = fabric;
    this.slots = slots;
    this.layers = layers;
    this.running = new Float64Array(slots);
    this.keys = new Int32Array(slots);
    this.slotCount = Int32Array.from(data.slotLayers, (list) => list.length);
    this.slotLayer = new Int32Array(2 * slots);
    this.slotLayer.set(data.slotLayers[HORIZONTAL], 0);
    this.slotLayer.set(data.slotLayers[VERTICAL], slots);
  }

  propose(_net: number, tree: Tree): Tree | undefined {
    this.rate(tree);
    if (this.isPlaced && this.leastCost >= this.ownTolls + this.fabric.viaCost * tree.measureStacks(false)) return undefined;
    return this.assign(tree);
  }

  private rate(tree: Tree): void {
    if (tree.size > this.copy.length) this.reserve(2 * tree.size);
    tree.listChildren();
    this.steps = 0;
    this.ownTolls = 0;
    for (let node = tree.size - 1; node > 0; node--) {
      const direction = tree.direction(node);
      this.rateStacks(tree, node, direction * this.slots, this.slotCount[direction]);
      this.rateWire(tree, node, direction);
    }
    // The root has no wire, but one of any child's layers is in its stack.
    const direction = tree.direction(1);
    const { running } = this;
    this.rateStacks(tree, 0, direction * this.slots, this.slotCount[direction]);
    let best = 0;
    for (let slot = 1; slot < this.slotCount[direction]; slot++) if (running[slot] < running[best]) best = slot;
    this.leastCost = running[best];
    this.chosenStack[0] = this.stack[best];
  }

  /** Sets `running` to the cost of the node's subtree and stack, for each of the given slots leaving it. */
  private rateStacks(tree: Tree, node: number, firstSlot: number, count: number): void {
    const child = tree.firstChild[node];
    if (child !== NO_NODE && tree.nextSibling[child] !== NO_NODE) {
      this.rateBranchStacks(tree, node, firstSlot, count);
      return;
    }
    const { running, stack, slotLayer, arrival, slots } = this;
    const { viaCost } = this.fabric;
    const childDirection = child === NO_NODE ? 0 : tree.direction(child);
    const childSlots = child === NO_NODE ? 0 : this.slotCount[childDirection];
    for (let slot = 0; slot < count; slot++) {
      const low = Math.min(tree.pinLow[node], slotLayer[firstSlot + slot]);
      const high = Math.max(tree.pinHigh[node], slotLayer[firstSlot + slot]);
      let best = child === NO_NODE ? viaCost * (high - low) : NEVER;
      let bestStack = (low << 8) | high;
      for (let childSlot = 0; childSlot < childSlots; childSlot++) {
        const layer = slotLayer[childDirection * slots + childSlot];
        const bottom = Math.min(low, layer);
        const top = Math.max(high, layer);
        const cost = arrival[child * this.layers + layer] + viaCost * (top - bottom);
        if (cost >= best) continue;
        best = cost;
        bestStack = (bottom << 8) | top;
      }
      running[slot] = best;
      stack[node * slots + slot] = bestStack;
    }
  }

  /** Tries every stack that holds the pins; each child takes its best layer within it. */
  private rateBranchStacks(tree: Tree, node: number, firstSlot: number, count: number): void {
    const { running, stack, slotLayer, arrival, childCost, layers } = this;
    const { firstChild, nextSibling } = tree;
    for (let slot = 0; slot < count; slot++) running[slot] = NEVER;
    for (let low = Math.min(tree.pinLow[node], slotLayer[firstSlot + count - 1]); low >= 0; low--) {
      for (let child = firstChild[node]; child !== NO_NODE; child = nextSibling[child]) childCost[child] = NEVER;
      for (let high = low; high < layers; high++) {
        let cost = this.fabric.viaCost * (high - low);
        for (let child = firstChild[node]; child !== NO_NODE; child = nextSibling[child]) {
          if (arrival[child * layers + high] < childCost[child]) childCost[child] = arrival[child * layers + high];
          cost += childCost[child];
        }
        if (high < tree.pinHigh[node]) continue;
        for (let slot = 0; slot < count; slot++) {
          const layer = slotLayer[firstSlot + slot];
          if (cost >= running[slot] || layer < low || layer > high) continue;
          running[slot] = cost;
          stack[node * this.slots + slot] = (low << 8) | high;
        }
      }
    }
  }

  /** Carries `running` edge by edge from the node to its parent, into `arrival`. */
  private rateWire(tree: Tree, node: number, direction: number): void {
    const { fabric, running, slotLayer, slots, arrival, layers } = this;
    const parent = tree.parent[node];
    const firstSlot = direction * slots;
    const count = this.slotCount[direction];
    const ownSlot = this.isPlaced ? fabric.slotOf[direction * layers + tree.layer[node]] : NO_SLOT;
    const stride = tree.x[parent] + tree.y[parent] > tree.x[node] + tree.y[node] ? slots : -slots;
    const edge = planarEdge(fabric, direction, tree.x[node], tree.y[node]) * slots + Math.min(0, stride);
    for (let slot = 0; slot < count; slot++) {
      const layer = slotLayer[firstSlot + slot];
      running[slot] += slot === ownSlot ? fabric.ownToll(edge + slot, layer) : fabric.newToll(edge + slot, layer);
    }
    if (ownSlot !== NO_SLOT) this.ownTolls += fabric.ownToll(edge + ownSlot, tree.layer[node]);
    const length = tree.length(node);
    if (length > 1) {
      this.firstStep[node] = this.steps - slots;
      this.walk(edge, stride, length, direction, ownSlot);
    }
    for (let layer = 0; layer < layers; layer++) arrival[node * layers + layer] = NEVER;
    for (let slot = 0; slot < count; slot++) arrival[node * layers + slotLayer[firstSlot + slot]] = running[slot];
  }

  /**
   * The edges after a wire's first. Before each, one sweep up and one down let any slot be reached
   * by vias. A key holds a cost above the slot it came from, so one branch-free minimum picks both.
   */
  private walk(firstEdge: number, stride: number, length: number, direction: number, ownSlot: number): void {
    const { fabric, running, keys, slotLayer, slots } = this;
    const firstSlot = direction * slots;
    const last = this.slotCount[direction] - 1;
    const viaKey = fabric.viaCost << SLOT_BITS;
    let step = this.steps;
    this.steps += (length - 1) * slots;
    if (this.steps > this.cameFrom.length) this.growSteps();
    const { cameFrom } = this;
    // Keys count from `base`, which keeps them within 31 bits on a wire of any length.
    let base = running[0];
    let ownTolls = 0;
    for (let slot = 0; slot <= last; slot++) keys[slot] = ((running[slot] - base) << SLOT_BITS) | slot;
    for (let left = length - 1, edge = firstEdge + stride; left > 0; left--, edge += stride, step += slots) {
      let key = keys[0];
      for (let slot = 1; slot <= last; slot++) {
        key = lesser(keys[slot], key + Math.imul(viaKey, slotLayer[firstSlot + slot] - slotLayer[firstSlot + slot - 1]));
        keys[slot] = key;
      }
      const top = key >> SLOT_BITS;
      base += top;
      for (let slot = last, above = slotLayer[firstSlot + last]; slot >= 0; slot--) {
        const layer = slotLayer[firstSlot + slot];
        key = lesser(keys[slot], key + Math.imul(viaKey, above - layer));
        above = layer;
        cameFrom[step + slot] = key & SLOT_MASK;
        const toll = slot === ownSlot ? fabric.ownToll(edge + slot, layer) : fabric.newToll(edge + slot, layer);
        if (slot === ownSlot) ownTolls += toll;
        keys[slot] = (((key >> SLOT_BITS) - top + toll) << SLOT_BITS) | slot;
      }
    }
    this.ownTolls += ownTolls;
    for (let slot = 0; slot <= last; slot++) running[slot] = base + (keys[slot] >> SLOT_BITS);
  }

  /** Follows the choices of `rate` from the root down. */
  private assign(tree: Tree): Tree {
    const { draft, copy, slotLayer, slots } = this;
    draft.size = 0;
    copy[0] = draft.addLike(tree, 0, NO_NODE, 0);
    for (let node = 1; node < tree.size; node++) {
      const direction = tree.direction(node);
      const stepX = Math.sign(tree.x[tree.parent[node]] - tree.x[node]);
      const stepY = Math.sign(tree.y[tree.parent[node]] - tree.y[node]);
      let parent = copy[tree.parent[node]];
      let slot = this.bestArrival(node, direction, this.chosenStack[tree.parent[node]]);
      for (let done = tree.length(node) - 1; done > 0; done--) {
        const before = this.cameFrom[this.firstStep[node] + done * slots + slot];
        if (before === slot) continue;
        parent = draft.add(tree.x[node] + done * stepX, tree.y[node] + done * stepY, parent, slotLayer[direction * slots + slot]);
        slot = before;
      }
      copy[node] = draft.addLike(tree, node, parent, slotLayer[direction * slots + slot]);
      this.chosenStack[node] = this.stack[node * slots + slot];
    }
    this.tidier.tidy(draft, this.result);
    return this.result;
  }

  private bestArrival(node: number, direction: number, stack: number): number {
    let best = 0;
    let bestCost = NEVER;
    for (let slot = 0; slot < this.slotCount[direction]; slot++) {
      const layer = this.slotLayer[direction * this.slots + slot];
      const cost = this.arrival[node * this.layers + layer];
      if (layer < stack >> 8 || layer > (stack & 0xff) || cost >= bestCost) continue;
      best = slot;
      bestCost = cost;
    }
    return best;
  }

  private growSteps(): void {
    const larger = new Uint8Array(2 * this.steps);
    larger.set(this.cameFrom);
    this.cameFrom = larger;
  }

  private reserve(nodes: number): void {
    this.arrival = new Float64Array(nodes * this.layers);
    this.stack = new Int32Array(nodes * this.slots);
    this.firstStep = new Int32Array(nodes);
    this.chosenStack = new Int32Array(nodes);
    this.copy = new Int32Array(nodes);
    this.childCost = new Float64Array(nodes);
  }
}
