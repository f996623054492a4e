import type { GridGraph } from "../graph/grid-graph.js";
import type { Tree } from "../tree/tree.js";
import { extend, reroot } from "../tree/tree-surgery.js";
import { LowerBounds } from "./lower-bounds.js";
import { Maze, type PathFinder } from "./maze.js";
import { PlanarMaze } from "./planar-maze.js";
import type { Spans } from "./spans.js";
import type { SparseGrid } from "./sparse-grid.js";
import type { TreeCut } from "./tree-cut.js";

/** The mark of the wires that a rejoiner adds. */
export const NEW_WIRE = 1;

/** Finds the cheapest way to join the two or three pieces of a cut, and builds it into the tree. */
export class Rejoiner {
  private readonly bounds: LowerBounds;
  private readonly mazes: Maze[];
  private readonly pairMaze: PathFinder;
  private readonly anchored: Spans;
  private readonly loose: Spans;
  /** Empty unless there are three pieces. */
  private readonly third: Spans;

  constructor(
    graph: GridGraph,
    sparseGrid: SparseGrid,
    private readonly cut: TreeCut,
  ) {
    this.bounds = new LowerBounds(graph);
    this.mazes = cut.pieces.map(() => new Maze(graph, this.bounds, sparseGrid, cut));
    this.pairMaze = graph.isPlanar ? new PlanarMaze(graph, sparseGrid, cut) : this.mazes[0];
    [this.anchored, this.loose, this.third] = cut.pieces;
  }

  /**
   * Drops the spans that no joining under `budget` can use. Returns what the budget leaves beyond the
   * least conceivable.
   */
  narrow(budget: number): number {
    const { bounds, anchored, loose, third } = this;
    return third.end === 0 ? bounds.narrowPair(budget, anchored, loose) : bounds.narrowStar(budget, this.cut.pieces);
  }

  /** Call it after `narrow`, with the sparse grid laid. The cut's own wires cost `surcharge` more per tile. */
  rejoin(budget: number, surcharge: number): boolean {
    return this.third.end === 0 ? this.joinPair(budget, surcharge) : this.joinStar(budget, surcharge);
  }

  private joinPair(budget: number, surcharge: number): boolean {
    const { cut, anchored, loose } = this;
    // A search measures the way to its targets all the time, so the shorter list is the targets.
    const endsOnLoose = loose.end <= anchored.end;
    const maze = this.pairMaze;
    if (!maze.connect(endsOnLoose ? anchored : loose, endsOnLoose ? loose : anchored, budget, surcharge)) return false;
    const anchor = pathEnd(cut, maze, anchored, !endsOnLoose);
    const joint = pathEnd(cut, maze, loose, endsOnLoose);
    cut.sever();
    hang(cut.tree, anchor, maze.path, !endsOnLoose, joint);
    return true;
  }

  /** Three paths from one point. Floods from two pieces history cost every point; a search from there finds the third. */
  private joinStar(budget: number, surcharge: number): boolean {
    const { cut, anchored, loose, third, bounds } = this;
    const [fromAnchored, fromLoose, toThird] = this.mazes;
    for (const maze of this.mazes) maze.begin(budget, surcharge);
    fromAnchored.flood(anchored, loose, third, bounds.apart[0]);
    fromLoose.flood(loose, anchored, third, bounds.apart[1]);
    toThird.aimAt(third);
    toThird.startWhereMet(fromAnchored, fromLoose);
    if (!toThird.search()) return false;
    fromAnchored.tracePath(toThird.sourceCell);
    fromLoose.tracePath(toThird.sourceCell);
    const { tree } = cut;
    const anchor = pathEnd(cut, fromAnchored, anchored, false);
    const looseJoint = pathEnd(cut, fromLoose, loose, false);
    const thirdJoint = pathEnd(cut, toThird, third, true);
    cut.sever();
    const centre = extend(tree, anchor, fromAnchored.path, false, NEW_WIRE);
    hang(tree, centre, fromLoose.path, true, looseJoint);
    hang(tree, centre, toThird.path, false, thirdJoint);
    return true;
  }
}

/** The node at which a maze's path meets a piece. */
function pathEnd(
  cut: TreeCut,
  { path, targetLayer, sourceLayer }: PathFinder,
  piece: Spans,
  isTarget: boolean,
): number {
  const x = path.x[isTarget ? 0 : path.size - 1];
  const y = path.y[isTarget ? 0 : path.size - 1];
  return cut.nodeAt(piece, x, y, isTarget ? targetLayer : sourceLayer);
}

/** Hangs the detached piece with `joint` on `anchor`. The path ends on the joint's tile, and tidying merges the two. */
function hang(tree: Tree, anchor: number, path: Tree, isForward: boolean, joint: number): void {
  reroot(tree, joint);
  const end = extend(tree, anchor, path, isForward, NEW_WIRE);
  tree.parent[joint] = end;
}
