// Places the cuts of the recursive schedule, from a sample of the round's nets.

import { newInts, newLongs, zeroed } from "../../common/memory";
import { HORIZONTAL, height, VERTICAL, width } from "../../common/tiles";
import { Box } from "../box";
import { viasTakeCapacity } from "../graph/via-congestion";
import { lists, marginOf } from "../rounds/round";
import { boundsOf } from "../tree/routes";
import { MOST_NETS_SAMPLED, NETS_SAMPLED_PER_CUT, NETS_SAMPLED_PER_LEAF, SIZE_OF_VIA } from "../tuning";
import { CutTree, UncutRegion } from "./cuts";

/** A tree with more leaves is cut into this many regions at first, and each of those by a task. */
export const MOST_UNCUT = 16;
export const UNCUT_WORDS = 7;

@unmanaged
@final
class Footprint extends Box {
  size: i32;
}

const FOOTPRINT_WORDS = i32(offsetof<Footprint>() >> 2);
const NO_PLACE = 0;
// The footprints of the sample, and a list of their numbers in which each region's lie together.
let footprints = newInts(0);
let members = newInts(0);
/** Per column or row, the size of the nets that start there and of those that end there. */
let sizeAt = newLongs(0);
/** What `balancedPlace` found: the size of the nets that do not cross. */
let localSize: i64 = 0;

// What is being cut: the tree, along which axes, and the region at hand.
let tree = changetype<CutTree>(0);
let firstAxis = HORIZONTAL;
let lastAxis = VERTICAL;
const area = zeroed<Box>();
/** Regions that are to have no more leaves than this are left to tasks. */
let leavesPerTask = 1;
let uncutCount = 0;

/** All that the net's search and commit may touch. */
export function readFootprint(net: i32, box: Box): void {
  boundsOf(net).readBox(box);
  // A via that takes capacity takes it from the edges that leave its tile, too.
  box.grow(marginOf(net) + i32(viasTakeCapacity()));
}

/** What the cuts balance. The paper counts wire alone. */
export function sizeOf(net: i32): i32 {
  return max(1, boundsOf(net).wire) + (lists.cuts.isPaper ? 0 : SIZE_OF_VIA * boundsOf(net).vias);
}

/** Cuts into at most `leaves` regions whose own nets are of about equal size. Returns how many `cutFurther` must take up. */
export function cutRecursively(leaves: i32): i32 {
  const hasTasks = leaves > 2 * MOST_UNCUT;
  begin(lists.cuts.tree, leaves, HORIZONTAL, VERTICAL);
  leavesPerTask = hasTasks ? (leaves + MOST_UNCUT - 1) / MOST_UNCUT : 1;
  const sampled = min(1 + NETS_SAMPLED_PER_CUT * (leaves - 1), hasTasks ? MOST_NETS_SAMPLED / 2 : MOST_NETS_SAMPLED);
  cutRegion(0, 0, sampleArea(sampled), leaves, 1);
  return uncutCount;
}

/** For a range of the regions that were left. */
export function cutFurther(from: i32, to: i32): void {
  tree = lists.cuts.tree;
  firstAxis = HORIZONTAL;
  lastAxis = VERTICAL;
  leavesPerTask = 1;
  for (let at = from; at < to; at++) {
    const uncut = uncutAt(at);
    area.copy(uncut);
    const sampled = sampleArea(NETS_SAMPLED_PER_LEAF * (tree.regions >> 1));
    cutRegion(uncut.region, 0, sampled, uncut.leaves, uncut.firstPart);
  }
}

export function cutIntoGrid(columns: i32, rows: i32): void {
  leavesPerTask = 1;
  begin(lists.cuts.tree, columns, HORIZONTAL, HORIZONTAL);
  cutRegion(0, 0, sampleArea(MOST_NETS_SAMPLED), columns, 1);
  begin(lists.cuts.rows, rows, VERTICAL, VERTICAL);
  cutRegion(0, 0, sampleArea(MOST_NETS_SAMPLED), rows, 1);
}

function begin(cutTree: CutTree, leaves: i32, fromAxis: i32, toAxis: i32): void {
  tree = cutTree;
  firstAxis = fromAxis;
  lastAxis = toAxis;
  tree.regions = 2 * leaves - 1;
  tree.depth = 32 - clz(leaves - 1);
  tree.lowerHalf.clear(tree.regions);
  uncutCount = 0;
  area.startAt(0, 0);
  area.include(width - 1, height - 1);
}

