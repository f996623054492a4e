import { Longs, newLongs } from "../../common/memory";
import { directionOf } from "../../common/tiles";
import { boundsOf } from "../tree/routes";
import { realFreeOn } from "./adjustments";
import { wholeTracks } from "./boundaries";
import { freeOn } from "./edges";
import { allSlots, graph, isPlanar, pitch, routable, slots, unstackedOverflow } from "./graph";
import { NO_REMAINDER, remainderOn } from "./open-edges";

/** What a measurement adds up. `Totals` in router/round.ts describes them. */
export enum Sum {
  overflow,
  realOverflow,
  planarOverflow,
  stackedOverflow,
  wire,
  vias,
  leastCosts,
  count,
}

/** This thread's part of each, in the graph's unit. Whole numbers add up alike for any number of threads. */
export const ownSums = newLongs(Sum.count);

/** Adds this thread's sums to those of all, and starts anew. */
export function handInSums(sums: Longs): void {
  for (let sum = 0; sum < Sum.count; sum++) if (ownSums[sum] !== 0) atomic.add<i64>(sums.addressOf(sum), ownSums[sum]);
  ownSums.clear(Sum.count);
}

/** Adds up a range of boundaries, and marks on the graph's map where they overflow. */
export function measureEdges(from: i32, to: i32): void {
  const map = graph.overflowMap;
  map.clearBits(from, to);
  for (let planar = nextOverflowing(from, to); planar < to; planar = nextOverflowing(planar + 1, to)) {
    measureBoundary(planar);
    for (let slot = 0; slot < slots; slot++) if (freeOn(planar * slots + slot) < 0) map.mark(planar, slot);
  }
}

/** Over its capacity, be that relaxed or real. */
export function isOverflowing(edge: i32): boolean {
  return (freeOn(edge) | realFreeOn(edge)) < 0;
}

/** The first boundary in a range with such an edge, or the range's end. */
export function nextOverflowing(from: i32, to: i32): i32 {
  const end = to * slots;
  let edge = from * slots;
  while (edge < end && !isOverflowing(edge)) edge++;
  return edge / slots;
}

/** False if the boundary has no overflow of any kind. */
export function measureBoundary(planar: i32): boolean {
  const direction = directionOf(planar);
  let overflow: i64 = 0;
  let realOverflow: i64 = 0;
  let freeTracks = 0;
  for (let slot = 0, edge = planar * slots; slot < allSlots.count(direction); slot++, edge++) {
    const track = pitch[allSlots.layers(direction)[slot]];
    const realFree = realFreeOn(edge);
    overflow += max(0, -freeOn(edge));
    realOverflow += max(0, -realFree);
    ownSums[Sum.stackedOverflow] += max(0, -realFree - unstackedOverflow(direction, track));
    freeTracks += wholeTracks(realFree, track);
  }
  const planarOverflow = freeTracks < 0 ? overflowOfTracks(planar, -freeTracks) : 0;
  ownSums[Sum.overflow] += overflow;
  ownSums[Sum.realOverflow] += isPlanar ? planarOverflow : realOverflow;
  ownSums[Sum.planarOverflow] += planarOverflow;
  return overflow + realOverflow > 0;
}

/** Missing tracks go on the finest layers, where the first on each uses what is left beside the whole ones. */
function overflowOfTracks(planar: i32, tracks: i32): i64 {
  const direction = directionOf(planar);
  const finest = finestPitch(direction);
  let overflow = i64(tracks) * finest;
  for (let slot = 0, left = tracks; slot < routable.count(direction) && left > 0 && finest > 1; slot++) {
    if (graph.gridPitch[routable.layers(direction)[slot]] > finest) continue;
    const remainder = remainderOn(planar, slot);
    if (remainder === NO_REMAINDER) continue;
    overflow -= remainder / graph.resolution;
    left--;
  }
  return overflow;
}

/** In the design's unit. */
export function finestPitch(direction: i32): i32 {
  let finest = i32.MAX_VALUE;
  for (let slot = 0; slot < routable.count(direction); slot++)
    finest = min(finest, graph.gridPitch[routable.layers(direction)[slot]]);
  return finest;
}

export function measureNets(from: i32, to: i32): void {
  let wire: i64 = 0;
  let vias: i64 = 0;
  for (let net = from; net < to; net++) {
    wire += boundsOf(net).wire;
    vias += boundsOf(net).vias;
  }
  ownSums[Sum.wire] += wire;
  ownSums[Sum.vias] += vias;
}
