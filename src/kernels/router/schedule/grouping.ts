// Sorts a round's nets into the groups of its schedule. parallel/ makes the steps that route those.

import { Ints, newLongs, zeroed } from "../../common/memory";
import { Records } from "../../common/records";
import { newSegments, VIA } from "../../common/segments";
import { paired, sortByKey, valueIn } from "../../common/sort";
import { HORIZONTAL, VERTICAL } from "../../common/tiles";
import { Box } from "../box";
import { hasDelayTables, isCritical } from "../delay/criticality";
import { graph } from "../graph/graph";
import { DueNets, lists, round } from "../rounds/round";
import { boundsOf, routes } from "../tree/routes";
import { readFootprint, sizeOf } from "./cut-tree";

/** Under the paper's schedule. The regions follow, row by row. */
export enum PaperGroup {
  earlyCrossing,
  lateCrossing,
  firstRegion,
}

/** One task's nets in one group. */
@unmanaged
@final
class Tally {
  /** Their number, until `sumUpGroups` makes it the place in `order` where the next of them goes. */
  nets: i32;
  /** In whole numbers, so that the sum is the same for tasks of any size. */
  size: i64;
}

export const TALLY_WORDS = 4;

/** Below any P_n of a net with a via. Its inverse is above any. */
const LEAST_TURN = 1e-12;

const footprint = zeroed<Box>();
let pairs = newLongs(0);

export function groupCount(): i32 {
  return lists.cuts.isPaper
    ? PaperGroup.firstRegion + lists.cuts.tree.regions * lists.cuts.rows.regions
    : lists.cuts.tree.regions;
}

/** For one task's places in `due`. */
export function findGroups(from: i32, to: i32): void {
  const cuts = lists.cuts;
  const tallies = talliesOf(from);
  tallies.clear(TALLY_WORDS * groupCount());
  if (groupCount() === 1) {
    lists.groups.from(from).clear(to - from);
    tallyIn(tallies, 0).nets = to - from;
    tallyIn(tallies, 0).size = to - from;
    return;
  }
  for (let at = from; at < to; at++) {
    const net = lists.due[at];
    readFootprint(net, footprint);
    const group = cuts.isPaper ? paperGroupOf(net) : cuts.tree.regionOf(footprint);
    lists.groups[at] = group;
    tallyIn(tallies, group).nets++;
    tallyIn(tallies, group).size += sizeOf(net);
  }
}

function paperGroupOf(net: i32): i32 {
  const column = lists.cuts.tree.regionOf(footprint);
  const row = lists.cuts.rows.regionOf(footprint);
  if (lists.cuts.tree.lowerHalf[column] === 0 && lists.cuts.rows.lowerHalf[row] === 0)
    return PaperGroup.firstRegion + row * lists.cuts.tree.regions + column;
  return boundsOf(net).viasPerWire() < lists.cuts.earlyBelow ? PaperGroup.earlyCrossing : PaperGroup.lateCrossing;
}

/** Once each net has its group: finds where the groups begin, and their sizes. */
export function sumUpGroups(): void {
  const cuts = lists.cuts;
  let place = 0;
  for (let group = 0; group < groupCount(); group++) {
    let size: i64 = 0;
    cuts.groupStart[group] = place;
    for (let from = 0, at = group; from < lists.count; from += cuts.netsPerTask, at += groupCount()) {
      const tally = tallyIn(cuts.tallies, at);
      const nets = tally.nets;
      tally.nets = place;
      place += nets;
      size += tally.size;
    }
    cuts.groupSize[group] = f64(size);
  }
  cuts.groupStart[groupCount()] = place;
}

/** After that, and for the same tasks: lists the nets group by group in `order`. */
export function orderByGroup(from: i32, to: i32): void {
  const tallies = talliesOf(from);
  for (let at = from; at < to; at++) lists.order[tallyIn(tallies, lists.groups[at]).nets++] = lists.due[at];
}

function talliesOf(firstPlace: i32): Ints {
  return lists.cuts.tallies.from(TALLY_WORDS * groupCount() * (firstPlace / lists.cuts.netsPerTask));
}

function tallyIn(tallies: Ints, at: i32): Tally {
  return changetype<Tally>(tallies.from(TALLY_WORDS * at));
}

/**
 * By ascending P_n: the bits of a positive float order as it does. Nets of equal P_n keep their order, which is that of their
 * memory, from a place that the seed picks round to it again.
 */
export function sortByPriority(from: i32, to: i32): void {
  const nets = lists.order.from(from);
  const count = to - from;
  if (count === 0) return;
  pairs = pairs.grownTo(2 * count);
  for (let at = 0, next = (round.seed >>> 1) % count; at < count; at++, next = next + 1 < count ? next + 1 : 0)
    pairs[at] = paired(reinterpret<i32>(f32(turnOf(nets[next]))), nets[next]);
  sortByKey(pairs, pairs.from(count), count);
  for (let at = 0; at < count; at++) nets[at] = valueIn(pairs[at]);
}

/** P_n. Critical nets come before all others, and have the first choice of tracks; where nets must give way, they come last. */
function turnOf(net: i32): f64 {
  const priority = boundsOf(net).viasPerWire();
  if (!hasDelayTables()) return priority;
  if (!isCritical(net)) return priority > 0 ? priority : LEAST_TURN;
  const criticality = graph.tables.delays.criticality[net];
  return round.nets === DueNets.violating ? (1 + criticality) / LEAST_TURN : LEAST_TURN / (2 + criticality);
}

/** Makes the nets that have wires in a result due, with the bounds of those wires. Returns their number. */
export function listRoutedNets(result: Records): i32 {
  const segments = newSegments();
  let count = 0;
  for (let net = 0; net < routes.netCount; net++) {
    segments.load(result, net);
    footprint.startAt(segments.x(0), segments.y(0));
    boundsOf(net).wire = 0;
    boundsOf(net).vias = 0;
    for (let at = 0; at < segments.count; at++) {
      footprint.include(segments.x(at), segments.y(at));
      footprint.include(segments.x(at) + segments.reach(at, HORIZONTAL), segments.y(at) + segments.reach(at, VERTICAL));
      boundsOf(net).wire += segments.length(at) - segments.reach(at, VIA);
      boundsOf(net).vias += segments.reach(at, VIA);
    }
    boundsOf(net).writeBox(footprint);
    if (boundsOf(net).wire > 0) lists.due[count++] = net;
  }
  return count;
}
