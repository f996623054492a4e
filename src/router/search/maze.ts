import { grownTo } from "../../base/arrays.js";
import { HORIZONTAL, planarEdge, VERTICAL } from "../../design/grid.js";
import type { GridGraph } from "../graph/grid-graph.js";
import { NO_SLOT } from "../graph/net-profile.js";
import { NO_NODE, Tree } from "../tree/tree.js";
import { Frontier } from "./frontier.js";
import { type LowerBounds, starBound } from "./lower-bounds.js";
import { BOTTOM, HIGH, LEFT, LOW, RIGHT, SPAN_WORDS, Spans, TOP } from "./spans.js";
import type { Lines, SparseGrid } from "./sparse-grid.js";
import type { TreeCut } from "./tree-cut.js";

// Moves. The first four have a bit each in OWN_WIRES.
const EAST = 0;
const WEST = 1;
const NORTH = 2;
const SOUTH = 3;
const UP = 4;
const DOWN = 5;
const START = 6;

// A cell is two words: its state, then the cost of the best way to it. The state holds, from the
// lowest bit: the move that led here, whether the cell is done, the moves along which the net has a
// wire already, and the number of the search that all this belongs to.
const LAST_MOVE = 7;
const DONE = 8;
const OWN_WIRES_SHIFT = 4;
const STAMP_STEP = 1 << 8;
const STAMP = -STAMP_STEP;

/** No path is searched for that costs more. */
export const MAX_BUDGET = 2 ** 30;

/** Searches on a sparse grid for what is to replace a cut's wires. */
export interface PathFinder {
  /** The path traced last, as a chain from its end back to its start. */
  readonly path: Tree;
  readonly targetLayer: number;
  readonly sourceLayer: number;
  /** Traces the cheapest path under the budget, if there is one. The cut's own wires cost `ownSurcharge` more per tile. */
  connect(sources: Spans, targets: Spans, budget: number, ownSurcharge: number): boolean;
}

/** A* search from spans to spans, on the crossings of a sparse grid and all layers. */
export class Maze implements PathFinder {
  readonly path = new Tree();
  targetLayer = 0;
  sourceLayer = 0;
  sourceCell = 0;

  private readonly frontier = new Frontier();
  private readonly layers: number;
  private readonly columns: Lines;
  private readonly rows: Lines;
  private readonly columnCost: Int32Array;
  private readonly rowCost: Int32Array;
  /** Indexed by the sparse grid, so that a small search stays in the cache on a grid of any size. */
  private cells = new Int32Array(1 << 16);
  private rowStride = 0;
  private stamp = 0;
  private budget = 0;
  private ownSurcharge = 0;
  private targets = new Spans();
  private bestEnd = -1;
  /** A flood heads for two sets of targets that lie this far apart, and lists the cells that it has done. */
  private otherTargets: Spans | undefined = undefined;
  private targetsApart = 0;
  private flooded: Int32Array = new Int32Array(1024);
  private floodedCount = 0;

  constructor(
    private readonly graph: GridGraph,
    private readonly bounds: LowerBounds,
    sparseGrid: SparseGrid,
    private readonly cut: TreeCut,
  ) {
    this.layers = graph.layers;
    this.columns = sparseGrid.columns;
    this.rows = sparseGrid.rows;
    [this.columnCost, this.rowCost] = graph.data.wireCost;
  }

  connect(sources: Spans, targets: Spans, budget: number, ownSurcharge: number): boolean {
    this.begin(budget, ownSurcharge);
    this.aimAt(targets);
    this.startOn(sources);
    return this.search();
  }

  /** The net is giving up the cut's wires, so their demand does not count against it; only the surcharge does. */
  begin(budget: number, ownSurcharge: number): void {
    const { tree, wires, wireCount } = this.cut;
    this.budget = budget;
    this.ownSurcharge = ownSurcharge;
    this.bestEnd = -1;
    this.frontier.clear();
    this.rowStride = this.columns.count * this.layers;
    const words = 2 * this.rowStride * this.rows.count;
    if (words > this.cells.length) this.cells = new Int32Array(2 * words);
    this.stamp = (this.stamp % 2 ** 30) + STAMP_STEP;
    if (this.stamp === STAMP_STEP) this.cells.fill(0);
    for (let at = 0; at < wireCount; at++) this.markOwnWire(tree, wires[at]);
  }

  aimAt(targets: Spans): void {
    this.targets = targets;
    this.otherTargets = undefined;
  }

  startOn({ words, end }: Spans): void {
    for (let span = 0; span < end; span += SPAN_WORDS) this.startFrom(words, span);
  }

