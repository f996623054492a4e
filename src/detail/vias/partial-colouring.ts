// Layers for some of the segments, as the two constructive methods build them up. No two parts ever conflict.
import { itemsOf } from "../../base/lists.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import { filled, spanOfJunction, viasIn } from "../layering/spans.js";

/** A method may take back this many layers for each segment before it gives up. */
const BACKTRACKS = 2;

export class PartialColouring {
  /** Zero for a segment that has no layer yet. */
  readonly spans: Int32Array;
  /** The middle layers come first, since they reach the others in the fewest vias. */
  readonly colours: number[];
  private backtracksLeft: number;
  /** How often each segment has lost its layer. Sparing those keeps two segments from evicting each other for ever. */
  private readonly evictions: Int32Array;

  constructor(readonly graph: CrossingGraph) {
    const { layers } = graph;
    this.spans = graph.pinned.map(filled);
    const offCentre = (layer: number): number => Math.abs(2 * layer + 1 - layers);
    this.colours = Array.from({ length: layers }, (_, layer) => layer)
      .sort((one, other) => offCentre(one) - offCentre(other))
      .map((layer) => 1 << layer);
    this.backtracksLeft = BACKTRACKS * graph.segmentCount + 100;
    this.evictions = new Int32Array(graph.segmentCount);
  }

  /** The layers that the segment can take as things stand. */
  openTo(segment: number): number {
    const { graph, spans } = this;
    const { start, items } = graph.links;
    let open = graph.allowed[segment] & ~this.takenAt(segment);
    for (let at = start[segment]; at < start[segment + 1]; at++) {
      const junction = items[at];
      const barred = this.takenAt(junction) | ~graph.allowed[junction];
      for (let rest = open; rest !== 0; rest &= rest - 1) {
        const span = filled(spans[junction] | (rest & -rest));
        if ((span & barred) !== 0 || (graph.region.adjacentVias && viasIn(span) > 1)) open &= ~(rest & -rest);
      }
    }
    return open;
  }

  closedCount(segment: number): number {
    let count = this.graph.layers;
    for (let rest = this.openTo(segment); rest !== 0; rest &= rest - 1) count--;
    return count;
  }

  viasAdded(segment: number, colour: number): number {
    const { start, items } = this.graph.links;
    let added = 0;
    for (let at = start[segment]; at < start[segment + 1]; at++)
      added += viasIn(filled(this.spans[items[at]] | colour)) - viasIn(this.spans[items[at]]);
    return added;
  }

  /** Visits the segments that share a junction with this one. */
  forEachJoined(segment: number, visit: (other: number, junction: number) => void): void {
    const { start, items } = this.graph.links;
    for (let at = start[segment]; at < start[segment + 1]; at++) {
      const junction = items[at];
      for (let next = start[junction]; next < start[junction + 1]; next++)
        if (items[next] !== segment) visit(items[next], junction);
    }
  }

  /** Visits the segments of other nets that it meets, at its junctions too. Some may come twice. */
  forEachCrossed(segment: number, visit: (other: number) => void): void {
    const { start, items } = this.graph.links;
    this.forEachOver(segment, visit);
    for (let at = start[segment]; at < start[segment + 1]; at++) this.forEachOver(items[at], visit);
  }

  /** Of the layers among `bits`, the one with the least measure. Each further measure breaks the ties of those before. */
  choose(bits: number, measures: readonly ((colour: number) => number)[]): number {
    let choices = this.colours.filter((colour) => colour & bits);
    for (const measure of measures) {
      if (choices.length === 1) break;
      const values = choices.map(measure);
      const least = Math.min(...values);
      choices = choices.filter((_, at) => values[at] === least);
    }
    return choices[0];
  }

  set(segment: number, colour: number): void {
    const { start, items } = this.graph.links;
    this.spans[segment] = colour;
    for (let at = start[segment]; at < start[segment + 1]; at++)
      this.spans[items[at]] = spanOfJunction(this.graph, items[at], this.spans);
  }

  /**
   * For a segment with no open layer: takes the layer whose occupants are least constrained and then fewest, and
   * returns the evicted segments. Nothing once the method should give up.
   */
  backtrack(segment: number, tieBreaks: readonly ((colour: number) => number)[]): number[] | undefined {
    const victims = new Map(this.colours.map((colour) => [colour, this.inTheWay(segment, colour)]));
    const possible = this.colours.reduce((bits, colour) => (victims.get(colour) ? bits | colour : bits), 0);
    if (possible === 0 || this.backtracksLeft <= 0) return undefined;
    const of = (colour: number): number[] => victims.get(colour) ?? [];
    const evictionCost = (other: number): number => this.closedCount(other) + this.evictions[other];
    const colour = this.choose(possible, [
      (each) => Math.max(...of(each).map(evictionCost)),
      (each) => of(each).length,
      ...tieBreaks,
    ]);
    for (const victim of of(colour)) {
      this.set(victim, 0);
      this.evictions[victim]++;
      this.backtracksLeft--;
    }
    this.set(segment, colour);
    return of(colour);
  }

  /** Nothing if no eviction would open the layer. */
  private inTheWay(segment: number, colour: number): number[] | undefined {
    const { spans } = this;
    const near = new Set<number>();
    this.forEachCrossed(segment, (other) => near.add(other));
    this.forEachJoined(segment, (other) => near.add(other));
    const held = [...near].filter((other) => spans[other] !== 0).map((other) => [other, spans[other]]);
    for (const [other] of held) this.set(other, 0);
    const isPossible = (this.openTo(segment) & colour) !== 0;
    if (isPossible) this.set(segment, colour);
    const victims: number[] = [];
    for (const [other, old] of held) {
      if (this.openTo(other) & old) this.set(other, old);
      else victims.push(other);
    }
    this.set(segment, 0);
    for (const [other, old] of held) this.set(other, old);
    return isPossible ? victims : undefined;
  }

  private takenAt(part: number): number {
    const { start, items } = this.graph.crossings;
    let taken = 0;
    for (let at = start[part]; at < start[part + 1]; at++) taken |= this.spans[items[at]];
    return taken;
  }

  private forEachOver(part: number, visit: (segment: number) => void): void {
    const { crossings, links, segmentCount } = this.graph;
    for (let at = crossings.start[part]; at < crossings.start[part + 1]; at++) {
      const other = crossings.items[at];
      if (other < segmentCount) visit(other);
      else for (const segment of itemsOf(links, other)) visit(segment);
    }
  }
}

export function crossingCount({ crossings }: CrossingGraph, part: number): number {
  return crossings.start[part + 1] - crossings.start[part];
}
