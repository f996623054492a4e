// Judges a routing from its wires alone. Every method's result passes through here before it is written.

import { crosstalkOf } from "../crosstalk/field.js";
import { densityOf } from "../model/channel-measures.js";
import { netsToRoute, type Region } from "../model/region.js";
import { isVia, lengthOf, merged, type RoutingStream, type Wire } from "../model/routing.js";
import type { RegionScore } from "../summary.js";
import { Faults } from "./faults.js";
import { checkMasks } from "./masks.js";
import { Metal } from "./metal.js";
import { OutsidePins } from "./outside-pins.js";
import { checkViaStacks, checkWire } from "./wire-rules.js";

export function checkRouting(region: Region, { height, wires }: RoutingStream): RegionScore {
  const grid = { ...region, height };
  const faults = new Faults();
  const pins = new OutsidePins(region, height);
  const hasPin = (net: number, x: number, y: number): boolean => pins.find(net, x, y) >= 0;
  const metal = new Metal(grid, pins, faults);
  const { patterning, pairs } = region;
  const validWires: Wire[] = [];
  const totals = { layers: 0, wire: 0, vias: 0 };
  let [left, right] = [1, region.width];
  for (const wire of wires) {
    if (!checkWire(grid, wire, hasPin, faults)) continue;
    metal.add(wire);
    if (patterning || pairs) validWires.push(wire);
    if (isVia(wire)) totals.vias += lengthOf(wire);
    else totals.wire += lengthOf(wire);
    totals.layers = Math.max(totals.layers, wire.z2);
    left = Math.min(left, wire.x1);
    right = Math.max(right, wire.x2);
  }
  if (region.adjacentVias) checkViaStacks([...wires], faults);
  metal.findShortsAndOpens();
  const masks = patterning && checkMasks(grid, patterning, validWires, faults);
  return {
    legal: faults.count === 0,
    nets: netsToRoute(region).length,
    tracks: height,
    ...(region.kind === "channel" && { density: densityOf(region), extraColumns: right - left + 1 - region.width }),
    ...totals,
    stubs: metal.stubs,
    ...masks,
    ...(pairs && { crosstalk: crosstalkOf(grid, pairs, merged(validWires)) }),
    faultCount: faults.count,
    faults: faults.listed,
  };
}
