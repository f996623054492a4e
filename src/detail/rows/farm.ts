// Hong and Huang's FARM. Feed-throughs in a run over several rows are lined up first, which removes the jogs between
// them. The others are sorted into zones, row by row. Then runs and single ones shift and swap while the densities fall.

import { appendTo } from "../../base/lists.js";
import { countUpTo } from "../../design/borders.js";
import { matchInOrder } from "./matching.js";
import { Slots } from "./slots.js";
import type { Terminal, Wiring } from "./wiring.js";

/** In feed-throughs to each side. */
const RUN_REACH = 12;
const SHIFT_REACH = 6;
const MOST_PASSES = 12;
const GAIN = 1e-6;

export function assignByFarm(wiring: Wiring, isStopped: () => boolean): void {
  const slots = new Slots(wiring);
  wiring.densities.refresh();
  const singles = runsOf(wiring)
    .sort((one, other) => other.length - one.length)
    .flatMap((run) => lineUp(slots, run));
  const rows = new Map<number, Terminal[]>();
  for (const terminal of singles) appendTo(rows, terminal.row, terminal);
  for (const [row, terminals] of rows) assignZones(slots, row, terminals);
  const feedThroughs = wiring.feedThroughs();
  const snapshot = (): { sum: number; columns: number[] } => ({
    sum: wiring.densities.peaks().reduce((sum, peak) => sum + peak, 0),
    columns: feedThroughs.map(({ column }) => column),
  });
  let best = snapshot();
  for (let pass = 0, idle = 0; pass < MOST_PASSES && idle < 2 && !isStopped(); pass++) {
    wiring.densities.refresh();
    for (const run of runsOf(wiring)) if (run.length > 1) shift(slots, run);
    for (const terminal of feedThroughs) shift(slots, [terminal]);
    const now = snapshot();
    idle = now.sum < best.sum ? 0 : idle + 1;
    if (now.sum <= best.sum) best = now;
  }
  for (const [at, terminal] of feedThroughs.entries()) wiring.move(terminal, best.columns[at]);
}

/** The feed-throughs, in runs that lie straight over one another. */
function runsOf(wiring: Wiring): Terminal[][] {
  const nextTo = (terminal: Terminal, side: 0 | 1): Terminal | undefined =>
    terminal.trunks[side]?.terminals.find(
      ({ isFeedThrough, row, column }) => isFeedThrough && row !== terminal.row && column === terminal.column,
    );
  const isListed = new Set<Terminal>();
  return wiring
    .feedThroughs()
    .sort((one, other) => one.row - other.row)
    .flatMap((start) => {
      const run: Terminal[] = [];
      for (let at: Terminal | undefined = start; at && !isListed.has(at); at = nextTo(at, 1)) {
        isListed.add(at);
        run.push(at);
      }
      return run.length > 0 ? [run] : [];
    });
}

/** Gives a run the cheapest column that is free in all its rows, or else tries its halves. Returns what is left over. */
function lineUp(slots: Slots, run: readonly Terminal[]): Terminal[] {
  if (run.length === 1) return [...run];
  const [{ row, column: routed }] = run;
  const moveAll = (column: number): number =>
    run.reduce((sum, terminal) => sum + slots.wiring.move(terminal, column), 0);
  let best = { column: 0, cost: Number.POSITIVE_INFINITY };
  let cost = 0;
  for (const column of slots.around(row, routed, RUN_REACH)) {
    if (!run.every((terminal) => slots.isFree(terminal.row, column))) continue;
    cost += moveAll(column);
    if (cost < best.cost) best = { column, cost };
  }
  if (best.column === 0)
    return [run.slice(0, run.length >> 1), run.slice(run.length >> 1)].flatMap((half) => lineUp(slots, half));
  for (const terminal of run) slots.assign(terminal, best.column);
  return [];
}

/**
 * Within a cell, the nets whose trunks both lead left take the left zone, and those that lead right the right one, so
 * that the two can share tracks.
 */
function assignZones(slots: Slots, row: number, terminals: readonly Terminal[]): void {
  const { cells } = slots.wiring.chip.rows[row];
  const ranked = terminals
    .map((terminal) => ({ terminal, cell: countUpTo(cells, terminal.column), zone: zoneOf(terminal) }))
    .sort(
      (one, other) => one.cell - other.cell || one.zone - other.zone || one.terminal.column - other.terminal.column,
    );
  const columns = matchInOrder(
    terminals.map(({ column }) => column).sort((one, other) => one - other),
    slots.freeIn(row),
  );
  for (const [at, { terminal }] of ranked.entries()) slots.assign(terminal, columns[at]);
}

/** From -2, if both trunks lead only left, to 2. */
function zoneOf({ trunks, column }: Terminal): number {
  return trunks.reduce(
    (sum, trunk) =>
      sum + (trunk && trunk.left < trunk.right ? Number(trunk.right > column) - Number(trunk.left < column) : 0),
    0,
  );
}

/**
 * Moves a run to its cheapest column: one nearby, or one in line with a terminal that it is joined to. Where it meets
 * other nets they swap places with it, which moves their crossing to the other channel.
 */
function shift(slots: Slots, run: readonly Terminal[]): void {
  const [{ row, column: start }] = run;
  if (run.some(({ column }) => column !== start)) return;
  const joined = [run[0].trunks[0], run[run.length - 1].trunks[1]].flatMap((trunk) => trunk?.terminals ?? []);
  const moveAll = (column: number): number => run.reduce((sum, terminal) => sum + slots.exchange(terminal, column), 0);
  let best = { column: start, cost: -GAIN };
  for (const column of new Set([
    ...slots.around(row, start, SHIFT_REACH),
    ...joined.flatMap((other) => slots.around(row, other.column, 2)),
  ])) {
    if (column === start || run.some((terminal) => slots.holderOf(terminal.row, column) === undefined)) continue;
    const cost = moveAll(column);
    moveAll(start);
    if (cost < best.cost) best = { column, cost };
  }
  moveAll(best.column);
}
