import { median, NO_PARENT, type Points } from "./points.js";

export const MAX_GREEDY_PINS = 128;
/** A tree keeps fewer Steiner points than pins, and a round adds at most one for every two links. */
const MAX_POINTS = 3 * MAX_GREEDY_PINS;
/** Later rounds find next to nothing. */
const MAX_ROUNDS = 6;

/**
 * Near-shortest Steiner trees in quadratic time. Joining a point to the nearest place on a link
 * closes a cycle, whose longest link can then go. Each round adds the Steiner points of the best
 * such swaps that share no link, and spans all points anew. A link is named by its child.
 */
export class GreedyTree {
  private readonly length = new Int32Array(MAX_POINTS);
  /** Points in the order in which they joined the spanning tree. */
  private readonly order = new Int32Array(MAX_POINTS);
  /** For each pair of points, the longest link between them. The root's link, 0, stands for none. */
  private readonly longest = new Uint16Array(MAX_POINTS * MAX_POINTS);
  private readonly degree = new Int32Array(MAX_POINTS);
  private readonly gain = new Int32Array(MAX_POINTS);
  private readonly partner = new Int32Array(MAX_POINTS);
  private readonly dropped = new Int32Array(MAX_POINTS);
  private readonly isTaken = new Uint8Array(MAX_POINTS);

  /** Links the pins into a tree rooted at the first, appending its Steiner points. */
  connect(points: Points): void {
    const pins = points.count;
    this.span(points);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      this.findLongestLinks(points);
      this.rateSwaps(points);
      if (!this.addSteinerPoints(points)) return;
      do this.span(points);
      while (this.dropIdlePoints(points, pins));
    }
  }

  /** Prim's minimum spanning tree. */
  private span({ x, y, parent, count }: Points): void {
    const { length, order } = this;
    for (let point = 0; point < count; point++) {
      order[point] = point;
      length[point] = 2 ** 30;
    }
    length[0] = 0;
    parent[0] = NO_PARENT;
    for (let joined = 1; joined < count; joined++) {
      const last = order[joined - 1];
      let nearest = joined;
      let nearestLength = 2 ** 30;
      for (let at = joined; at < count; at++) {
        const point = order[at];
        const distance = Math.abs(x[point] - x[last]) + Math.abs(y[point] - y[last]);
        if (distance < length[point]) {
          length[point] = distance;
          parent[point] = last;
        }
        if (length[point] < nearestLength) {
          nearestLength = length[point];
          nearest = at;
        }
      }
      const next = order[nearest];
      order[nearest] = order[joined];
      order[joined] = next;
    }
  }

  private findLongestLinks({ parent, count }: Points): void {
    const { length, order, longest } = this;
    longest[0] = 0;
    for (let joined = 1; joined < count; joined++) {
      const point = order[joined];
      longest[point * count + point] = 0;
      for (let earlier = 0; earlier < joined; earlier++) {
        const other = order[earlier];
        const beyond = longest[parent[point] * count + other];
        const link = length[point] > length[beyond] ? point : beyond;
        longest[point * count + other] = link;
        longest[other * count + point] = link;
      }
    }
  }

  /** For each link, the point that gains most by joining it. */
  private rateSwaps({ x, y, parent, count }: Points): void {
    const { length, longest, gain, partner, dropped } = this;
    for (let link = 1; link < count; link++) {
      const end = parent[link];
      // Twice the distance to the link's box is the detour through the point; this avoids branches.
      gain[link] = 0;
      for (let point = 0; point < count; point++) {
        const toChild = Math.abs(x[point] - x[link]) + Math.abs(y[point] - y[link]);
        const toParent = Math.abs(x[point] - x[end]) + Math.abs(y[point] - y[end]);
        const needed = gain[link] + ((toChild + toParent - length[link]) >> 1);
        const towardsChild = longest[link * count + point];
        const towardsParent = longest[end * count + point];
        if (length[towardsChild] <= needed || length[towardsParent] <= needed) continue;
        const isChildNearer = length[towardsChild] < length[towardsParent] || towardsParent === link;
        dropped[link] = isChildNearer ? towardsChild : towardsParent;
        gain[link] += length[dropped[link]] - needed;
        partner[link] = point;
      }
    }
  }

  private addSteinerPoints(points: Points): boolean {
    const { gain, partner, dropped, isTaken } = this;
    const links = points.count;
    isTaken.fill(0, 0, links);
    gain[0] = 0;
    for (;;) {
      let best = 0;
      for (let link = 1; link < links; link++) {
        if (gain[link] > gain[best] && !isTaken[link] && !isTaken[dropped[link]]) best = link;
      }
      if (best === 0) return points.count > links;
      isTaken[best] = 1;
      isTaken[dropped[best]] = 1;
      const { x, y, parent } = points;
      points.add(
        median(x[best], x[parent[best]], x[partner[best]]),
        median(y[best], y[parent[best]], y[partner[best]]),
      );
    }
  }

  /** Removes the Steiner points at which nothing branches. */
  private dropIdlePoints(points: Points, pins: number): boolean {
    const { degree } = this;
    const { x, y, parent, count } = points;
    for (let point = 0; point < count; point++) degree[point] = 1;
    for (let point = 1; point < count; point++) degree[parent[point]]++;
    points.count = pins;
    for (let point = pins; point < count; point++) {
      if (degree[point] < 3) continue;
      x[points.count] = x[point];
      y[points.count++] = y[point];
    }
    return points.count < count;
  }
}
