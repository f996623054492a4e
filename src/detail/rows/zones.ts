// FARM's single-row stage. A feed-through's class says where its two trunks lead from its cell. Those that lead left
// take the cell's left zone and those that lead right the right one, so that the two kinds can share tracks.
import { appendTo } from "../../base/lists.js";
import { inOrderOfFewestCrossings } from "./crossings.js";
import type { Extent } from "./densities.js";
import { matchInOrder } from "./matching.js";
import type { Slots } from "./slots.js";
import type { Terminal, Trunk } from "./wiring.js";

/** A class has two digits, for the upper trunk and the lower one. Each is a sum of these. */
const [LEFT, WITHIN, RIGHT] = [1, 2, 4];
const [BOTH_LEFT, BOTH_RIGHT, DOWN_TO_RIGHT, DOWN_TO_LEFT] = [11, 44, 14, 41];
const LEFT_ZONE = [BOTH_LEFT, 13, 15, 17, 31, 51, 71];
const RIGHT_ZONE = [BOTH_RIGHT, 45, 46, 47, 54, 64, 74];

export function classOf(terminal: Terminal, cell: Extent): number {
  const digitOf = (trunk: Trunk | undefined): number =>
    (trunk?.terminals ?? [])
      .filter((other) => other !== terminal)
      .reduce((digit, { column }) => digit | (column < cell.left ? LEFT : column > cell.right ? RIGHT : WITHIN), 0);
  return 10 * digitOf(terminal.trunks[1]) + digitOf(terminal.trunks[0]);
}

/** A cell with more nets than feed-throughs passes its outer ones on to its neighbours. */
export function assignZones(slots: Slots, row: number, singles: readonly Terminal[]): void {
  const inCell = new Map<number, Terminal[]>();
  for (const terminal of singles) appendTo(inCell, slots.cellAt(row, terminal.column), terminal);
  shiftToNeighbours(slots, row, inCell);
  const cells = [...inCell].sort(([one], [other]) => one - other).map(([cell, own]) => arranged(slots, row, cell, own));
  const targets = cells.flatMap(({ columns }) => columns).sort((one, other) => one - other);
  const columns = matchInOrder(targets, slots.freeIn(row));
  for (const [at, terminal] of cells.flatMap(({ order }) => order).entries()) slots.assign(terminal, columns[at]);
}

/** Class 11 moves one cell left and 44 one right, which shortens both trunks: to a spare slot, or in exchange. */
function shiftToNeighbours(slots: Slots, row: number, inCell: Map<number, Terminal[]>): void {
  const moved = new Set<Terminal>();
  const next = (cell: number, wanted: number): Terminal | undefined =>
    inCell.get(cell)?.find((each) => !moved.has(each) && classOf(each, slots.extentOfCell(row, cell)) === wanted);
  const move = (terminal: Terminal, from: number, to: number): void => {
    inCell.set(from, inCell.get(from)?.filter((other) => other !== terminal) ?? []);
    appendTo(inCell, to, terminal);
    moved.add(terminal);
  };
  for (const cell of [...inCell.keys()].sort((one, other) => one - other)) {
    for (const [wanted, neighbour] of [
      [BOTH_LEFT, cell - 1],
      [BOTH_RIGHT, cell + 1],
    ]) {
      for (let terminal = next(cell, wanted); terminal; terminal = next(cell, wanted)) {
        const partner = next(neighbour, BOTH_LEFT + BOTH_RIGHT - wanted);
        if (partner) move(partner, neighbour, cell);
        else if (slots.freeIn(row, slots.extentOfCell(row, neighbour)).length <= (inCell.get(neighbour)?.length ?? 0))
          break;
        move(terminal, cell, neighbour);
      }
    }
  }
}

/** The outer zones fill the cell's slots from its ends. The middle zone stays near where it was routed. */
function arranged(
  slots: Slots,
  row: number,
  cell: number,
  own: readonly Terminal[],
): { order: Terminal[]; columns: number[] } {
  const extent = slots.extentOfCell(row, cell);
  const classes = new Map(own.map((terminal) => [terminal, classOf(terminal, extent)]));
  const isIn = (kinds: readonly number[]) => (terminal: Terminal) => kinds.includes(classes.get(terminal) ?? 0);
  // The soft constraints: class 11 before the rest of its zone, and 44 after.
  const rankOf = (terminal: Terminal): number =>
    Number(isIn([BOTH_RIGHT])(terminal)) - Number(isIn([BOTH_LEFT])(terminal));
  const [left, right] = [LEFT_ZONE, RIGHT_ZONE].map((zone) => inOrderOfFewestCrossings(own.filter(isIn(zone)), rankOf));
  const middle = own
    .filter((terminal) => !isIn([...LEFT_ZONE, ...RIGHT_ZONE])(terminal))
    .sort((one, other) => one.column - other.column);
  // Classes 14 and 41 must cross in one of the two channels, and take a track more there. Their order says in which.
  const [below, above] = [row, row + 1].map((channel) =>
    slots.wiring.densities.costOf(channel, extent.left, extent.right),
  );
  const crossing = (above > below ? [DOWN_TO_RIGHT, DOWN_TO_LEFT] : [DOWN_TO_LEFT, DOWN_TO_RIGHT]).flatMap((kind) =>
    middle.filter(isIn([kind])),
  );
  const swapped = middle.map(
    (terminal) => (isIn([DOWN_TO_RIGHT, DOWN_TO_LEFT])(terminal) && crossing.shift()) || terminal,
  );
  const free = slots.freeIn(row, extent);
  return {
    order: [...left, ...swapped, ...right],
    columns: [
      ...left.map((_, at) => free[at] ?? extent.left),
      ...middle.map(({ column }) => Math.max(extent.left, Math.min(extent.right, column))),
      ...right.map((_, at) => free.at(-1 - at) ?? extent.right),
    ],
  };
}
