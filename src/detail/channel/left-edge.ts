// Fills one track after another, each time with the leftmost trunk that fits and has no unplaced trunk before it.
// Without vertical constraints that takes exactly as many tracks as the density.
import { countUpTo } from "../../design/borders.js";
import { densityOf } from "../model/channel-measures.js";
import { IndexSet, NONE } from "../model/index-set.js";
import type { Problem, Region } from "../model/region.js";
import { stableOrder } from "../model/stable-order.js";
import type { Settings, Solution } from "../run/settings.js";
import { acyclicPlan, cycleError } from "./doglegs.js";
import { hasVerticalConstraints, routeIntervals } from "./intervals.js";
import {
  fitted,
  leftOf,
  neighboursOf,
  type Placement,
  type Plan,
  planOf,
  reservedLayers,
  rightOf,
  routingOf,
  type Trunk,
} from "./plan.js";

export interface Assignment {
  readonly plan: Plan;
  readonly placement: Placement;
}

/** The corner that the filling starts from. */
export interface Corner {
  readonly fromTop: boolean;
  readonly fromLeft: boolean;
}

export const CORNERS: readonly Corner[] = [true, false].flatMap((fromTop) =>
  [true, false].map((fromLeft) => ({ fromTop, fromLeft })),
);

/** Fewer doglegs come first, since each costs a via. */
const STRIDES = [Number.POSITIVE_INFINITY, 4, 3, 2, 1];

export function routeLeftEdge(channel: Region, settings: Settings): Solution {
  const layers = reservedLayers(channel);
  if (!hasVerticalConstraints(channel)) return { routing: routeIntervals(channel, layers, settings.tracks) };
  const { plan, placement } = assignTracks(channel, layers.trunks.length, settings);
  return { routing: routingOf(plan, fitted(placement, settings.tracks), layers) };
}

/** The lowest result from each corner and with each spacing of doglegs. A track holds `slots` trunks over one another. */
export function assignTracks(
  channel: Problem,
  slots: number,
  { doglegs, overhang, tracks }: Pick<Settings, "doglegs" | "overhang" | "tracks">,
): Assignment {
  const enough = Math.max(tracks ?? 1, Math.ceil(densityOf(channel) / slots));
  let best: Assignment | undefined;
  for (const stride of doglegs ? STRIDES : STRIDES.slice(0, 1)) {
    const plan = stride === 1 ? acyclicPlan(channel, overhang) : planOf(channel, stride);
    for (const corner of CORNERS) {
      const placement = fillTracks(plan, slots, corner);
      if (!placement) break;
      if (!best || placement.height < best.placement.height) best = { plan, placement };
      if (placement.height <= enough) return best;
    }
  }
  if (!best) throw cycleError(planOf(channel));
  return best;
}

/** Nothing if the constraints have a cycle. */
export function fillTracks({ trunks }: Plan, slots: number, { fromTop, fromLeft }: Corner): Placement | undefined {
  const queue = new ReadyTrunks(trunks, fromLeft);
  const waiting = Int32Array.from(trunks, (trunk) => neighboursOf(trunk, fromTop ? "above" : "below").length);
  for (const trunk of trunks) if (waiting[trunk.index] === 0) queue.add(trunk);
  const [track, slot] = [new Int32Array(trunks.length), new Int32Array(trunks.length)];
  let height = 0;
  for (let placed = 0; placed < trunks.length; ) {
    height++;
    const filled: Trunk[] = [];
    for (let layer = 0; layer < slots; layer++) {
      for (let trunk = queue.takeAfter(undefined); trunk; trunk = queue.takeAfter(trunk)) {
        track[trunk.index] = height;
        slot[trunk.index] = layer;
        filled.push(trunk);
      }
    }
    if (filled.length === 0) return undefined;
    placed += filled.length;
    for (const trunk of filled)
      for (const next of neighboursOf(trunk, fromTop ? "below" : "above"))
        if (--waiting[next.index] === 0) queue.add(next);
  }
  return { height: Math.max(1, height), track: fromTop ? track.map((depth) => height + 1 - depth) : track, slot };
}

/** The trunks that may be placed now, by where they start. */
class ReadyTrunks {
  private readonly starts: Int32Array;
  private readonly sortedStarts: Int32Array;
  private readonly order: Int32Array;
  private readonly rank: Int32Array;
  private readonly ready: IndexSet;

  constructor(
    private readonly trunks: readonly Trunk[],
    private readonly fromLeft: boolean,
  ) {
    this.starts = Int32Array.from(trunks, (trunk) => (fromLeft ? leftOf(trunk) : -rightOf(trunk)));
    this.order = stableOrder(trunks.length, this.starts);
    this.sortedStarts = this.starts.toSorted();
    this.rank = new Int32Array(trunks.length);
    for (let rank = 0; rank < trunks.length; rank++) this.rank[this.order[rank]] = rank;
    this.ready = new IndexSet(trunks.length);
  }

  add({ index }: Trunk): void {
    this.ready.add(this.rank[index]);
  }

  takeAfter(previous: Trunk | undefined): Trunk | undefined {
    const rank = previous ? this.rankAfter(previous) : this.ready.next(0);
    if (rank === NONE) return undefined;
    this.ready.delete(rank);
    return this.trunks[this.order[rank]];
  }

  private rankAfter({ branches }: Trunk): number {
    const { starts, rank, ready } = this;
    const last = branches[this.fromLeft ? branches.length - 1 : 0];
    const end = this.fromLeft ? last.x : -last.x;
    // The net's own next trunk may go on from the very column.
    for (const { index } of last.trunks)
      if (starts[index] === end && ready.next(rank[index]) === rank[index]) return rank[index];
    return ready.next(countUpTo(this.sortedStarts, end));
  }
}
