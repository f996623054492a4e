import { Random } from "../../base/random.js";
import { packTile } from "../../design/grid.js";
import { type Margins, marginOf, type NetBounds, readBox } from "../../design/net-bounds.js";
import { pinLayersOn } from "../../design/netlist.js";
import { inUnits, UNIT } from "../cost/cost-rule.js";
import type { GridGraph } from "../graph/grid-graph.js";
import { lowestLayer, type ViaCongestion } from "../graph/via-congestion.js";
import type { ExchangeMethod, Search } from "../round.js";
import type { AccessPoints } from "../tree/access-points.js";
import { NO_NODE, Tree } from "../tree/tree.js";
import { splitStack } from "../tree/tree-surgery.js";
import { RISER, TreeTidier } from "../tree/tree-tidier.js";
import { MAX_BUDGET } from "./maze.js";
import { NEW_WIRE, Rejoiner } from "./rejoiner.js";
import { SparseGrid } from "./sparse-grid.js";
import { TreeCut } from "./tree-cut.js";

/** The mark of a wire that has had its turn. A new one needs none. */
const TRIED = NEW_WIRE;
/**
 * A turn takes time for every node of the tree. A larger tree gets a sample of turns, or it would hold
 * up its round.
 */
const MOST_NODES_TRIED_WHOLE = 2000;
/** Tiles around a junction's paths in which the pieces may be joined. More costs time and gains nothing. */
const JUNCTION_REACH = 2;

/**
 * Improves a tree part by part. A path runs between two pins or branch points. Taking out one path,
 * or all that meet at a junction, leaves pieces, which a maze search rejoins wherever that is
 * cheapest. So the tree may change shape.
 */
export class PathExchange implements Search {
  private readonly random = new Random(0);
  private readonly sparseGrid: SparseGrid;
  private readonly cut: TreeCut;
  private readonly rejoiner: Rejoiner;
  private readonly tidier = new TreeTidier();
  private readonly trees = [new Tree(), new Tree()];
  private seed = 0;
  private margins: Margins = { margin: 0, extraMargin: 0, seed: 0 };
  /** The present net's. */
  private margin = 0;
  private overflowOnly = false;
  private movesJunctions = false;
  private bypassesStacks = false;
  private leastGain = 0;
  private temperature = 0;

  constructor(
    private readonly graph: GridGraph,
    private readonly netBounds: NetBounds,
    private readonly access: AccessPoints,
  ) {
    this.sparseGrid = new SparseGrid(graph, this.random);
    this.cut = new TreeCut(graph, access);
    this.rejoiner = new Rejoiner(graph, this.sparseGrid, this.cut);
  }

  configure(method: ExchangeMethod, seed: number): void {
    this.seed = seed;
    this.margins = { margin: method.margin, extraMargin: method.extraMargin ?? 0, seed };
    this.sparseGrid.wanted = method.lines;
    this.overflowOnly = method.parts === "overflowing paths";
    this.movesJunctions = method.parts === "junctions";
    this.bypassesStacks = method.parts === "blocked stacks";
    this.leastGain = inUnits(method.leastGain);
    this.temperature = inUnits(method.temperature);
  }

  propose(net: number, current: Tree): Tree | undefined {
    const { footprint } = this.sparseGrid;
    readBox(this.netBounds, net, footprint);
    this.margin = marginOf(this.margins, net);
    footprint.grow(this.margin, this.graph);
    this.random.reseed(this.seed ^ net);
    if (this.bypassesStacks && this.graph.viaCongestion)
      return this.bypassBlockedStacks(net, current, this.graph.viaCongestion);
    if (!this.overflowOnly && current.size > MOST_NODES_TRIED_WHOLE) this.passOverMostWires(current);
    let tree = current;
    for (let turn = 0; ; turn ^= 1) {
      this.cut.open(net, tree);
      if (!(this.movesJunctions ? this.moveOneJunction(tree) : this.exchangeOnePath(tree))) break;
      this.tidier.tidy(tree, this.trees[turn]);
      tree = this.trees[turn];
    }
    return tree === current ? undefined : tree;
  }

  private passOverMostWires(tree: Tree): void {
    const share = MOST_NODES_TRIED_WHOLE / tree.size;
    for (let node = 1; node < tree.size; node++) if (this.random.fraction() > share * share) tree.mark[node] = TRIED;
  }

