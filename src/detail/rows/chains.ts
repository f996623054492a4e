// Columns for a net's feed-throughs in consecutive rows. Two in one column need no jog between them. FARM tries every
// way to save jogs, and a dynamic program over the rows finds the same best one.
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
  const trunks = [chain[0].trunks[0], ...chain.map((terminal) => terminal.trunks[1])];
  let choices: Choice[] = [];
  for (const [at, trunk] of trunks.entries()) {
    const [lower, upper] = [columnsOf[at - 1], columnsOf[at]];
    const costOf = trunk
      ? trunkCosts(slots, trunk, [chain[at - 1], chain[at]], [lower ?? [], upper ?? []].flat())
      : () => 0;
    const cheapestTo = (column: number | undefined): Choice => {
      let best: Choice | undefined;
      for (const below of choices) {
        const cost = below.cost + costOf(below.column, column ?? below.column);
        if (!best || cost < best.cost) best = { column: column ?? 0, cost, below };
      }
      return best ?? { column: column ?? 0, cost: costOf(column ?? 0, column ?? 0) };
    };
    choices = upper ? upper.map(cheapestTo) : [cheapestTo(undefined)];
  }
  for (let at = chain.length - 1, choice = choices[0].below; choice; at--, choice = choice.below)
    slots.assign(chain[at], choice.column);
}

/** What the trunk would cost with its `moving` terminals in two of these columns. */
function trunkCosts(
  { wiring: { densities } }: Slots,
  trunk: Trunk,
  moving: readonly (Terminal | undefined)[],
  columns: readonly number[],
): (one: number, other: number) => number {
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
