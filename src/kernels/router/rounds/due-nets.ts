// Chooses a round's nets.

import { Ints, isPresent, zeroed } from "../../common/memory";
import { MOST_PREFETCHED } from "../../common/record-calls";
import { planarEdge, tileX, tileY, VERTICAL } from "../../common/tiles";
import { Box } from "../box";
import { isCritical } from "../delay/criticality";
import { sealedLayersAt } from "../die";
import { allSlots, graph } from "../graph/graph";
import { toleratedCongestion } from "../graph/rule";
import { blockedStepsAt } from "../graph/via-congestion";
import { isOverBudget } from "../host";
import { boundsIn, boundsOf, hugeNetAt, ownerOf, routes, treeRecords } from "../tree/routes";
import { hasChangedSinceBest, loadTree, nodesRead, readTree } from "../tree/store";
import { storedNode, Tree } from "../tree/tree";
import { Budget, DueNets, lists, round } from "./round";

const ANY_BUDGET = Budget.delay | Budget.crosstalk;

const box = zeroed<Box>();

/** Lists those of a range, from the start of that range on, and notes their number in `groups` there. */
export function listDueNets(from: i32, to: i32): void {
  const due = lists.due.from(from);
  let count = 0;
  for (let net = from; net < to; net++) {
    due[count] = net;
    count += i32(mayBeDue(net));
  }
  const isSettled =
    round.nets === DueNets.all || round.nets === DueNets.changedSinceBest || round.nets === DueNets.critical;
  lists.groups[from] = isSettled ? count : keepDue(due, count);
}

/** Closes the gaps between the lists of tasks of this size. Returns the number of nets. */
export function joinDueNets(netsPerTask: i32): i32 {
  let count = 0;
  for (let from = 0; from < routes.netCount; from += netsPerTask) {
    memory.copy(lists.due.addressOf(count), lists.due.addressOf(from), usize(lists.groups[from]) << 2);
    count += lists.groups[from];
  }
  return count;
}

/** Of the first so many, keeps the nets that have wires and have been repaired. Returns how many are left. */
export function keepRepairedNets(count: i32, repairs: Ints): i32 {
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const net = lists.due[at];
    if (boundsOf(net).wire > 0 && boundsIn(repairs, net).wire > 0) lists.due[kept++] = net;
  }
  return kept;
}

/** Notes which of so many huge nets are among the round's, whose list must ascend. Returns how many are. */
export function markDueHugeNets(count: i32): i32 {
  let marked = 0;
  for (let at = 0; at < count; at++) {
    const huge = hugeNetAt(at);
    huge.place = placeAmongDue(huge.net);
    // Budgets and delays are of the whole tree.
    const staysWhole = hasBudget(huge.net, ANY_BUDGET) || isCritical(huge.net);
    huge.isDue = huge.place < lists.count && lists.due[huge.place] === huge.net && !staysWhole;
    marked += i32(huge.isDue);
  }
  return marked;
}

/** Once those are split: puts their pieces in their stead. Returns the number of nets and pieces. */
export function listPieces(count: i32): i32 {
  for (let at = 0; at < count; at++) {
    const huge = hugeNetAt(at);
    if (!huge.isDue) continue;
    lists.due[huge.place] = huge.firstPiece;
    for (let piece = huge.firstPiece + 1; piece < huge.firstPiece + huge.pieces; piece++)
      lists.due[lists.count++] = piece;
  }
  return lists.count;
}

function placeAmongDue(net: i32): i32 {
  let low = 0;
  for (let high = lists.count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (lists.due[middle] < net) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** By its bounds alone. */
function mayBeDue(net: i32): boolean {
  if (round.nets === DueNets.throughBlockage) return true;
  if (round.nets === DueNets.changedSinceBest) return hasChangedSinceBest(net);
  if (boundsOf(net).wire === 0) return false;
  if (round.nets === DueNets.overBudget) return hasBudget(net, ANY_BUDGET);
  if (round.nets === DueNets.critical) return isCritical(net);
  if (round.nets === DueNets.all || round.nets === DueNets.onSealedLayer) return true;
  boundsOf(net).readBox(box);
  return graph.overflowMap.mayOverflow(box);
}

function keepDue(nets: Ints, count: i32): i32 {
  let kept = 0;
  for (let at = 0; at < count; at++) {
    if (at % MOST_PREFETCHED === 0) treeRecords.prefetch(nets.from(at), min(MOST_PREFETCHED, count - at));
    if (isDue(nets[at])) nets[kept++] = nets[at];
  }
  return kept;
}

function isDue(net: i32): boolean {
  if (round.nets === DueNets.overBudget) return isOverBudget(net);
  if (round.nets === DueNets.throughBlockage) return touchesBlockedLayer(loadTree(net));
  if (round.nets === DueNets.onSealedLayer) return runsOnSealedLayer(loadTree(net));
  return wasOnOverflow(net) && (toleratedCongestion === 0 || loadTree(net).overflows());
}

export function hasBudget(net: i32, kinds: i32): boolean {
  return isPresent(lists.budgets) && (lists.budgets[ownerOf(net)] & kinds) !== 0;
}

function touchesBlockedLayer(tree: Tree): boolean {
  tree.listChildren();
  for (let index = 0; index < tree.size; index++) if (blockedStepsAt(tree, index) !== 0) return true;
  return false;
}

function runsOnSealedLayer(tree: Tree): boolean {
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    const parent = tree.parentOf(index);
    const isAcross = i32(node.y === parent.y);
    for (let step = 0; step < node.lengthTo(parent); step++) {
      const sealed = sealedLayersAt(
        min(node.x, parent.x) + step * isAcross,
        min(node.y, parent.y) + step * (1 - isAcross),
      );
      if ((sealed >> node.layer) & 1) return true;
    }
  }
  return false;
}

/** As of the last measurement. It reads the stored form, because in a late round this is most of the work. */
function wasOnOverflow(net: i32): boolean {
  const words = readTree(net);
  for (let index = 1; index < nodesRead(); index++) {
    const node = storedNode(words, index);
    const other = storedNode(words, node.parent).tile;
    // Packed tiles on one row or column order as their places do.
    const first = min(node.tile, other);
    const apart = max(node.tile, other) - first;
    const direction = min(VERTICAL, tileY(apart));
    const planar = planarEdge(direction, tileX(first), tileY(first));
    if (graph.overflowMap.runOverflows(planar, tileX(apart) + tileY(apart), allSlots.slotOf(direction, node.layer)))
      return true;
  }
  return false;
}
