import { withRoom } from "../design/arrays.js";
import { HORIZONTAL, VERTICAL } from "../design/grid.js";
import { UNIT } from "./costs.js";
import type { Fabric } from "./fabric.js";
import { BOTTOM, gap, HIGH, LEFT, LOW, RIGHT, SPAN_WORDS, type Spans, TOP } from "./spans.js";

const NEEDS_HORIZONTAL = 1;
const NEEDS_VERTICAL = 2;
const NEEDS = 4;

/** What a path must cost at least: its length, and the vias to reach a layer for each direction that it needs. */
export class LowerBounds {
  /** By the range of layers to reach, the directions needed and the layer to start on. */
  private readonly vias: Int32Array;
  private readonly layers: number;
  private isOneNear: Int32Array = new Int32Array(64);
  private isOtherNear: Int32Array = new Int32Array(64);

  constructor(private readonly fabric: Fabric) {
    const { layers } = fabric;
    this.layers = layers;
    this.vias = new Int32Array(layers * layers * NEEDS * layers);
    for (let needs = 0; needs < NEEDS; needs++) {
      for (let from = 0; from < layers; from++) {
        for (let high = 0; high < layers; high++) {
          const direct = fewestVias(fabric, needs, from, high);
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
    const { viaCost } = this.fabric;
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
  keepWithin(budget: number, one: Spans, other: Spans): number {
    this.isOneNear = withRoom(this.isOneNear, one.end);
    this.isOtherNear = withRoom(this.isOtherNear, other.end);
    const { isOneNear, isOtherNear } = this;
    for (let span = 0, index = 0; span < other.end; span += SPAN_WORDS) isOtherNear[index++] = 0;
    let least = budget;
    for (let span = 0, index = 0; span < one.end; span += SPAN_WORDS, index++) {
      isOneNear[index] = 0;
      for (let otherSpan = 0, otherIndex = 0; otherSpan < other.end; otherSpan += SPAN_WORDS, otherIndex++) {
        const cost = this.between(one.words, span, other.words, otherSpan, budget);
        if (cost >= budget) continue;
        isOneNear[index] = 1;
        isOtherNear[otherIndex] = 1;
        least = Math.min(least, cost);
      }
    }
    if (least === budget) return 0;
    one.filter(isOneNear);
    other.filter(isOtherNear);
    return budget - least;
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
    return wire + vias * this.fabric.viaCost;
  }

  private indexOf(low: number, high: number, needs: number): number {
    return Math.imul(((Math.imul(low, this.layers) + high) << 2) | needs, this.layers);
  }
}

function needsOf(across: number, up: number): number {
  return (((0 - across) >> 31) & NEEDS_HORIZONTAL) | (((0 - up) >> 31) & NEEDS_VERTICAL);
}

function fewestVias({ data }: Fabric, needs: number, from: number, to: number): number {
  let fewest = Number.POSITIVE_INFINITY;
  for (const across of needs & NEEDS_HORIZONTAL ? data.slotLayers[HORIZONTAL] : [from]) {
    for (const up of needs & NEEDS_VERTICAL ? data.slotLayers[VERTICAL] : [from]) {
      const ends = Math.min(Math.abs(from - across) + Math.abs(up - to), Math.abs(from - up) + Math.abs(across - to));
      fewest = Math.min(fewest, ends + Math.abs(across - up));
    }
  }
  return fewest;
}
