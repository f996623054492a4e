import { edgeAlong, HORIZONTAL, tilesAlong } from "../../design/grid.js";
import { NO_NODE, type Tree } from "../tree/tree.js";
import type { GridGraphData } from "./grid-graph-data.js";

const NO_EDGE = -1;

/** Half a track adds about this share of what a whole one does, under a cost that grows by e in two tracks. */
const HALF_TRACK_SHARE = 0.44;
/** A stack through all layers must fit the layer DP's sums. */
const MAX_VIA_CONGESTION = 2 ** 22;

/**
 * What the step of a via from a layer up to the next pays beside the via's cost: for touching a layer that is
 * blocked in its tile, or, where vias have demand, for the capacity that it takes where the net has no wire on that layer.
 * Searches expect the same, by kernels/via-congestion.ts.
 */
export class ViaCongestion {
  private readonly takesCapacity: boolean;
  /** Set by the round's rule. */
  blockedCost = 0;
  /** Per layer, its direction and its slot in that; -1 for a layer without edges. */
  private readonly directionOf: Int32Array;
  private readonly slotOf: Int32Array;

  constructor(private readonly data: GridGraphData) {
    this.takesCapacity = data.viaDemand > 0;
    this.directionOf = new Int32Array(data.layers).fill(-1);
    this.slotOf = new Int32Array(data.layers);
    for (const [direction, layers] of data.slotLayers.entries()) {
      for (const [slot, layer] of layers.entries()) [this.directionOf[layer], this.slotOf[layer]] = [direction, slot];
    }
  }

  at(x: number, y: number, layer: number): number {
    const { congestion, slots } = this.data;
    if (!this.takesCapacity) return ((this.blockedSteps(x, y) >> layer) & 1) * this.blockedCost;
    const edge = this.firstEdge(x, y, layer);
    if (edge === NO_EDGE) return 0;
    const sum =
      this.edgeCount(x, y, layer) === 2
        ? HALF_TRACK_SHARE * (congestion[edge] + congestion[edge + slots])
        : congestion[edge];
    return Math.min(MAX_VIA_CONGESTION, this.data.viaDemand * sum) | 0;
  }

  /** The same for some layers, given as bits. */
  private over(x: number, y: number, layers: number): number {
    let sum = 0;
    for (let rest = layers; rest !== 0; rest &= rest - 1) sum += this.at(x, y, lowestLayer(rest));
    return sum;
  }

  /** Needs `listChildren`. */
  ofTree(tree: Tree): number {
    let sum = 0;
    for (let node = 0; node < tree.size; node++)
      sum += this.over(tree.x[node], tree.y[node], this.passedAt(tree, node));
    return sum;
  }

  /** The layers whose steps pay at a node, as bits. Needs `listChildren`. */
  private passedAt(tree: Tree, node: number): number {
    let wires = node > 0 ? 1 << tree.layer[node] : 0;
    for (let child = tree.firstChild[node]; child !== NO_NODE; child = tree.nextSibling[child])
      wires |= 1 << tree.layer[child];
    return this.passed(wires, pinBits(tree, node));
  }

  /** Of those, the ones that touch a blocked layer other than that of a pin there. */
  piercedAt(tree: Tree, node: number): number {
    const blocked = this.blockedSteps(tree.x[node], tree.y[node], pinBits(tree, node));
    return blocked === 0 ? 0 : blocked & this.passedAt(tree, node);
  }

  /** For a stack that joins wires and pins on some layers. */
  private passed(wires: number, pins: number): number {
    const ends = wires | pins;
    const belowTop = ends === 0 ? 0 : (1 << highestLayer(ends)) - (ends & -ends);
    return belowTop & ~(this.takesCapacity ? wires : 0);
  }

  /** Of the edges beside a tile on a layer, which lie `slots` apart. */
  private firstEdge(x: number, y: number, layer: number): number {
    const { data } = this;
    const direction = this.directionOf[layer];
    if (direction < 0 || tilesAlong(data, direction) === 1) return NO_EDGE;
    const step = Math.max(0, (direction === HORIZONTAL ? x : y) - 1);
    return edgeAlong(data, direction, direction === HORIZONTAL ? y : x, step) * data.slots + this.slotOf[layer];
  }

  private edgeCount(x: number, y: number, layer: number): number {
    const direction = this.directionOf[layer];
    const step = direction === HORIZONTAL ? x : y;
    return step > 0 && step < tilesAlong(this.data, direction) - 1 ? 2 : 1;
  }

  private blockedSteps(x: number, y: number, ignoredLayers = 0): number {
    const blocked = (this.data.blockedLayers?.[y * this.data.width + x] ?? 0) & ~ignoredLayers;
    return blocked | (blocked >>> 1);
  }
}

function pinBits(tree: Tree, node: number): number {
  return tree.hasPin(node) ? (1 << tree.pinLow[node]) | (1 << tree.pinHigh[node]) : 0;
}

function highestLayer(bits: number): number {
  return 31 - Math.clz32(bits);
}

function lowestLayer(bits: number): number {
  return highestLayer(bits & -bits);
}
