// The faces of the plane. Where all terminals lie on its border, a tree of faces that reaches the border in some gaps
// between them cuts the grid into as many parts. So shortest paths over the faces find the cheapest cuts.
import type { Plane } from "./plane.js";

/** Steps over faces: the cost of reaching each, the edge crossed last, and the entry before it or -1. */
export interface Reach {
  readonly cost: Float64Array;
  readonly edge: Int32Array;
  readonly from: Int32Array;
}

export class DualGraph {
  readonly faceCount: number;
  /** The border's points anticlockwise, each with the edge to the next and the face behind that. */
  private readonly border: { point: number; edge: number; face: number }[] = [];
  /** For each face, pairs of a neighbour and the edge between them. */
  private readonly sides: number[][];

  /** The plane must be at least two points wide and high. */
  constructor(readonly plane: Plane) {
    const { width, height } = plane;
    const faceAt = (column: number, row: number): number =>
      Math.min(width - 2, column) + (width - 1) * Math.min(height - 2, row);
    this.faceCount = (width - 1) * (height - 1);
    this.sides = Array.from({ length: this.faceCount }, () => []);
    let point = 0;
    for (const [step, count] of [
      [1, width],
      [width, height],
      [-1, width],
      [-width, height],
    ]) {
      for (let left = count - 1; left > 0; left--, point += step) {
        const edge = plane.edgeBetween(point, point + step);
        this.border.push({ point, edge, face: faceAt(plane.columnOf(edge >> 1), plane.rowOf(edge >> 1)) });
      }
    }
    const outer = new Set(this.border.map(({ edge }) => edge));
    for (const edge of plane.edges.filter((each) => !outer.has(each))) {
      const face = faceAt(plane.columnOf(edge >> 1), plane.rowOf(edge >> 1));
      const other = face - (edge & 1 ? 1 : width - 1);
      this.sides[face].push(other, edge);
      this.sides[other].push(face, edge);
    }
  }

  /** A point's place along the border, or -1. */
  placeOf(point: number): number {
    return this.border.findIndex((each) => each.point === point);
  }

  pointAt(place: number): number {
    return this.border[place].point;
  }

  /** With `layers` entries for each face. */
  newReach(layers = 1): Reach {
    const size = layers * this.faceCount;
    return {
      cost: new Float64Array(size).fill(Number.POSITIVE_INFINITY),
      edge: new Int32Array(size),
      from: new Int32Array(size),
    };
  }

  /** From the border between two places, anticlockwise. If `hasFreeEdge`, a second entry for each face pays for all edges but one. */
  fromGap(first: number, last: number, weights: Float64Array, hasFreeEdge = false): Reach {
    const reach = this.newReach(hasFreeEdge ? 2 : 1);
    for (let place = first; place !== last; place = (place + 1) % this.border.length) {
      const { edge, face } = this.border[place];
      lower(reach, face, weights[edge], edge, -1);
      if (hasFreeEdge) lower(reach, this.faceCount + face, 0, edge, -1);
    }
    return this.spread(reach, weights);
  }

  /** Shortest paths by correcting labels. */
  spread(reach: Reach, weights: Float64Array): Reach {
    const { faceCount, sides } = this;
    const { cost } = reach;
    const isQueued = Uint8Array.from(cost, (each) => Number(Number.isFinite(each)));
    const queue = [...cost.keys()].filter((entry) => isQueued[entry]);
    const offer = (entry: number, total: number, edge: number, from: number): void => {
      if (lower(reach, entry, total, edge, from) && !isQueued[entry]) {
        isQueued[entry] = 1;
        queue.push(entry);
      }
    };
    for (const entry of queue) {
      isQueued[entry] = 0;
      const face = entry % faceCount;
      const own = sides[face];
      for (let at = 0; at < own.length; at += 2) {
        offer(entry - face + own[at], cost[entry] + weights[own[at + 1]], own[at + 1], entry);
        if (entry + faceCount < cost.length) offer(faceCount + own[at], cost[entry], own[at + 1], entry);
      }
    }
    return reach;
  }
}

export const NO_EDGE = -1;

export function lower(
  { cost, edge, from }: Reach,
  entry: number,
  total: number,
  crossed: number,
  before: number,
): boolean {
  if (total >= cost[entry] - 1e-12) return false;
  [cost[entry], edge[entry], from[entry]] = [total, crossed, before];
  return true;
}

/** Adds the edges on the way to an entry, and returns the entry where that way began. */
export function traceBack({ edge, from }: Reach, entry: number, crossed: Set<number>): number {
  for (let at = entry; ; at = from[at]) {
    if (edge[at] !== NO_EDGE) crossed.add(edge[at]);
    if (from[at] < 0) return at;
  }
}

export function cheapestFace(count: number, costOf: (face: number) => number): number {
  let best = 0;
  for (let face = 1, least = costOf(0); face < count; face++)
    if (costOf(face) < least) [best, least] = [face, costOf(face)];
  return best;
}
