// The rules that a wire can break by itself.
import { allows, isInside, layerCount, type Obstacle, type Region } from "../model/region.js";
import { isVia, merged, type Wire } from "../model/routing.js";
import type { Faults, RegionFault } from "./faults.js";

/** Whether the net has a pin at this place outside the grid. */
export type HasPin = (net: number, x: number, y: number) => boolean;

/** Logs the wire's faults. False if it has no place on the grid, so that the other checks must leave it out. */
export function checkWire(region: Region, wire: Wire, hasPin: HasPin, faults: Faults): boolean {
  const { x1, y1, z1, x2, y2, z2 } = wire;
  if (Number(x1 !== x2) + Number(y1 !== y2) + Number(z1 !== z2) !== 1) {
    report(faults, "not-straight", wire, "is empty or diagonal");
    return false;
  }
  if (!staysInside(region, wire, hasPin)) {
    report(faults, "outside", wire, "leaves the region");
    return false;
  }
  if (!isVia(wire) && !allows(region, z1, x1 === x2 ? "V" : "H"))
    report(faults, "wrong-way", wire, "runs against its layer's direction");
  if (region.obstacles.some((obstacle) => runsInto(region, wire, obstacle)))
    report(faults, "obstacle", wire, "runs into an obstacle");
  return true;
}

export function checkViaStacks(wires: readonly Wire[], faults: Faults): void {
  for (const stack of merged(wires.filter(isVia)))
    if (stack.z2 - stack.z1 > 1) report(faults, "stacked-via", stack, "passes through a layer");
}

/** The highest track that the wire covers, given its net's width. */
export function topOf({ widths }: Region, { net, x1, x2, y2 }: Wire): number {
  return x1 === x2 || widths.size === 0 ? y2 : y2 + (widths.get(net) ?? 1) - 1;
}

/** An obstacle may reach beyond the grid, but it does not cover the pins there. */
function runsInto(region: Region, wire: Wire, { left, bottom, right, top, layer = wire.z1 }: Obstacle): boolean {
  const [x1, x2] = [Math.max(wire.x1, left), Math.min(wire.x2, right)];
  const [y1, y2] = [Math.max(wire.y1, bottom), Math.min(topOf(region, wire), top, region.height)];
  const isOnGrid = region.kind === "channel" || (x2 >= 1 && x1 <= region.width);
  return x1 <= x2 && y1 <= y2 && isOnGrid && wire.z1 <= layer && layer <= wire.z2;
}

function staysInside(region: Region, wire: Wire, hasPin: HasPin): boolean {
  const { net, x1, y1, z1, x2, y2, z2 } = wire;
  if (z1 < 1 || z2 > layerCount(region) || (x1 !== x2 && topOf(region, wire) > region.height)) return false;
  const [startsInside, endsInside] = [isInside(region, x1, y1), isInside(region, x2, y2)];
  if (startsInside && endsInside) return true;
  if (isVia(wire)) return false;
  const [stepX, stepY] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
  return (
    (startsInside || (hasPin(net, x1, y1) && isInside(region, x1 + stepX, y1 + stepY))) &&
    (endsInside || (hasPin(net, x2, y2) && isInside(region, x2 - stepX, y2 - stepY)))
  );
}

function report(faults: Faults, kind: RegionFault["kind"], wire: Wire, description: string): void {
  const { net, x1, y1, z1, x2, y2, z2 } = wire;
  faults.add(kind, net, `has a segment that ${description}: (${x1},${y1},${z1})-(${x2},${y2},${z2})`);
}
