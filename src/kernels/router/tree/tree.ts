import { Ints, newInts, zeroed } from "../../common/memory";
import { HORIZONTAL, packTile, planarEdge, tileX, tileY, VERTICAL } from "../../common/tiles";
import { Box } from "../box";
import { columnCost, rowCost } from "../die";
import { freeOn, storedCost } from "../graph/edges";
import { allSlots, slots } from "../graph/graph";
import { toleratedCongestion } from "../graph/rule";

/** The parent of the root and of a node that is cut off; the end of a list of children. */
export const NO_NODE = -1;

/** The pin range of a node without a pin: empty, and neutral under min and max. */
const NO_PIN_LOW = 0xff;
const NO_PIN_HIGH = 0;

/** A node fills a cache line. */
const NODE_WORDS = 16;

/** A node in the route store. Checkpoints hold the same words, so a change needs a translation in checkpoint/stored-trees.ts. */
@unmanaged
@final
export class StoredNode {
  tile: i32;
  parent: i32;
  layer: u8;
  pinLow: u8;
  pinHigh: u16;

  /** Packed tiles on one row or column order as their places do. */
  @inline
  firstPlanarEdgeTo(parent: StoredNode): i32 {
    const first = min(this.tile, parent.tile);
    return planarEdge(
      select<i32>(HORIZONTAL, VERTICAL, tileY(this.tile ^ parent.tile) === 0),
      tileX(first),
      tileY(first),
    );
  }
}

export const STORED_WORDS = 3;

export function storedNode(words: Ints, index: i32): StoredNode {
  return changetype<StoredNode>(words.from(STORED_WORDS * index));
}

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
  resetStack(inPlane: boolean): void {
    this.low = select<i32>(0, this.pinLow, inPlane && this.hasPin());
    this.high = select<i32>(0, this.pinHigh, inPlane);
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

  @inline
  overflowsTo(parent: Node): boolean {
    const first = this.firstEdgeTo(parent);
    const end = first + this.lengthTo(parent) * slots;
    let edge = first;
    while (edge < end && (freeOn(edge) >= 0 || storedCost(edge, true) < toleratedCongestion)) edge += slots;
    return edge < end;
  }
}

/**
 * The route of one net, as a thread works on it. Node 0 is the root. Vias are implied: a node's stack spans the layers of its
 * wires and pins. A stored tree is in depth-first order, so a subtree is a range of nodes.
 */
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
  parentOf(node: i32): Node {
    return this.at(this.at(node).parent);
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

  /** With the notes on its nodes. */
  copyFrom(other: Tree): void {
    this.size = other.size;
    this.words = this.words.grownTo(NODE_WORDS * other.size);
    memory.copy(this.words.addressOf(0), other.words.addressOf(0), usize(NODE_WORDS * other.size) << 2);
  }

  /** Finds every node's stack, and returns the number of vias. */
  measureStacks(inPlane: boolean): i32 {
    for (let index = 0; index < this.size; index++) this.at(index).resetStack(inPlane);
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

  /** Brings the first free capacity under each wire into the cache, as `fetchTrees` does for the costs. */
  touchLoads(): i32 {
    let sum = 0;
    for (let index = 1; index < this.size; index++)
      sum += freeOn(this.at(index).firstPlanarEdgeTo(this.parentOf(index)) * slots);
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
      const kept = storedNode(stored, index);
      const node = this.at(index);
      node.x = tileX(kept.tile);
      node.y = tileY(kept.tile);
      node.parent = kept.parent;
      node.layer = kept.layer;
      node.pinLow = kept.pinLow;
      node.pinHigh = kept.pinHigh;
      node.mark = 0;
      node.isOut = false;
    }
  }

  store(stored: Ints): void {
    for (let index = 0; index < this.size; index++) {
      const kept = storedNode(stored, index);
      const node = this.at(index);
      kept.tile = packTile(node.x, node.y);
      kept.parent = node.parent;
      kept.layer = u8(node.layer);
      kept.pinLow = u8(node.pinLow);
      kept.pinHigh = u16(node.pinHigh);
    }
  }
}

export function newTree(): Tree {
  const tree = zeroed<Tree>();
  tree.words = newInts(64 * NODE_WORDS);
  return tree;
}
