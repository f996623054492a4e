// Follows the overflow and the nets on it from round to round, by the wires that change. It finds just what a sweep over all
// edges and nets would. It sees wires alone, so vias may take no capacity.
// A range is one of planar edges, and begins at a multiple of EDGES_PER_WORD. Threads may take different ranges at once.

import { isPresent } from "../../common/memory";
import { FIRST_EDGE, HEADER_WORDS, LENGTH, VIAS_ADDED, WIRE_WORDS } from "../graph/change";
import { freeOn } from "../graph/edges";
import { graph, planarEdgeCount, slots } from "../graph/graph";
import { raiseHistory, reachOfRaises } from "../graph/history";
import { EDGES_PER_WORD } from "../graph/overflow-map";
import { isOverflowing, measureBoundary, nextOverflowing, ownSums, Sum } from "../graph/overflow-meter";
import { isPiece, ownerOf, routes } from "../tree/routes";
import { Proposal, proposalAt, releaseProposal } from "./proposals";
import { lists, round } from "./round";
import { lastingInts, markNetsOn, openWireIndex, shiftWire } from "./wire-index";

/** False if there is no room for it. The other steps of the wire index must follow, and `findOverflow`. */
export function openTracker(): boolean {
  const tracker = lists.tracker;
  if (!openWireIndex()) return false;
  if (!isPresent(tracker.nets)) {
    tracker.nets = lastingInts((routes.netCount >> 5) + 1);
    tracker.boundaries = lastingInts(graph.overflowMap.wordsPerSlot);
  }
  tracker.boundaries.clear(graph.overflowMap.wordsPerSlot);
  return true;
}

/** Call it again when capacities have changed. */
export function findOverflow(from: i32, to: i32): void {
  for (let planar = nextOverflowing(from, to); planar < to; planar = nextOverflowing(planar + 1, to)) list(planar);
}

/** Notes the nets on the edges that overflow, for `listViolators`. */
export function markViolators(from: i32, to: i32): void {
  for (let planar = nextListed(from, to); planar < to; planar = nextListed(planar + 1, to))
    for (let edge = planar * slots; edge < (planar + 1) * slots; edge++)
      if (freeOn(edge) < 0) markNetsOn(edge, lists.tracker.nets);
}

/** Fills the round's `due`, in ascending order, and returns the number of nets. */
export function listViolators(): i32 {
  const marks = lists.tracker.nets;
  const due = lists.due;
  let count = 0;
  for (let word = 0, last = routes.netCount >> 5; word <= last; word++) {
    if (marks[word] === 0) continue;
    for (let rest = marks[word]; rest !== 0; rest &= rest - 1) due[count++] = 32 * word + ctz(rest);
    marks[word] = 0;
  }
  return count;
}

/** Takes in what the round's nets have changed in a range, and measures it. The sums of wire and vias get their changes. */
export function trackChanges(from: i32, to: i32): void {
  for (let place = 0; place < lists.count; place++)
    if (isPresent(proposalAt(place))) trackChange(ownerOf(lists.order[place]), proposalAt(place), from, to);
  for (let planar = nextListed(from, to); planar < to; planar = nextListed(planar + 1, to)) {
    if (!measureBoundary(planar)) lists.tracker.boundaries[planar >> 5] &= ~(1 << planar);
    for (let slot = 0; slot < slots; slot++) graph.overflowMap.setBit(planar, slot, freeOn(planar * slots + slot) < 0);
  }
}

/** For places in the round's `order`, once all ranges are tracked. */
export function releaseChanges(from: i32, to: i32): void {
  for (let place = from; place < to; place++) {
    if (!isPresent(proposalAt(place))) continue;
    // Pieces share stacks, so their vias are counted when they are joined.
    if (!isPiece(lists.order[place])) ownSums[Sum.vias] += proposalAt(place).change()[VIAS_ADDED];
    releaseProposal(place);
  }
}

function trackChange(net: i32, proposal: Proposal, from: i32, to: i32): void {
  const change = proposal.change();
  for (let at = HEADER_WORDS; at < proposal.changeWords; at += WIRE_WORDS) {
    const firstEdge = change[at + FIRST_EDGE];
    const length = change[at + LENGTH];
    if (firstEdge >= to * slots || firstEdge + (abs(length) - 1) * slots < from * slots) continue;
    const start = firstEdge / slots;
    const first = max(from, start);
    const count = min(to, start + abs(length)) - first;
    const edge = firstEdge + (first - start) * slots;
    shiftWire(net, edge, length > 0 ? count : -count);
    ownSums[Sum.wire] += length > 0 ? count : -count;
    for (let step = 0; step < count && length > 0; step++) if (isOverflowing(edge + step * slots)) list(first + step);
  }
}

/** Raises the history costs around the overflow: that which is tracked, or else that of the last measurement. */
export function raiseHistoryLocally(from: i32, to: i32): void {
  const lastWord = (min(planarEdgeCount(), to + reachOfRaises()) - 1) >> 5;
  for (let word = max(0, from - reachOfRaises()) >> 5; word <= lastWord; word++) {
    let rest = round.keepsChanges ? lists.tracker.boundaries[word] : graph.overflowMap.boundariesIn(word);
    for (; rest !== 0; rest &= rest - 1)
      raiseHistory(EDGES_PER_WORD * word + ctz(rest), round.history.localBump, from, to);
  }
}

function list(planar: i32): void {
  lists.tracker.boundaries[planar >> 5] |= 1 << planar;
}

/** The first listed boundary in a range, or one beyond the range. */
function nextListed(from: i32, to: i32): i32 {
  const words = lists.tracker.boundaries;
  if (from >= to) return to;
  let word = from >> 5;
  let bits = words[word] & (-1 << from);
  while (bits === 0 && word < (to - 1) >> 5) bits = words[++word];
  return EDGES_PER_WORD * word + ctz(bits);
}
