// The loose routing that guides the sweep. Nets are cut into two-pin parts. From the vertical constraints each part gets
// the interval of tracks on which it causes no conflict, and within that an ideal track.
import { appendTo } from "../../base/lists.js";
import { netsToRoute, type Pin, type Problem } from "../model/region.js";

export interface Guide {
  /** The columns of the part's two pins. */
  readonly from: number;
  readonly until: number;
  /** The tracks that its longest path of vertical constraints needs. */
  readonly pathLength: number;
  /** The height of the pin that the part leads to, unless that is on the right side. */
  readonly goal?: number;
  readonly low: number;
  readonly high: number;
  /** Absent if any track of the interval will do. */
  readonly ideal?: number;
}

interface Part {
  readonly net: number;
  readonly from: Pin;
  readonly to: Pin;
  readonly above: Part[];
  readonly below: Part[];
}

/** For each net, the guides of its parts from left to right. */
export function guidesOf(problem: Problem): Guide[][] {
  const { width, height } = problem;
  const partsOf = netsToRoute(problem).map(({ pins }, net) => {
    const sorted = pins.toSorted((one, other) => one.x - other.x);
    return sorted
      .slice(1)
      .flatMap((to, at): Part[] => (to.x > sorted[at].x ? [{ net, from: sorted[at], to, above: [], below: [] }] : []));
  });
  const endingAt = new Map<string, Part[]>();
  for (const part of partsOf.flat()) for (const { x, y } of [part.from, part.to]) appendTo(endingAt, `${x},${y}`, part);
  for (let x = 1; x <= width; x++) {
    for (const upper of endingAt.get(`${x},${height + 1}`) ?? [])
      for (const lower of endingAt.get(`${x},0`) ?? []) if (upper.net !== lower.net) upper.below.push(lower);
  }
  const upwards = withoutCycles(partsOf.flat());
  const [under, over] = [tracksTaken(upwards, "below"), tracksTaken(upwards.toReversed(), "above")];
  return partsOf.map((parts) =>
    parts.map((part) => {
      const [below, above] = [under.get(part) ?? 0, over.get(part) ?? 0];
      const [low, high] = [1 + below, height - above];
      // The side with more nets gets more of the freedom.
      const balanced = below + above > 0 ? low + ((high - low) * below) / (below + above) : undefined;
      const sidePin = [part.to, part.from].find(({ x }) => x < 1 || x > width);
      const ideal = sidePin ? Math.min(high, Math.max(low, sidePin.y)) : balanced;
      return {
        from: part.from.x,
        until: part.to.x,
        pathLength: below + above + 1,
        goal: part.to.x > width ? undefined : part.to.y,
        low: Math.min(low, high),
        high: Math.max(low, high),
        ideal,
      };
    }),
  );
}

/** Drops the constraints that close a cycle; the sweep will settle those. Returns the parts from the bottom up. */
function withoutCycles(parts: readonly Part[]): Part[] {
  const order: Part[] = [];
  const isDone = new Map<Part, boolean>();
  for (const root of parts) {
    if (isDone.has(root)) continue;
    for (const path = [root]; path.length > 0; ) {
      const part = path[path.length - 1];
      isDone.set(part, false);
      const next = part.below.find((lower) => !isDone.has(lower));
      if (next) {
        path.push(next);
        continue;
      }
      part.below.splice(0, part.below.length, ...part.below.filter((lower) => isDone.get(lower)));
      for (const lower of part.below) lower.above.push(part);
      isDone.set(part, true);
      order.push(part);
      path.pop();
    }
  }
  return order;
}

/** How many tracks each part must leave on that side. Two neighbours there that overlap cannot share one. */
function tracksTaken(order: readonly Part[], side: "above" | "below"): Map<Part, number> {
  const taken = new Map<Part, number>();
  for (const part of order) {
    const most = Math.max(-1, ...part[side].map((other) => taken.get(other) ?? 0));
    const nearest = part[side].filter((other) => taken.get(other) === most);
    const overlap = nearest.some((one) =>
      nearest.some((other) => one.net !== other.net && one.from.x <= other.to.x && other.from.x <= one.to.x),
    );
    taken.set(part, most + 1 + Number(overlap));
  }
  return taken;
}
