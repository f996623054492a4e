// The topology of a channel: an order of its trunks in which few wires cross. Virtual tracks have no width and no limit.
import { type Random, shuffled } from "../../base/random.js";
import { type Branch, leftOf, neighboursOf, type Placement, type Plan, rightOf, type Trunk } from "../channel/plan.js";

const PASSES = 12;

/** Starts from a placement. `pitch` leaves rows between the tracks, for vias on the branches. */
export function virtualTracks({ trunks }: Plan, start: Placement, pitch: number, random: Random): Placement {
  const order = trunks.toSorted((one, other) => start.track[one.index] - start.track[other.index]);
  const rank = new Float64Array(trunks.length);
  for (const [place, { index }] of order.entries()) rank[index] = place;
  const overlapping = overlapsOf(trunks);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const trunk of shuffled(trunks, random)) sift(trunk, overlapping[trunk.index], rank);
    order.sort((one, other) => rank[one.index] - rank[other.index]);
    for (const [place, { index }] of order.entries()) rank[index] = place;
  }
  const track = new Int32Array(trunks.length);
  for (const { index } of order)
    track[index] = pitch + overlapping[index].reduce((top, other) => Math.max(top, track[other.index]), 0);
  return { height: track.reduce((top, each) => Math.max(top, each), 0) + pitch, track };
}

function overlapsOf(trunks: readonly Trunk[]): Trunk[][] {
  const overlapping = trunks.map((): Trunk[] => []);
  let open: Trunk[] = [];
  for (const trunk of trunks.toSorted((one, other) => leftOf(one) - leftOf(other))) {
    open = open.filter((other) => rightOf(other) >= leftOf(trunk));
    for (const other of open) overlapping[other.index].push(trunk);
    overlapping[trunk.index].push(...open);
    open.push(trunk);
  }
  return overlapping;
}

/** Moves a trunk to where it crosses least, as far as the vertical constraints let it. */
function sift(trunk: Trunk, overlapping: readonly Trunk[], rank: Float64Array): void {
  const start = rank[trunk.index];
  let best = { change: 0, rank: start };
  for (const [way, side] of [
    [1, "above"],
    [-1, "below"],
  ] as const) {
    const barriers = neighboursOf(trunk, side);
    const ahead = overlapping
      .filter(({ index }) => way * (rank[index] - start) >= 0)
      .sort((one, other) => way * (rank[one.index] - rank[other.index]));
    let change = 0;
    for (const [place, other] of ahead.entries()) {
      if (barriers.includes(other)) break;
      change -= crossingsOf(trunk, other, rank);
      const [passed, next] = [rank[other.index], ahead[place + 1]];
      rank[trunk.index] = next ? (passed + rank[next.index]) / 2 : passed + way / 2;
      change += crossingsOf(trunk, other, rank);
      if (change < best.change && rank[trunk.index] !== passed) best = { change, rank: rank[trunk.index] };
    }
    rank[trunk.index] = start;
  }
  rank[trunk.index] = best.rank;
}

function crossingsOf(one: Trunk, other: Trunk, rank: Float64Array): number {
  const over = (branches: readonly Branch[], trunk: Trunk): number =>
    branches.filter((branch) => crosses(branch, trunk, rank)).length;
  return over(one.branches, other) + over(other.branches, one);
}

function crosses({ x, trunks, reachesTop, reachesBottom }: Branch, trunk: Trunk, rank: Float64Array): boolean {
  if (x < leftOf(trunk) || x > rightOf(trunk) || trunks.includes(trunk)) return false;
  const level = rank[trunk.index];
  return (
    (reachesTop || trunks.some(({ index }) => rank[index] > level)) &&
    (reachesBottom || trunks.some(({ index }) => rank[index] < level))
  );
}
