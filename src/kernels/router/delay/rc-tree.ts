// The Elmore delays of a critical net's tree, and what they cost. Each wire has half its capacitance at either end. In a via
// stack, each branch counts as having its vias to itself.

import { newIntMap } from "../../common/int-map";
import { Doubles, newNumbers, zeroed } from "../../common/memory";
import { packTile } from "../../common/tiles";
import { graph, isPlanar } from "../graph/graph";
import { wireUnit } from "../net/net-costs";
import { firstPointOf, layerOfPoint, loadPins, pinCount, tileOfPoint } from "../net/pins";
import { reroot } from "../tree/surgery";
import { tidyBelow } from "../tree/tidier";
import { Node, Tree } from "../tree/tree";

/** Weights are in cost units per ohm-femtofarad. "Here" is where the node's wire meets its stack. */
@unmanaged
@final
export class RcNode {
  /** Of the sinks at the node. */
  pinWeight: f64;
  pinLoad: f64;
  /** Of its wire, with the vias that lead to that in the parent's stack. */
  wireResistance: f64;
  wireCapacitance: f64;
  /** Of all from here on. */
  weight: f64;
  capacitance: f64;
  /** From the driver's source to here. */
  resistance: f64;
  delay: f64;
  /** What one more femtofarad here would cost. */
  perFemtofarad: f64;
}

const NODE_VALUES = i32(offsetof<RcNode>() >> 3);

/** By tile, the node that has pins there, plus one. */
const pinNodes = newIntMap();

@unmanaged
@final
export class RcTree {
  /** In cost units. */
  cost: f64;
  values: Doubles;

  @inline
  at(node: i32): RcNode {
    return changetype<RcNode>(this.values.from(NODE_VALUES * node));
  }

  /** The tree must have the driver at its root. */
  measure(net: i32, tree: Tree): void {
    this.values = this.values.grownTo(NODE_VALUES * tree.size);
    this.values.clear(NODE_VALUES * tree.size);
    tree.measureStacks(isPlanar);
    this.placeSinks(net, tree);
    this.sumCapacitances(tree);
    this.findDelays(net, tree);
    this.sumWeights(tree);
  }

  /** The capacitance that a resistor charges, with so much beyond it. */
  @inline
  charged(beyond: f64): f64 {
    return graph.tables.delays.chargesWholeNet ? this.at(0).capacitance : beyond;
  }

  /** What one more ohm would cost on the way to a node, with so much more capacitance before that. */
  perOhmTo(node: i32, moreCapacitance: f64): f64 {
    return this.at(node).weight * this.charged(this.at(node).capacitance + moreCapacitance);
  }

  /** The same on the way from a node's wire to its own sinks. */
  perOhmToPins(node: i32): f64 {
    return this.at(node).pinWeight * this.charged(this.at(node).pinLoad);
  }

  private placeSinks(net: i32, tree: Tree): void {
    const tables = graph.tables.delays;
    listPinNodes(net, tree);
    for (let pin = 0; pin < pinCount(); pin++) {
      if (pin === tables.driver[net]) continue;
      const sink = this.at(nodeOfPin(tree, pin));
      sink.pinWeight += wireUnit * tables.sinkWeight[tables.pinStart[net] + pin];
      sink.pinLoad += tables.load[tables.pinStart[net] + pin];
    }
  }

  private sumCapacitances(tree: Tree): void {
    const tables = graph.tables.delays;
    for (let index = tree.size - 1; index >= 0; index--) {
      const node = tree.at(index);
      const own = this.at(index);
      own.capacitance += own.pinLoad + viaCapacitance(node.low, node.high);
      if (index === 0) break;
      const length = lengthBetween(node, tree.parentOf(index));
      own.wireResistance = length * tables.wireResistance[node.layer];
      own.wireCapacitance = length * tables.wireCapacitance[node.layer];
      this.at(node.parent).capacitance += own.capacitance + own.wireCapacitance;
    }
  }

