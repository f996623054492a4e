// Which feed-through of each row is taken, and by whom.
import { countUpTo } from "../../design/borders.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { Extent } from "./densities.js";
import type { Terminal, Trunk, Wiring } from "./wiring.js";

/** A wide cell, or a gap between cells, is searched only so many feed-throughs to each side. */
const MOST_REACH = 12;

export class Slots {
  /** By row and column: its net's terminal, `FREE`, or nothing where there is no feed-through. */
  private readonly holders: (Terminal | typeof Slots.FREE | undefined)[][];
  /** For each row, the slots that no feed-through will need. */
  private readonly spare: number[];
  static readonly FREE = "free";

  constructor(readonly wiring: Wiring) {
    const { rows, columns } = wiring.chip;
    const demands = rows.map(() => 0);
    for (const { row } of wiring.feedThroughs()) demands[row]++;
    this.spare = rows.map(({ feedThroughs }, row) => feedThroughs.length - demands[row]);
    this.holders = rows.map(({ feedThroughs }, row) => {
      if (demands[row] > feedThroughs.length)
        throw new Unsolvable(
          `${demands[row]} nets cross row ${row}, which has ${feedThroughs.length} feed-throughs; lower --feed-pitch or --column-pitch`,
        );
      const holders = new Array(columns + 1).fill(undefined);
      for (const column of feedThroughs) holders[column] = Slots.FREE;
      return holders;
    });
  }

  holderOf(row: number, column: number): Terminal | typeof Slots.FREE | undefined {
    return this.holders[row][column];
  }

  isFree(row: number, column: number): boolean {
    return this.holders[row][column] === Slots.FREE;
  }

  isAssigned(terminal: Terminal): boolean {
    return this.holders[terminal.row][terminal.column] === terminal;
  }

  hasSpare(row: number): boolean {
    return this.spare[row] > 0;
  }

  freeIn(row: number, { left, right }: Extent = { left: 1, right: this.wiring.chip.columns }): number[] {
    const { feedThroughs } = this.wiring.chip.rows[row];
    return feedThroughs
      .slice(countUpTo(feedThroughs, left - 1), countUpTo(feedThroughs, right))
      .filter((column) => this.isFree(row, column));
  }

  /** Cell 0 is what lies before the row's first cell, and each cell reaches to the next. */
  cellAt(row: number, column: number): number {
    return countUpTo(this.wiring.chip.rows[row].cells, column);
  }

  /** Empty for one that is not there. */
  extentOfCell(row: number, cell: number): Extent {
    const { rows, columns } = this.wiring.chip;
    const { cells } = rows[row];
    if (cell < 0 || cell > cells.length) return { left: 1, right: 0 };
    return { left: cells[cell - 1] ?? 1, right: (cells[cell] ?? columns + 1) - 1 };
  }

  /** Those in the column's cell and its two neighbours, or the nearest if they have none. */
  freeNear(row: number, column: number): number[] {
    const cell = this.cellAt(row, column);
    const near = this.around(row, column, MOST_REACH).filter(
      (other) => this.isFree(row, other) && Math.abs(this.cellAt(row, other) - cell) <= 1,
    );
    return near.length > 0 ? near : this.nearestFree(row, column);
  }

  /** None if the row is full. */
  nearestFree(row: number, column: number): number[] {
    for (let offset = 0; offset <= this.wiring.chip.columns; offset = offset > 0 ? -offset : 1 - offset)
      if (this.isFree(row, column + offset)) return [column + offset];
    return [];
  }

  /** The row's feed-throughs, taken or not, up to `count` on each side of a column. */
  around(row: number, column: number, count: number): number[] {
    const { feedThroughs } = this.wiring.chip.rows[row];
    const place = countUpTo(feedThroughs, column - 1);
    return feedThroughs.slice(Math.max(0, place - count), place + count);
  }

  /** For a terminal that has no slot yet. */
  assign(terminal: Terminal, column: number): void {
    this.holders[terminal.row][column] = terminal;
    this.wiring.move(terminal, column);
  }

  release(terminal: Terminal): void {
    if (this.isAssigned(terminal)) this.holders[terminal.row][terminal.column] = Slots.FREE;
  }

  /** By reversing the pin. It has no slot yet, and its row must have one to spare. */
  addFeedThrough(pin: Terminal, trunk: Trunk): Terminal {
    this.spare[pin.row]--;
    return this.wiring.reverse(pin, trunk);
  }

  /** Moves a terminal to another slot, whose holder, if any, takes its own. Returns the change in cost. */
  exchange(terminal: Terminal, column: number): number {
    const holders = this.holders[terminal.row];
    const [other, vacated] = [holders[column], terminal.column];
    if (other === terminal) return 0;
    [holders[vacated], holders[column]] = [other, terminal];
    return this.wiring.move(terminal, column) + (typeof other === "object" ? this.wiring.move(other, vacated) : 0);
  }
}

/** The baseline: net by net, each feed-through takes the free slot that is nearest to where it was routed. */
export function assignNearestFree(wiring: Wiring): void {
  const slots = new Slots(wiring);
  for (const terminal of wiring.feedThroughs())
    slots.assign(terminal, slots.nearestFree(terminal.row, terminal.column)[0]);
}
