import { lesser } from "../../base/integers.js";
import { planarEdge } from "../../design/grid.js";
import type { GridGraph } from "../../router/graph/grid-graph.js";
import { NO_SLOT } from "../../router/graph/net-profile.js";
import type { ViaCongestion } from "../../router/graph/via-congestion.js";
import type { Tree } from "../../router/tree/tree.js";

const SLOT_BITS = 5;
const SLOT_MASK = (1 << SLOT_BITS) - 1;

/** Finds the cheapest layers along one straight wire, from a node to its parent. It may change layer at any tile. */
export class WireRater {
  /** Per slot, a cost above `base`. Set them for leaving the node; `rate` turns them into those of arriving. */
  readonly cost: Int32Array;
  /** Sums over the wires since `clear`: what `cost` leaves out, and the congestion costs that the wires pay where they are. */
  base = 0;
  ownCongestionAlong = 0;
  /** Per tile edge after a wire's first, and slot: the best slot of the edge before. */
  cameFrom = new Uint8Array(1 << 12);
  /** Where the next wire's edges begin in `cameFrom`. */
  end = 0;

  private readonly slots: number;
  /** Per slot, a cost above the slot that it came from, so that one branch-free minimum picks both. */
  private readonly keys: Int32Array;
  // The wire being rated.
  private firstEdge = 0;
  private stride = 0;
  private length = 0;
  private ownSlot = NO_SLOT;

  constructor(private readonly graph: GridGraph) {
    this.slots = graph.slots;
    this.cost = new Int32Array(graph.slots);
    this.keys = new Int32Array(graph.slots);
  }

  clear(): void {
    this.base = 0;
    this.ownCongestionAlong = 0;
    this.end = 0;
  }

  /**
   * `layers` are those of the slots open to the net, which count from 0 here. Returns the highest slot that can be worth using; the rest
   * are not rated.
   */
  rate(tree: Tree, node: number, layers: Int32Array, isPlaced: boolean): number {
    const { graph, slots, cost } = this;
    const parent = tree.parent[node];
    const direction = tree.direction(node);
    this.length = tree.length(node);
    this.stride = tree.x[parent] + tree.y[parent] > tree.x[node] + tree.y[node] ? slots : -slots;
    const firstSlot = graph.open.first[direction];
    this.firstEdge =
      planarEdge(graph, direction, tree.x[node], tree.y[node]) * slots + lesser(0, this.stride) + firstSlot;
    this.ownSlot = isPlaced ? graph.slotOf[direction * graph.layers + tree.layer[node]] - firstSlot : NO_SLOT;
    if (isPlaced) this.ownCongestionAlong += this.congestionOn(this.ownSlot, tree.layer[node]);
    if (graph.viaCongestion) {
      this.walkWithViaCongestion(tree, node, layers, graph.viaCongestion);
      return layers.length - 1;
    }

    // A slot without congestion costs makes those above it pointless, unless the subtree already wants to be there.
    let wanted = layers.length - 1;
    while (wanted > 0 && cost[wanted] >= cost[wanted - 1] + graph.viaCost * (layers[wanted] - layers[wanted - 1]))
      wanted--;
    let top = wanted;
    while (top < layers.length - 1 && this.congestionOn(top, layers[top]) > 0) top++;
    if (top === 0) this.base += this.congestionOn(0, layers[0]);
    else this.walk(layers, top);
    return top;
  }

  private congestionOn(slot: number, layer: number): number {
    const { graph, length } = this;
    const lowest = this.firstEdge + slot + Math.imul(length - 1, lesser(0, this.stride));
    return slot === this.ownSlot
      ? graph.ownCongestionAlong(lowest, length, layer)
      : graph.newCongestionAlong(lowest, length, layer);
  }

  /** Before each edge but the first, one sweep up and one down let any slot be reached by vias. */
  private walk(layers: Int32Array, top: number): void {
    const { graph, cost, keys, slots, stride, ownSlot } = this;
    const viaKey = graph.viaCost << SLOT_BITS;
    let step = this.reserveSteps();
    const { cameFrom } = this;
    let edge = this.firstEdge;
    for (let slot = 0; slot <= top; slot++) {
      const congestion =
        slot === ownSlot
          ? graph.ownCongestion(edge + slot, layers[slot])
          : graph.newCongestion(edge + slot, layers[slot]);
      keys[slot] = ((cost[slot] + congestion) << SLOT_BITS) | slot;
    }
    for (let left = this.length - 1; left > 0; left--, step += slots) {
      edge += stride;
      let key = keys[0];
      for (let slot = 1; slot <= top; slot++) {
        key = lesser(keys[slot], key + Math.imul(viaKey, layers[slot] - layers[slot - 1]));
        keys[slot] = key;
      }
      // Moving this much into the base keeps the keys within 31 bits on a wire of any length.
      const moved = key >> SLOT_BITS;
      this.base += moved;
      for (let slot = top, above = layers[top]; slot >= 0; slot--) {
        const layer = layers[slot];
        key = lesser(keys[slot], key + Math.imul(viaKey, above - layer));
        above = layer;
        cameFrom[step + slot] = key & SLOT_MASK;
        const congestion =
          slot === ownSlot ? graph.ownCongestion(edge + slot, layer) : graph.newCongestion(edge + slot, layer);
        keys[slot] = (((key >> SLOT_BITS) - moved + congestion) << SLOT_BITS) | slot;
      }
    }
    for (let slot = 0; slot <= top; slot++) cost[slot] = keys[slot] >> SLOT_BITS;
  }

  /** Congestion costs depend on both ends of a stack, so each slot is compared with each, but only where that may pay. */
  private walkWithViaCongestion(tree: Tree, node: number, layers: Int32Array, congestion: ViaCongestion): void {
    const { graph, cost, keys: before, slots } = this;
    const stepX = Math.sign(tree.x[tree.parent[node]] - tree.x[node]);
    const stepY = Math.sign(tree.y[tree.parent[node]] - tree.y[node]);
    let step = this.reserveSteps() - slots;
    for (let done = 0, edge = this.firstEdge; done < this.length; done++, edge += this.stride, step += slots) {
      let least = cost[0];
      for (let slot = 1; slot < layers.length; slot++) least = lesser(least, cost[slot]);
      this.base += least;
      for (let slot = 0; slot < layers.length; slot++) before[slot] = cost[slot] - least;
      for (let slot = 0; slot < layers.length; slot++) {
        const layer = layers[slot];
        let best = before[slot];
        if (done > 0) this.cameFrom[step + slot] = slot;
        for (let other = 0; other < layers.length && done > 0 && best > 0; other++) {
          let changed = before[other] + graph.viaCost * Math.abs(layer - layers[other]);
          if (changed >= best) continue;
          changed += congestion.over(
            tree.x[node] + done * stepX,
            tree.y[node] + done * stepY,
            congestion.passed((1 << layer) | (1 << layers[other]), 0),
          );
          if (changed >= best) continue;
          best = changed;
          this.cameFrom[step + slot] = other;
        }
        cost[slot] =
          best +
          (slot === this.ownSlot ? graph.ownCongestion(edge + slot, layer) : graph.newCongestion(edge + slot, layer));
      }
    }
  }

  /** Returns where the wire's edges begin in `cameFrom`. */
  private reserveSteps(): number {
    const first = this.end;
    this.end += (this.length - 1) * this.slots;
    if (this.end > this.cameFrom.length) {
      const larger = new Uint8Array(2 * this.end);
      larger.set(this.cameFrom);
      this.cameFrom = larger;
    }
    return first;
  }
}
