import { grownTo } from "../../base/arrays.js";
import { greater, lesser } from "../../base/integers.js";
import type { Box } from "../../design/box.js";
import { HORIZONTAL, packTile, tileX, tileY, VERTICAL } from "../../design/grid.js";
import type { NetRecords } from "../../design/net-records.js";
import { type Segments, VIA } from "../../design/routes.js";

/** The parent of the root and of a node that is cut off; the end of a list of children. */
export const NO_NODE = -1;

/** The pin range of a node without a pin: empty, and neutral under min and max. */
const NO_PIN_LOW = 0xff;
const NO_PIN_HIGH = 0;

/** A stored node is its tile, its parent, and the layers of its wire and pins. */
export const NODE_WORDS = 3;

export function storedTile(words: Int32Array, node: number): number {
  return words[node];
}

export function storedParent(words: Int32Array, node: number): number {
  return words[node + 1];
}

export function storedLayer(words: Int32Array, node: number): number {
  return words[node + 2] & 0xff;
}

/**
 * The route of one net, as a thread works on it. Each node is a tile, with one straight wire to its
 * parent. Vias are implied: a node's stack spans the layers of its wires and pins. Node 0 is the
 * root. A stored tree is in depth-first order, so a subtree is a range of nodes.
 */
export class Tree {
  size = 0;
  x: Int32Array = new Int32Array(256);
  y: Int32Array = new Int32Array(256);
  parent: Int32Array = new Int32Array(256);
  /** The layer of the wire to the parent. */
  layer: Int32Array = new Int32Array(256);
  pinLow: Int32Array = new Int32Array(256);
  pinHigh: Int32Array = new Int32Array(256);
  /** A note for whoever builds the tree. It is not stored. */
  mark: Int32Array = new Int32Array(256);
  /** Set by `measureStacks`. */
  low: Int32Array = new Int32Array(256);
  high: Int32Array = new Int32Array(256);
  /** Set by `listChildren`. */
  firstChild: Int32Array = new Int32Array(256);
  nextSibling: Int32Array = new Int32Array(256);

  add(x: number, y: number, parent: number, layer: number): number {
    const node = this.size++;
    if (node === this.x.length) this.reserve(this.size);
    this.x[node] = x;
    this.y[node] = y;
    this.parent[node] = parent;
    this.layer[node] = layer;
    this.clearPins(node);
    this.mark[node] = 0;
    return node;
  }

  clearPins(node: number): void {
    this.pinLow[node] = NO_PIN_LOW;
    this.pinHigh[node] = NO_PIN_HIGH;
  }

  addPins(node: number, low: number, high: number): void {
    this.pinLow[node] = lesser(this.pinLow[node], low);
    this.pinHigh[node] = greater(this.pinHigh[node], high);
  }

  /** Adds a node with the tile and the pins of another tree's. */
  addLike(source: Tree, original: number, parent: number, layer: number): number {
    const node = this.add(source.x[original], source.y[original], parent, layer);
    this.addPins(node, source.pinLow[original], source.pinHigh[original]);
    return node;
  }

  hasPin(node: number): boolean {
    return this.pinLow[node] !== NO_PIN_LOW;
  }

  direction(node: number): number {
    return this.y[node] === this.y[this.parent[node]] ? HORIZONTAL : VERTICAL;
  }

  length(node: number): number {
    const parent = this.parent[node];
    return Math.abs(this.x[node] - this.x[parent]) + Math.abs(this.y[node] - this.y[parent]);
  }

  /** Fills the bounding box, and returns the length of all wires. */
  measureWire(box: Box): number {
    let wire = 0;
    box.startAt(this.x[0], this.y[0]);
    for (let node = 1; node < this.size; node++) {
      box.include(this.x[node], this.y[node]);
      wire += this.length(node);
    }
    return wire;
  }

  /** Starts a node's stack from its pins alone. In the plane, every pin counts as on layer 0. */
  resetStack(node: number, isPlanar: boolean): void {
    this.low[node] = isPlanar && this.hasPin(node) ? 0 : this.pinLow[node];
    this.high[node] = isPlanar ? 0 : this.pinHigh[node];
  }

