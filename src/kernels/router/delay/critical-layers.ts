// The cheapest layers for a critical net's tree, by dynamic programming from the sinks up to the driver. Unlike in
// layers/layer-dp.ts, a via costs more the more of the signal passes it, so it matters on which layer that enters a stack.

import { newInts, newNumbers } from "../../common/memory";
import { MAX_LAYERS } from "../../common/tiles";
import { lengthCostOf } from "../die";
import { graph, layers, slots } from "../graph/graph";
import { hasViaCongestion, plainViaCongestionAt, viasTakeCapacity } from "../graph/via-congestion";
import { sign } from "../integers";
import { addLayeredWire } from "../layers/layered-wire";
import { exactStackCost, wireFactor } from "../net/net-costs";
import { open } from "../net/profile";
import { costOnTrial } from "../net/trial-costs";
import { tidy } from "../tree/tidier";
import { NO_NODE, newTree, Tree } from "../tree/tree";
import { BLOCKAGE_FACTOR, rcTree } from "./judge";
import { viaCapacitance, viaResistance } from "./rc-tree";

const LAYER_BITS = 8;
const LAYER_MASK = (1 << LAYER_BITS) - 1;

const draft = newTree();
const result = newTree();
/** Per node and slot. The cost of its subtree, if its wire meets the parent on that slot. */
let subtreeCost = newNumbers<f64>(256);
/** The best stack at the node, if its wire meets that on the slot: the lowest layer, shifted, and the highest. */
let bestStack = newInts(256);
/** Per tile edge after a wire's first, and slot: the best slot of the edge before. */
let cameFrom = newInts(1 << 10);
let stepsEnd = 0;
// Per node: where its wire's edges begin in `cameFrom`, its chosen stack and entry layer, and its copy in the draft.
let firstStep = newInts(64);
let chosenStack = newInts(64);
let chosenEntry = newInts(64);
let copy = newInts(64);
/** At the tile in hand, the congestion costs of the vias from layer 0 up to each. */
const congestionUpTo = newNumbers<f64>(MAX_LAYERS + 1);
const before = newNumbers<f64>(MAX_LAYERS);
/** Set by `cheapestStack` and `cheapestBranch`. */
let foundStack = 0;
let foundSlot = 0;

/** For the tree that the judge has accepted last. The result is yet to be judged. */
export function assignCriticalLayers(tree: Tree): Tree {
  reserve(tree.size);
  tree.listChildren();
  stepsEnd = 0;
  for (let index = tree.size - 1; index > 0; index--) {
    const direction = tree.at(index).directionTo(tree.parentOf(index));
    surveyVias(tree.at(index).x, tree.at(index).y);
    for (let slot = 0; slot < open.count(direction); slot++) {
      subtreeCost[index * slots + slot] = cheapestStack(tree, index, open.layers(direction)[slot]);
      bestStack[index * slots + slot] = foundStack;
    }
    walkWire(tree, index, direction);
  }
  surveyVias(tree.at(0).x, tree.at(0).y);
  chosenEntry[0] = tree.at(0).pinLow;
  cheapestStack(tree, 0, chosenEntry[0]);
  chosenStack[0] = foundStack;
  followChoices(tree);
  tidy(draft, result);
  return result;
}

function surveyVias(x: i32, y: i32): void {
  for (let layer = 0; layer < layers; layer++) {
    const congestion = hasViaCongestion ? f64(plainViaCongestionAt(x, y, layer)) : 0;
    congestionUpTo[layer + 1] = congestionUpTo[layer] + congestion * (viasTakeCapacity() ? 1 : BLOCKAGE_FACTOR);
  }
}

/** Apart from its resistance. Where vias take capacity, they take none on the layer of a wire. */
function costOfStack(low: i32, high: i32, hasWireAtBottom: boolean, perFemtofarad: f64): f64 {
  const lowestPaying = hasWireAtBottom && viasTakeCapacity() ? min(high, low + 1) : low;
  const congestion = congestionUpTo[high] - congestionUpTo[lowestPaying];
  return exactStackCost(low, high) + perFemtofarad * viaCapacitance(low, high) + congestion;
}

/** With all that hangs on it. */
function cheapestStack(tree: Tree, index: i32, entry: i32): f64 {
  const node = tree.at(index);
  const isLeaf = node.firstChild === NO_NODE;
  const mostLow = min(entry, node.pinLow);
  const leastHigh = max(entry, node.pinHigh);
  let least = f64.MAX_VALUE;
  for (let low = mostLow; low >= (isLeaf ? mostLow : 0); low--) {
    for (let high = leastHigh; high <= (isLeaf ? leastHigh : layers - 1); high++) {
      let cost = costOfStack(low, high, low !== node.pinLow, rcTree.at(index).perFemtofarad);
      for (let child = node.firstChild; child !== NO_NODE && cost < least; child = tree.at(child).nextSibling)
        cost += cheapestBranch(tree, child, entry, low, high);
      if (cost >= least) continue;
      least = cost;
      foundStack = (low << LAYER_BITS) | high;
    }
  }
  return least + (node.hasPin() ? viaResistance(entry, node.pinLow) * rcTree.perOhmToPins(index) : 0);
}

