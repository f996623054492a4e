// Where the rest of a critical net's tree would best feed the branch that a cut has left loose. Near the driver, the branch's
// sinks are reached sooner and its load slows fewer others. Near the branch, the link is short.

import { newNumbers, zeroed } from "../../common/memory";
import { HORIZONTAL, VERTICAL } from "../../common/tiles";
import { columnCost, rowCost } from "../die";
import { graph } from "../graph/graph";
import { ruleVia } from "../net/net-costs";
import { open } from "../net/profile";
import { Node, Tree } from "../tree/tree";
import { rcTree } from "./judge";

/** A point on a node's wire, or the node itself. Its figures are for the tree without the branch. */
@unmanaged
@final
export class Attachment {
  node: i32;
  x: i32;
  y: i32;
  /** What a femtofarad on the link would cost. */
  perFemtofarad: f64;
  /** What the delays cost for hanging the branch there, apart from the link. */
  cost: f64;
  /** The same with a straight link, or one with a bend. */
  withLink: f64;

  copyFrom(other: Attachment): void {
    memory.copy(changetype<usize>(this), changetype<usize>(other), offsetof<Attachment>());
  }
}

export const presentAttachment = zeroed<Attachment>();
export const bestAttachment = zeroed<Attachment>();
const candidate = zeroed<Attachment>();

/** Per node, the resistance that its way from the driver shares with the branch's. */
let shared = newNumbers<f64>(64);
let branch = 0;
/** Of the branch and the cut path together. */
let removedCapacitance: f64 = 0;

/** For the path from a node's wire down to `last`, which is the branch's top. */
export function findAttachments(tree: Tree, first: i32, last: i32): void {
  const top = tree.at(first).parent;
  branch = last;
  removedCapacitance = rcTree.at(first).capacitance + rcTree.at(first).wireCapacitance;
  findSharedResistances(tree, top);
  rate(tree, top, tree.at(top).x, tree.at(top).y);
  presentAttachment.copyFrom(candidate);
  bestAttachment.copyFrom(candidate);
  const end = tree.at(last);
  for (let index = 0; index < tree.size; index++) {
    if (index === first) index = endOfSubtree(tree, first);
    if (index === tree.size) break;
    const node = tree.at(index);
    consider(tree, index, node.x, node.y);
    if (index === 0) continue;
    const parent = tree.at(node.parent);
    const x = clamped(end.x, node.x, parent.x);
    const y = clamped(end.y, node.y, parent.y);
    if ((x !== node.x || y !== node.y) && (x !== parent.x || y !== parent.y)) consider(tree, index, x, y);
  }
}

function findSharedResistances(tree: Tree, top: i32): void {
  shared = shared.grownTo(tree.size);
  shared.clear(tree.size);
  for (let index = top; index > 0; index = tree.at(index).parent) shared[index] = rcTree.at(index).resistance;
  shared[0] = rcTree.at(0).resistance;
  for (let index = 1; index < tree.size; index++) shared[index] = max(shared[index], shared[tree.at(index).parent]);
}

/** In depth-first order, it ends at the first node whose parent comes before it. */
function endOfSubtree(tree: Tree, root: i32): i32 {
  let end = root + 1;
  while (end < tree.size && tree.at(end).parent >= root) end++;
  return end;
}

function consider(tree: Tree, index: i32, x: i32, y: i32): void {
  rate(tree, index, x, y);
  if (candidate.withLink < bestAttachment.withLink) bestAttachment.copyFrom(candidate);
}

/** Fills `candidate`. */
function rate(tree: Tree, index: i32, x: i32, y: i32): void {
  const node = tree.at(index);
  const parent = max(0, node.parent);
  const back = f64(abs(x - node.x) + abs(y - node.y)) / f64(max(1, node.lengthTo(tree.at(parent))));
  const own = rcTree.at(index);
  const above = rcTree.at(parent);
  const loose = rcTree.at(branch);
  const common = between(shared[index], shared[parent], back);
  const delay = between(own.delay, above.delay, back) - common * removedCapacitance;
  const apart = between(own.resistance, above.resistance, back) - common;
  candidate.node = index;
  candidate.x = x;
  candidate.y = y;
  candidate.perFemtofarad = between(own.perFemtofarad, above.perFemtofarad, back) + apart * loose.weight;
  candidate.cost = loose.weight * delay + loose.capacitance * candidate.perFemtofarad;
  candidate.withLink = candidate.cost + linkCost(tree.at(branch));
}

/** From `candidate`, on the layers that suit it best. */
function linkCost(end: Node): f64 {
  const across = f64(abs(columnCost[candidate.x] - columnCost[end.x]));
  const up = f64(abs(rowCost[candidate.y] - rowCost[end.y]));
  const bend = across > 0 && up > 0 ? f64(ruleVia) : 0;
  return across * leastFactor(HORIZONTAL, across + up) + up * leastFactor(VERTICAL, across + up) + bend;
}

function leastFactor(direction: i32, lengthCost: f64): f64 {
  const tables = graph.tables.delays;
  const perCost = tables.lengthPerCost[direction];
  let least = f64.MAX_VALUE;
  for (let slot = 0; slot < open.count(direction); slot++) {
    const layer = open.layers(direction)[slot];
    const perOhm = rcTree.perOhmTo(branch, (lengthCost * perCost * tables.wireCapacitance[layer]) / 2);
    least = min(least, perOhm * tables.wireResistance[layer] + candidate.perFemtofarad * tables.wireCapacitance[layer]);
  }
  return 1 + least * perCost;
}

function between(here: f64, there: f64, share: f64): f64 {
  return here + share * (there - here);
}

function clamped(value: i32, one: i32, other: i32): i32 {
  return max(min(one, other), min(max(one, other), value));
}
