// What the present net's wires and vias cost, from the graph's tables and the net's weight.
//
// Commits count these costs as they are. Searches see them scaled so that the net's cheapest layer costs what plain wire
// does, which their lower bounds assume. What a dearer layer costs beyond that then counts as a congestion cost.

import { Doubles, isPresent, newInts, newNumbers } from "../../common/memory";
import { HORIZONTAL, MAX_LAYERS, VERTICAL } from "../../common/tiles";
import { graph, isPlanar, layers } from "../graph/graph";
import { rule } from "../graph/rule";
import { ownerOf, routes } from "../tree/routes";
import { Tree } from "../tree/tree";
import { inUnits, MAX_VIA_COST, UNIT } from "../units";
import { open } from "./profile";

/** For commits: per layer, the factor on the length cost, and the cost of a stack from layer 0 up to it. */
export const wireFactor = newNumbers<f64>(MAX_LAYERS);
const exactStack = newNumbers<f64>(MAX_LAYERS);
/** Whether those are just 1 and the rule's via. */
let isUniform = true;
/** The rule's via, and one wire length, in the round's units. */
export let ruleVia = UNIT;
export let wireUnit: f64 = UNIT;

// The rest is for searches.
const stackUpTo = newInts(MAX_LAYERS);
/** Of the cheapest step. */
export let viaCost = UNIT;
/** The factor on congestion costs, and per layer that on an edge's length cost which is added to them. */
export let congestionScale: f64 = 1;
export const wireSurcharge = newNumbers<f64>(MAX_LAYERS);
export let hasScaledCosts = false;
let weight: f64 = 0;
const NO_EXTRA = newNumbers<f64>(MAX_LAYERS);

/** Call it when the rule is another. */
export function resetNetCosts(): void {
  // Free vias would let a search wander through the layers.
  ruleVia = max(1, i32(inUnits(rule.via)));
  // In a round that counts in vias, nearly free ones would make a poor layer dearer than overflow.
  wireUnit = min<f64>(MAX_VIA_COST * UNIT, f64(ruleVia) / max<f64>(1.0 / UNIT, graph.tables.viaInWireLengths));
  weight = 0;
  tabulateCosts();
}

/** Call it after `selectProfile`. */
export function selectCosts(net: i32): void {
  const weights = graph.tables.netWeight;
  if (!isPresent(weights) && (isUniform || !isPresent(routes.kinds))) return;
  weight = isPresent(weights) ? weights[ownerOf(net)] : 0;
  tabulateCosts();
}

export function tabulateCosts(): void {
  isUniform = true;
  for (let layer = 0, stack: f64 = 0; layer < layers; layer++) {
    wireFactor[layer] = 1 + (wireUnit / UNIT) * (wireWeightOn(layer) - 1);
    exactStack[layer] = stack;
    stack += f64(ruleVia) * viaWeightAbove(layer);
    if (wireWeightOn(layer) !== 1 || (layer + 1 < layers && viaWeightAbove(layer) !== 1)) isUniform = false;
  }
  scaleForSearches(NO_EXTRA, 0);
}

/** Searches alone see what this adds to the tables: per layer in wire lengths, and to each via in cost units. */
export function scaleForSearches(extraWire: Doubles, extraVia: f64): void {
  let least = f64.MAX_VALUE;
  for (let direction = HORIZONTAL; direction <= VERTICAL; direction++) {
    for (let slot = 0; slot < open.count(direction); slot++) {
      const layer = open.layers(direction)[slot];
      least = min(least, wireWeightOn(layer) + extraWire[layer]);
    }
  }
  congestionScale = 1 / least;
  hasScaledCosts = least !== 1;
  viaCost = MAX_VIA_COST * UNIT;
  for (let layer = 0, stack = 0; layer < layers; layer++) {
    wireSurcharge[layer] =
      (wireUnit / UNIT) * max<f64>(0, wireWeightOn(layer) + extraWire[layer] - least) * congestionScale;
    if (wireSurcharge[layer] > 0) hasScaledCosts = true;
    const via = congestionScale * (f64(ruleVia) * viaWeightAbove(layer) + extraVia);
    const step = max(1, i32(min<f64>(MAX_VIA_COST * UNIT, via) + 0.5));
    stackUpTo[layer] = stack;
    stack += step;
    if (layer + 1 < layers) viaCost = min(viaCost, step);
  }
}

function wireWeightOn(layer: i32): f64 {
  return graph.tables.wire[layer] + weight * graph.tables.weightedWire[layer];
}

function viaWeightAbove(layer: i32): f64 {
  return graph.tables.via[layer] + weight * graph.tables.weightedVia[layer];
}

/** For searches, of the vias from a layer up to another. */
export function stackCost(low: i32, high: i32): i32 {
  return stackUpTo[high] - stackUpTo[low];
}

/** The same for all of a tree's stacks. */
export function stackCostOfTree(tree: Tree): i64 {
  tree.measureStacks(isPlanar);
  let cost: i64 = 0;
  for (let index = 0; index < tree.size; index++) cost += stackCost(tree.at(index).low, tree.at(index).high);
  return cost;
}

export function exactStackCost(low: i32, high: i32): f64 {
  return exactStack[high] - exactStack[low];
}

/** For commits: what a tree costs apart from congestion. Needs `measureStacks`. */
export function fixedCostOf(tree: Tree): i64 {
  if (!isUniform) return tabledCostOf(tree);
  let cost = i64(tree.at(0).high - tree.at(0).low) * ruleVia;
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    cost += (node.high - node.low) * ruleVia + node.lengthCostTo(tree.at(node.parent));
  }
  return cost;
}

function tabledCostOf(tree: Tree): i64 {
  let cost: f64 = 0;
  for (let index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    cost += exactStackCost(node.low, node.high);
    if (index > 0) cost += wireFactor[node.layer] * f64(node.lengthCostTo(tree.parentOf(index)));
  }
  return i64(cost);
}
