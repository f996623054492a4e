// The polish of FARM: runs of feed-throughs and single ones shift and swap while the densities fall.
import type { Slots } from "./slots.js";
import type { Terminal } from "./wiring.js";

/** In feed-throughs to each side. */
const SHIFT_REACH = 6;
const MOST_PASSES = 12;
const GAIN = 1e-6;

export function shiftFeedThroughs(slots: Slots, isStopped: () => boolean): void {
  const { wiring } = slots;
  const feedThroughs = wiring.feedThroughs();
  const snapshot = (): { sum: number; columns: number[] } => ({
    sum: wiring.densities.sumOfPeaks(),
    columns: feedThroughs.map(({ column }) => column),
  });
  let best = snapshot();
  for (let pass = 0, idle = 0; pass < MOST_PASSES && idle < 2 && !isStopped(); pass++) {
    wiring.densities.refresh();
    for (const run of wiring.chains(true)) if (run.length > 1) shift(slots, run);
    for (const terminal of feedThroughs) shift(slots, [terminal]);
    const now = snapshot();
    idle = now.sum < best.sum ? 0 : idle + 1;
    if (now.sum <= best.sum) best = now;
  }
  for (const terminal of feedThroughs) slots.release(terminal);
  for (const [at, terminal] of feedThroughs.entries()) slots.assign(terminal, best.columns[at]);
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
