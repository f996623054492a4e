// Near-shortest Steiner trees in quadratic time. Joining a point to the nearest place on a link closes a cycle, whose longest
// link can then go. Each round adds the Steiner points of the best such swaps that share no link, and spans all points anew.
// A link is named by its child.
import { newInts, newLongs } from "../memory";
import { addPoint, count, distance, keepFirst, NO_PARENT, parent, x, y } from "./points";

/** As in stages/steiner/steiner-kernel.ts. */
const MAX_POINTS = 384;
/** Later rounds find next to nothing. */
const MAX_ROUNDS = 6;
const length = newInts(MAX_POINTS);
/** Points in the order in which they joined the spanning tree. */
const order = newInts(MAX_POINTS);
/** For each pair of points, the longest link between them, paired with its length. The root's link, 0, stands for none. */
let longest = newLongs(1024);
const degree = newInts(MAX_POINTS);
const gain = newInts(MAX_POINTS);
const partner = newInts(MAX_POINTS);
const dropped = newInts(MAX_POINTS);
const isTaken = newInts(MAX_POINTS);

export function connectGreedily(): void {
  const pins = count;
  span();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    findLongestLinks();
    rateSwaps();
    if (!addSteinerPoints()) return;
    do span();
    while (dropIdlePoints(pins));
  }
}

/** Prim's minimum spanning tree. */
function span(): void {
  const points = count;
  for (let point = 0; point < points; point++) {
    order[point] = point;
    length[point] = i32.MAX_VALUE;
  }
  length[0] = 0;
  parent[0] = NO_PARENT;
  for (let joined = 1; joined < points; joined++) {
    const last = order[joined - 1];
    let least = i64.MAX_VALUE;
    for (let at = joined; at < points; at++) {
      const point = order[at];
      const away = distance(point, last);
      parent[point] = select<i32>(last, parent[point], away < length[point]);
      length[point] = min(length[point], away);
      least = min(least, paired(length[point], at));
    }
    const next = order[pointOf(least)];
    order[pointOf(least)] = order[joined];
    order[joined] = next;
  }
}

function findLongestLinks(): void {
  const points = count;
  longest = longest.grownTo(points * points);
  longest[0] = 0;
  for (let joined = 1; joined < points; joined++) {
    const point = order[joined];
    const fromPoint = longest.from(point * points);
    const fromParent = longest.from(parent[point] * points);
    const own = length[point];
    fromPoint[point] = 0;
    for (let earlier = 0; earlier < joined; earlier++) {
      const other = order[earlier];
      const beyond = fromParent[other];
      const link = select<i64>(paired(own, point), beyond, own > lengthOf(beyond));
      fromPoint[other] = link;
      longest[other * points + point] = link;
    }
  }
}

/** For each link, the point that gains most by joining it. */
function rateSwaps(): void {
  const points = count;
  for (let link = 1; link < points; link++) {
    const end = parent[link];
    const fromChild = longest.from(link * points);
    const fromParent = longest.from(end * points);
    let best = 0;
    for (let point = 0; point < points; point++) {
      // Twice the distance to the link's box is the detour through the point.
      const needed = best + ((distance(point, link) + distance(point, end) - length[link]) >> 1);
      const towardsChild = lengthOf(fromChild[point]);
      const towardsParent = lengthOf(fromParent[point]);
      if (min(towardsChild, towardsParent) <= needed) continue;
      const isChildNearer = towardsChild < towardsParent || pointOf(fromParent[point]) === link;
      dropped[link] = pointOf(isChildNearer ? fromChild[point] : fromParent[point]);
      best += length[dropped[link]] - needed;
      partner[link] = point;
    }
    gain[link] = best;
  }
}

function addSteinerPoints(): boolean {
  const links = count;
  for (let link = 0; link < links; link++) isTaken[link] = 0;
  gain[0] = 0;
  for (let best = bestFreeSwap(links); best !== 0; best = bestFreeSwap(links)) {
    isTaken[best] = 1;
    isTaken[dropped[best]] = 1;
    const end = parent[best];
    addPoint(median(x[best], x[end], x[partner[best]]), median(y[best], y[end], y[partner[best]]), NO_PARENT);
  }
  return count > links;
}

/** 0 if none gains. */
function bestFreeSwap(links: i32): i32 {
  let best = 0;
  for (let link = 1; link < links; link++) {
    if (gain[link] > gain[best] && isTaken[link] === 0 && isTaken[dropped[link]] === 0) best = link;
  }
  return best;
}

/** Removes the Steiner points at which nothing branches. */
function dropIdlePoints(pins: i32): boolean {
  const points = count;
  for (let point = 0; point < points; point++) degree[point] = 1;
  for (let point = 1; point < points; point++) degree[parent[point]] += 1;
  let kept = pins;
  for (let point = pins; point < points; point++) {
    if (degree[point] < 3) continue;
    x[kept] = x[point];
    y[kept++] = y[point];
  }
  keepFirst(kept);
  return kept < points;
}

/** In one integer, so that one minimum without a branch picks both. */
function paired(linkLength: i32, point: i32): i64 {
  return (i64(linkLength) << 32) | point;
}

function lengthOf(pair: i64): i32 {
  return i32(pair >> 32);
}

function pointOf(pair: i64): i32 {
  return i32(pair);
}

function median(first: i32, second: i32, third: i32): i32 {
  return max(min(first, second), min(max(first, second), third));
}
