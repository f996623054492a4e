// Section 6 of Takahashi and Watanabe: how crosstalk breaks the ties of their colouring.
import { appendTo, itemsOf } from "../../base/lists.js";
import type { CrosstalkGoal } from "../run/settings.js";
import { couples, layersBeside, type Neighbour, neighboursOf } from "./coupling.js";
import type { PartialColouring } from "./partial-colouring.js";
import type { SegmentEdges } from "./segment-edges.js";

export class CrosstalkRules {
  private readonly neighbours: readonly Neighbour[][];
  private readonly segmentsOf = new Map<number, number[]>();
  private readonly outerLayers: number;

  constructor(
    private readonly state: PartialColouring,
    private readonly edges: SegmentEdges,
    private readonly goal: CrosstalkGoal,
  ) {
    const { graph } = state;
    this.neighbours = neighboursOf(graph);
    for (let segment = 0; segment < graph.segmentCount; segment++)
      appendTo(this.segmentsOf, graph.net[segment], segment);
    this.outerLayers = 1 | (1 << (graph.layers - 1));
  }

  /** A segment with one quiet layer left goes first, and one with none last. */
  rankOf(segment: number): number {
    const { state } = this;
    let noisy = 0;
    for (const { segment: other, isStacked } of this.neighbours[segment])
      noisy |= isStacked ? ~this.outerLayers : state.spans[other];
    return state.coloursIn(state.openTo(segment) & ~noisy).length || Number.POSITIVE_INFINITY;
  }

  /** The crosstalk that the layer adds, or for `worst-net` the most that a net has once it has been added. */
  costOf(segment: number, colour: number): number {
    const { net } = this.state.graph;
    const added = new Map<number, number>();
    for (const neighbour of this.neighbours[segment])
      if (this.willCouple(neighbour, colour))
        for (const each of [net[segment], net[neighbour.segment]])
          added.set(each, (added.get(each) ?? 0) + neighbour.length);
    if (this.goal === "total") return added.get(net[segment]) ?? 0;
    return [...added].reduce((most, [each, length]) => Math.max(most, this.crosstalkOf(each) + length), 0);
  }

  /** The middle layer comes last where this segment, or one joined to it, has yet to get away from one that it lies over. */
  lastResort(segment: number, colour: number): number {
    const isWaiting = (other: number): boolean => this.state.spans[other] === 0;
    const stackedWith = (other: number): number[] =>
      this.neighbours[other].filter(({ isStacked }) => isStacked).map((each) => each.segment);
    const prefersOuter =
      itemsOf(this.edges.joined, segment).some((other) => isWaiting(other) && stackedWith(other).length > 0) ||
      stackedWith(segment).some(isWaiting);
    return Number(prefersOuter && !(colour & this.outerLayers));
  }

  /** One without a layer counts too, if it lies over this one and has lost the outer layer that would part them. */
  private willCouple(neighbour: Neighbour, colour: number): boolean {
    const { state, outerLayers } = this;
    if (state.spans[neighbour.segment] !== 0 || !neighbour.isStacked) return couples(neighbour, colour, state.spans);
    const open = state.openTo(neighbour.segment);
    return (open & outerLayers) !== outerLayers && (open & ~colour & ~layersBeside(colour)) === 0;
  }

  private crosstalkOf(net: number): number {
    const { spans } = this.state;
    let length = 0;
    for (const segment of this.segmentsOf.get(net) ?? [])
      for (const neighbour of this.neighbours[segment])
        if (couples(neighbour, spans[segment], spans)) length += neighbour.length;
    return length;
  }
}
