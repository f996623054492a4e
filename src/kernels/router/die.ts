// What holds for a design on every graph.

import { absent, Ints, isPresent } from "../common/memory";
import { layersForTraits } from "../common/netlist";
import { directionOf, HORIZONTAL, height, setExtent, width } from "../common/tiles";

@unmanaged
@final
export class Die {
  /** In tiles. */
  width: i32;
  height: i32;
  layers: i32;
  /** The layers on which signal nets may have wires, and those of clock nets, as bits. */
  signalLayers: i32;
  clockLayers: i32;
  /** Per tile, a bit for each layer with no room even for a via. It may be absent. */
  blockedLayers: Ints;
  /** Whether any pin has several access points. */
  hasAccessChoices: boolean;
  /** The cost of plain wire from the grid's border to each column, and to each row. */
  columnCost: Ints;
  rowCost: Ints;
  /** What every edge costs at least, across and up. */
  leastAcross: i32;
  leastUp: i32;
}

export let die = absent<Die>();
// The fields that searches read all the time.
export let columnCost = absent<Ints>();
export let rowCost = absent<Ints>();
export let leastAcross = 0;
export let leastUp = 0;

export function useDie(described: Die): void {
  die = described;
  setExtent(die.width, die.height);
  columnCost = die.columnCost;
  rowCost = die.rowCost;
  leastAcross = die.leastAcross;
  leastUp = die.leastUp;
}

/** As bits. */
export function layerRangeOf(traits: i32): i32 {
  return layersForTraits(traits, die.signalLayers, die.clockLayers);
}

export function blockedLayersAt(x: i32, y: i32): i32 {
  return isPresent(die.blockedLayers) ? die.blockedLayers[y * width + x] : 0;
}

/** The least that wire over so many tiles each way costs. */
export function leastWireCost(across: i32, up: i32): i32 {
  return across * leastAcross + up * leastUp;
}

/** Of plain wire on one edge. */
export function lengthCostOf(planar: i32): i32 {
  const isAcross = directionOf(planar) === HORIZONTAL;
  const from = isAcross ? columnCost.from(planar % width) : rowCost.from(planar % height);
  return from[1] - from[0];
}

/** Those that are open between two that are blocked. */
export function sealedLayersAt(x: i32, y: i32): i32 {
  const blocked = blockedLayersAt(x, y);
  return (blocked << 1) & (blocked >>> 1) & ~blocked;
}
