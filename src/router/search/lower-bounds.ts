import { grownTo } from "../../base/arrays.js";
import { greater, lesser } from "../../base/integers.js";
import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { UNIT } from "../cost/cost-rule.js";
import type { GridGraph } from "../graph/grid-graph.js";
import { BOTTOM, gap, HIGH, LEFT, LOW, RIGHT, SPAN_WORDS, type Spans, TOP } from "./spans.js";

const NEEDS_HORIZONTAL = 1;
const NEEDS_VERTICAL = 2;
const NEEDS = 4;

/** Per span of a list, the least cost to another list. */
interface Away {
  costs: Int32Array;
}

/** The least that three paths from one point can cost, given how far apart their ends are. */
export function starBound(first: number, second: number, third: number): number {
  return greater(greater(first, second), greater(third, (first >> 1) + (second >> 1) + (third >> 1)));
}

/** What a path must cost at least: its length, and the vias to reach a layer for each direction that it needs. */
export class LowerBounds {
  /** Per piece of a star, how far apart the other two are at least. */
  readonly apart = new Int32Array(3);
  /** By the range of layers to reach, the directions needed and the layer to start on. */
  private readonly vias: Int32Array;
  private readonly layers: number;
  private readonly away: Away[] = Array.from({ length: 6 }, () => ({ costs: new Int32Array(64) }));

  constructor(private readonly graph: GridGraph) {
    const { layers } = graph;
    this.layers = layers;
    this.vias = new Int32Array(layers * layers * NEEDS * layers);
    for (let needs = 0; needs < NEEDS; needs++) {
      for (let from = 0; from < layers; from++) {
        for (let high = 0; high < layers; high++) {
          const direct = fewestVias(graph, needs, from, high);
          this.vias[this.indexOf(high, high, needs) + from] = direct;
          for (let low = 0; low < high; low++) {
            const below = this.vias[this.indexOf(low, high - 1, needs) + from];
            this.vias[this.indexOf(low, high, needs) + from] = Math.min(direct, below);
          }
        }
      }
    }
  }

  /** From a point to the nearest of the spans. It is 0 only on one of them. */
  toNearest(x: number, y: number, layer: number, { words, end }: Spans): number {
    const { viaCost } = this.graph;
    let least = 2 ** 30;
    for (let span = 0; span < end; span += SPAN_WORDS) {
      const across = gap(x, x, words[span + LEFT], words[span + RIGHT]);
      const up = gap(y, y, words[span + BOTTOM], words[span + TOP]);
      const vias = this.vias[this.indexOf(words[span + LOW], words[span + HIGH], needsOf(across, up)) + layer];
      const cost = (Math.imul(across + up, UNIT) + Math.imul(vias, viaCost)) | 0;
      if (cost < least) least = cost;
    }
    return least;
  }

  /**
   * Drops from both lists the spans that no path under `budget` can join. Returns what the budget
   * leaves beyond the cheapest conceivable path; if that is 0, the lists are left as they are.
   */
  narrowPair(budget: number, one: Spans, other: Spans): number {
    const [oneAway, otherAway] = this.away;
    const least = this.measurePair(budget, one, other, oneAway, otherAway);
    if (least >= budget) return 0;
    one.keepBelow(budget, oneAway.costs);
    other.keepBelow(budget, otherAway.costs);
    return budget - least;
  }

  /** The same for three lists joined at one point. It sets `apart`. */
  narrowStar(budget: number, pieces: readonly Spans[]): number {
    const { away, apart } = this;
    // Entry 2i of `away` is from piece i to the next, and 2i + 1 to the one before.
    for (let piece = 0; piece < 3; piece++) {
      const next = (piece + 1) % 3;
      apart[(piece + 2) % 3] = this.measurePair(
        budget,
        pieces[piece],
        pieces[next],
        away[2 * piece],
        away[2 * next + 1],
      );
    }
    const least = starBound(apart[0], apart[1], apart[2]);
    if (least >= budget) return 0;
    for (let piece = 0; piece < 3; piece++) {
      const toNext = away[2 * piece].costs;
      const toPrevious = away[2 * piece + 1].costs;
      for (let index = 0; index * SPAN_WORDS < pieces[piece].end; index++) {
        toNext[index] = starBound(toNext[index], toPrevious[index], apart[piece]);
      }
      pieces[piece].keepBelow(budget, toNext);
    }
    return pieces.every((spans) => spans.end > 0) ? budget - least : 0;
  }

  /** Finds how far each span is from the other list, up to `budget`, and returns the least of those. */
  private measurePair(budget: number, one: Spans, other: Spans, oneAway: Away, otherAway: Away): number {
    oneAway.costs = grownTo(oneAway.costs, one.end);
    otherAway.costs = grownTo(otherAway.costs, other.end);
    const otherCosts = otherAway.costs;
    for (let span = 0, index = 0; span < other.end; span += SPAN_WORDS) otherCosts[index++] = budget;
    let least = budget;
    for (let span = 0, index = 0; span < one.end; span += SPAN_WORDS, index++) {
      let nearest = budget;
      for (let otherSpan = 0, otherIndex = 0; otherSpan < other.end; otherSpan += SPAN_WORDS, otherIndex++) {
        const cost = this.between(one.words, span, other.words, otherSpan, budget);
        nearest = lesser(nearest, cost);
        otherCosts[otherIndex] = lesser(otherCosts[otherIndex], cost);
      }
      oneAway.costs[index] = nearest;
      least = lesser(least, nearest);
    }
    return least;
  }

  /** It need not be tight from `budget` up. */
  private between(one: Int32Array, span: number, other: Int32Array, otherSpan: number, budget: number): number {
    const across = gap(one[span + LEFT], one[span + RIGHT], other[otherSpan + LEFT], other[otherSpan + RIGHT]);
    const up = gap(one[span + BOTTOM], one[span + TOP], other[otherSpan + BOTTOM], other[otherSpan + TOP]);
    const wire = (across + up) * UNIT;
    if (wire >= budget) return wire;
    const index = this.indexOf(other[otherSpan + LOW], other[otherSpan + HIGH], needsOf(across, up));
    let vias = this.vias[index + one[span + LOW]];
    for (let layer = one[span + LOW] + 1; layer <= one[span + HIGH]; layer++)
      vias = Math.min(vias, this.vias[index + layer]);
    return wire + vias * this.graph.viaCost;
  }

  private indexOf(low: number, high: number, needs: number): number {
    return Math.imul(((Math.imul(low, this.layers) + high) << 2) | needs, this.layers);
  }
}

function needsOf(across: number, up: number): number {
  return (((0 - across) >> 31) & NEEDS_HORIZONTAL) | (((0 - up) >> 31) & NEEDS_VERTICAL);
}

function fewestVias({ data }: GridGraph, needs: number, from: number, to: number): number {
  let fewest = Number.POSITIVE_INFINITY;
  for (const across of needs & NEEDS_HORIZONTAL ? data.slotLayers[HORIZONTAL] : [from]) {
    for (const up of needs & NEEDS_VERTICAL ? data.slotLayers[VERTICAL] : [from]) {
      const ends = Math.min(Math.abs(from - across) + Math.abs(up - to), Math.abs(from - up) + Math.abs(across - to));
      fewest = Math.min(fewest, ends + Math.abs(across - up));
    }
  }
  return fewest;
}