  extendStack(node: number, layer: number): void {
    this.low[node] = lesser(this.low[node], layer);
    this.high[node] = greater(this.high[node], layer);
  }

  /** Finds every node's stack, and returns the number of vias. */
  measureStacks(isPlanar: boolean): number {
    const { size, parent, layer, low, high } = this;
    for (let node = 0; node < size; node++) this.resetStack(node, isPlanar);
    let vias = 0;
    for (let node = size - 1; node > 0; node--) {
      this.extendStack(node, layer[node]);
      this.extendStack(parent[node], layer[node]);
      vias += high[node] - low[node];
    }
    return size > 0 ? vias + high[0] - low[0] : 0;
  }

  listChildren(): void {
    const { size, parent, firstChild, nextSibling } = this;
    for (let node = 0; node < size; node++) firstChild[node] = NO_NODE;
    for (let node = size - 1; node > 0; node--) {
      if (parent[node] === NO_NODE) continue;
      nextSibling[node] = firstChild[parent[node]];
      firstChild[parent[node]] = node;
    }
  }

  /** Whether a node only passes its wire on to one child. Needs `listChildren`. */
  isWaypoint(node: number): boolean {
    const child = this.firstChild[node];
    return !this.hasPin(node) && child !== NO_NODE && this.nextSibling[child] === NO_NODE;
  }

  toSegments(segments: Segments): void {
    const { size, x, y, parent, layer, low, high } = this;
    this.measureStacks(false);
    segments.clear();
    for (let node = 0; node < size; node++) {
      if (node > 0) {
        const left = lesser(x[node], x[parent[node]]);
        segments.add(left, lesser(y[node], y[parent[node]]), layer[node], this.direction(node), this.length(node));
      }
      if (high[node] > low[node]) segments.add(x[node], y[node], low[node], VIA, high[node] - low[node]);
    }
  }

  static sizeIn(store: NetRecords, net: number): number {
    return (store.length(net) / NODE_WORDS) | 0;
  }

  load(store: NetRecords, net: number): void {
    const start = store.start(net);
    this.decode(store.words, start, Tree.sizeIn(store, net));
  }

  decode(words: Int32Array, start: number, size: number): void {
    if (size > this.x.length) this.reserve(size);
    this.size = size;
    const { x, y, parent, layer, pinLow, pinHigh } = this;
    for (let node = 0, at = start; node < size; node++, at += NODE_WORDS) {
      x[node] = tileX(words[at]);
      y[node] = tileY(words[at]);
      parent[node] = words[at + 1];
      const layers = words[at + 2];
      layer[node] = layers & 0xff;
      pinLow[node] = (layers >> 8) & 0xff;
      pinHigh[node] = layers >> 16;
    }
  }

  store(store: NetRecords, net: number): void {
    const start = store.resize(net, NODE_WORDS * this.size);
    this.encode(store.words, start);
  }

  encode(words: Int32Array, start: number): void {
    const { size, x, y, parent, layer, pinLow, pinHigh } = this;
    for (let node = 0, at = start; node < size; node++, at += NODE_WORDS) {
      words[at] = packTile(x[node], y[node]);
      words[at + 1] = parent[node];
      words[at + 2] = layer[node] | (pinLow[node] << 8) | (pinHigh[node] << 16);
    }
  }

  private reserve(size: number): void {
    this.x = grownTo(this.x, size);
    this.y = grownTo(this.y, size);
    this.parent = grownTo(this.parent, size);
    this.layer = grownTo(this.layer, size);
    this.pinLow = grownTo(this.pinLow, size);
    this.pinHigh = grownTo(this.pinHigh, size);
    this.mark = grownTo(this.mark, size);
    this.low = grownTo(this.low, size);
    this.high = grownTo(this.high, size);
    this.firstChild = grownTo(this.firstChild, size);
    this.nextSibling = grownTo(this.nextSibling, size);
  }
}
