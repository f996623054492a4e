// What the step of a via from a layer up to the next pays beside the via's cost: for touching a layer that is
// blocked in its tile, or, where vias have demand, for the capacity that it takes where the net has no wire on that layer.

import { isPresent } from "../../common/memory";
import { HORIZONTAL, height, highestLayer, lowestLayer, planarEdge, VERTICAL, width } from "../../common/tiles";
import { hasDelayTables } from "../delay/criticality";
import { blockedLayersAt, die } from "../die";
import { congestionScale, hasScaledCosts } from "../net/net-costs";
import { NO_NODE, Node, Tree } from "../tree/tree";
import { storedCost } from "./edges";
import { allSlots, graph, isPlanar, slots } from "./graph";
import { blockedViaCost } from "./rule";
import { NO_SLOT } from "./slots";

export const NO_EDGE = -1;

/** Half a track adds about this share of what a whole one does, under a cost that grows by e in two tracks. */
const HALF_TRACK_SHARE = 0.44;
/** A stack through all layers must fit the layer DP's sums. */
const MAX_VIA_CONGESTION = 1 << 22;

/** False where a via costs the same everywhere. Nothing else here may be called then. */
export let hasViaCongestion = false;
let viaDemand: f64 = 0;

/** Call it when the graph is another. */
export function prepareVias(): void {
  viaDemand = graph.viaDemand;
  hasViaCongestion = viaDemand > 0 || (!isPlanar && isPresent(die.blockedLayers));
}

/** As searches see it, on the present net's scale. */
export function viaCongestionAt(x: i32, y: i32, layer: i32): i32 {
  const plain = plainViaCongestionAt(x, y, layer);
  // No gain in delay is worth a via through an obstruction.
  if (viaDemand === 0 && hasDelayTables()) return plain;
  return hasScaledCosts ? i32(min<f64>(MAX_VIA_CONGESTION, congestionScale * f64(plain))) : plain;
}

export function plainViaCongestionAt(x: i32, y: i32, layer: i32): i32 {
  if (viaDemand === 0) return ((blockedSteps(x, y, 0) >> layer) & 1) * blockedViaCost;
  const edge = edgeBeside(x, y, layer);
  if (edge === NO_EDGE) return 0;
  const sum =
    edgesBeside(x, y, layer) === 2
      ? HALF_TRACK_SHARE * f64(storedCost(edge, false) + storedCost(edge + slots, false))
      : f64(storedCost(edge, false));
  return i32(min<f64>(MAX_VIA_CONGESTION, viaDemand * sum));
}

export function viasTakeCapacity(): boolean {
  return viaDemand > 0;
}

/** The first of the edges beside a tile on a layer, which lie `slots` apart. */
export function edgeBeside(x: i32, y: i32, layer: i32): i32 {
  const isUp = runsUp(layer);
  const direction = isUp ? VERTICAL : HORIZONTAL;
  const slot = allSlots.slotOf(direction, layer);
  if (slot === NO_SLOT || (isUp ? height : width) === 1) return NO_EDGE;
  return (planarEdge(direction, x, y) - min(1, isUp ? y : x)) * slots + slot;
}

export function edgesBeside(x: i32, y: i32, layer: i32): i32 {
  const isUp = runsUp(layer);
  const step = isUp ? y : x;
  const lastStep = (isUp ? height : width) - 1;
  return step > 0 && step < lastStep ? 2 : 1;
}

function runsUp(layer: i32): boolean {
  return allSlots.slotOf(VERTICAL, layer) !== NO_SLOT;
}

/** `viaCongestionAt` for some layers, given as bits. */
export function viaCongestionOver(x: i32, y: i32, layerBits: i32): i32 {
  let sum = 0;
  for (let rest = layerBits; rest !== 0; rest &= rest - 1) sum += viaCongestionAt(x, y, lowestLayer(rest));
  return sum;
}

/** Needs `listChildren`. */
export function viaCongestionOfTree(tree: Tree): i64 {
  let sum: i64 = 0;
  for (let index = 0; index < tree.size; index++) sum += viaCongestionOfNode(tree, index, false);
  return sum;
}

/** As commits see it. Needs `listChildren`. */
export function plainViaCongestionOfTree(tree: Tree): i64 {
  let sum: i64 = 0;
  for (let index = 0; index < tree.size; index++) {
    for (let rest = passedAt(tree, index, false); rest !== 0; rest &= rest - 1)
      sum += plainViaCongestionAt(tree.at(index).x, tree.at(index).y, lowestLayer(rest));
  }
  return sum;
}

export function viaCongestionOfNode(tree: Tree, index: i32, leavesOutCut: boolean): i32 {
  return viaCongestionOver(tree.at(index).x, tree.at(index).y, passedAt(tree, index, leavesOutCut));
}

/** The layers whose steps pay at a node, as bits. Needs `listChildren`. */
export function passedAt(tree: Tree, index: i32, leavesOutCut: boolean): i32 {
  const node = tree.at(index);
  let wires = index > 0 && !(leavesOutCut && node.isOut) ? 1 << node.layer : 0;
  for (let child = node.firstChild; child !== NO_NODE; child = tree.at(child).nextSibling) {
    if (!(leavesOutCut && tree.at(child).isOut)) wires |= 1 << tree.at(child).layer;
  }
  return passed(wires, pinBits(node));
}

/** Of those, the ones that touch a blocked layer. The layer of a pin there does not count: no route could avoid it. */
export function blockedStepsAt(tree: Tree, index: i32): i32 {
  const blocked = blockedSteps(tree.at(index).x, tree.at(index).y, pinBits(tree.at(index)));
  return blocked === 0 ? 0 : blocked & passedAt(tree, index, false);
}

/** For a stack that joins wires and pins on some layers. */
export function passed(wires: i32, pins: i32): i32 {
  const ends = wires | pins;
  const belowTop = ends === 0 ? 0 : (1 << highestLayer(ends)) - (ends & -ends);
  return belowTop & ~(viaDemand > 0 ? wires : 0);
}

/** For one step of a search from a layer, up or down. It may have come there by a via too. */
export function viaCongestionOfStep(x: i32, y: i32, layer: i32, isUp: boolean, cameByVia: boolean): i32 {
  if (viaDemand > 0) return cameByVia ? viaCongestionAt(x, y, layer) : 0;
  return viaCongestionAt(x, y, isUp ? layer : layer - 1);
}

function blockedSteps(x: i32, y: i32, ignoredLayers: i32): i32 {
  const blocked = blockedLayersAt(x, y) & ~ignoredLayers;
  return blocked | (blocked >>> 1);
}

export function pinBits(node: Node): i32 {
  return node.hasPin() ? (1 << node.pinLow) | (1 << node.pinHigh) : 0;
}
