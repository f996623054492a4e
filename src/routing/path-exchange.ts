import { Box } from "../design/box.js";
import { greater, lesser } from "../design/integers.js";
import { type Outlines, readBox } from "../design/outlines.js";
import { Random } from "../design/random.js";
import { inUnits, UNIT } from "./costs.js";
import type { Fabric } from "./fabric.js";
import { LowerBounds } from "./lower-bounds.js";
import { MAX_BUDGET, Maze } from "./maze.js";
import type { ExchangeMethod, Search } from "./round.js";
import { BOTTOM, LEFT, RIGHT, SPAN_WORDS, Spans, TOP } from "./spans.js";
import { NO_NODE, Tree } from "./tree.js";
import { graft, nodeOnWire, reroot } from "./tree-surgery.js";
import { TreeTidier } from "./tree-tidier.js";

/** The mark of a wire that has had its turn. */
const TRIED = 1;
/** A turn takes time for every node of the tree. A larger tree gets a sample of turns, or it would hold up its round. */
const MOST_NODES_TRIED_WHOLE = 2000;

/**
 * Improves a tree path by path. A path runs between two pins or branch points. Taking it out leaves
 * two pieces, which a maze search rejoins wherever that is cheapest, so the tree may change shape.
 *
 * In depth-first order a path is the nodes `first` to `last` with the wires to their parents.
 */
export class PathExchange implements Search {
  private readonly bounds: LowerBounds;
  private readonly maze: Maze;
  private readonly tidier = new TreeTidier();
  private readonly trees = [new Tree(), new Tree()];
  /** The piece that keeps the root, and the piece that comes loose. */
  private readonly anchored = new Spans();
  private readonly loose = new Spans();
  /** All that this net may read: other threads are at work outside. */
  private readonly footprint = new Box();
  private readonly window = new Box();
  private readonly random = new Random(0);
  private seed = 0;
  private margin = 0;
  private overflowOnly = false;
  private leastGain = 0;
  private lines = 0;
  private shake = 0;

  constructor(
    private readonly fabric: Fabric,
    private readonly outlines: Outlines,
  ) {
    this.bounds = new LowerBounds(fabric);
    this.maze = new Maze(fabric, this.bounds);
  }

  configure(method: ExchangeMethod, seed: number): void {
    this.seed = seed;
    this.margin = method.margin;
    this.lines = method.lines;
    this.overflowOnly = method.overflowOnly;
    this.leastGain = inUnits(method.leastGain);
    this.shake = inUnits(method.shake);
  }

  propose(net: number, current: Tree): Tree | undefined {
    readBox(this.outlines, net, this.footprint);
    this.footprint.grow(this.margin, this.fabric);
    this.random.reseed(this.seed ^ net);
    if (!this.overflowOnly && current.size > MOST_NODES_TRIED_WHOLE) this.passOverMostPaths(current);
    let tree = current;
    for (let turn = 0; this.exchangeOnePath(tree); turn ^= 1) {
      this.tidier.tidy(tree, this.trees[turn]);
      tree = this.trees[turn];
    }
    return tree === current ? undefined : tree;
  }

  private passOverMostPaths(tree: Tree): void {
    const share = MOST_NODES_TRIED_WHOLE / tree.size;
    for (let node = 1; node < tree.size; node++) if (this.random.fraction() > share * share) tree.mark[node] = TRIED;
  }

  /** Tries paths until one is replaced, which leaves the tree untidy. False when all have had their turn. */
  private exchangeOnePath(tree: Tree): boolean {
    tree.listChildren();
    tree.measureStacks(this.fabric.isPlanar);
    for (let first = 1, last = 1; last < tree.size; last++) {
      if (tree.isWaypoint(last)) continue;
      if (this.takeTurn(tree, first, last) && this.exchange(tree, first, last)) return true;
      first = last + 1;
    }
    return false;
  }

  private takeTurn(tree: Tree, first: number, last: number): boolean {
    let isDue = false;
    for (let node = first; node <= last; node++) {
      if (tree.mark[node] !== TRIED) isDue ||= !this.overflowOnly || this.fabric.wireOverflows(tree, node);
      tree.mark[node] = TRIED;
    }
    return isDue;
  }

  private exchange(tree: Tree, first: number, last: number): boolean {
    const { maze, anchored, loose } = this;
    const top = tree.parent[first];
    const length = this.frameWindow(tree, first, last);
    const vias =
      detachStack(tree, top, first, this.fabric.isPlanar) + detachStack(tree, last, last, this.fabric.isPlanar);
    maze.ownSurcharge = this.shake > 0 ? this.random.below(this.shake / length) : 0;
    const cost = this.pathCost(tree, first, last) + vias * this.fabric.viaCost + maze.ownSurcharge * length;
    const budget = Math.min(MAX_BUDGET, cost - this.leastGain) | 0;

    this.collectPieces(tree, first, last);
    const spare = this.bounds.keepWithin(budget, anchored, loose);
    if (spare > 0) {
      this.chooseLines(tree, first, last, spare);
      maze.begin();
      for (let node = first; node <= last; node++) maze.markOwnWire(tree, node);
      // Every step of a search measures the way to each target, so the shorter list is the targets.
      const endsOnLoose = loose.end <= anchored.end;
      if (endsOnLoose ? maze.search(anchored, loose, budget) : maze.search(loose, anchored, budget)) {
        this.splice(tree, first, last, endsOnLoose);
        return true;
      }
    }
    tree.extendStack(top, tree.layer[first]);
    tree.extendStack(last, tree.layer[last]);
    return false;
  }

