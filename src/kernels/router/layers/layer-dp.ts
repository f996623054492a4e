// The cheapest layers for a tree's wires under vias plus congestion costs, by dynamic programming from the
// leaves up. It is exact, and the planar shape stays as it is.
//
// A node offers its parent the slots on which its wire may arrive, with the cost of its whole subtree. An offer is
// left out if another, plus the vias between the two, is no dearer. That usually leaves one or two.

import { absent, Ints, newInts } from "../../common/memory";
import { allSlots, slots } from "../graph/graph";
import { hasViaCongestion, viaCongestionOfTree } from "../graph/via-congestion";
import { stackCost, stackCostOfTree } from "../net/net-costs";
import { open } from "../net/profile";
import { tidy } from "../tree/tidier";
import { NO_NODE, newTree, Tree } from "../tree/tree";
import { newCongestedStacks } from "./congested-stacks";
import { addLayeredWire } from "./layered-wire";
import { offerCost, offerLayer, reserveOffers } from "./offers";
import { newPlainStacks } from "./plain-stacks";
import { Stacks } from "./stacks";
import { cameFrom, clearWires, ownCongestion, rateWire, settle, settledCost, slotCost, stepsEnd } from "./wire-rater";

const NO_STEPS = -1;
/** More than any difference in cost. */
const PROHIBITIVE = 1 << 30;

const plainStacks = newPlainStacks();
const congestedStacks = newCongestedStacks();
const draft = newTree();
const result = newTree();
/** Per node and slot on which its wire leaves it, the best stack at the node. */
let bestStack = newInts(256);
// Per node: the number of its offers, where its wire's edges begin in `cameFrom`, its chosen stack, and its copy in the draft.
let offerCount = newInts(64);
let firstStep = newInts(64);
let chosenStack = newInts(64);
let copy = newInts(64);

/** `isPlaced` says that the net's wires are on the graph already, on the layers that its tree names. */
export function leastCostOf(tree: Tree, isPlaced: boolean): i64 {
  reserve(tree.size);
  tree.listChildren();
  return hasViaCongestion ? rateTree(congestedStacks, tree, isPlaced) : rateTree(plainStacks, tree, isPlaced);
}

/** A tree on the cheapest layers; or this one, if it is placed on such. */
export function assignLayers(tree: Tree, isPlaced: boolean): Tree {
  const least = leastCostOf(tree, isPlaced);
  if (isPlaced) {
    const present = ownCongestion + stackCostOfTree(tree) + (hasViaCongestion ? viaCongestionOfTree(tree) : 0);
    if (least >= present) return tree;
  }
  if (hasViaCongestion) followChoices(congestedStacks, tree);
  else followChoices(plainStacks, tree);
  tidy(draft, result);
  return result;
}

function rateTree<Kind extends Stacks>(stacks: Kind, tree: Tree, isPlaced: boolean): i64 {
  clearWires();
  for (let index = tree.size - 1; index > 0; index--) {
    const node = tree.at(index);
    const parent = tree.at(node.parent);
    const direction = node.directionTo(parent);
    const layers = open.layers(direction);
    listStacks(stacks, tree, index);
    for (let slot = 0, count = open.count(direction); slot < count; slot++) {
      slotCost[slot] = stacks.cheapestWith(layers[slot]);
      bestStack[index * slots + slot] = stacks.cheapest;
    }
    const steps = stepsEnd;
    const top = rateWire(node, parent, isPlaced);
    firstStep[index] = select<i32>(steps, NO_STEPS, stepsEnd > steps);
    makeOffers(index, layers, top);
  }
  listStacks(stacks, tree, 0);
  const direction = tree.at(1).directionTo(tree.at(0));
  const atRoot = stacks.cheapestAlone(open.layers(direction), open.count(direction));
  chosenStack[0] = stacks.cheapest;
  return settledCost + atRoot;
}

function listStacks<Kind extends Stacks>(stacks: Kind, tree: Tree, index: i32): void {
  stacks.start(tree, index);
  for (let child = tree.at(index).firstChild; child !== NO_NODE; child = tree.at(child).nextSibling)
    stacks.extend(child * slots, offerCount[child]);
}

function makeOffers(index: i32, layers: Ints, top: i32): void {
  const costs = offerCost.from(index * slots);
  const offered = offerLayer.from(index * slots);
  let least = slotCost[0];
  for (let slot = 1; slot <= top; slot++) least = min(least, slotCost[slot]);
  settle(least);
  let count = 0;
  for (let slot = 0; slot <= top; slot++) {
    const layer = layers[slot];
    const offer = slotCost[slot] - least;
    if (count > 0 && offer >= costs[count - 1] + costToChange(offered[count - 1], layer)) continue;
    while (count > 0 && costs[count - 1] >= offer + costToChange(offered[count - 1], layer)) count--;
    offered[count] = layer;
    costs[count++] = offer;
  }
  offerCount[index] = count;
}

/** What vias in congestion cost is known only at the parent, which then does the leaving out. */
function costToChange(low: i32, high: i32): i32 {
  return hasViaCongestion ? PROHIBITIVE : stackCost(low, high);
}

/** Builds the draft from the root down. */
function followChoices<Kind extends Stacks>(stacks: Kind, tree: Tree): void {
  draft.size = 0;
  copy[0] = draft.addLike(tree.at(0), NO_NODE, 0);
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    const above = tree.at(node.parent);
    const direction = node.directionTo(above);
    const layers = open.layers(direction);
    const offer = stacks.chosenOffer(chosenStack[node.parent], index * slots, offerCount[index]);
    const firstSlot = allSlots.slotOf(direction, offerLayer[offer]) - open.first(direction);
    const steps = firstStep[index] === NO_STEPS ? absent<Ints>() : cameFrom.from(firstStep[index]);
    const slot = addLayeredWire(draft, copy[node.parent], node, layers, firstSlot, steps);
    copy[index] = draft.size - 1;
    chosenStack[index] = bestStack[index * slots + slot];
  }
}

function reserve(nodes: i32): void {
  reserveOffers(nodes * slots);
  bestStack = bestStack.grownTo(nodes * slots);
  offerCount = offerCount.grownTo(nodes);
  firstStep = firstStep.grownTo(nodes);
  chosenStack = chosenStack.grownTo(nodes);
  copy = copy.grownTo(nodes);
}
