import { grownTo } from "../../base/arrays.js";
import { lesser } from "../../base/integers.js";
import { Box } from "../../design/box.js";
import { edgeAlong, HORIZONTAL, VERTICAL } from "../../design/grid.js";
import type { GridGraph } from "../graph/grid-graph.js";
import { NO_NODE, Tree } from "../tree/tree.js";
import type { PathFinder } from "./maze.js";
import { BOTTOM, gap, HIGH, LEFT, LOW, RIGHT, SPAN_WORDS, type Spans, TOP } from "./spans.js";
import type { Lines, SparseGrid } from "./sparse-grid.js";
import type { TreeCut } from "./tree-cut.js";

/** So that a cost and a step together fit 31 bits. */
const MOST_COST = 2 ** 29;

/** The rows of a sparse grid with their horizontal wires, or its columns with their vertical ones. */
class Plane {
  /** At `line * stops.count + stop`: the cost of the best way there, and that of the step to the next stop. */
  cost: Int32Array = new Int32Array(1024);
  step: Int32Array = new Int32Array(1024);
  /** Per line: whether it has a cheaper way that is not yet passed along it, and whether its steps are known. */
  readonly isDirty: Int32Array;
  readonly isWeighed: Int32Array;
  /** Per stop, the wire that it takes at least to reach the targets in this direction. */
  readonly ahead: Int32Array;

  constructor(
    readonly direction: number,
    readonly layer: number,
    readonly lines: Lines,
    /** The lines that cross them. */
    readonly stops: Lines,
    readonly wireCost: Int32Array,
  ) {
    this.isDirty = new Int32Array(lines.place.length);
    this.isWeighed = new Int32Array(lines.place.length);
    this.ahead = new Int32Array(stops.place.length);
  }
}

/**
 * The cheapest path between spans in the plane, by sweeps along the rows and the columns in turn, until no cost falls.
 * Under congestion A* floods its window too, and a sweep does that without a queue and with hardly a branch.
 */
export class PlanarMaze implements PathFinder {
  readonly path = new Tree();
  targetLayer = 0;
  sourceLayer = 0;

  private readonly across: Plane;
  private readonly up: Plane;
  private readonly targetBox = new Box();
  /** Along the line that is being weighed. */
  private readonly sums: Int32Array;
  private ownSurcharge = 0;
  /** The cheapest point of the targets. */
  private endPlane: Plane;
  private endAt = 0;

  constructor(
    private readonly graph: GridGraph,
    { columns, rows }: SparseGrid,
    private readonly cut: TreeCut,
  ) {
    const { slotLayers, wireCost } = graph.data;
    this.across = new Plane(HORIZONTAL, slotLayers[HORIZONTAL][0], rows, columns, wireCost[HORIZONTAL]);
    this.up = new Plane(VERTICAL, slotLayers[VERTICAL][0], columns, rows, wireCost[VERTICAL]);
    this.sums = new Int32Array(Math.max(graph.width, graph.height));
    this.endPlane = this.across;
  }

  connect(sources: Spans, targets: Spans, budget: number, ownSurcharge: number): boolean {
    const { across, up, targetBox } = this;
    const limit = Math.min(budget, MOST_COST);
    this.ownSurcharge = ownSurcharge;
    targets.frame(targetBox);
    measureAhead(across, targetBox.left, targetBox.right);
    measureAhead(up, targetBox.bottom, targetBox.top);
    reset(across, up, limit);
    reset(up, across, limit);
    for (let span = 0; span < sources.end; span += SPAN_WORDS) this.startOn(sources.words, span);
    this.sweep(across, up);
    while (this.sweep(up, across) && this.sweep(across, up));
    if (!this.findEnd(targets, limit)) return false;
    this.tracePath();
    return true;
  }

