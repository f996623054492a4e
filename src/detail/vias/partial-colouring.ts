// Layers for some of the segments, as the constructive methods build them up. No two parts ever conflict.

import { leastBy, type Measure } from "../../base/least-by.js";
import { itemsOf, sizeOf } from "../../base/lists.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import { filled, spanOfJunction, viasIn } from "../layering/spans.js";

export class PartialColouring {
  /** Zero for a segment that has no layer yet. */
  readonly spans: Int32Array;
  /** The middle layers come first, since they reach the others in the fewest vias. */
  private readonly colours: number[];
  /** For each part, the layers that the parts across it hold; and by part and layer, how many hold it. */
  private readonly taken: Int32Array;
  private readonly holders: Int32Array;

  constructor(readonly graph: CrossingGraph) {
    const { layers, partCount, pinned } = graph;
    const offCentre = (layer: number): number => Math.abs(2 * layer + 1 - layers);
    this.colours = Array.from({ length: layers }, (_, layer) => layer)
      .sort((one, other) => offCentre(one) - offCentre(other))
      .map((layer) => 1 << layer);
    [this.spans, this.taken] = [new Int32Array(partCount), new Int32Array(partCount)];
    this.holders = new Int32Array(partCount * layers);
    for (const [part, bits] of pinned.entries()) this.setSpan(part, filled(bits));
  }

  coloursIn(bits: number): number[] {
    return this.colours.filter((colour) => colour & bits);
  }

  /** The layers that the segment can take while all others keep theirs. It must have none itself. */
  openTo(segment: number): number {
    const { graph, spans, taken } = this;
    const { start, items } = graph.links;
    let open = graph.allowed[segment] & ~taken[segment];
    for (let at = start[segment]; at < start[segment + 1]; at++) {
      const junction = items[at];
      for (let rest = open; rest !== 0; rest &= rest - 1) {
        const span = filled(spans[junction] | (rest & -rest));
        if ((span & taken[junction]) !== 0 || !this.hasRoom(junction, span)) open &= ~(rest & -rest);
      }
    }
    return open;
  }

  /** Whether the junction may take these layers, and leaves one for each net that passes it. */
  hasRoom(junction: number, span: number): boolean {
    const { allowed, layers, crossings, region } = this.graph;
    const mostVias = Math.min(layers - 1 - sizeOf(crossings, junction), region.adjacentVias ? 1 : layers);
    return (span & ~allowed[junction]) === 0 && viasIn(span) <= mostVias;
  }

  takenAt(part: number): number {
    return this.taken[part];
  }

  closedCount(segment: number): number {
    let count = this.graph.layers;
    for (let rest = this.openTo(segment); rest !== 0; rest &= rest - 1) count--;
    return count;
  }

  /** For a segment without a layer. */
  viasAdded(segment: number, colour: number): number {
    let added = 0;
    for (const junction of itemsOf(this.graph.links, segment))
      added += viasIn(filled(this.spans[junction] | colour)) - viasIn(this.spans[junction]);
    return added;
  }

  choose(bits: number, measures: readonly Measure<number>[]): number {
    return leastBy(this.coloursIn(bits), measures);
  }

  /** Colour 0 takes its layer away. */
  set(segment: number, colour: number): void {
    this.setSpan(segment, colour);
    for (const junction of itemsOf(this.graph.links, segment))
      this.setSpan(junction, spanOfJunction(this.graph, junction, this.spans));
  }

  private setSpan(part: number, span: number): void {
    const { spans, taken, holders } = this;
    const { layers, crossings } = this.graph;
    for (let changed = spans[part] ^ span; changed !== 0; changed &= changed - 1) {
      const bit = changed & -changed;
      const [layer, by] = [31 - Math.clz32(bit), span & bit ? 1 : -1];
      for (let at = crossings.start[part]; at < crossings.start[part + 1]; at++) {
        const other = crossings.items[at];
        holders[other * layers + layer] += by;
        taken[other] = holders[other * layers + layer] > 0 ? taken[other] | bit : taken[other] & ~bit;
      }
    }
    spans[part] = span;
  }
}
