// The best layers for one net while all others keep theirs, by dynamic programming over its tree of parts.
import type { Random } from "../../base/random.js";
import type { CrossingGraph } from "./crossing-graph.js";
import { runsOf, spanOfJunction, viasIn } from "./spans.js";

const IMPOSSIBLE = 1e9;
/** Breaks ties, so that vias drift to places where they may block no other net. */
const NOISE = 1e-3;

export class NetColourer {
  /** A present cost that rules out conflicts. */
  static readonly FORBIDDEN = 1e6;
  /** Parts visited so far. Budgets are counted in these. */
  work = 0;
  /** For each net, its parts, each after its parent. */
  readonly partsOf: number[][];
  /** For each part, the history cost of sharing a layer with it, on top of the present cost. */
  readonly sharingHistory: Float64Array;
  private readonly parent: Int32Array;
  /** Segments that close a loop. They keep their layers. */
  private readonly isFixed: Uint8Array;
  /** Every run of layers that a junction may take. */
  private readonly runs: number[];
  /** By part and layer: the least cost of its subtree. For a junction, if its parent has that layer. */
  private readonly cost: Float64Array;
  private readonly choice: Int32Array;
  private readonly load: Float64Array;

  constructor(
    private readonly graph: CrossingGraph,
    readonly spans: Int32Array,
    private readonly random: Random,
    /** Decides between layers that are equal in vias, in place of chance. */
    private readonly bias?: (segment: number, colour: number) => number,
  ) {
    const { partCount, layers, region } = graph;
    this.partsOf = region.nets.map(() => []);
    this.parent = new Int32Array(partCount).fill(-2);
    this.isFixed = new Uint8Array(partCount);
    this.sharingHistory = new Float64Array(partCount);
    this.cost = new Float64Array(partCount * layers);
    this.choice = new Int32Array(partCount * layers);
    this.load = new Float64Array(layers);
    this.runs = runsOf(graph);
    for (let root = 0; root < graph.segmentCount; root++) if (this.parent[root] === -2) this.rootTreeAt(root);
  }

  /**
   * Each conflict costs `presentCost` vias. The segment `forced`, if any, must leave its layer. Returns the change in
   * vias.
   */
  recolour(net: number, presentCost: number, forced: number = -1): number {
    const { cost, choice, parent, spans, graph } = this;
    const { layers, segmentCount } = graph;
    const parts = this.partsOf[net];
    this.work += parts.length;
    for (let at = parts.length - 1; at >= 0; at--) {
      const part = parts[at];
      this.weighConflicts(part, presentCost);
      if (part < segmentCount) this.rateSegment(part, part === forced);
      else this.rateJunction(part);
    }
    let change = 0;
    for (const part of parts) {
      const above = parent[part];
      if (part >= segmentCount) {
        change -= viasIn(spans[part]);
        spans[part] = choice[part * layers + 31 - Math.clz32(spans[above])];
        continue;
      }
      let best = -1;
      for (let layer = 0; layer < layers; layer++) {
        if (above >= 0 && !(spans[above] & (1 << layer))) continue;
        if (best < 0 || cost[part * layers + layer] < cost[part * layers + best]) best = layer;
      }
      spans[part] = 1 << best;
    }
    for (const part of parts) {
      if (part < segmentCount) continue;
      spans[part] = spanOfJunction(graph, part, spans);
      change += viasIn(spans[part]);
    }
    return change;
  }

  /** Whether the part has a layer that it may not have, whatever the others do. */
  isMisplaced(part: number): boolean {
    const span = this.spans[part];
    return (span & ~this.graph.allowed[part]) !== 0 || (this.graph.region.adjacentVias && viasIn(span) > 1);
  }

  private rootTreeAt(root: number): void {
    const { parent, graph } = this;
    const { start, items } = graph.links;
    const parts = this.partsOf[graph.net[root]];
    parent[root] = -1;
    for (let next = parts.push(root) - 1; next < parts.length; next++) {
      const part = parts[next];
      for (let at = start[part]; at < start[part + 1]; at++) {
        const other = items[at];
        if (parent[other] === -2) {
          parent[other] = part;
          parts.push(other);
        } else if (other !== parent[part]) this.isFixed[Math.min(part, other)] = 1;
      }
    }
  }

  private weighConflicts(part: number, presentCost: number): void {
    const { load, spans, sharingHistory } = this;
    const { layers, allowed } = this.graph;
    const { start, items } = this.graph.crossings;
    for (let layer = 0; layer < layers; layer++) load[layer] = allowed[part] & (1 << layer) ? 0 : IMPOSSIBLE;
    for (let at = start[part]; at < start[part + 1]; at++) {
      const other = items[at];
      for (let bits = spans[other]; bits !== 0; bits &= bits - 1)
        load[31 - Math.clz32(bits & -bits)] += presentCost + sharingHistory[other];
    }
  }

  private rateSegment(segment: number, mustMove: boolean): void {
    const { cost, load, parent } = this;
    const { layers } = this.graph;
    const { start, items } = this.graph.links;
    const noise = this.random.bits();
    for (let layer = 0; layer < layers; layer++) {
      const isPresent = this.spans[segment] === 1 << layer;
      let sum = load[layer] + (this.bias ? this.bias(segment, 1 << layer) : ((noise >> layer) & 1) * NOISE);
      if (isPresent ? mustMove : this.isFixed[segment]) sum += isPresent ? IMPOSSIBLE / 2 : IMPOSSIBLE;
      for (let at = start[segment]; at < start[segment + 1]; at++)
        if (parent[items[at]] === segment) sum += cost[items[at] * layers + layer];
      cost[segment * layers + layer] = sum;
    }
  }

  private rateJunction(junction: number): void {
    const { cost, choice, load, parent, runs } = this;
    const { layers, pinned } = this.graph;
    const { start, items } = this.graph.links;
    const own = junction * layers;
    let needed = pinned[junction];
    for (let at = start[junction]; at < start[junction + 1]; at++)
      if (this.isFixed[items[at]]) needed |= this.spans[items[at]];
    for (let layer = 0; layer < layers; layer++) {
      cost[own + layer] = Number.POSITIVE_INFINITY;
      choice[own + layer] = 1 << layer;
    }
    for (let index = 0; index < runs.length; index++) {
      const run = runs[index];
      if ((needed & ~run) !== 0) continue;
      const low = 31 - Math.clz32(run & -run);
      const high = 31 - Math.clz32(run);
      let sum = high - low;
      for (let layer = low; layer <= high; layer++) sum += load[layer];
      for (let at = start[junction]; at < start[junction + 1]; at++) {
        if (parent[items[at]] !== junction) continue;
        const child = items[at] * layers;
        let least = cost[child + low];
        for (let layer = low + 1; layer <= high; layer++) if (cost[child + layer] < least) least = cost[child + layer];
        sum += least;
      }
      for (let layer = low; layer <= high; layer++) {
        if (sum >= cost[own + layer]) continue;
        cost[own + layer] = sum;
        choice[own + layer] = run;
      }
    }
  }
}
