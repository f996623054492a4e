// Pins in one row: as many tracks as the density, and little wire. Only the branches' length can vary, so the nets with
// many pins should be near the row. The least length is NP-complete to find; this is a fast heuristic.
import { pinRowOf } from "../model/channel-measures.js";
import type { Region } from "../model/region.js";
import type { Routing } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { Settings, Solution } from "../run/settings.js";
import { heightFor, leftOf, type Plan, planOf, reservedLayers, rightOf, routingOf, type Trunk } from "./plan.js";

/** Each track's trunks, from left to right. The first track is next to the pins. */
export type Rows = readonly (readonly Trunk[])[];

export function routeSingleRow(channel: Region, { tracks }: Settings): Solution {
  const plan = rowPlanOf(channel);
  return { routing: routingOfRows(channel, plan, guessRows(plan), tracks) };
}

export function rowPlanOf(channel: Region): Plan {
  if (!pinRowOf(channel)) throw new Unsolvable("it needs all pins in one row, and this channel has them in both");
  return planOf(channel);
}

export function routingOfRows(channel: Region, plan: Plan, rows: Rows, tracks: number | undefined): Routing {
  const height = heightFor(Math.max(1, rows.length), tracks, true);
  const isTop = pinRowOf(channel) === "top";
  const track: number[] = [];
  for (const [depth, row] of rows.entries())
    for (const { index } of row) track[index] = isTop ? height - depth : depth + 1;
  return routingOf(plan, { height, track }, reservedLayers(channel));
}

export function guessRows({ trunks, width }: Plan): Rows {
  const rows: Trunk[][] = [];
  for (let rest = trunks; rest.length > 0; ) {
    const row = new Set(heaviestRow(rest, width));
    rows.push([...row]);
    rest = rest.filter((trunk) => !row.has(trunk));
  }
  for (let isBetter = true; isBetter; ) {
    isBetter = false;
    for (let near = 0; near < rows.length; near++)
      for (let far = near + 1; far < rows.length; far++) isBetter = exchange(rows, near, far) || isBetter;
  }
  return rows;
}

const pinsOf = (trunks: readonly Trunk[]): number => trunks.reduce((sum, { branches }) => sum + branches.length, 0);

/** The disjoint trunks with the most pins, among the sets that cover every densest column and so lower the density. */
function heaviestRow(trunks: readonly Trunk[], width: number): Trunk[] {
  const density = new Int32Array(width + 2);
  const endingAt = new Map(trunks.map((trunk) => [rightOf(trunk), trunk]));
  for (const trunk of trunks) {
    density[leftOf(trunk)]++;
    density[rightOf(trunk) + 1]--;
  }
  for (let x = 1; x <= width; x++) density[x] += density[x - 1];
  const densest = density.reduce((most, each) => Math.max(most, each));
  const pins = new Float64Array(width + 1);
  const isTaken = new Uint8Array(width + 1);
  for (let x = 1; x <= width; x++) {
    const trunk = endingAt.get(x);
    const without = density[x] === densest ? Number.NEGATIVE_INFINITY : pins[x - 1];
    pins[x] = Math.max(without, trunk ? pins[leftOf(trunk) - 1] + trunk.branches.length : without);
    isTaken[x] = Number(pins[x] > without);
  }
  const row: Trunk[] = [];
  for (let x = width; x > 0; x--) {
    const trunk = endingAt.get(x);
    if (!trunk || !isTaken[x]) continue;
    row.push(trunk);
    x = leftOf(trunk);
  }
  return row.reverse();
}

/**
 * The trunks of two tracks form chains that overlap. Swaps the tracks of each chain that has more pins on the far
 * track.
 */
function exchange(rows: Trunk[][], near: number, far: number): boolean {
  const isNear = new Set(rows[near]);
  const chains: Trunk[][] = [];
  let reach = 0;
  for (const trunk of [...rows[near], ...rows[far]].sort((one, other) => leftOf(one) - leftOf(other))) {
    if (leftOf(trunk) > reach) chains.push([]);
    chains[chains.length - 1].push(trunk);
    reach = Math.max(reach, rightOf(trunk));
  }
  const before = pinsOf(rows[near]);
  [rows[near], rows[far]] = [[], []];
  for (const chain of chains) {
    const [nearer, farther] = [chain.filter((trunk) => isNear.has(trunk)), chain.filter((trunk) => !isNear.has(trunk))];
    const turns = pinsOf(farther) > pinsOf(nearer);
    rows[near].push(...(turns ? farther : nearer));
    rows[far].push(...(turns ? nearer : farther));
  }
  return pinsOf(rows[near]) > before;
}
