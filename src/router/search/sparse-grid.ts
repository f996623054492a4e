import type { Random } from "../../base/random.js";
import { Box } from "../../design/box.js";
import type { Extent } from "../../design/grid.js";
import { BOTTOM, LEFT, RIGHT, SPAN_WORDS, TOP } from "./spans.js";
import type { TreeCut } from "./tree-cut.js";

/** The columns, or the rows, along which one search may run wires. */
export class Lines {
  count = 0;
  /** The coordinate of each line, ascending. */
  readonly place: Int32Array;
  /** The line at a coordinate; valid only where there is one. */
  readonly lineAt: Int32Array;
  /** Set within the range of the next `choose`, which clears it. */
  readonly isRequired: Uint8Array;

  constructor(tiles: number) {
    this.place = new Int32Array(tiles);
    this.lineAt = new Int32Array(tiles);
    this.isRequired = new Uint8Array(tiles);
  }

  /** Takes the required lines of a range, and about `wanted` more at equal steps from a place that `offset` picks. */
  choose(from: number, to: number, wanted: number, offset: number): void {
    const { place, lineAt, isRequired } = this;
    const step = ((to - from + wanted) / wanted) | 0;
    let next = from + (offset % step);
    let count = 0;
    for (let at = from; at <= to; at++) {
      if (at === next) next += step;
      else if (isRequired[at] === 0) continue;
      isRequired[at] = 0;
      lineAt[at] = count;
      place[count++] = at;
    }
    this.count = count;
  }
}

/**
 * Where a search may go: the lines through a cut's wires and pieces, and a sample of the others. A long
 * path has few bends, so a sample serves it nearly as well as every line, at a fraction of the work.
 */
export class SparseGrid {
  readonly columns: Lines;
  readonly rows: Lines;
  /** All that the net may read: other threads are at work outside. */
  readonly footprint = new Box();
  /** The size of the sample, each way. */
  wanted = 0;
  private readonly area = new Box();

  constructor(
    private readonly grid: Extent,
    private readonly random: Random,
  ) {
    this.columns = new Lines(grid.width);
    this.rows = new Lines(grid.height);
  }

  layOver({ tree, wires, wireCount, pieces }: TreeCut, margin: number): void {
    const { area, random } = this;
    const top = tree.parent[wires[0]];
    area.startAt(tree.x[top], tree.y[top]);
    this.require(tree.x[top], tree.y[top]);
    for (let at = 0; at < wireCount; at++) this.require(tree.x[wires[at]], tree.y[wires[at]]);
    for (let piece = 0; piece < pieces.length; piece++) {
      const { words, end } = pieces[piece];
      for (let span = 0; span < end; span += SPAN_WORDS) {
        this.require(words[span + LEFT], words[span + BOTTOM]);
        this.require(words[span + RIGHT], words[span + TOP]);
      }
    }
    area.grow(margin, this.grid);
    area.clipTo(this.footprint);
    this.columns.choose(area.left, area.right, this.wanted, random.bits());
    this.rows.choose(area.bottom, area.top, this.wanted, random.bits());
  }

  private require(x: number, y: number): void {
    this.area.include(x, y);
    this.columns.isRequired[x] = 1;
    this.rows.isRequired[y] = 1;
  }
}
