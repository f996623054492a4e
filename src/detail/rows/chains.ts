// Columns for a net's feed-throughs in consecutive rows. Two in one column need no jog between them. FARM tries every
// way to save jogs, and a dynamic program over the rows finds the same best one.
import { leastBy } from "../../base/least-by.js";
import type { Slots } from "./slots.js";
import { extentOf, type Terminal, type Trunk } from "./wiring.js";

interface Choice {
  readonly column: number;
  readonly cost: number;
  readonly below?: Choice;
}

/** The chain goes from the bottom up, and has no slots yet. */
export function lineUp(slots: Slots, chain: readonly Terminal[]): void {
  const columnsOf = chain.map(({ row, column }) => slots.freeNear(row, column));
  const last = chain.length - 1;
  const [lowest, highest] = [0, last].map((at, side) =>
    trunkCosts(slots, chain[at].trunks[side], [chain[at]], columnsOf[at]),
  );
  let choices: Choice[] = columnsOf[0].map((column) => ({ column, cost: lowest(column, column) }));
  for (let at = 1; at <= last; at++) {
    const costOf = trunkCosts(
      slots,
      chain[at].trunks[0],
      chain.slice(at - 1, at + 1),
      columnsOf.slice(at - 1, at + 1).flat(),
    );
    const lower = choices;
    choices = columnsOf[at].map((column) => {
      const costFrom = (choice: Choice): number => choice.cost + costOf(choice.column, column);
      const below = leastBy(lower, [costFrom]);
      return { column, cost: costFrom(below), below };
    });
  }
  let choice: Choice | undefined = leastBy(choices, [({ column, cost }) => cost + highest(column, column)]);
  for (let at = last; choice; at--, choice = choice.below) slots.assign(chain[at], choice.column);
}

/** What the trunk would cost with its `moving` terminals in two of these columns. */
function trunkCosts(
  { wiring: { densities } }: Slots,
  trunk: Trunk | undefined,
  moving: readonly Terminal[],
  columns: readonly number[],
): (one: number, other: number) => number {
  if (!trunk) return () => 0;
  const fixed = trunk.terminals.filter((terminal) => !moving.includes(terminal)).map(({ column }) => column);
  const [reach, held] = [extentOf([...fixed, ...columns]), extentOf(fixed)];
  const upTo = new Float64Array(reach.right - reach.left + 2);
  densities.without(trunk, () => {
    for (let x = reach.left; x <= reach.right; x++)
      upTo[x - reach.left + 1] = upTo[x - reach.left] + densities.costOf(trunk.channel, x, x);
  });
  return (one, other) => {
    const [left, right] = [Math.min(held.left, one, other), Math.max(held.right, one, other)];
    return left === right ? 0 : upTo[right - reach.left + 1] - upTo[left - reach.left];
  };
}
