// Finds where straight pieces touch, by sweeps. The time depends on their number, not on their length.
import { grownTo } from "../../base/arrays.js";
import { IndexSet, NONE } from "../model/index-set.js";
import { stableOrder } from "../model/stable-order.js";

/** Pieces that all run one way. Only those of one plane can touch. */
export class Pieces {
  count = 0;
  plane: Int32Array;
  line: Int32Array;
  from: Int32Array;
  to: Int32Array;
  owner: Int32Array;

  constructor(capacity: number) {
    [this.plane, this.line, this.from, this.to, this.owner] = Array.from({ length: 5 }, () => new Int32Array(capacity));
  }

  add(owner: number, plane: number, line: number, from: number, to: number): void {
    const piece = this.count++;
    if (piece === this.owner.length) this.grow();
    this.owner[piece] = owner;
    this.plane[piece] = plane;
    this.line[piece] = line;
    this.from[piece] = from;
    this.to[piece] = to;
  }

  private grow(): void {
    const fields = [this.plane, this.line, this.from, this.to, this.owner];
    [this.plane, this.line, this.from, this.to, this.owner] = fields.map((field) => grownTo(field, this.count));
  }
}

/** Given two owners, and the place along and across the first one's direction. */
export type Touch = (one: number, other: number, along: number, across: number, plane: number) => void;

/** Reports enough touches to link all pieces that overlap in a line. Returns the runs that they form. */
export function overlaps({ count, plane, line, from, to, owner }: Pieces, touch: Touch): Pieces {
  const runs = new Pieces(count);
  const order = stableOrder(count, plane, line, from);
  let farthest = NONE;
  for (let at = 0; at < count; at++) {
    const piece = order[at];
    const isInLine = farthest !== NONE && plane[piece] === plane[farthest] && line[piece] === line[farthest];
    if (isInLine && from[piece] <= to[farthest]) {
      touch(owner[farthest], owner[piece], from[piece], line[piece], plane[piece]);
      if (to[piece] > to[farthest]) farthest = piece;
      runs.to[runs.count - 1] = to[farthest];
    } else {
      farthest = piece;
      runs.add(owner[piece], plane[piece], line[piece], from[piece], to[piece]);
    }
  }
  return runs;
}

/** For runs from `overlaps`. The rows lie on lines from 0 to `top`. */
export function crossings(rows: Pieces, columns: Pieces, top: number, touch: Touch): void {
  const starts = stableOrder(rows.count, rows.plane, rows.from);
  const lines = new IndexSet(top + 1);
  const latestOn = new Int32Array(top + 1);
  let started = 0;
  for (let column = 0; column < columns.count; column++) {
    const plane = columns.plane[column];
    const x = columns.line[column];
    for (; started < rows.count; started++) {
      const row = starts[started];
      if (rows.plane[row] > plane || (rows.plane[row] === plane && rows.from[row] > x)) break;
      latestOn[rows.line[row]] = row;
      lines.add(rows.line[row]);
    }
    for (let y = lines.next(columns.from[column]); y !== NONE && y <= columns.to[column]; y = lines.next(y + 1)) {
      const row = latestOn[y];
      if (rows.plane[row] < plane || rows.to[row] < x) lines.delete(y);
      else touch(rows.owner[row], columns.owner[column], x, y, plane);
    }
  }
}
