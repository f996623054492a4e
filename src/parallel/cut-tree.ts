import { Box } from "../design/box.js";
import { type Extent, HORIZONTAL, VERTICAL } from "../design/grid.js";
import { type Margins, marginOf, type NetBounds, readBox, wireOf } from "../design/net-bounds.js";
import type { Rectangle } from "../design/shapes.js";

/**
 * Regions of the grid, cut in two again and again. Region 0 is the whole grid. A cut at `place`
 * along an axis puts the tiles below `place` in one half and the rest in the other, so the halves
 * share no edge.
 */
export interface CutTree {
  readonly axis: number[];
  readonly place: number[];
  /** The lower half; the upper half is the next region. 0 for a region that is not cut. */
  readonly lowerHalf: number[];
  /** The estimated share of all wire in the nets that belong to the region itself. */
  readonly share: number[];
}

/** The smallest region that holds a box. */
export function regionOf({ axis, place, lowerHalf }: CutTree, box: Box): number {
  let region = 0;
  while (lowerHalf[region] !== 0) {
    // Which side a net is on cannot be predicted, so that takes no branch.
    const isAbove = (place[region] - 1 - lowEnd(box, axis[region])) >>> 31;
    const isBelow = (highEnd(box, axis[region]) - place[region]) >>> 31;
    if (isAbove === isBelow) break;
    region = lowerHalf[region] + isAbove;
  }
  return region;
}

/** A cut as it lies on the grid: from (left, bottom) to (right, top), where tile x spans x to x + 1. */
export interface CutLine extends Rectangle {
  /** How many cuts came before it in its region. */
  readonly depth: number;
}

export function cutLinesOf({ axis, place, lowerHalf }: CutTree, { width, height }: Extent): CutLine[] {
  const linesIn = (region: number, area: Rectangle, depth: number): CutLine[] => {
    if (lowerHalf[region] === 0) return [];
    const [low, high] = axis[region] === HORIZONTAL ? ["left", "right"] : ["bottom", "top"];
    return [
      { ...area, [low]: place[region], [high]: place[region], depth },
      ...linesIn(lowerHalf[region], { ...area, [high]: place[region] }, depth + 1),
      ...linesIn(lowerHalf[region] + 1, { ...area, [low]: place[region] }, depth + 1),
    ];
  };
  return linesIn(0, { left: 0, bottom: 0, right: width, top: height }, 0);
}

export interface Footprint {
  readonly box: Box;
  readonly wire: number;
}

/** Cutting is serial, and this many nets place the cuts about as well as all of them. */
const SAMPLE_NETS = 2048;

export function sampleFootprints(
  nets: Int32Array,
  netBounds: NetBounds,
  margins: Margins,
  grid: Extent,
  most = SAMPLE_NETS,
): Footprint[] {
  const count = Math.min(nets.length, most, SAMPLE_NETS);
  return Array.from({ length: count }, (_, index) => {
    const net = nets[Math.floor((index * nets.length) / count)];
    const box = new Box();
    readBox(netBounds, net, box);
    box.grow(marginOf(margins, net), grid);
    return { box, wire: Math.max(1, wireOf(netBounds, net)) };
  });
}

/** Cuts along the given axes into at most `leaves` regions whose own nets have about equal wire. */
export function cutRegions(
  sample: Footprint[],
  leaves: number,
  axes: readonly number[] = [HORIZONTAL, VERTICAL],
): CutTree {
  const tree: CutTree = { axis: [], place: [], lowerHalf: [], share: [] };
  const allWire = wireIn(sample);
  const pending = [{ nets: sample, leaves }];
  for (const { nets, leaves } of pending) {
    const lowerLeaves = leaves >> 1;
    const cuts = lowerLeaves > 0 ? axes.flatMap((axis) => balancedCut(nets, axis, lowerLeaves / leaves) ?? []) : [];
    const cut = cuts.sort((one, other) => other.localWire - one.localWire).at(0);
    tree.axis.push(cut?.axis ?? 0);
    tree.place.push(cut?.place ?? 0);
    tree.lowerHalf.push(cut ? pending.length : 0);
    tree.share.push((wireIn(nets) - (cut?.localWire ?? 0)) / allWire);
    if (!cut) continue;
    pending.push(
      { nets: nets.filter(({ box }) => highEnd(box, cut.axis) < cut.place), leaves: lowerLeaves },
      { nets: nets.filter(({ box }) => lowEnd(box, cut.axis) >= cut.place), leaves: leaves - lowerLeaves },
    );
  }
  return tree;
}

interface Cut {
  readonly axis: number;
  readonly place: number;
  /** The wire of the nets that do not cross the cut. */
  readonly localWire: number;
}

/** The place that leaves the lower side nearest its share of the wire. Nothing if all nets would cross. */
function balancedCut(nets: Footprint[], axis: number, lowerShare: number): Cut | undefined {
  if (nets.length === 0) return undefined;
  let first = lowEnd(nets[0].box, axis);
  let last = first;
  for (const { box } of nets) {
    first = Math.min(first, lowEnd(box, axis));
    last = Math.max(last, highEnd(box, axis));
  }
  const startingAt = new Array<number>(last - first + 1).fill(0);
  const endingAt = startingAt.slice();
  for (const { box, wire } of nets) {
    startingAt[lowEnd(box, axis) - first] += wire;
    endingAt[highEnd(box, axis) - first] += wire;
  }
  let best: Cut | undefined;
  let bestImbalance = Number.POSITIVE_INFINITY;
  let below = 0;
  let above = wireIn(nets);
  for (let place = first + 1; place <= last; place++) {
    below += endingAt[place - 1 - first];
    above -= startingAt[place - 1 - first];
    const imbalance = Math.abs(below * (1 - lowerShare) - above * lowerShare);
    if (imbalance >= bestImbalance || below === 0 || above === 0) continue;
    best = { axis, place, localWire: below + above };
    bestImbalance = imbalance;
  }
  return best;
}

function wireIn(nets: Footprint[]): number {
  return nets.reduce((sum, { wire }) => sum + wire, 0);
}

// These pick by the axis, 0 or 1, without a branch.

function lowEnd(box: Box, axis: number): number {
  return box.left + ((box.bottom - box.left) & (0 - axis));
}

function highEnd(box: Box, axis: number): number {
  return box.right + ((box.top - box.right) & (0 - axis));
}
