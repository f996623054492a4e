// The lines of a net: one for each segment, or for each guide.

import { isPresent } from "../common/memory";
import {
  ABUTTED,
  KEPT,
  NetSlice,
  OVERHANG_IS_BACKWARDS,
  OVERHANG_IS_VERTICAL,
  OVERHANG_SHIFT,
} from "../common/netlist";
import { VIA } from "../common/segments";
import { HORIZONTAL, highestLayer, tileX, tileY, VERTICAL } from "../common/tiles";
import { addGuidesOf, covered, coverGuide, Guide, guideAt, guideCount, listGuidesOfSegments } from "./guide-list";
import { addPinPatches } from "./pin-patches";
import { addOpenroadStubs } from "./pin-stubs";
import { grid, segments } from "./subject";
import { LabelTable, LINE_FEED, LONGEST_INTEGER, PrintedText, putByte, putInteger, SPACE } from "./text";

/** Each label but a layer's ends in what separates it from the next. For guides they name the tiles' borders. */
@unmanaged
@final
export class GridLabels {
  columns: LabelTable;
  rows: LabelTable;
  layers: LabelTable;
  /** Only for the route segments of a DEF: the centre of the first GCell, and the GCells' side. */
  firstX: i32;
  firstY: i32;
  side: i32;

  @inline
  longestLine(): i32 {
    return 2 * (this.columns.stride + this.rows.stride + this.layers.stride + 1);
  }

  @inline
  putTile(x: i32, y: i32, at: usize): usize {
    return this.rows.put(y, this.columns.put(x, at));
  }
}

/** The column, row and layer of each segment's two ends, with one byte between the ends. */
export function printSegments(labels: GridLabels, separator: i32, text: PrintedText): void {
  const room = labels.longestLine();
  for (let segment = 0; segment < segments.count; segment++) {
    const x = segments.x(segment);
    const y = segments.y(segment);
    const layer = segments.layer(segment);
    let at = putByte(separator, labels.layers.put(layer, labels.putTile(x, y, text.open(room))));
    at = labels.putTile(x + segments.reach(segment, HORIZONTAL), y + segments.reach(segment, VERTICAL), at);
    text.close(putByte(LINE_FEED, labels.layers.put(layer + segments.reach(segment, VIA), at)));
  }
}

/** A segment from each pin that sticks out of the die to the place beyond the grid at which OpenROAD looks for it. */
export function printOverhangs(labels: GridLabels, pins: NetSlice, net: i32, text: PrintedText): void {
  for (let access = pins.accessStart[pins.pinStart[net]]; access < pins.accessStart[pins.pinStart[net + 1]]; access++) {
    const flags = i32(pins.accessFlags[access]);
    const steps = (flags >> OVERHANG_SHIFT) * (flags & OVERHANG_IS_BACKWARDS ? -1 : 1);
    if (steps === 0) continue;
    const up = flags & OVERHANG_IS_VERTICAL ? steps : 0;
    const x = tileX(pins.accessTile[access]);
    const y = tileY(pins.accessTile[access]);
    const layer = i32(pins.accessLayer[access]);
    let at = labels.putTile(x, y, text.open(labels.longestLine() + 2 * (LONGEST_INTEGER + 1)));
    at = putInteger(labels.firstX + (x + steps - up) * labels.side, putByte(SPACE, labels.layers.put(layer, at)));
    at = putInteger(labels.firstY + (y + up) * labels.side, putByte(SPACE, at));
    text.close(putByte(LINE_FEED, labels.layers.put(layer, putByte(SPACE, at))));
  }
}

/** The guides of the net's segments, and with `pins` those of its stubs and its pin patches after them. */
export function printGuides(
  labels: GridLabels,
  pins: NetSlice,
  net: i32,
  hasPatches: boolean,
  text: PrintedText,
): void {
  listGuidesOfSegments();
  covered.clear();
  printNewGuides(labels, 0, text);
  if (!isPresent(pins)) return;
  const firstStub = segments.count;
  // A kept route stays as it is, and pins that touch need no wire. A detailed router refuses a guide above the range.
  if ((pins.traits[net] & (KEPT | ABUTTED)) === 0)
    addOpenroadStubs(pins, net, highestLayer(grid.rangeFor(pins.traits[net])));
  const firstOfStubs = guideCount;
  for (let segment = firstStub; segment < segments.count; segment++) addGuidesOf(segment);
  for (let at = firstOfStubs; at < guideCount; at++) printGuide(labels, guideAt(at), text);
  const firstPatch = guideCount;
  if (hasPatches) addPinPatches(pins, net);
  printNewGuides(labels, firstPatch, text);
}

/** A guide of one tile is left out if an earlier one covers it. */
function printNewGuides(labels: GridLabels, first: i32, text: PrintedText): void {
  for (let at = first; at < guideCount; at++)
    if (coverGuide(guideAt(at)) || !guideAt(at).isOneTile()) printGuide(labels, guideAt(at), text);
}

function printGuide(labels: GridLabels, guide: Guide, text: PrintedText): void {
  let at = labels.putTile(guide.left, guide.bottom, text.open(labels.longestLine()));
  at = labels.putTile(guide.right + 1, guide.top + 1, at);
  text.close(putByte(LINE_FEED, labels.layers.put(guide.layer, at)));
}
