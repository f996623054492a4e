import { grownTo } from "../../base/arrays.js";
import { greater, lesser } from "../../base/integers.js";
import { Box } from "../../design/box.js";
import { packTile, tileX, tileY } from "../../design/grid.js";
import type { GridGraph } from "../graph/grid-graph.js";
import type { ViaCongestion } from "../graph/via-congestion.js";
import { type AccessPoints, NO_PIN } from "../tree/access-points.js";
import { NO_NODE, Tree } from "../tree/tree.js";
import { nodeOnWire } from "../tree/tree-surgery.js";
import { Spans } from "./spans.js";

/** One path leaves two pieces, and the paths at a junction leave three. */
const MOST_PIECES = 3;

/**
 * A tree with some wires taken out on trial, and the pieces that this leaves. A wire is named by
 * its node. The tree itself changes only in its stacks, until `sever`.
 */
export class TreeCut {
  tree = new Tree();
  /** The first holds the root. Only what lies in `window` is listed. */
  readonly pieces = Array.from({ length: MOST_PIECES }, () => new Spans());
  readonly window = new Box();
  wires: Int32Array = new Int32Array(64);
  wireCount = 0;
  /** Of those wires together, in tiles. */
  length = 0;

  private isOut: Int32Array = new Int32Array(256);
  private pieceOf: Int32Array = new Int32Array(256);

  private net = 0;

  constructor(
    private readonly graph: GridGraph,
    private readonly access: AccessPoints,
  ) {}

  /** Turns to a tidy tree, with nothing taken out. */
  open(net: number, tree: Tree): void {
    this.net = net;
    this.tree = tree;
    this.isOut = grownTo(this.isOut, tree.size);
    this.pieceOf = grownTo(this.pieceOf, tree.size);
    this.wires = grownTo(this.wires, tree.size);
    tree.listChildren();
    tree.measureStacks(this.graph.isPlanar);
  }

  /** Takes out the path that begins with a node's wire, down to the next pin or branch. */
  takeOutPath(first: number): void {
    const { tree, window } = this;
    if (this.wireCount === 0) window.startAt(tree.x[tree.parent[first]], tree.y[tree.parent[first]]);
    // In depth-first order, an only child is the next node.
    for (let node = first; ; node++) {
      this.wires[this.wireCount++] = node;
      this.isOut[node] = 1;
      this.length += tree.length(node);
      window.include(tree.x[node], tree.y[node]);
      if (!tree.isWaypoint(node)) return;
    }
  }

  /** Shrinks the stacks to what the other wires need, and returns all that the cut saves. */
  measureSaving(): number {
    const { tree, graph, wires } = this;
    let vias = 0;
    let cost = 0;
    for (let at = 0; at < this.wireCount; at++) {
      const node = wires[at];
      vias += this.shrinkStack(node);
      if (this.isOut[tree.parent[node]] === 0) vias += this.shrinkStack(tree.parent[node]);
      if (graph.viaCongestion) cost += this.viaCongestionSaved(node, graph.viaCongestion);
      cost +=
        graph.lengthCost(tree, node) +
        graph.ownCongestionAlong(graph.firstEdge(tree, node), tree.length(node), tree.layer[node]);
    }
    return cost + vias * graph.viaCost;
  }

  /** Call it after `measureSaving`, with the window as wide as it should be. */
  collectPieces(): void {
    const { tree, pieces, pieceOf, isOut } = this;
    for (let piece = 0; piece < MOST_PIECES; piece++) pieces[piece].end = 0;
    pieceOf[0] = 0;
    this.collectNode(0, false, pieces[0]);
    for (let node = 1, count = 1; node < tree.size; node++) {
      if (isOut[node] === 0) pieceOf[node] = pieceOf[tree.parent[node]];
      else if (tree.low[node] > tree.high[node]) continue;
      else pieceOf[node] = count++;
      this.collectNode(node, isOut[node] === 0, pieces[pieceOf[node]]);
    }
    if (!this.access.hasChoices) return;
    this.collectOtherAccess(0);
    for (let at = 0; at < this.wireCount; at++) this.collectOtherAccess(this.wires[at]);
  }

  /** The node at a point of a piece. It cuts a wire there, or moves a pin to that access point, if need be. */
  nodeAt(piece: Spans, x: number, y: number, layer: number): number {
    const { tree, access, net } = this;
    const owner = piece.nodeAt(x, y, layer);
    if (owner >= 0) return nodeOnWire(tree, owner, x, y);
    const node = ~owner;
    const pinLayer = this.graph.isPlanar
      ? access.nets.accessLayer[access.bestOn(net, this.movablePinOf(node), packTile(x, y))]
      : layer;
    tree.x[node] = x;
    tree.y[node] = y;
    tree.clearPins(node);
    tree.addPins(node, pinLayer, pinLayer);
    return node;
  }

