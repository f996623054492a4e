// What the stages ask about a graph's edges between rounds. Each takes a range of planar edges, and its answer is valid
// until the next is asked.

import { IntList, newIntList } from "../../common/int-list";
import { newLongs } from "../../common/memory";
import { keyOf, paired, sortByKey, valueIn } from "../../common/sort";
import { directionOf, HORIZONTAL, height, width } from "../../common/tiles";
import { SAMPLED_EDGES } from "../tuning";
import { freeTracksOn } from "./boundaries";
import { freeOn, historyOn, isBlocked, storedCost, tracksOn } from "./edges";
import { allSlots, graph, pitch, planarEdgeCount, slots } from "./graph";
import { remainderOn } from "./open-edges";
import { finestPitch } from "./overflow-meter";

const answer = newIntList();

function begin(): IntList {
  answer.length = 0;
  return answer;
}

/** Pairs of an edge and its overflow. This and the shortages below go by the last measurement. */
export function listOverflow(from: i32, to: i32): IntList {
  const list = begin();
  for (let planar = nextMarked(from, to); planar < to; planar = nextMarked(planar + 1, to)) {
    for (let edge = planar * slots; edge < (planar + 1) * slots; edge++) {
      if (freeOn(edge) >= 0) continue;
      list.push(edge);
      list.push(-freeOn(edge));
    }
  }
  return list;
}

function nextMarked(from: i32, to: i32): i32 {
  return graph.overflowMap.nextMarked(from, to);
}

/** Pairs of a boundary and the least history cost on its layers, where that is at least `least`. */
export function listHighHistory(from: i32, to: i32, least: i32): IntList {
  const list = begin();
  for (let planar = from; planar < to; planar++) {
    let history = historyOn(planar * slots);
    for (let slot = 1; slot < allSlots.count(directionOf(planar)) && history >= least; slot++)
      history = min(history, historyOn(planar * slots + slot));
    if (history < least || leavesGrid(planar)) continue;
    list.push(planar);
    list.push(history);
  }
  return list;
}

function leavesGrid(planar: i32): boolean {
  const side = directionOf(planar) === HORIZONTAL ? width : height;
  return planar % side === side - 1;
}

/** These two list a number for every edge. */
export function listHistory(from: i32, to: i32): IntList {
  const list = begin();
  for (let edge = from * slots; edge < to * slots; edge++) list.push(historyOn(edge));
  return list;
}

export function listFreeCapacity(from: i32, to: i32): IntList {
  const list = begin();
  for (let edge = from * slots; edge < to * slots; edge++) list.push(freeOn(edge));
  return list;
}

/** Pairs of an edge and its free capacity, on all layers of one boundary that have capacity or are in use. */
export function listUsableEdges(planar: i32): IntList {
  const list = begin();
  for (let slot = 0, edge = planar * slots; slot < allSlots.count(directionOf(planar)); slot++, edge++) {
    if (isBlocked(edge) && freeOn(edge) >= 0) continue;
    list.push(edge);
    list.push(freeOn(edge));
  }
  return list;
}

/** The most tracks that all the layers of one boundary lack together. */
export function worstShortage(): i32 {
  let worst = 0;
  const end = planarEdgeCount();
  for (let planar = nextMarked(0, end); planar < end; planar = nextMarked(planar + 1, end))
    worst = max(worst, -freeTracksOn(planar));
  return worst;
}

/** Pairs of an edge and the capacity that it gains, if each boundary's missing tracks are spread evenly over its layers. */
export function listMissingCapacity(from: i32, to: i32, worst: i32): IntList {
  const list = begin();
  for (let planar = nextMarked(from, to); planar < to; planar = nextMarked(planar + 1, to)) {
    const tracks = -freeTracksOn(planar);
    if (tracks > 0) spreadShortage(planar, tracks, worst, list);
  }
  return list;
}

function spreadShortage(planar: i32, tracks: i32, worst: i32, list: IntList): void {
  const direction = directionOf(planar);
  // Overflow is scored in capacity, so a track of it costs least on the finest layers.
  const finest = finestPitch(direction) * graph.resolution;
  let all = 0;
  let unblocked = 0;
  for (let slot = 0; slot < allSlots.count(direction); slot++) {
    if (pitch[allSlots.layers(direction)[slot]] !== finest) continue;
    all |= 1 << slot;
    if (!isBlocked(planar * slots + slot)) unblocked |= 1 << slot;
  }
  // A blocked layer takes overflow only if the others would pass their share.
  const takers = popcnt(unblocked) * dividedUp(worst, popcnt(all)) >= tracks ? unblocked : all;
  for (let rest = takers, index = 0; rest !== 0 && index < tracks; rest &= rest - 1, index++) {
    list.push(planar * slots + ctz(rest));
    list.push(dividedUp(tracks - index, popcnt(takers)) * finest - max(0, remainderOn(planar, ctz(rest))));
  }
}

function dividedUp(amount: i32, parts: i32): i32 {
  return (amount + parts - 1) / parts;
}

/** What the last wire on an edge pays, in the median over the wires on a sample of the edges. */
export function medianCongestion(): i32 {
  const edges = planarEdgeCount() * slots;
  // One more than a multiple of the slots, so that every layer is met.
  const step = 1 + slots * (planarEdgeCount() / SAMPLED_EDGES);
  const count = dividedUp(edges, step);
  sample = sample.grownTo(2 * count);
  let left: f64 = 0;
  for (let at = 0; at < count; at++) {
    sample[at] = paired(storedCost(at * step, true), at * step);
    left += roughDemandOn(at * step) / 2;
  }
  sortByKey(sample, sample.from(count), count);
  for (let at = 0; at < count; at++) {
    left -= roughDemandOn(valueIn(sample[at]));
    if (left < 0) return keyOf(sample[at]);
  }
  return 0;
}

let sample = newLongs(0);

/** In whole tracks, as `tracksOn` is not exact. */
function roughDemandOn(edge: i32): f64 {
  const direction = directionOf(edge / slots);
  if (edge % slots >= allSlots.count(direction)) return 0;
  const track = pitch[allSlots.layers(direction)[edge % slots]];
  return max<f64>(0, nearest(tracksOn(edge) - f64(freeOn(edge)) / f64(track)));
}
