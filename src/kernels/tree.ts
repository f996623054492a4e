import { Box } from "./box";
import {
  allSlots,
  columnCost,
  congestion,
  HORIZONTAL,
  isPlanar,
  lastCongestion,
  packTile,
  planarEdge,
  rowCost,
  slack,
  slots,
  toleratedCongestion,
  VERTICAL,
} from "./graph";
import { Ints, newInts, zeroed } from "./memory";
import { congestionAlong } from "./net-congestion";

/** The parent of the root and of a node that is cut off; the end of a list of children. */
export const NO_NODE = -1;

/** The pin range of a node without a pin: empty, and neutral under min and max. */
const NO_PIN_LOW = 0xff;
const NO_PIN_HIGH = 0;

/** In the store; see router/tree/tree.ts. */
const STORED_WORDS = 3;
/** A node fills a cache line. */
const NODE_WORDS = 16;

/** A tile of a tree, with one straight wire to its parent. It moves when its tree grows. */
@unmanaged
@final
export class Node {
  x: i32;
  y: i32;
  parent: i32;
  /** The layer of the wire to the parent. */
  layer: i32;
  pinLow: i32;
  pinHigh: i32;
  /** A note on the wire to the parent that follows it through edits. */
  mark: i32;
  /** Whether that wire is taken out on trial, and the piece that the node is in then. */
  isOut: boolean;
  piece: i32;
  /** Set by `measureStacks`. */
  low: i32;
  high: i32;
  /** Set by `listChildren`. */
  firstChild: i32;
  nextSibling: i32;

  @inline
  hasPin(): boolean {
    return this.pinLow !== NO_PIN_LOW;
  }

  @inline
  clearPins(): void {
    this.pinLow = NO_PIN_LOW;
    this.pinHigh = NO_PIN_HIGH;
  }

  @inline
  addPins(low: i32, high: i32): void {
    this.pinLow = min(this.pinLow, low);
    this.pinHigh = max(this.pinHigh, high);
  }

  /** Starts the stack from the pins alone. In the plane, every pin counts as on layer 0. */
  @inline
  resetStack(): void {
    this.low = select<i32>(0, this.pinLow, isPlanar && this.hasPin());
    this.high = select<i32>(0, this.pinHigh, isPlanar);
  }

  @inline
  extendStack(layer: i32): void {
    this.low = min(this.low, layer);
    this.high = max(this.high, layer);
  }

  @inline
  directionTo(parent: Node): i32 {
    return select<i32>(HORIZONTAL, VERTICAL, this.y === parent.y);
  }

  @inline
  lengthTo(parent: Node): i32 {
    return abs(this.x - parent.x) + abs(this.y - parent.y);
  }

  @inline
  firstPlanarEdgeTo(parent: Node): i32 {
    return planarEdge(this.directionTo(parent), min(this.x, parent.x), min(this.y, parent.y));
  }

  /** The lowest edge under the wire. The others follow at steps of `slots`. */
  @inline
  firstEdgeTo(parent: Node): i32 {
    return this.firstPlanarEdgeTo(parent) * slots + allSlots.slotOf(this.directionTo(parent), this.layer);
  }

  /** Of the wire, congestion costs aside. */
  @inline
  lengthCostTo(parent: Node): i32 {
    return abs(columnCost[this.x] - columnCost[parent.x]) + abs(rowCost[this.y] - rowCost[parent.y]);
  }

  /** All that the wire costs where it is. */
  @inline
  costTo(parent: Node): i64 {
    return (
      congestionAlong(this.firstEdgeTo(parent), this.lengthTo(parent), this.layer, true) + this.lengthCostTo(parent)
    );
  }

  @inline
  overflowsTo(parent: Node): boolean {
    const first = this.firstEdgeTo(parent);
    const end = first + this.lengthTo(parent) * slots;
    let edge = first;
    while (edge < end && (slack[edge] >= 0 || lastCongestion[edge] < toleratedCongestion)) edge += slots;
    return edge < end;
  }
}

/** The route of one net, as router/tree/tree.ts describes it. Node 0 is the root. */
@unmanaged
@final
export class Tree {
  size: i32;
  words: Ints;

