// Finds the cheapest connection of a few straight segments, each on one layer: an L has two, an N three and an M four.
// A dogleg adds two more, at an extra cost. One sweep along every line of the grid adds one segment to all shapes at
// once.
import type { Random } from "../../base/random.js";
import { type Graph, isOpenTo, STEP } from "../graph/graph.js";
import { type CongestionCosts, FORBIDDEN, NO_NODE, type PathFinder } from "../negotiated/path-search.js";

const SEGMENTS_OF_M = 4;
const MOST_SEGMENTS = SEGMENTS_OF_M + 2;
const DOGLEG_SEGMENT = STEP;
const FAR = 1 << 29;
const NOISE_LEVELS = 3;

/** Nodes in a row, with the arc that leads to each from the one before. */
interface Line {
  readonly nodes: number[];
  readonly arcs: number[];
}

export class ShapeSearch implements PathFinder {
  work = 0;
  readonly previous: Int32Array;
  /** Each line twice, once for each way along it. */
  private readonly wireLines: Line[];
  private readonly viaLines: Line[];
  private readonly isTarget: Uint8Array;
  private readonly nodeCost: Int32Array;
  private readonly fullArcCost: Int32Array;
  /** For the sources, and then after each via and each segment: the cost of each node, and where it is reached from. */
  private readonly stages: { cost: Int32Array; line: Int32Array; from: Int32Array }[];

  constructor(
    private readonly graph: Graph,
    private readonly congestion: CongestionCosts,
    private readonly random: Random,
  ) {
    const { nodeCount } = graph;
    [this.previous, this.nodeCost] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
    this.isTarget = new Uint8Array(nodeCount);
    this.fullArcCost = new Int32Array(graph.arcCost.length);
    this.wireLines = [graph.x, graph.y].flatMap((axis) => linesAlong(graph, axis));
    this.viaLines = linesAlong(graph, graph.z);
    this.stages = Array.from({ length: 2 * MOST_SEGMENTS + 2 }, () => ({
      cost: new Int32Array(nodeCount),
      line: new Int32Array(nodeCount),
      from: new Int32Array(nodeCount),
    }));
  }

  clear(): void {
    this.isTarget.fill(0);
    this.stages[0].cost.fill(FAR);
  }

  addTarget(node: number): void {
    this.isTarget[node] = 1;
  }

  addSource(node: number): void {
    this.stages[0].cost[node] = 0;
  }

  run(net: number): number {
    this.computeCosts(net);
    let best = { cost: FAR, node: NO_NODE, stage: 0 };
    for (let stage = 1; stage < this.stages.length; stage++) {
      const doglegs = DOGLEG_SEGMENT * Math.max(0, (stage >> 1) - SEGMENTS_OF_M);
      this.sweep(stage, best.cost - doglegs);
      const { cost } = this.stages[stage];
      for (let node = 0; node < cost.length; node++)
        if (this.isTarget[node] && cost[node] + doglegs < best.cost) best = { cost: cost[node] + doglegs, node, stage };
    }
    this.work += this.graph.nodeCount;
    if (best.node !== NO_NODE) this.trace(best.node, best.stage);
    return best.node;
  }

  private computeCosts(net: number): void {
    const { graph, nodeCost, fullArcCost, random } = this;
    const { nodeHistory, sharingHistory, occupancy, presentCost, crosstalk } = this.congestion;
    for (let node = 0; node < graph.nodeCount; node++) {
      const isBarred =
        node >= graph.firstPin || !isOpenTo(graph, node, net) || (occupancy[node] > 0 && presentCost >= FORBIDDEN);
      nodeCost[node] = isBarred
        ? FAR
        : nodeHistory[node] + occupancy[node] * (presentCost + sharingHistory[node]) + random.below(NOISE_LEVELS);
      if (this.isTarget[node]) nodeCost[node] = 0;
    }
    for (let arc = 0; arc < fullArcCost.length; arc++)
      fullArcCost[arc] = graph.arcCost[arc] + (crosstalk?.ofArc(net, arc) ?? 0);
  }

  private linesOf(stage: number): Line[] {
    return stage % 2 === 1 ? this.viaLines : this.wireLines;
  }

  private sweep(stage: number, limit: number): void {
    const { nodeCost, fullArcCost, isTarget } = this;
    const before = this.stages[stage - 1].cost;
    const { cost, line: lineOf, from } = this.stages[stage];
    const lines = this.linesOf(stage);
    cost.set(before);
    lineOf.fill(-1);
    for (let line = 0; line < lines.length; line++) {
      const { nodes, arcs } = lines[line];
      let carried = FAR;
      let start = 0;
      for (let at = 0; at < nodes.length; at++) {
        const node = nodes[at];
        if (carried < limit) {
          carried += fullArcCost[arcs[at]] + nodeCost[node];
          if (carried < cost[node]) {
            cost[node] = carried;
            lineOf[node] = line;
            from[node] = start;
          }
        }
        if (isTarget[node]) carried = FAR;
        else if (before[node] <= carried) {
          carried = before[node];
          start = at;
        }
      }
    }
  }

  /** Where a shape crosses itself, the visit that is nearest the source counts, which drops the loop. */
  private trace(target: number, lastStage: number): void {
    let node = target;
    for (let stage = lastStage; stage > 0; stage--) {
      const { line, from } = this.stages[stage];
      if (line[node] < 0) continue;
      const { nodes } = this.linesOf(stage)[line[node]];
      for (let at = nodes.indexOf(node); at > from[node]; at--) this.previous[nodes[at]] = nodes[at - 1];
      node = nodes[from[node]];
    }
    this.previous[node] = NO_NODE;
  }
}

/** A pin may end several lines. */
function linesAlong({ arcs, nodeCount, firstPin, x, y, z }: Graph, axis: Int32Array): Line[] {
  const stepOf = (tail: number, head: number): number => {
    if (axis !== z) return Math.sign(axis[head] - axis[tail]);
    return x[tail] === x[head] && y[tail] === y[head] && Math.max(tail, head) < firstPin
      ? Math.sign(z[head] - z[tail])
      : 0;
  };
  const arcsFrom = (tail: number): number[] =>
    Array.from({ length: arcs.start[tail + 1] - arcs.start[tail] }, (_, at) => arcs.start[tail] + at);
  const onward = (tail: number, way: number): number[] =>
    arcsFrom(tail).filter((arc) => stepOf(tail, arcs.items[arc]) === way);
  const lines: Line[] = [];
  for (let first = 0; first < nodeCount; first++) {
    for (const way of [1, -1]) {
      if (first < firstPin && onward(first, -way).length > 0) continue;
      for (const opening of onward(first, way)) {
        const line = { nodes: [first], arcs: [0] };
        for (
          let arc: number | undefined = opening;
          arc !== undefined;
          arc = arcs.items[arc] < firstPin ? onward(arcs.items[arc], way)[0] : undefined
        ) {
          line.nodes.push(arcs.items[arc]);
          line.arcs.push(arc);
        }
        lines.push(line);
      }
    }
  }
  return lines;
}