  private findDelays(net: i32, tree: Tree): void {
    const tables = graph.tables.delays;
    this.at(0).resistance = tables.drive[net];
    this.at(0).delay = tables.drive[net] * this.at(0).capacitance;
    let slowest = 0;
    for (let index = 1; index < tree.size; index++) {
      const node = tree.at(index);
      const own = this.at(index);
      const above = this.at(node.parent);
      const vias = viaResistance(entryLayer(tree, node.parent), node.layer);
      own.delay = above.delay + vias * this.charged(own.capacitance + own.wireCapacitance);
      own.delay += own.wireResistance * this.charged(own.capacitance + own.wireCapacitance / 2);
      own.wireResistance += vias;
      own.resistance = above.resistance + own.wireResistance;
      if (node.hasPin() && own.delay > this.at(slowest).delay) slowest = index;
    }
    this.at(slowest).pinWeight += wireUnit * tables.slowestWeight[net];
  }

  private sumWeights(tree: Tree): void {
    let weightedResistance: f64 = 0;
    this.cost = 0;
    for (let index = tree.size - 1; index >= 0; index--) {
      const own = this.at(index);
      own.weight += own.pinWeight;
      if (index > 0) this.at(tree.at(index).parent).weight += own.weight;
      if (own.pinWeight === 0) continue;
      const toPins = viaResistance(entryLayer(tree, index), tree.at(index).pinLow);
      this.cost += own.pinWeight * own.delay + toPins * this.perOhmToPins(index);
      weightedResistance += own.pinWeight * own.resistance;
    }
    const isWhole = graph.tables.delays.chargesWholeNet;
    this.at(0).perFemtofarad = isWhole ? weightedResistance : this.at(0).weight * this.at(0).resistance;
    for (let index = 1; index < tree.size; index++) {
      const own = this.at(index);
      own.perFemtofarad =
        this.at(tree.at(index).parent).perFemtofarad + (isWhole ? 0 : own.weight * own.wireResistance);
    }
  }
}

export function newRcTree(): RcTree {
  const rcTree = zeroed<RcTree>();
  rcTree.values = newNumbers<f64>(64 * NODE_VALUES);
  return rcTree;
}

/** Copies a tree so that the net's driver is at its root. It spoils the original. */
export function rootAtDriver(net: i32, tree: Tree, result: Tree): void {
  listPinNodes(net, tree);
  const driver = nodeOfPin(tree, graph.tables.delays.driver[net]);
  reroot(tree, driver);
  tidyBelow(tree, driver, result);
}

/** The layer on which the signal enters a node's stack. */
export function entryLayer(tree: Tree, index: i32): i32 {
  return index === 0 ? tree.at(0).pinLow : tree.at(index).layer;
}

export function viaResistance(one: i32, other: i32): f64 {
  return abs(graph.tables.delays.stackResistance[one] - graph.tables.delays.stackResistance[other]);
}

export function viaCapacitance(one: i32, other: i32): f64 {
  return abs(graph.tables.delays.stackCapacitance[one] - graph.tables.delays.stackCapacitance[other]);
}

function lengthBetween(node: Node, parent: Node): f64 {
  return f64(node.lengthCostTo(parent)) * graph.tables.delays.lengthPerCost[node.directionTo(parent)];
}

function listPinNodes(net: i32, tree: Tree): void {
  loadPins(net);
  pinNodes.clear();
  for (let index = 0; index < tree.size; index++)
    if (tree.at(index).hasPin()) pinNodes.set(packTile(tree.at(index).x, tree.at(index).y), index + 1);
}

/** At the first of its access points where the tree has a pin, or failing that in the tile of one. */
function nodeOfPin(tree: Tree, pin: i32): i32 {
  let found = 0;
  for (let point = firstPointOf(pin); point < firstPointOf(pin + 1); point++) {
    const index = pinNodes.get(tileOfPoint(point)) - 1;
    if (index < 0) continue;
    if (layerOfPoint(point) >= tree.at(index).pinLow && layerOfPoint(point) <= tree.at(index).pinHigh) return index;
    found = index;
  }
  return found;
}