  @inline
  at(node: i32): Node {
    return changetype<Node>(this.words.from(NODE_WORDS * node));
  }

  @inline
  add(x: i32, y: i32, parent: i32, layer: i32): i32 {
    const index = this.size++;
    this.words = this.words.grownTo(NODE_WORDS * this.size);
    const node = this.at(index);
    node.x = x;
    node.y = y;
    node.parent = parent;
    node.layer = layer;
    node.clearPins();
    node.mark = 0;
    node.isOut = false;
    return index;
  }

  /** Adds a node with the tile and the pins of another tree's. */
  @inline
  addLike(original: Node, parent: i32, layer: i32): i32 {
    const index = this.add(original.x, original.y, parent, layer);
    this.at(index).pinLow = original.pinLow;
    this.at(index).pinHigh = original.pinHigh;
    return index;
  }

  /** Finds every node's stack, and returns the number of vias. */
  measureStacks(): i32 {
    for (let index = 0; index < this.size; index++) this.at(index).resetStack();
    let vias = 0;
    for (let index = this.size - 1; index > 0; index--) {
      const node = this.at(index);
      node.extendStack(node.layer);
      this.at(node.parent).extendStack(node.layer);
      vias += node.high - node.low;
    }
    return vias + this.at(0).high - this.at(0).low;
  }

  listChildren(): void {
    for (let index = 0; index < this.size; index++) this.at(index).firstChild = NO_NODE;
    for (let index = this.size - 1; index > 0; index--) {
      const node = this.at(index);
      if (node.parent === NO_NODE) continue;
      const parent = this.at(node.parent);
      node.nextSibling = parent.firstChild;
      parent.firstChild = index;
    }
  }

  /** Whether a node only passes its wire on to one child. Needs `listChildren`. */
  @inline
  isWaypoint(node: Node): boolean {
    return !node.hasPin() && node.firstChild !== NO_NODE && this.at(node.firstChild).nextSibling === NO_NODE;
  }

  /** Fills the bounding box, and returns the length of all wires. */
  measureWire(box: Box): i32 {
    let wire = 0;
    box.startAt(this.at(0).x, this.at(0).y);
    for (let index = 1; index < this.size; index++) {
      const node = this.at(index);
      box.include(node.x, node.y);
      wire += node.lengthTo(this.at(node.parent));
    }
    return wire;
  }

  /**
   * Reads the first congestion costs under each wire. WebAssembly has no prefetch, but a tight loop of reads lets the cache
   * misses overlap, where a search would wait for them one by one. Use the sum, or the reads are optimised away.
   */
  touchCosts(): i32 {
    let sum = 0;
    for (let index = 1; index < this.size; index++) {
      const node = this.at(index);
      const edge = node.firstPlanarEdgeTo(this.at(node.parent)) * slots;
      sum += congestion[edge] + lastCongestion[edge];
    }
    return sum;
  }

  overflows(): boolean {
    for (let index = 1; index < this.size; index++) {
      const node = this.at(index);
      if (node.overflowsTo(this.at(node.parent))) return true;
    }
    return false;
  }

  load(stored: Ints, size: i32): void {
    this.words = this.words.grownTo(NODE_WORDS * size);
    this.size = size;
    for (let index = 0; index < size; index++) {
      const words = stored.from(STORED_WORDS * index);
      const node = this.at(index);
      const tile = words[0];
      const layers = words[2];
      node.x = tile & 0xffff;
      node.y = tile >> 16;
      node.parent = words[1];
      node.layer = layers & 0xff;
      node.pinLow = (layers >> 8) & 0xff;
      node.pinHigh = layers >> 16;
      node.mark = 0;
      node.isOut = false;
    }
  }

  store(stored: Ints): void {
    for (let index = 0; index < this.size; index++) {
      const words = stored.from(STORED_WORDS * index);
      const node = this.at(index);
      words[0] = packTile(node.x, node.y);
      words[1] = node.parent;
      words[2] = node.layer | (node.pinLow << 8) | (node.pinHigh << 16);
    }
  }
}

export function newTree(): Tree {
  const tree = zeroed<Tree>();
  tree.words = newInts(64 * NODE_WORDS);
  return tree;
}
