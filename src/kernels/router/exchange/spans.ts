import { Ints, newInts, zeroed } from "../../common/memory";
import { Box } from "../box";

/** A straight piece of a tree, a wire or a via stack, where a search may start or end. */
@unmanaged
@final
export class Span extends Box {
  low: i32;
  high: i32;
  /** The tree node that it belongs to. */
  node: i32;
  /** Lower bounds on the way to the next piece and to the one before. */
  toNext: i32;
  toPrevious: i32;
}

const SPAN_WORDS = i32(offsetof<Span>() >> 2);

@unmanaged
@final
export class Spans {
  count: i32;
  words: Ints;

  @inline
  at(index: i32): Span {
    return changetype<Span>(this.words.from(SPAN_WORDS * index));
  }

  /** Makes room for so many more. */
  @inline
  reserve(more: i32): void {
    this.words = this.words.grownTo(SPAN_WORDS * (this.count + more));
  }

  /** Needs room. */
  @inline
  add(left: i32, bottom: i32, right: i32, top: i32, low: i32, high: i32, node: i32): void {
    const span = this.at(this.count++);
    span.left = left;
    span.bottom = bottom;
    span.right = right;
    span.top = top;
    span.low = low;
    span.high = high;
    span.node = node;
  }

  /** Needs room. The points of a large pad, given row by row, grow into one span, as a search measures to each span all the time. */
  addPoint(x: i32, y: i32, layer: i32, node: i32): void {
    this.add(x, y, x, y, layer, layer, node);
    while (this.count > 1 && absorbs(this.at(this.count - 2), this.at(this.count - 1))) this.count--;
  }

  /** Keeps the spans whose `toNext` is below the limit. */
  keepBelow(limit: i32): void {
    const count = this.count;
    this.count = 0;
    for (let index = 0; index < count; index++) {
      const span = this.at(index);
      if (span.toNext < limit) this.add(span.left, span.bottom, span.right, span.top, span.low, span.high, span.node);
    }
  }

  /** Keeps the spans of one node. */
  keepOnly(node: i32): void {
    for (let index = 0; index < this.count; index++) this.at(index).toNext = i32(this.at(index).node !== node);
    this.keepBelow(1);
  }

  /** Fills their bounding box. There must be one at least. */
  frame(box: Box): void {
    box.startAt(this.at(0).left, this.at(0).bottom);
    for (let index = 0; index < this.count; index++) {
      const span = this.at(index);
      box.include(span.left, span.bottom);
      box.include(span.right, span.top);
    }
  }

  /** The tree node of the first span that holds a point. */
  nodeAt(x: i32, y: i32, layer: i32): i32 {
    for (let index = 0; index < this.count; index++) {
      const span = this.at(index);
      if (span.holds(x, y) && layer >= span.low && layer <= span.high) return span.node;
    }
    return unreachable();
  }
}

/** Widens a span by the next, if the two make a rectangle. */
function absorbs(span: Span, next: Span): boolean {
  if (span.node !== next.node || span.low !== next.low || span.high !== next.high) return false;
  const isBeside = span.bottom === next.bottom && span.top === next.top && span.right + 1 === next.left;
  const isAbove = span.left === next.left && span.right === next.right && span.top + 1 === next.bottom;
  if (isBeside || isAbove) span.include(next.right, next.top);
  return isBeside || isAbove;
}

export function newSpans(): Spans {
  const spans = zeroed<Spans>();
  spans.words = newInts(64 * SPAN_WORDS);
  return spans;
}