  private startOn(words: Int32Array, span: number): void {
    const { across, up } = this;
    const { lines: rows, stops: columns } = across;
    for (let row = rows.lineAt[words[span + BOTTOM]]; row <= rows.lineAt[words[span + TOP]]; row++) {
      for (let column = columns.lineAt[words[span + LEFT]]; column <= columns.lineAt[words[span + RIGHT]]; column++) {
        const isAcross = holdsLayer(words, span, across.layer);
        const isUp = holdsLayer(words, span, up.layer);
        lowerCost(across, row, column, isAcross ? 0 : this.graph.viaCost);
        lowerCost(up, column, row, isUp ? 0 : this.graph.viaCost);
      }
    }
  }

  /** False if no line had anything to pass on. */
  private sweep(plane: Plane, other: Plane): boolean {
    const { isDirty, isWeighed } = plane;
    let hasSwept = false;
    for (let line = 0; line < plane.lines.count; line++) {
      if (isDirty[line] === 0) continue;
      isDirty[line] = 0;
      if (isWeighed[line] === 0) this.weigh(plane, line);
      sweepLine(plane, other, line, this.graph.viaCost);
      hasSwept = true;
    }
    return hasSwept;
  }

  private weigh(plane: Plane, line: number): void {
    const { graph } = this;
    const { step, wireCost, direction, layer } = plane;
    const { place, count } = plane.stops;
    const origin = edgeAlong(graph, direction, plane.lines.place[line], 0);
    const { sums } = this;
    graph.sumNewCongestion(origin, place[0], place[count - 1], layer, sums);
    let before = wireCost[place[0]];
    for (let stop = 1, at = line * count; stop < count; stop++, at++) {
      const cost = (wireCost[place[stop]] + sums[place[stop]]) | 0;
      step[at] = Math.min(MOST_COST, (cost - before) >>> 0);
      before = cost;
    }
    this.weighOwnWires(plane, line, origin);
    plane.isWeighed[line] = 1;
  }

  /** The net is giving these up, so their demand does not count against it. */
  private weighOwnWires({ step, wireCost, direction, layer, lines, stops }: Plane, line: number, origin: number): void {
    const { tree, wires, wireCount } = this.cut;
    const { place, lineAt, count } = stops;
    const along = direction === HORIZONTAL ? tree.x : tree.y;
    const beside = direction === HORIZONTAL ? tree.y : tree.x;
    for (let at = 0; at < wireCount; at++) {
      const node = wires[at];
      if (tree.layer[node] !== layer || beside[node] !== lines.place[line]) continue;
      const one = lineAt[along[node]];
      const other = lineAt[along[tree.parent[node]]];
      for (let stop = Math.min(one, other); stop < Math.max(one, other); stop++) {
        const from = place[stop];
        const length = place[stop + 1] - from;
        const congestion = this.graph.ownCongestionAlong(origin + from, length, layer) + length * this.ownSurcharge;
        step[line * count + stop] = Math.min(MOST_COST, wireCost[from + length] - wireCost[from] + congestion);
      }
    }
  }

  private findEnd({ words, end }: Spans, limit: number): boolean {
    const { across, up } = this;
    const { lines: rows, stops: columns } = across;
    let least = limit;
    for (let span = 0; span < end; span += SPAN_WORDS) {
      for (let layer = words[span + LOW]; layer <= words[span + HIGH]; layer++) {
        const plane = layer === across.layer ? across : up;
        for (let row = rows.lineAt[words[span + BOTTOM]]; row <= rows.lineAt[words[span + TOP]]; row++) {
          const last = columns.lineAt[words[span + RIGHT]];
          for (let column = columns.lineAt[words[span + LEFT]]; column <= last; column++) {
            const at = plane === across ? row * columns.count + column : column * rows.count + row;
            if (plane.cost[at] >= least) continue;
            least = plane.cost[at];
            this.endPlane = plane;
            this.endAt = at;
          }
        }
      }
    }
    return least < limit;
  }

