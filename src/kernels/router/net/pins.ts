// The points at which the pins of one net can be reached. Pins and points count from 0 in their net.

import { Bytes, newInts } from "../../common/memory";
import { ABUTTED, NetSlice, OPENROAD_ACCESS, POOR_ACCESS } from "../../common/netlist";
import { LANES } from "../../common/record-calls";
import { highestLayer, lowestLayer, tileX, tileY } from "../../common/tiles";
import { blockedLayersAt, layerRangeOf } from "../die";
import { pinRecords } from "../tree/routes";
import { MOST_PINS_COMPARED } from "../tuning";

export const NO_PIN = -1;
// In vias, what speaks against a point.
const WALLED_IN = 64;
const POOR = 1024;

// The net's record: its traits, its number of pins, where each pin's points start and the last ends, and two words for
// each point.
const TRAITS = 0;
const PIN_COUNT = 1;
const STARTS = 2;
const IS_POOR = 1 << 8;

let record = newInts(256);
let points = record;
/** The net whose stored record is in `record`. */
let loadedNet = -1;

export function takePins(nets: NetSlice, net: i32): void {
  const starts = nets.accessStart.from(nets.pinStart[net]);
  const pins = nets.pinStart[net + 1] - nets.pinStart[net];
  const first = starts[0];
  record = record.grownTo(STARTS + pins + 1 + 2 * (starts[pins] - first) + LANES);
  record[TRAITS] = nets.traits[net];
  record[PIN_COUNT] = pins;
  for (let pin = 0; pin <= pins; pin++) record[STARTS + pin] = starts[pin] - first;
  points = record.from(STARTS + pins + 1);
  for (let point = first; point < starts[pins]; point++) {
    points[2 * (point - first)] = nets.accessTile[point];
    points[2 * (point - first) + 1] = i32(nets.accessLayer[point]) + IS_POOR * (nets.accessFlags[point] & POOR_ACCESS);
  }
  // Pins that touch need no wire, wherever their middles are.
  if (starts[pins] - first > pins && (record[TRAITS] & ABUTTED) === 0)
    for (let pin = 0; pin < pins; pin++) preferOpenroadPoints(pin, nets.accessFlags.from(first));
  loadedNet = -1;
}

/** Makes the pin's other points poor, if one of those is fit for a route. Otherwise the printer adds a stub to them. */
function preferOpenroadPoints(pin: i32, flags: Bytes): void {
  const end = firstPointOf(pin + 1);
  let fit = firstPointOf(pin);
  while (fit < end && (!isOpenroads(flags[fit]) || drawbackOf(fit) >= WALLED_IN)) fit++;
  if (fit === end) return;
  for (let point = firstPointOf(pin); point < end; point++)
    if (!isOpenroads(flags[point])) points[2 * point + 1] |= IS_POOR;
}

function isOpenroads(flags: u8): boolean {
  return (flags & OPENROAD_ACCESS) !== 0;
}

/** Keeps the pins that were taken last, for the searches. Those meet nets in any order, and so have no slice. */
export function storePins(net: i32): void {
  pinRecords.write(net, STARTS + pinCount() + 1 + 2 * firstPointOf(pinCount()), record);
}

/** Only where `routes.keepsPins`. */
export function loadPins(net: i32): void {
  if (net === loadedNet) return;
  const length = pinRecords.lengthOf(net);
  record = record.grownTo(length + LANES);
  pinRecords.read(net, length, record);
  points = record.from(STARTS + pinCount() + 1);
  loadedNet = net;
}

/** Call it when stored records may have changed. */
export function forgetLoadedPins(): void {
  loadedNet = -1;
}

export function pinCount(): i32 {
  return record[PIN_COUNT];
}

export function rangeOfLoadedNet(): i32 {
  return layerRangeOf(record[TRAITS]);
}

/** A pin's points end where those of the next begin. */
export function firstPointOf(pin: i32): i32 {
  return record[STARTS + pin];
}

export function tileOfPoint(point: i32): i32 {
  return points[2 * point];
}

export function layerOfPoint(point: i32): i32 {
  return points[2 * point + 1] & (IS_POOR - 1);
}

/** A route would count there, but the pin has a better point for a detailed router. */
export function isPoor(point: i32): boolean {
  return (points[2 * point + 1] & IS_POOR) !== 0;
}

/** What speaks against a point wherever the net's wires are: mainly the vias to a layer that they may use. */
export function drawbackOf(point: i32): i32 {
  const range = rangeOfLoadedNet();
  const layer = layerOfPoint(point);
  const blocked = blockedLayersAt(tileX(tileOfPoint(point)), tileY(tileOfPoint(point)));
  const first = max(lowestLayer(range), min(highestLayer(range), layer));
  const isWalledIn = ((blocked >> first) & 1) === 1 && (first !== layer || ((blocked >> (layer + 1)) & 1) === 1);
  return abs(first - layer) + (isWalledIn ? WALLED_IN : 0) + (isPoor(point) ? POOR : 0);
}

/** The pin's best point on a tile; its first if it has none there. */
export function bestPointOn(pin: i32, tile: i32): i32 {
  let best = firstPointOf(pin);
  for (let point = best + 1; point < firstPointOf(pin + 1); point++) {
    if (tileOfPoint(point) !== tile) continue;
    if (tileOfPoint(best) !== tile || drawbackOf(point) < drawbackOf(best)) best = point;
  }
  return best;
}

/** The one pin that can be reached at a point, if there is just one and it has other points too. */
export function movablePinAt(tile: i32, layer: i32): i32 {
  if (pinCount() > MOST_PINS_COMPARED) return NO_PIN;
  let found = NO_PIN;
  for (let pin = 0; pin < pinCount(); pin++) {
    for (let point = firstPointOf(pin); point < firstPointOf(pin + 1); point++) {
      if (tileOfPoint(point) !== tile || layerOfPoint(point) !== layer || found === pin) continue;
      if (found !== NO_PIN || firstPointOf(pin + 1) - firstPointOf(pin) === 1) return NO_PIN;
      found = pin;
    }
  }
  return found;
}

/** A bit for each layer on which the net has an access point in a tile. */
export function pinLayersOn(tile: i32): i32 {
  let layerBits = 0;
  for (let point = 0; point < firstPointOf(pinCount()); point++)
    if (tileOfPoint(point) === tile) layerBits |= 1 << layerOfPoint(point);
  return layerBits;
}