  /** Sets the search window around a path, and returns the path's length. */
  private frameWindow(tree: Tree, first: number, last: number): number {
    const { window } = this;
    let length = 0;
    window.startAt(tree.x[tree.parent[first]], tree.y[tree.parent[first]]);
    for (let node = first; node <= last; node++) {
      window.include(tree.x[node], tree.y[node]);
      length += tree.length(node);
    }
    // The pieces may come closer elsewhere, the more so the longer the path is.
    window.grow(length + (this.overflowOnly ? this.margin : 1), this.fabric);
    window.clipTo(this.footprint);
    return length;
  }

  /** `spare` is the most that a path can spend on a detour. */
  private chooseLines(tree: Tree, first: number, last: number, spare: number): void {
    const { window, random } = this;
    const top = tree.parent[first];
    window.startAt(tree.x[top], tree.y[top]);
    this.requireTile(tree.x[top], tree.y[top]);
    for (let node = first; node <= last; node++) this.requireTile(tree.x[node], tree.y[node]);
    this.requireSpans(this.anchored);
    this.requireSpans(this.loose);
    window.grow(Math.min(this.margin, ((spare - 1) / (2 * UNIT)) | 0), this.fabric);
    window.clipTo(this.footprint);
    this.maze.columns.choose(window.left, window.right, this.lines, random.bits());
    this.maze.rows.choose(window.bottom, window.top, this.lines, random.bits());
  }

  private requireSpans({ words, end }: Spans): void {
    for (let span = 0; span < end; span += SPAN_WORDS) {
      this.requireTile(words[span + LEFT], words[span + BOTTOM]);
      this.requireTile(words[span + RIGHT], words[span + TOP]);
    }
  }

  private requireTile(x: number, y: number): void {
    this.window.include(x, y);
    this.maze.columns.require(x);
    this.maze.rows.require(y);
  }

  /** Without the vias at its two ends. */
  private pathCost(tree: Tree, first: number, last: number): number {
    const { fabric } = this;
    let cost = 0;
    for (let node = first; node <= last; node++) {
      cost +=
        fabric.lengthCost(tree, node) +
        fabric.ownTolls(fabric.firstEdge(tree, node), tree.length(node), tree.layer[node]);
      if (node < last) cost += (tree.high[node] - tree.low[node]) * fabric.viaCost;
    }
    return cost;
  }

  private collectPieces(tree: Tree, first: number, last: number): void {
    const { anchored, loose } = this;
    anchored.end = 0;
    loose.end = 0;
    let node = 0;
    for (; node < first; node++) this.collectNode(tree, node, node > 0, anchored);
    this.collectNode(tree, last, false, loose);
    for (node = last + 1; node < tree.size && tree.parent[node] >= last; node++)
      this.collectNode(tree, node, true, loose);
    for (; node < tree.size; node++) this.collectNode(tree, node, true, anchored);
  }

  private collectNode(tree: Tree, node: number, hasWire: boolean, spans: Spans): void {
    const { window } = this;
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

  private splice(tree: Tree, first: number, last: number, endsOnLoose: boolean): void {
    const anchor = this.pathEnd(tree, this.anchored, !endsOnLoose);
    const joint = this.pathEnd(tree, this.loose, endsOnLoose);
    tree.parent[first] = NO_NODE;
    tree.parent[last] = NO_NODE;
    reroot(tree, joint);
    graft(tree, anchor, this.maze.path, joint, TRIED);
  }

  /** The node at which the new path meets a piece. */
  private pathEnd(tree: Tree, piece: Spans, isTarget: boolean): number {
    const { path, targetLayer, sourceLayer } = this.maze;
    const x = path.x[isTarget ? 0 : path.size - 1];
    const y = path.y[isTarget ? 0 : path.size - 1];
    return nodeOnWire(tree, piece.nodeAt(x, y, isTarget ? targetLayer : sourceLayer), x, y);
  }
}

/** Shrinks a node's stack to what it needs without the wire from `wireNode`, and returns the vias saved. */
function detachStack(tree: Tree, node: number, wireNode: number, isPlanar: boolean): number {
  const before = tree.high[node] - tree.low[node];
  tree.resetStack(node, isPlanar);
  if (node !== wireNode && node > 0) tree.extendStack(node, tree.layer[node]);
  for (let child = tree.firstChild[node]; child !== NO_NODE; child = tree.nextSibling[child]) {
    if (child !== wireNode) tree.extendStack(node, tree.layer[child]);
  }
  return before - (tree.high[node] - tree.low[node]);
}