/** A child's subtree, on a layer within its parent's stack. */
function cheapestBranch(tree: Tree, child: i32, entry: i32, low: i32, high: i32): f64 {
  const direction = tree.at(child).directionTo(tree.parentOf(child));
  const perOhm = rcTree.perOhmTo(child, rcTree.at(child).wireCapacitance);
  let least: f64 = Infinity;
  for (let slot = 0; slot < open.count(direction); slot++) {
    const layer = open.layers(direction)[slot];
    if (layer < low || layer > high) continue;
    const cost = subtreeCost[child * slots + slot] + perOhm * viaResistance(entry, layer);
    if (cost >= least) continue;
    least = cost;
    foundSlot = slot;
  }
  return least;
}

/** From a node to its parent. The wire may change layer at any tile. */
function walkWire(tree: Tree, index: i32, direction: i32): void {
  const tables = graph.tables.delays;
  const node = tree.at(index);
  const parent = tree.at(node.parent);
  const length = node.lengthTo(parent);
  const way = sign(parent.x - node.x + parent.y - node.y);
  const costs = subtreeCost.from(index * slots);
  const own = rcTree.at(index);
  firstStep[index] = stepsEnd;
  cameFrom = cameFrom.grownTo(stepsEnd + length * slots);
  let planar = node.firstPlanarEdgeTo(parent) + (way > 0 ? 0 : length - 1);
  for (let done = 0; done < length; done++, planar += way) {
    const share = (f64(done) + 0.5) / f64(length);
    const perOhm = rcTree.perOhmTo(index, share * own.wireCapacitance);
    const perFemtofarad = own.perFemtofarad + share * (rcTree.at(node.parent).perFemtofarad - own.perFemtofarad);
    if (done > 0) {
      if (hasViaCongestion)
        surveyVias(node.x + done * sign(parent.x - node.x), node.y + done * sign(parent.y - node.y));
      allowChange(index, direction, perOhm, perFemtofarad);
    }
    const lengthCost = f64(lengthCostOf(planar));
    for (let slot = 0; slot < open.count(direction); slot++) {
      const layer = open.layers(direction)[slot];
      const forDelay = perOhm * tables.wireResistance[layer] + perFemtofarad * tables.wireCapacitance[layer];
      costs[slot] += lengthCost * (wireFactor[layer] + forDelay * tables.lengthPerCost[direction]);
      costs[slot] += costOnTrial(planar * slots + open.first(direction) + slot, layer);
    }
  }
}

/** Lets each slot of a node's wire be reached from any other, by vias. */
function allowChange(index: i32, direction: i32, perOhm: f64, perFemtofarad: f64): void {
  const costs = subtreeCost.from(index * slots);
  const slotLayers = open.layers(direction);
  const count = open.count(direction);
  for (let slot = 0; slot < count; slot++) before[slot] = costs[slot];
  for (let slot = 0; slot < count; slot++) {
    cameFrom[stepsEnd + slot] = slot;
    for (let other = 0; other < count; other++) {
      if (before[other] >= costs[slot]) continue;
      const low = slotLayers[min(slot, other)];
      const high = slotLayers[max(slot, other)];
      const cost = before[other] + costOfStack(low, high, true, perFemtofarad) + perOhm * viaResistance(low, high);
      if (cost >= costs[slot]) continue;
      costs[slot] = cost;
      cameFrom[stepsEnd + slot] = other;
    }
  }
  stepsEnd += slots;
}

/** Builds the draft from the root down. */
function followChoices(tree: Tree): void {
  draft.size = 0;
  copy[0] = draft.addLike(tree.at(0), NO_NODE, 0);
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    const above = tree.at(node.parent);
    const slotLayers = open.layers(node.directionTo(above));
    const stack = chosenStack[node.parent];
    cheapestBranch(tree, index, chosenEntry[node.parent], stack >> LAYER_BITS, stack & LAYER_MASK);
    const steps = cameFrom.from(firstStep[index]);
    const slot = addLayeredWire(draft, copy[node.parent], node, slotLayers, foundSlot, steps);
    copy[index] = draft.size - 1;
    chosenStack[index] = bestStack[index * slots + slot];
    chosenEntry[index] = slotLayers[slot];
  }
}

function reserve(nodes: i32): void {
  subtreeCost = subtreeCost.grownTo(nodes * slots);
  bestStack = bestStack.grownTo(nodes * slots);
  firstStep = firstStep.grownTo(nodes);
  chosenStack = chosenStack.grownTo(nodes);
  chosenEntry = chosenEntry.grownTo(nodes);
  copy = copy.grownTo(nodes);
}
