import { grownTo } from "../../base/arrays.js";
import type { Box } from "../../design/box.js";

export const LEFT = 0;
export const BOTTOM = 1;
export const RIGHT = 2;
export const TOP = 3;
export const LOW = 4;
export const HIGH = 5;
/** The tree node that a span belongs to. */
const NODE = 6;
export const SPAN_WORDS = 7;

/** Straight pieces of a tree, wires or via stacks, where a search may start or end. A span is its offset in `words`. */
export class Spans {
  words: Int32Array = new Int32Array(64 * SPAN_WORDS);
  /** The offset after the last span. */
  end = 0;

  add(left: number, bottom: number, right: number, top: number, low: number, high: number, node: number): void {
    const span = this.end;
    this.end += SPAN_WORDS;
    if (this.end > this.words.length) this.words = grownTo(this.words, this.end);
    const { words } = this;
    words[span + LEFT] = left;
    words[span + BOTTOM] = bottom;
    words[span + RIGHT] = right;
    words[span + TOP] = top;
    words[span + LOW] = low;
    words[span + HIGH] = high;
    words[span + NODE] = node;
  }

  /** Keeps the spans whose entry in `costs`, counted by span, is below the limit. */
  keepBelow(limit: number, costs: Int32Array): void {
    const { words } = this;
    let kept = 0;
    for (let span = 0, index = 0; span < this.end; span += SPAN_WORDS, index++) {
      if (costs[index] >= limit) continue;
      for (let word = 0; word < SPAN_WORDS; word++) words[kept++] = words[span + word];
    }
    this.end = kept;
  }

  /** Fills their bounding box. There must be one at least. */
  frame(box: Box): void {
    const { words } = this;
    box.startAt(words[LEFT], words[BOTTOM]);
    for (let span = 0; span < this.end; span += SPAN_WORDS) {
      box.include(words[span + LEFT], words[span + BOTTOM]);
      box.include(words[span + RIGHT], words[span + TOP]);
    }
  }

  /** The tree node of the first span that holds a point. */
  nodeAt(x: number, y: number, layer: number): number {
    const { words } = this;
    for (let span = 0; span < this.end; span += SPAN_WORDS) {
      const isOver =
        gap(x, x, words[span + LEFT], words[span + RIGHT]) + gap(y, y, words[span + BOTTOM], words[span + TOP]) === 0;
      if (isOver && layer >= words[span + LOW] && layer <= words[span + HIGH]) return words[span + NODE];
    }
    throw new Error(`no span holds (${x},${y},${layer})`);
  }
}

/** The distance between two ranges, without a branch: searches cannot predict it. */
export function gap(from: number, to: number, otherFrom: number, otherTo: number): number {
  const before = (otherFrom - to) | 0;
  const after = (from - otherTo) | 0;
  return (before & ~(before >> 31)) | (after & ~(after >> 31));
}