  /** Puts the wires back. */
  mend(): void {
    const { tree, wires } = this;
    for (let at = 0; at < this.wireCount; at++) {
      tree.extendStack(wires[at], tree.layer[wires[at]]);
      tree.extendStack(tree.parent[wires[at]], tree.layer[wires[at]]);
    }
    this.forget();
  }

  /** Makes the cut real. */
  sever(): void {
    for (let at = 0; at < this.wireCount; at++) this.tree.parent[this.wires[at]] = NO_NODE;
    this.forget();
  }

  private forget(): void {
    while (this.wireCount > 0) this.isOut[this.wires[--this.wireCount]] = 0;
    this.length = 0;
  }

  /** At the node, and at the top of the cut if its wire is the first. */
  private viaCongestionSaved(node: number, congestion: ViaCongestion): number {
    const { tree } = this;
    const savedAt = (at: number): number =>
      congestion.over(tree.x[at], tree.y[at], congestion.passedAt(tree, at)) -
      congestion.over(tree.x[at], tree.y[at], congestion.passedAt(tree, at, this.isOut));
    return savedAt(node) + (node === this.wires[0] ? savedAt(tree.parent[node]) : 0);
  }

  /** A piece that is one pin alone may be joined at any access point of that. Such a span names its node inverted. */
  private collectOtherAccess(node: number): void {
    const { tree, access, net } = this;
    for (let child = tree.firstChild[node]; child !== NO_NODE; child = tree.nextSibling[child])
      if (this.isOut[child] === 0) return;
    const pin = this.movablePinOf(node);
    if (pin === NO_PIN) return;
    const { accessStart, accessTile, accessLayer } = access.nets;
    const { isPlanar } = this.graph;
    const present = access.bestOn(net, pin, packTile(tree.x[node], tree.y[node]));
    for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++) {
      // The plane cannot see what a worse point would cost.
      if (isPlanar ? access.drawback(net, point) > access.drawback(net, present) : access.isPoor(point)) continue;
      const x = tileX(accessTile[point]);
      const y = tileY(accessTile[point]);
      const layer = isPlanar ? 0 : accessLayer[point];
      if (this.window.holds(x, y)) this.pieces[this.pieceOf[node]].add(x, y, x, y, layer, layer, ~node);
    }
  }

  private movablePinOf(node: number): number {
    const { x, y, pinLow, pinHigh } = this.tree;
    return pinLow[node] === pinHigh[node]
      ? this.access.movablePinAt(this.net, packTile(x[node], y[node]), pinLow[node])
      : NO_PIN;
  }

  /** Returns the vias saved. A node with nothing left has an empty stack. */
  private shrinkStack(node: number): number {
    const { tree, isOut } = this;
    const before = greater(0, tree.high[node] - tree.low[node]);
    tree.resetStack(node, this.graph.isPlanar);
    if (node > 0 && isOut[node] === 0) tree.extendStack(node, tree.layer[node]);
    for (let child = tree.firstChild[node]; child !== NO_NODE; child = tree.nextSibling[child]) {
      if (isOut[child] === 0) tree.extendStack(node, tree.layer[child]);
    }
    return before - greater(0, tree.high[node] - tree.low[node]);
  }

  private collectNode(node: number, hasWire: boolean, spans: Spans): void {
    const { tree, window } = this;
    const x = tree.x[node];
    const y = tree.y[node];
    const other = hasWire ? tree.parent[node] : node;
    const left = greater(window.left, lesser(x, tree.x[other]));
    const right = lesser(window.right, greater(x, tree.x[other]));
    const bottom = greater(window.bottom, lesser(y, tree.y[other]));
    const top = lesser(window.top, greater(y, tree.y[other]));
    if (((right - left) | (top - bottom)) < 0) return;
    // A stack of two layers with a wire on each holds no point that the wires do not.
    const addsPoints = !hasWire || tree.high[node] - tree.low[node] > (tree.hasPin(node) ? 0 : 1);
    if (addsPoints && window.holds(x, y)) spans.add(x, y, x, y, tree.low[node], tree.high[node], node);
    if (hasWire) spans.add(left, bottom, right, top, tree.layer[node], tree.layer[node], node);
  }
}
