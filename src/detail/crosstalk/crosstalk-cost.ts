// Crosstalk as a cost in the graph's units.
import { arcBetween, type Graph, STEP } from "../graph/graph.js";
import type { Tree } from "../graph/tree.js";
import { layerCount, type PairWeights } from "../model/region.js";
import { CouplingField } from "./field.js";

const NO_CELL = -1;

export class CrosstalkCost {
  private readonly field: CouplingField;
  private readonly cellOfArc: Int32Array;
  private readonly slotOfNet: number[];
  private readonly scale: number;

  /** `cost` is in steps of wire, for one step beside a net of the mean weight. */
  constructor(
    private readonly graph: Graph,
    pairs: PairWeights,
    cost: number,
  ) {
    const { x, y, z, arcs, region, firstPin } = graph;
    const left = Math.min(0, x[0] / STEP);
    this.field = new CouplingField(pairs, region.height, layerCount(region), left, region.width + 1 - left);
    this.cellOfArc = new Int32Array(arcs.items.length).fill(NO_CELL);
    for (let tail = 0; tail < graph.nodeCount; tail++) {
      for (let arc = arcs.start[tail]; arc < arcs.start[tail + 1]; arc++) {
        const head = arcs.items[arc];
        if (x[tail] === x[head] && y[tail] === y[head]) continue;
        const [column, track] = [Math.min(x[tail], x[head]) / STEP, Math.min(y[tail], y[head]) / STEP];
        this.cellOfArc[arc] = this.field.cellOf(column, track, z[tail < firstPin ? tail : head], y[tail] === y[head]);
      }
    }
    this.slotOfNet = graph.nets.map(({ id }) => pairs.slotOf.get(id) ?? 0);
    const members = new Float64Array(pairs.size);
    for (const slot of this.slotOfNet) members[slot]++;
    const sum = pairs.weights.reduce(
      (total, weight, at) => total + weight * members[at % pairs.size] * members[Math.floor(at / pairs.size)],
      0,
    );
    this.scale = sum > 0 ? (cost * STEP * graph.nets.length * (graph.nets.length - 1)) / sum : 0;
  }

  /** The time that `total` takes, in node expansions of a search. */
  get workOfTotal(): number {
    return this.field.cellCount >> 5;
  }

  total(): number {
    return Math.round(this.scale * this.field.total());
  }

  ofArc(net: number, arc: number): number {
    const cell = this.cellOfArc[arc];
    return cell === NO_CELL ? 0 : (this.scale * this.field.estimate(cell, this.slotOfNet[net])) | 0;
  }

  count(net: number, { edges }: Tree, by: 1 | -1): void {
    for (let at = 0; at < edges.length; at += 2) {
      const cell = this.cellOfArc[arcBetween(this.graph, edges[at], edges[at + 1])];
      if (cell !== NO_CELL) this.field.change(cell, this.slotOfNet[net], by);
    }
  }
}
