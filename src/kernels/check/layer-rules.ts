// Checks a net's segments against the rules on layers: its range, their directions, and where they are blocked.

import { newIntMap } from "../common/int-map";
import { hasLayer } from "../common/layered-grid";
import { isPresent, zeroed } from "../common/memory";
import { VIA } from "../common/segments";
import { HORIZONTAL, highestLayer, lowestLayer, packTile } from "../common/tiles";
import { grid, nets, routes, segments, setup } from "./subject";

export enum LayerBreach {
  none,
  viaOffRange,
  wireOffRange,
  wrongWay,
  /** A via touches a blocked layer on which the net has no pin. */
  blockedVia,
}

@unmanaged
@final
export class BreachReport {
  kind: LayerBreach;
  x: i32;
  y: i32;
  layer: i32;
}

const report = zeroed<BreachReport>();
/** By tile, the layers on which the net at hand has access points. It is empty until a rule asks. */
const pinLayers = newIntMap();

/** The net's first wire or via on a layer that it may not use. The report is valid until the next call. */
export function breachOf(net: i32): BreachReport {
  segments.load(routes, net);
  report.kind = findBreach(net);
  return report;
}

/** The same for its first via through a blocked layer. */
export function blockedViaOf(net: i32): BreachReport {
  segments.load(routes, net);
  report.kind = findBlockedVia(net);
  return report;
}

/** Of a net whose segments are loaded, as is `findBlockedVia`. */
export function findBreach(net: i32): LayerBreach {
  pinLayers.clear();
  const range = grid.rangeFor(nets.traits[net]);
  for (let segment = 0; segment < segments.count; segment++) {
    if (segments.isStub(segment)) continue;
    const layer = segments.layer(segment);
    const axis = segments.axis(segment);
    if (axis === VIA) {
      const end = endOffRange(net, segment, range);
      if (end >= 0) return foundAt(segment, end, LayerBreach.viaOffRange);
    } else if (!hasLayer(range, layer) && !(setup.isGuides && onlyCoversPins(net, segment))) {
      return foundAt(segment, layer, LayerBreach.wireOffRange);
    } else if (setup.isContest && !grid.hasTracks(layer, axis)) {
      return foundAt(segment, layer, LayerBreach.wrongWay);
    }
  }
  return LayerBreach.none;
}

export function findBlockedVia(net: i32): LayerBreach {
  if (!isPresent(grid.blockedLayers)) return LayerBreach.none;
  pinLayers.clear();
  for (let segment = 0; segment < segments.count; segment++) {
    if (segments.axis(segment) !== VIA || segments.isStub(segment)) continue;
    const x = segments.x(segment);
    const y = segments.y(segment);
    const blocked = grid.blockedAt(x, y) & layersOfVia(segment);
    const withoutPin = blocked === 0 ? 0 : blocked & ~pinLayersAt(net, x, y);
    if (withoutPin !== 0) return foundAt(segment, highestLayer(withoutPin), LayerBreach.blockedVia);
  }
  return LayerBreach.none;
}

function foundAt(segment: i32, layer: i32, kind: LayerBreach): LayerBreach {
  report.x = segments.x(segment);
  report.y = segments.y(segment);
  report.layer = layer;
  return kind;
}

/** An end of a via that is beyond the range, with no pin of the net there or further out in that tile. Else -1. */
function endOffRange(net: i32, segment: i32, range: i32): i32 {
  if ((layersOfVia(segment) & ~range) === 0) return -1;
  const bottom = segments.layer(segment);
  const top = bottom + segments.length(segment);
  const pins = pinLayersAt(net, segments.x(segment), segments.y(segment));
  if (bottom < lowestLayer(range) && (pins & ((2 << bottom) - 1)) === 0) return bottom;
  return top > highestLayer(range) && pins >>> top === 0 ? top : -1;
}

/** Whether a wire is just one guide over neighbouring pins, each of which has its via. */
function onlyCoversPins(net: i32, segment: i32): boolean {
  const layer = segments.layer(segment);
  const isHorizontal = segments.axis(segment) === HORIZONTAL;
  for (let step = 0; step <= segments.length(segment); step++) {
    const x = segments.x(segment) + (isHorizontal ? step : 0);
    const y = segments.y(segment) + (isHorizontal ? 0 : step);
    if (!hasLayer(pinLayersAt(net, x, y), layer) || !hasViaAt(x, y, layer)) return false;
  }
  return true;
}

function hasViaAt(x: i32, y: i32, layer: i32): boolean {
  for (let segment = 0; segment < segments.count; segment++) {
    const isThere = segments.x(segment) === x && segments.y(segment) === y && segments.axis(segment) === VIA;
    if (isThere && hasLayer(layersOfVia(segment), layer)) return true;
  }
  return false;
}

function layersOfVia(segment: i32): i32 {
  return ((2 << segments.length(segment)) - 1) << segments.layer(segment);
}

function pinLayersAt(net: i32, x: i32, y: i32): i32 {
  if (pinLayers.size === 0) tabulatePins(net);
  return pinLayers.get(packTile(x, y));
}

function tabulatePins(net: i32): void {
  const end = nets.accessStart[nets.pinStart[net + 1]];
  for (let access = nets.accessStart[nets.pinStart[net]]; access < end; access++) {
    const tile = nets.accessTile[access];
    pinLayers.set(tile, pinLayers.get(tile) | (1 << i32(nets.accessLayer[access])));
  }
}