  /** Starts on every cell that two floods have done, at the cost of both ways there. */
  startWhereMet(one: Maze, other: Maze): void {
    const { layers, rowStride } = this;
    for (let at = 0; at < one.floodedCount; at++) {
      const cell = one.flooded[at];
      if ((other.cells[2 * cell] & (STAMP | DONE)) !== (other.stamp | DONE)) continue;
      const x = this.columns.place[((cell % rowStride) / layers) | 0];
      const y = this.rows.place[(cell / rowStride) | 0];
      this.reach(cell, x, y, cell % layers, one.cells[2 * cell + 1] + other.cells[2 * cell + 1], START);
    }
  }

  /** Traces the cheapest path under the budget. False if there is none. */
  search(): boolean {
    const { frontier, cells } = this;
    while (!frontier.isEmpty()) {
      const cell = frontier.take();
      if (this.bestEnd >= 0 && frontier.level >= this.budget) break;
      if ((cells[2 * cell] & DONE) === 0) this.expand(cell);
    }
    if (this.bestEnd >= 0) this.tracePath(this.bestEnd);
    return this.bestEnd >= 0;
  }

  /** Finds the cheapest way to every cell from which both sets of targets might still be joined under the budget. */
  flood(sources: Spans, targets: Spans, otherTargets: Spans, targetsApart: number): void {
    const { frontier, cells } = this;
    this.targets = targets;
    this.otherTargets = otherTargets;
    this.targetsApart = targetsApart;
    this.flooded = grownTo(this.flooded, this.rowStride * this.rows.count);
    this.floodedCount = 0;
    this.startOn(sources);
    while (!frontier.isEmpty()) {
      const cell = frontier.take();
      if ((cells[2 * cell] & DONE) !== 0) continue;
      this.flooded[this.floodedCount++] = cell;
      this.expand(cell);
    }
  }

  tracePath(end: number): void {
    const { cells, layers, rowStride, path, columns, rows } = this;
    let column = ((end % rowStride) / layers) | 0;
    let row = (end / rowStride) | 0;
    let layer = end % layers;
    this.targetLayer = layer;
    path.size = 0;
    path.add(columns.place[column], rows.place[row], NO_NODE, layer);
    for (let laterMove = START; ; ) {
      const move = cells[2 * (row * rowStride + column * layers + layer)] & LAST_MOVE;
      if (move === START) break;
      if (move >= UP) layer += move === UP ? -1 : 1;
      else {
        if (move <= WEST) column += move === EAST ? -1 : 1;
        else row += move === NORTH ? -1 : 1;
        // A wire that goes on straight takes the place of its earlier part.
        if (move === laterMove) path.size--;
        path.add(columns.place[column], rows.place[row], path.size - 1, layer);
      }
      laterMove = move;
    }
    this.sourceLayer = layer;
    this.sourceCell = row * rowStride + column * layers + layer;
  }

  private markOwnWire(tree: Tree, node: number): void {
    const parent = tree.parent[node];
    const isHorizontal = tree.direction(node) === HORIZONTAL;
    const stride = isHorizontal ? this.layers : this.rowStride;
    const one = this.cellAt(tree.x[node], tree.y[node], tree.layer[node]);
    const other = this.cellAt(tree.x[parent], tree.y[parent], tree.layer[node]);
    for (let cell = Math.min(one, other); cell < Math.max(one, other); cell += stride) {
      this.markOwnMove(cell, isHorizontal ? EAST : NORTH);
      this.markOwnMove(cell + stride, isHorizontal ? WEST : SOUTH);
    }
  }

  private startFrom(words: Int32Array, span: number): void {
    const { columns, rows } = this;
    for (let row = rows.lineAt[words[span + BOTTOM]]; row <= rows.lineAt[words[span + TOP]]; row++) {
      for (let column = columns.lineAt[words[span + LEFT]]; column <= columns.lineAt[words[span + RIGHT]]; column++) {
        const x = columns.place[column];
        const y = rows.place[row];
        for (let layer = words[span + LOW]; layer <= words[span + HIGH]; layer++) {
          this.reach(this.cellAt(x, y, layer), x, y, layer, 0, START);
        }
      }
    }
  }

