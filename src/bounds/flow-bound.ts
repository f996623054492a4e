// The dual of multicommodity flow. Give the edges any lengths: the nets' shortest trees, over the capacity times the
// lengths, bound the peak. Lengths that grow with congestion make that bound strong.
import { sharedInts } from "../base/arrays.js";
import { Box } from "../design/box.js";
import { HORIZONTAL, locateEdge } from "../design/grid.js";
import type { CoarsePlane } from "./coarse-plane.js";
import type { Pricing } from "./dual-ascent.js";
import { type Area, type Proof, ratioOf } from "./plane.js";

/** So that a path through all cells fits 31 bits. An edge without capacity may have any length at no cost. */
const LONGEST = 2 ** 15;
const BLOCKED = 2 ** 19;
const MOST_PASSES = 200;
/** In cells searched, so that the result does not depend on the clock. */
const MOST_WORK = 20e6;
const FIRST_STEP = 0.6;
/** At first, beside 1 for an edge on the border of the focus. */
const OTHER_WEIGHT = 0.05;
/** The share of a pass's congestion that is that of the passes before. It calms nets that swing between two ways. */
const MEMORY = 0.5;
/** The area that is named holds this share of the capacity times length. */
const NAMED_SHARE = 0.8;

export async function flowBound(
  plane: CoarsePlane,
  price: (lengths: Int32Array) => Promise<Pricing[]>,
): Promise<Proof> {
  const { tracks } = plane;
  const lengths = sharedInts(tracks.length);
  const focus = Object.assign(new Box(), plane.focus);
  const weights = tracks.map((capacity, edge) => {
    const [from, to] = endsOf(plane, edge).map(([x, y]) => focus.holds(x, y));
    return capacity === 0 ? 0 : from === to ? OTHER_WEIGHT : 1;
  });
  const congestion = new Float64Array(tracks.length);
  let best = { demand: 0, capacity: 1, lengths: lengths.slice() };
  for (let pass = 0, work = 0; pass < MOST_PASSES && work < MOST_WORK && plane.weight.length > 0; pass++) {
    const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
    for (const [edge, weight] of weights.entries()) {
      lengths[edge] = weight > 0 ? Math.round((LONGEST * weight) / heaviest) : BLOCKED;
      if (weight > 0) weights[edge] = Math.max(1 / (4 * LONGEST), weight / heaviest);
    }
    const parts = await price(lengths);
    const sum = (read: (part: Pricing) => number): number => parts.reduce((total, part) => total + read(part), 0);
    const found = {
      demand: sum((part) => part.length),
      capacity: tracks.reduce((total, each, edge) => total + each * lengths[edge], 0),
    };
    if (found.capacity === 0) break;
    if (ratioOf(found) > ratioOf(best)) best = { ...found, lengths: lengths.slice() };
    work += sum((part) => part.work);
    const usual =
      sum(({ load }) => load.reduce((total, each, edge) => total + each * lengths[edge], 0)) / found.capacity || 1;
    const step = FIRST_STEP / Math.sqrt(1 + pass / 8);
    for (const [edge, capacity] of tracks.entries()) {
      if (capacity === 0) continue;
      const now = sum((part) => part.load[edge]) / capacity;
      congestion[edge] = pass === 0 ? now : MEMORY * congestion[edge] + (1 - MEMORY) * now;
      const change = step * Math.min(1, congestion[edge] / usual - 1);
      weights[edge] *= change > 0 ? 1 + change : 1 / (1 - change);
    }
  }
  return { area: areaOf(plane, best.lengths), demand: best.demand / LONGEST, capacity: best.capacity / LONGEST };
}

function areaOf(plane: CoarsePlane, lengths: Int32Array): Area {
  const shares = Array.from(plane.tracks, (capacity, edge) => ({ edge, share: capacity * lengths[edge] }));
  let left = NAMED_SHARE * shares.reduce((sum, { share }) => sum + share, 0);
  const box = new Box();
  for (const [rank, { edge, share }] of shares.sort((one, other) => other.share - one.share).entries()) {
    const [[x, y], [nextX, nextY]] = endsOf(plane, edge);
    if (rank === 0) box.startAt(x, y);
    if (left <= 0) break;
    box.include(x, y);
    box.include(nextX, nextY);
    left -= share;
  }
  const [columns, rows] = plane.borders;
  return {
    left: columns[box.left],
    bottom: rows[box.bottom],
    right: columns[box.right + 1] - 1,
    top: rows[box.top + 1] - 1,
  };
}

function endsOf(plane: CoarsePlane, edge: number): number[][] {
  const { x, y, direction } = locateEdge(plane, edge);
  return [[x, y], direction === HORIZONTAL ? [x + 1, y] : [x, y + 1]];
}