/** Looks at so many of the nets that are due, and makes members of those within the area. Returns their number. */
function sampleArea(most: i32): i32 {
  const sampled = min(lists.count, most);
  footprints = footprints.grownTo(FOOTPRINT_WORDS * sampled);
  members = members.grownTo(sampled);
  let count = 0;
  for (let index = 0; index < sampled; index++) {
    const net = lists.due[i32((i64(index) * lists.count) / sampled)];
    members[count] = count;
    const footprint = memberAt(count);
    readFootprint(net, footprint);
    footprint.size = sizeOf(net);
    count += i32(area.holds(footprint.left, footprint.bottom)) & i32(area.holds(footprint.right, footprint.top));
  }
  return count;
}

/** The region covers the area, and has a range of the members. */
function cutRegion(region: i32, from: i32, to: i32, leaves: i32, firstPart: i32): void {
  if (leaves === 1 || from === to) return;
  if (leaves <= leavesPerTask) {
    leaveToTask(region, leaves, firstPart);
    return;
  }
  const lowerLeaves = leaves >> 1;
  if (!placeCut(region, from, to, f64(lowerLeaves) / f64(leaves))) return;
  const axis = tree.axis[region];
  const place = tree.place[region];
  const low = area.lowEnd(axis);
  const high = area.highEnd(axis);
  const middle = gatherSide(from, to, axis, place, false);
  const end = gatherSide(middle, to, axis, place, true);
  tree.lowerHalf[region] = firstPart;
  area.setEnds(axis, low, place - 1);
  cutRegion(firstPart, from, middle, lowerLeaves, firstPart + 2);
  area.setEnds(axis, place, high);
  cutRegion(firstPart + 1, middle, end, leaves - lowerLeaves, firstPart + 2 * lowerLeaves);
  area.setEnds(axis, low, high);
}

/** Along the axis that leaves the most in the halves. False if all nets would cross. */
function placeCut(region: i32, from: i32, to: i32, lowerShare: f64): boolean {
  let mostLocal: i64 = 0;
  for (let axis = firstAxis; axis <= lastAxis; axis++) {
    const place = balancedPlace(from, to, axis, lowerShare);
    if (place === NO_PLACE || localSize <= mostLocal) continue;
    mostLocal = localSize;
    tree.axis[region] = axis;
    tree.place[region] = place;
  }
  return mostLocal > 0;
}

function leaveToTask(region: i32, leaves: i32, firstPart: i32): void {
  const uncut = uncutAt(uncutCount++);
  uncut.copy(area);
  uncut.region = region;
  uncut.leaves = leaves;
  uncut.firstPart = firstPart;
}

function uncutAt(at: i32): UncutRegion {
  return changetype<UncutRegion>(lists.cuts.uncut.from(UNCUT_WORDS * at));
}

/** Moves the members that lie on one side of a cut to the front of a range, and returns where they end. */
function gatherSide(from: i32, to: i32, axis: i32, place: i32, isAbove: boolean): i32 {
  let end = from;
  for (let at = from; at < to; at++) {
    if (isAbove ? memberAt(at).lowEnd(axis) < place : memberAt(at).highEnd(axis) >= place) continue;
    const member = members[at];
    members[at] = members[end];
    members[end++] = member;
  }
  return end;
}

/** The place that leaves the lower side nearest its share of the size. NO_PLACE if all nets would cross. */
function balancedPlace(from: i32, to: i32, axis: i32, lowerShare: f64): i32 {
  let first = i32.MAX_VALUE;
  let last = 0;
  for (let at = from; at < to; at++) {
    first = min(first, memberAt(at).lowEnd(axis));
    last = max(last, memberAt(at).highEnd(axis));
  }
  sizeAt = sizeAt.grownTo(2 * (last - first + 1));
  sizeAt.clear(2 * (last - first + 1));
  for (let at = from; at < to; at++) {
    sizeAt[2 * (memberAt(at).lowEnd(axis) - first)] += memberAt(at).size;
    sizeAt[2 * (memberAt(at).highEnd(axis) - first) + 1] += memberAt(at).size;
  }
  let best = NO_PLACE;
  let leastImbalance = f64.MAX_VALUE;
  for (let place = first + 1, below: i64 = 0, above = sizeIn(from, to); place <= last; place++) {
    below += sizeAt[2 * (place - 1 - first) + 1];
    above -= sizeAt[2 * (place - 1 - first)];
    const imbalance = abs(f64(below) * (1 - lowerShare) - f64(above) * lowerShare);
    if (imbalance >= leastImbalance || below === 0 || above === 0) continue;
    best = place;
    localSize = below + above;
    leastImbalance = imbalance;
  }
  return best;
}

function sizeIn(from: i32, to: i32): i64 {
  let size: i64 = 0;
  for (let at = from; at < to; at++) size += memberAt(at).size;
  return size;
}

function memberAt(at: i32): Footprint {
  return changetype<Footprint>(footprints.from(FOOTPRINT_WORDS * members[at]));
}