  /** Walks back over steps whose costs add up, as far along each line as they do. */
  private tracePath(): void {
    const { path, across, up } = this;
    let plane = this.endPlane;
    let line = (this.endAt / plane.stops.count) | 0;
    let stop = this.endAt % plane.stops.count;
    this.targetLayer = plane.layer;
    path.size = 0;
    this.addCorner(plane, line, stop);
    for (;;) {
      const start = startOfRun(plane, line, stop);
      if (start !== stop) this.addCorner(plane, line, start);
      if (plane.cost[line * plane.stops.count + start] === 0) break;
      plane = plane === across ? up : across;
      stop = line;
      line = start;
    }
    this.sourceLayer = plane.layer;
  }

  private addCorner({ direction, layer, lines, stops }: Plane, line: number, stop: number): void {
    const { path } = this;
    const parent = path.size > 0 ? path.size - 1 : NO_NODE;
    if (direction === HORIZONTAL) path.add(stops.place[stop], lines.place[line], parent, layer);
    else path.add(lines.place[line], stops.place[stop], parent, layer);
  }
}

function measureAhead({ ahead, stops, wireCost }: Plane, low: number, high: number): void {
  for (let stop = 0; stop < stops.count; stop++) {
    const here = wireCost[stops.place[stop]];
    ahead[stop] = gap(here, here, wireCost[low], wireCost[high]);
  }
}

/**
 * Each point starts at the cost from which the targets are just out of the budget's reach. No step leads from one such
 * cost to below another, so they prune the search without a test of their own.
 */
function reset(plane: Plane, other: Plane, budget: number): void {
  const { ahead, isDirty, isWeighed } = plane;
  const lines = plane.lines.count;
  const stops = plane.stops.count;
  plane.step = grownTo(plane.step, lines * stops);
  plane.cost = grownTo(plane.cost, lines * stops);
  const { cost } = plane;
  for (let line = 0, at = 0; line < lines; line++) {
    const left = (budget - other.ahead[line]) | 0;
    for (let stop = 0; stop < stops; stop++) cost[at++] = left - ahead[stop];
    isDirty[line] = 0;
    isWeighed[line] = 0;
  }
}

function holdsLayer(words: Int32Array, span: number, layer: number): boolean {
  return layer >= words[span + LOW] && layer <= words[span + HIGH];
}

function lowerCost({ cost, isDirty, stops }: Plane, line: number, stop: number, to: number): void {
  if (to >= cost[line * stops.count + stop]) return;
  cost[line * stops.count + stop] = to;
  isDirty[line] = 1;
}

/** Passes the costs along a line, out and back, and on the way back offers each to the line that crosses there. */
function sweepLine(plane: Plane, other: Plane, line: number, viaCost: number): void {
  const { cost, step } = plane;
  const { cost: otherCost, isDirty } = other;
  const lines = plane.lines.count;
  const first = Math.imul(line, plane.stops.count);
  let stop = (plane.stops.count - 1) | 0;
  const last = (first + stop) | 0;
  let run = cost[first];
  for (let at = first; at < last; at = (at + 1) | 0) {
    run = lesser((run + step[at]) | 0, cost[(at + 1) | 0]);
    cost[(at + 1) | 0] = run;
  }
  for (let at = last, crossing = (Math.imul(stop, lines) + line) | 0; ; crossing = (crossing - lines) | 0) {
    const before = otherCost[crossing];
    const gain = (run + viaCost - before) | 0;
    otherCost[crossing] = before + (gain & (gain >> 31));
    isDirty[stop] |= gain >>> 31;
    if (stop === 0) return;
    stop = (stop - 1) | 0;
    at = (at - 1) | 0;
    run = lesser((run + step[at]) | 0, cost[at]);
    cost[at] = run;
  }
}

/** Where the best way to a stop joined its line. */
function startOfRun({ cost, step, stops }: Plane, line: number, stop: number): number {
  const first = line * stops.count;
  let at = first + stop;
  while (at > first && cost[at] > 0 && cost[at - 1] + step[at - 1] === cost[at]) at--;
  while (at >= first + stop && at + 1 < first + stops.count && cost[at] > 0 && cost[at + 1] + step[at] === cost[at])
    at++;
  return at - first;
}
