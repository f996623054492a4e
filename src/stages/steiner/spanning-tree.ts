import { DisjointSets } from "../../base/disjoint-sets.js";
import type { Points } from "./points.js";

type Link = readonly [one: number, other: number];

/**
 * The rectilinear minimum spanning tree of many points, in O(n log n), as each point's neighbours.
 * Only a point's nearest neighbour in each octant can be on it, and four octants cover every pair.
 */
export function spanningTree(points: Points): number[][] {
  const x = points.x.subarray(0, points.count);
  const y = points.y.subarray(0, points.count);
  const mirroredX = x.map((value) => -value);
  const links = [
    ...nearestInOctant(x, y),
    ...nearestInOctant(y, x),
    ...nearestInOctant(mirroredX, y),
    ...nearestInOctant(y, mirroredX),
  ].sort((one, other) => points.distance(...one) - points.distance(...other));

  const sets = new DisjointSets();
  sets.reset(points.count);
  const neighbours = Array.from(x, (): number[] => []);
  for (const [one, other] of links) {
    if (!sets.join(one, other)) continue;
    neighbours[one].push(other);
    neighbours[other].push(one);
  }
  return neighbours;
}

/** Links each point to the nearest that lies at least as far right, and at least as far up as right. */
function nearestInOctant(x: Int32Array, y: Int32Array): Link[] {
  const points = Array.from(x.keys());
  const diagonals = [...new Set(points.map((point) => y[point] - x[point]))].sort((one, other) => other - one);
  const rankOf = new Map(diagonals.map((diagonal, rank) => [diagonal, rank + 1]));
  // A Fenwick tree over the diagonals, from the highest down: the swept point with the least x + y.
  const nearest = new Int32Array(diagonals.length + 1).fill(-1);
  const isNearer = (point: number, rival: number): boolean => rival < 0 || x[point] + y[point] < x[rival] + y[rival];
  const links: Link[] = [];
  for (const point of points.sort((one, other) => x[other] - x[one] || y[other] - y[one])) {
    const rank = rankOf.get(y[point] - x[point]) ?? 0;
    let best = -1;
    for (let at = rank; at > 0; at -= at & -at) if (nearest[at] >= 0 && isNearer(nearest[at], best)) best = nearest[at];
    if (best >= 0) links.push([point, best]);
    for (let at = rank; at < nearest.length; at += at & -at) if (isNearer(point, nearest[at])) nearest[at] = point;
  }
  return links;
}