  private expand(cell: number): void {
    const { graph, cells, layers, rowStride, columns, rows, columnCost, rowCost } = this;
    const state = cells[2 * cell];
    const cost = cells[2 * cell + 1];
    cells[2 * cell] = state | DONE;
    const row = (cell / rowStride) | 0;
    const inRow = cell - row * rowStride;
    const column = (inRow / layers) | 0;
    const layer = inRow - column * layers;
    const x = columns.place[column];
    const y = rows.place[row];
    const lastMove = state & LAST_MOVE;

    const { open } = graph;
    if (layer > 0 && lastMove !== UP)
      this.reach(cell - 1, x, y, layer - 1, cost + this.viaFrom(x, y, layer, DOWN, lastMove), DOWN);
    if (layer + 1 < layers && lastMove !== DOWN)
      this.reach(cell + 1, x, y, layer + 1, cost + this.viaFrom(x, y, layer, UP, lastMove), UP);
    const acrossSlot = open.slotOf[layer];
    if (acrossSlot !== NO_SLOT) {
      const edge = planarEdge(graph, HORIZONTAL, x, y) * graph.slots + acrossSlot;
      if (column + 1 < columns.count && lastMove !== WEST) {
        const to = columns.place[column + 1];
        const wire = columnCost[to] - columnCost[x] + this.congestionOf(edge, to - x, layer, state & ownBit(EAST));
        this.reach(cell + layers, to, y, layer, cost + wire, EAST);
      }
      if (column > 0 && lastMove !== EAST) {
        const to = columns.place[column - 1];
        const congestion = this.congestionOf(edge - (x - to) * graph.slots, x - to, layer, state & ownBit(WEST));
        this.reach(cell - layers, to, y, layer, cost + columnCost[x] - columnCost[to] + congestion, WEST);
      }
    }
    const upSlot = open.slotOf[layers + layer];
    if (upSlot !== NO_SLOT) {
      const edge = planarEdge(graph, VERTICAL, x, y) * graph.slots + upSlot;
      if (row + 1 < rows.count && lastMove !== SOUTH) {
        const to = rows.place[row + 1];
        const wire = rowCost[to] - rowCost[y] + this.congestionOf(edge, to - y, layer, state & ownBit(NORTH));
        this.reach(cell + rowStride, x, to, layer, cost + wire, NORTH);
      }
      if (row > 0 && lastMove !== NORTH) {
        const to = rows.place[row - 1];
        const congestion = this.congestionOf(edge - (y - to) * graph.slots, y - to, layer, state & ownBit(SOUTH));
        this.reach(cell - rowStride, x, to, layer, cost + rowCost[y] - rowCost[to] + congestion, SOUTH);
      }
    }
  }

  private viaFrom(x: number, y: number, layer: number, move: number, lastMove: number): number {
    const { viaCost, viaCongestion } = this.graph;
    return viaCongestion === undefined
      ? viaCost
      : viaCost + viaCongestion.ofStep(x, y, layer, move === UP, move === lastMove);
  }

  private congestionOf(firstEdge: number, length: number, layer: number, isOwn: number): number {
    const { graph } = this;
    return isOwn
      ? graph.ownCongestionAlong(firstEdge, length, layer) + length * this.ownSurcharge
      : graph.newCongestionAlong(firstEdge, length, layer);
  }

  private reach(cell: number, x: number, y: number, layer: number, cost: number, move: number): void {
    const { cells } = this;
    let state = cells[2 * cell];
    if ((state & STAMP) !== this.stamp) state = this.stamp;
    else if (cells[2 * cell + 1] <= cost || (state & DONE) !== 0) return;
    const { bounds, otherTargets } = this;
    let ahead = bounds.toNearest(x, y, layer, this.targets);
    if (otherTargets) ahead = starBound(ahead, bounds.toNearest(x, y, layer, otherTargets), this.targetsApart);
    if (cost + ahead >= this.budget) return;
    cells[2 * cell] = (state & ~LAST_MOVE) | move;
    cells[2 * cell + 1] = cost;
    if (ahead > 0 || otherTargets) {
      this.frontier.put(cost + ahead, cell);
    } else {
      this.bestEnd = cell;
      this.budget = cost;
    }
  }

  private markOwnMove(cell: number, move: number): void {
    const { cells } = this;
    if ((cells[2 * cell] & STAMP) !== this.stamp) {
      cells[2 * cell] = this.stamp;
      cells[2 * cell + 1] = MAX_BUDGET;
    }
    cells[2 * cell] |= ownBit(move);
  }

  private cellAt(x: number, y: number, layer: number): number {
    return this.rows.lineAt[y] * this.rowStride + this.columns.lineAt[x] * this.layers + layer;
  }
}

function ownBit(move: number): number {
  return 1 << (OWN_WIRES_SHIFT + move);
}
