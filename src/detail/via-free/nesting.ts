// What the order of the pins around a region forces on the layers of nets without vias, and what it suggests.
import { type BoundaryPin, crossedBy, pinsAround, placesOf } from "../model/boundary.js";
import { spanOf } from "../model/channel-measures.js";
import { netsToRoute, type Problem } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";

export interface Nesting {
  /** For each net, 0 or 1. Nets that cross differ, and otherwise they alternate with the depth of nesting. */
  readonly sides: number[];
  /** Nets whose crossings tie their layers together. */
  readonly groups: number[][];
  /** For each net, itself and those that it encloses. */
  readonly enclosed: (net: number) => number[];
}

/** `isByPeaks` is for a channel. */
export function nestingOf(problem: Problem, layers: number, isByPeaks: boolean): Nesting {
  const nets = netsToRoute(problem);
  const around = pinsAround(problem);
  const places = placesOf(around);
  const [first, last] = [places.map((own) => own[0]), places.map((own) => own[own.length - 1])];
  const sides = isByPeaks ? alternatingAtPeaks(problem) : alternating(problem, around, first, last);
  const crossed = crossedBy(around);
  const groups: number[][] = [];
  const isGrouped = new Uint8Array(nets.length);
  for (const root of nets.keys()) {
    if (isGrouped[root]) continue;
    isGrouped[root] = 1;
    const group = [root];
    for (const net of group) {
      for (const other of crossed[net]) {
        if (layers === 1 || (isGrouped[other] && sides[other] === sides[net])) {
          const why = layers === 1 ? "there is one layer" : "other crossings put both on one layer";
          throw new Unsolvable(
            `nets ${nets[net].id} and ${nets[other].id} must cross, and ${why}, so a via is needed`,
            layers <= 2,
          );
        }
        if (isGrouped[other]) continue;
        isGrouped[other] = 1;
        sides[other] = 1 - sides[net];
        group.push(other);
      }
    }
    groups.push(group);
  }
  const enclosed = (net: number): number[] =>
    [...nets.keys()].filter((other) => first[other] >= first[net] && last[other] <= last[net]);
  return { sides, groups, enclosed };
}

/** The outermost nets of opposite sides face each other, so those of the top and the left start on the other layer. */
function alternating({ height }: Problem, around: readonly BoundaryPin[], first: number[], last: number[]): number[] {
  const sides: number[] = [];
  let depth = 0;
  for (const [place, { net, x, y }] of around.entries()) {
    if (place === first[net]) sides[net] = (depth++ + Number(y > height || x === 0)) % 2;
    if (place === last[net]) depth--;
  }
  return sides;
}

/** Liao's assignment in a channel: the nets of a column alternate, first in the densest ones and then at the other peaks. */
function alternatingAtPeaks(channel: Problem): number[] {
  const spans = netsToRoute(channel).map((net) => {
    const { left, right } = spanOf(net);
    return { left, right, startsOnTop: net.pins.some(({ x, y }) => x === left && y > 0) };
  });
  // Nets that do not cross lie in this order from the bottom up: the later one starts, the nearer it is to that side.
  const heightOf = (net: number): number => spans[net].left * (spans[net].startsOnTop ? 1 : -1);
  const upwards = [...spans.keys()]
    .filter((net) => spans[net].left < spans[net].right)
    .sort((one, other) => heightOf(one) - heightOf(other));
  const columns = Array.from({ length: channel.width + 2 }, (_, x) =>
    upwards.filter((net) => spans[net].left <= x && x <= spans[net].right),
  );
  const peaks = columns.filter(({ length }, x) => length > columns[x - 1]?.length && length >= columns[x + 1]?.length);
  const most = peaks.reduce((density, { length }) => Math.max(density, length), 0);
  const sides: (number | undefined)[] = spans.map(() => undefined);
  for (const nets of [...peaks.filter(({ length }) => length === most), ...peaks, ...columns]) {
    const known = nets.findIndex((net) => sides[net] !== undefined);
    let side = known < 0 ? 0 : (known + (sides[nets[known]] ?? 0)) % 2;
    for (const net of nets) {
      sides[net] ??= side;
      side = 1 - sides[net];
    }
  }
  return sides.map((side) => side ?? 0);
}
