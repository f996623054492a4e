// The left-edge rule in its first form, for intervals with no constraint among them.
import { spanOf } from "../model/channel-measures.js";
import { IndexSet, NONE } from "../model/index-set.js";
import { type Net, netsToRoute, type Problem } from "../model/region.js";
import { horizontal, type RoutingStream, vertical, via, type Wire } from "../model/routing.js";
import { stableOrder } from "../model/stable-order.js";
import { heightFor, type ReservedLayers } from "./plan.js";

/** From the left, each interval takes the first free lane. No more are used than the most intervals that share a point. */
export function packIntervals(
  lefts: ArrayLike<number>,
  rights: ArrayLike<number>,
): { lanes: number; lane: Int32Array } {
  const count = lefts.length;
  const [starts, ends] = [stableOrder(count, lefts), stableOrder(count, rights)];
  const free = new IndexSet(count);
  const lane = new Int32Array(count);
  let lanes = 0;
  for (let started = 0, ended = 0; started < count; started++) {
    const interval = starts[started];
    while (rights[ends[ended]] < lefts[interval]) free.add(lane[ends[ended++]]);
    const first = free.next(0);
    lane[interval] = first === NONE ? lanes++ : first;
    free.delete(lane[interval]);
  }
  return { lanes, lane };
}

export function hasVerticalConstraints(channel: Problem): boolean {
  const netIn = new Int32Array(channel.width + 1);
  for (const { id, pins } of netsToRoute(channel)) {
    for (const { x } of pins) {
      if (netIn[x] !== 0 && netIn[x] !== id) return true;
      netIn[x] = id;
    }
  }
  return false;
}

/** For a channel without vertical constraints. It needs no plan, which on a large one takes most of the time. */
export function routeIntervals(channel: Problem, layers: ReservedLayers, tracks: number | undefined): RoutingStream {
  const nets = netsToRoute(channel);
  const [lefts, rights]: number[][] = [[], []];
  for (const net of nets) {
    const { left, right } = spanOf(net);
    if (left === right) continue;
    lefts.push(left);
    rights.push(right);
  }
  const { lanes, lane } = packIntervals(lefts, rights);
  const height = heightFor(Math.max(1, Math.ceil(lanes / layers.trunks.length)), tracks);
  return { height, wires: { [Symbol.iterator]: () => wiresOf(nets, lane, height, layers) } };
}

function* wiresOf(
  nets: readonly Net[],
  lane: Int32Array,
  height: number,
  { branches, trunks }: ReservedLayers,
): Iterator<Wire> {
  let trunk = 0;
  for (const net of nets) {
    const { id, pins } = net;
    const { left, right } = spanOf(net);
    if (left === right) {
      yield vertical(id, left, 0, height + 1, branches);
      continue;
    }
    const y = 1 + Math.floor(lane[trunk] / trunks.length);
    const z = trunks[lane[trunk++] % trunks.length];
    yield horizontal(id, left, right, y, z);
    for (let at = 0; at < pins.length; at++) {
      const { x } = pins[at];
      yield vertical(id, x, y, pins[at].y > 0 ? height + 1 : 0, branches);
      if (at === 0 || pins[at - 1].x !== x) yield via(id, x, y, z, branches);
    }
  }
}
