// The backtracking that both papers take from Chang, Jyu and Feng: a segment with no open layer takes one all the same,
// and those in its way lose theirs. As published that can go round for ever. So a segment that has lost its layer too
// often is anchored on the one that it had in the input. Anchored segments never conflict, so the colouring ends.

import type { Measure } from "../../base/least-by.js";
import { itemsOf } from "../../base/lists.js";
import { filled } from "../layering/spans.js";
import type { PartialColouring } from "./partial-colouring.js";

const MOST_EVICTIONS = 8;

export class Backtracking {
  anchoredCount = 0;
  private readonly evictions: Int32Array;
  /** For each part, the layers that its pin and its anchored segments hold for good. */
  private readonly fixed: Int32Array;

  constructor(private readonly state: PartialColouring) {
    this.evictions = new Int32Array(state.graph.segmentCount);
    this.fixed = state.graph.pinned.slice();
  }

  /**
   * Gives the segment the layer whose occupants are least constrained, and then fewest, and returns those. They are
   * left without a layer.
   */
  force(segment: number, tieBreaks: readonly Measure<number>[]): number[] {
    const { state, evictions } = this;
    const victims = new Map<number, number[]>();
    for (const colour of evictions[segment] < MOST_EVICTIONS ? state.coloursIn(state.graph.allowed[segment]) : []) {
      const inTheWay = this.inTheWay(segment, colour);
      if (inTheWay) victims.set(colour, inTheWay);
    }
    if (victims.size === 0) return this.anchor(segment);
    const victimsOf = (colour: number): number[] => victims.get(colour) ?? [];
    const colour = state.choose(
      [...victims.keys()].reduce((bits, each) => bits | each),
      [
        (each) => victimsOf(each).reduce((most, other) => Math.max(most, state.closedCount(other)), 0),
        (each) => victimsOf(each).length,
        ...tieBreaks,
      ],
    );
    return this.replace(victimsOf(colour), segment, colour);
  }

  private anchor(segment: number): number[] {
    const { given, links } = this.state.graph;
    const victims = this.inTheWay(segment, given[segment]);
    if (!victims) throw new Error("two segments conflict on the layers that they were given");
    for (const part of [segment, ...itemsOf(links, segment)]) this.fixed[part] |= given[segment];
    this.anchoredCount++;
    return this.replace(victims, segment, given[segment]);
  }

  private replace(victims: number[], segment: number, colour: number): number[] {
    for (const victim of victims) {
      this.state.set(victim, 0);
      this.evictions[victim]++;
    }
    this.state.set(segment, colour);
    return victims;
  }

  /** Nothing if no eviction would open the layer. */
  private inTheWay(segment: number, colour: number): number[] | undefined {
    const { state, fixed } = this;
    const victims = new Set<number>();
    if (!this.clear(segment, colour, victims)) return undefined;
    for (const junction of itemsOf(state.graph.links, segment)) {
      const needed = filled(fixed[junction] | colour);
      if (!state.hasRoom(junction, needed) || !this.clear(junction, needed, victims)) return undefined;
      const barred = state.takenAt(junction) & ~needed;
      this.shrink(junction, needed, (span) => (span & barred) === 0 && state.hasRoom(junction, span), victims);
    }
    return [...victims];
  }

  /** Adds the segments that keep these layers from the part. False if a pin or an anchor does. */
  private clear(part: number, layers: number, victims: Set<number>): boolean {
    const { graph, spans } = this.state;
    for (const other of itemsOf(graph.crossings, part)) {
      if ((spans[other] & layers) === 0) continue;
      if (filled(this.fixed[other]) & layers) return false;
      if (other < graph.segmentCount) victims.add(other);
      else this.shrink(other, this.fixed[other], (span) => (span & layers) === 0, victims);
    }
    return true;
  }

  /** Adds the segments that would stretch the junction from `needed` to a span that does not fit. */
  private shrink(junction: number, needed: number, fits: (span: number) => boolean, victims: Set<number>): void {
    const { graph, spans } = this.state;
    let kept = needed;
    for (const segment of itemsOf(graph.links, junction)) {
      if (fits(filled(kept | spans[segment]))) kept |= spans[segment];
      else victims.add(segment);
    }
  }
}