  /** Tries paths until one is replaced, which leaves the tree untidy. False when all have had their turn. */
  private exchangeOnePath(tree: Tree): boolean {
    for (let first = 1, node = 1, isDue = false; node < tree.size; node++) {
      if (tree.mark[node] !== TRIED) isDue ||= !this.overflowOnly || this.graph.wireOverflows(tree, node);
      tree.mark[node] = TRIED;
      if (tree.isWaypoint(node)) continue;
      if (isDue) {
        this.cut.takeOutPath(first);
        if (this.rejoin()) return true;
      }
      first = node + 1;
      isDue = false;
    }
    return false;
  }

  /** Likewise for the nodes where three things meet: three paths, or two and a pin. */
  private moveOneJunction(tree: Tree): boolean {
    const { cut } = this;
    for (let first = 0, node = 0; node < tree.size; node++) {
      if (tree.isWaypoint(node)) continue;
      let arms = (node > 0 ? 1 : 0) + (tree.hasPin(node) ? 1 : 0);
      for (let child = tree.firstChild[node]; child !== NO_NODE; child = tree.nextSibling[child]) arms++;
      if (arms === 3 && tree.mark[node] !== TRIED) {
        tree.mark[node] = TRIED;
        if (node > 0) cut.takeOutPath(first);
        for (let child = tree.firstChild[node]; child !== NO_NODE; child = tree.nextSibling[child])
          cut.takeOutPath(child);
        if (this.rejoin()) return true;
      }
      first = node + 1;
    }
    return false;
  }

  /** Takes out each stack that touches a blocked layer, with the path that it is on. */
  private bypassBlockedStacks(net: number, current: Tree, congestion: ViaCongestion): Tree | undefined {
    const [split, result] = this.trees;
    let hasChanged = false;
    let failures = 0;
    for (let tree = current, tries = current.size * this.graph.layers; tries > 0; tries--, tree = result) {
      if (!this.splitBlockedStack(net, tree, congestion, failures)) break;
      this.tidier.tidy(tree, split);
      this.cut.open(net, split);
      let first = split.mark.indexOf(RISER);
      split.mark[first] = 0;
      while (split.isWaypoint(split.parent[first])) first = split.parent[first];
      this.cut.takeOutPath(first);
      if (this.rejoin()) hasChanged = true;
      else failures++;
      this.tidier.tidy(split, result);
    }
    return hasChanged ? result : undefined;
  }

  /** Splits the first such stack after `skipped` others. False if there is none. */
  private splitBlockedStack(net: number, tree: Tree, congestion: ViaCongestion, skipped: number): boolean {
    tree.listChildren();
    for (let node = 0, found = 0; node < tree.size; node++) {
      const blocked = congestion.piercedAt(tree, node);
      if (blocked === 0 || found++ < skipped) continue;
      const range = tree.hasPin(node) ? (2 << tree.pinHigh[node]) - (1 << tree.pinLow[node]) : 0;
      const pins = pinLayersOn(this.access.nets, net, packTile(tree.x[node], tree.y[node])) & range;
      splitStack(tree, node, lowestLayer(blocked), pins);
      return true;
    }
    return false;
  }

  /** Joins the cut's pieces more cheaply than its wires did, or puts those back and returns false. */
  private rejoin(): boolean {
    const { cut, rejoiner, sparseGrid } = this;
    const surcharge = this.temperature > 0 ? this.random.below(this.temperature / cut.length) : 0;
    const budget = Math.min(MAX_BUDGET, cut.measureSaving() + surcharge * cut.length - this.leastGain) | 0;
    // The pieces may come closer elsewhere, the more so the longer the cut is.
    cut.window.grow(
      this.movesJunctions ? JUNCTION_REACH : cut.length + (this.overflowOnly || this.bypassesStacks ? this.margin : 1),
      this.graph,
    );
    cut.window.clipTo(sparseGrid.footprint);
    cut.collectPieces();
    const spare = rejoiner.narrow(budget);
    if (spare > 0) {
      // A detour goes out and back.
      sparseGrid.layOver(cut, Math.min(this.margin, ((spare - 1) / (2 * UNIT)) | 0));
      if (rejoiner.rejoin(budget, surcharge)) return true;
    }
    cut.mend();
    return false;
  }
}
