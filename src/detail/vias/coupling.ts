// Crosstalk as Takahashi and Watanabe count it: the steps that two nets run side by side on one layer, or over one
// another on neighbouring layers.
import { Random } from "../../base/random.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import { NetColourer } from "../layering/net-colourer.js";
import { viaCount } from "../layering/spans.js";
import { NO_SITE } from "../layering/wire-graph.js";
import type { CrosstalkGoal } from "../run/settings.js";

const PASSES = 12;
/** For the goal `worst-net`, a net weighs its crosstalk over that of the worst net, to this power. */
const FOCUS = 6;

/** A segment of another net that runs beside this one, or over it, for so many steps. */
export interface Neighbour {
  readonly segment: number;
  readonly isStacked: boolean;
  length: number;
}

export function neighboursOf({ wireGraph, segmentOf, segmentCount }: CrossingGraph): Neighbour[][] {
  const neighbours = Array.from({ length: segmentCount }, (): Neighbour[] => []);
  const note = (segment: number, other: number, isStacked: boolean): void => {
    const known = neighbours[segment].findLast((each) => each.segment === other && each.isStacked === isStacked);
    if (known) known.length++;
    else neighbours[segment].push({ segment: other, isStacked, length: 1 });
  };
  const { ends, endsAt, net, next, x, y } = wireGraph;
  for (let step = 0; step < wireGraph.stepCount; step++) {
    const [from, isHorizontal] = [ends[2 * step], wireGraph.isHorizontal(step)];
    for (let aside = 0; aside <= 1; aside++) {
      const first = aside
        ? wireGraph.firstSiteAt(x[from] + Number(!isHorizontal), y[from] + Number(isHorizontal))
        : next[from];
      for (let site = first; site !== NO_SITE; site = next[site]) {
        for (let at = endsAt.start[site]; net[site] !== net[from] && at < endsAt.start[site + 1]; at++) {
          const end = endsAt.items[at];
          if (end % 2 === 1 || wireGraph.isHorizontal(end >> 1) !== isHorizontal) continue;
          note(segmentOf[step], segmentOf[end >> 1], aside === 0);
          note(segmentOf[end >> 1], segmentOf[step], aside === 0);
        }
      }
    }
  }
  return neighbours;
}

export function layersBeside(colour: number): number {
  return (colour << 1) | (colour >> 1);
}

export function couples({ segment, isStacked }: Neighbour, colour: number, spans: Int32Array): boolean {
  return (spans[segment] & (isStacked ? layersBeside(colour) : colour)) !== 0;
}

export class Coupling {
  private readonly neighbours: Neighbour[][];
  private weights: number[];

  constructor(private readonly graph: CrossingGraph) {
    this.neighbours = neighboursOf(graph);
    this.weights = graph.region.nets.map(() => 0.5);
  }

  /** The weighted crosstalk of the segment on that layer, with those that have theirs. */
  private costOf(segment: number, colour: number, spans: Int32Array): number {
    const { net } = this.graph;
    let cost = 0;
    for (const neighbour of this.neighbours[segment])
      if (couples(neighbour, colour, spans))
        cost += neighbour.length * (this.weights[net[segment]] + this.weights[net[neighbour.segment]]);
    return cost;
  }

  measure(spans: Int32Array): { total: number; "worst-net": number; ofNet: number[] } {
    const ofNet = this.weights.map(() => 0);
    for (const [segment, neighbours] of this.neighbours.entries())
      for (const neighbour of neighbours)
        if (couples(neighbour, spans[segment], spans)) ofNet[this.graph.net[segment]] += neighbour.length;
    return {
      total: ofNet.reduce((sum, each) => sum + each, 0) / 2,
      "worst-net": ofNet.reduce((most, each) => Math.max(most, each), 0),
      ofNet,
    };
  }

  /** Makes the nets that have the most crosstalk in these spans count the most. */
  private reweightFor(goal: CrosstalkGoal, spans: Int32Array): void {
    if (goal === "total") return;
    const { ofNet, "worst-net": worst } = this.measure(spans);
    this.weights = ofNet.map((each, net) => (this.weights[net] + (each / Math.max(1, worst)) ** FOCUS) / 2);
  }

  /** Moves each net in turn to the layers with the least crosstalk, among those that take no more vias. */
  minimise(goal: CrosstalkGoal, start: Int32Array, seed: number): Int32Array {
    const { graph } = this;
    const spans = start.slice();
    // No net has so much crosstalk that this could outweigh a via.
    const scale = 1 / (16 * graph.wireGraph.stepCount);
    const colourer = new NetColourer(
      graph,
      spans,
      new Random(seed),
      (segment, colour) => scale * this.costOf(segment, colour, spans),
    );
    const rankOf = (each: Int32Array): number => viaCount(graph, each) + scale * this.measure(each)[goal];
    let best = { rank: rankOf(start), spans: start };
    for (let pass = 0; pass < PASSES; pass++) {
      this.reweightFor(goal, spans);
      for (const net of colourer.partsOf.keys()) colourer.recolour(net, NetColourer.FORBIDDEN);
      if (rankOf(spans) < best.rank) best = { rank: rankOf(spans), spans: spans.slice() };
    }
    return best.spans;
  }
}
