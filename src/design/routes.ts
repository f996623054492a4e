import { grownTo } from "../base/arrays.js";
import type { Column } from "../base/columns.js";
import { AXIS_SHIFT, LENGTH_SHIFT, SEGMENT_WORDS, STUB } from "../wasm/generated/constants.js";
import type { Box } from "./box.js";
import { type Extent, type Grid, gridEdge, HORIZONTAL, packTile, planarEdge, tileX, tileY, VERTICAL } from "./grid.js";
import type { NetRecords, NetRecordsData } from "./net-records.js";

/** A routing as files hold it: per net, straight segments in any order. `Segments` reads and writes it. */
export type Routes = NetRecordsData;

export { VIA } from "../wasm/generated/constants.js";

function segmentCount(routes: NetRecords, net: number): number {
  return routes.length(net) / SEGMENT_WORDS;
}

/** The segments of one net. Each starts at its lowest point and runs `length` steps along one axis. */
export class Segments {
  count = 0;
  private words: Int32Array = new Int32Array(256);

  clear(): void {
    this.count = 0;
  }

  add(x: number, y: number, layer: number, axis: number, length: number): void {
    const at = SEGMENT_WORDS * this.count++;
    this.words = grownTo(this.words, at + SEGMENT_WORDS);
    this.words[at] = packTile(x, y);
    this.words[at + 1] = (length << LENGTH_SHIFT) | (axis << AXIS_SHIFT) | layer;
  }

  x(segment: number): number {
    return tileX(this.words[SEGMENT_WORDS * segment]);
  }

  y(segment: number): number {
    return tileY(this.words[SEGMENT_WORDS * segment]);
  }

  layer(segment: number): number {
    return this.words[SEGMENT_WORDS * segment + 1] & (STUB - 1);
  }

  axis(segment: number): number {
    return (this.words[SEGMENT_WORDS * segment + 1] & ((1 << LENGTH_SHIFT) - 1)) >> AXIS_SHIFT;
  }

  length(segment: number): number {
    return this.words[SEGMENT_WORDS * segment + 1] >> LENGTH_SHIFT;
  }

  /** How far the segment reaches along an axis: its length, or nothing. */
  reach(segment: number, axis: number): number {
    return this.axis(segment) === axis ? this.length(segment) : 0;
  }

  /** Of a wire, by the length of each edge. */
  lengthBy(segment: number, edgeLength: Grid["edgeLength"]): number {
    const axis = this.axis(segment);
    const first = axis === HORIZONTAL ? this.x(segment) : this.y(segment);
    let sum = 0;
    for (let at = first; at < first + this.length(segment); at++) sum += edgeLength[axis][at];
    return sum;
  }

  /** The first of the consecutive grid edges that a wire segment covers. */
  firstEdge(segment: number, grid: Extent): number {
    return gridEdge(grid, this.layer(segment), planarEdge(grid, this.axis(segment), this.x(segment), this.y(segment)));
  }

  /** Sets a box to the tiles of a segment. */
  frame(segment: number, box: Box): void {
    box.startAt(this.x(segment), this.y(segment));
    box.include(box.left + this.reach(segment, HORIZONTAL), box.bottom + this.reach(segment, VERTICAL));
  }

  /** Widens a box to hold every segment. */
  includeIn(box: Box): void {
    for (let segment = 0; segment < this.count; segment++) {
      const x = this.x(segment);
      const y = this.y(segment);
      box.include(x, y);
      box.include(x + this.reach(segment, HORIZONTAL), y + this.reach(segment, VERTICAL));
    }
  }

  load(routes: NetRecords, net: number): void {
    this.count = segmentCount(routes, net);
    this.words = routes.read(net, this.words);
  }

  /** Takes the segments that a kernel has made. */
  copyFrom(words: Int32Array): void {
    this.count = words.length / SEGMENT_WORDS;
    this.words = grownTo(this.words, words.length);
    this.words.set(words);
  }

  /** In the form in which they are stored. */
  appendTo(words: Column<Int32Array>): void {
    for (let at = 0; at < SEGMENT_WORDS * this.count; at++) words.push(this.words[at]);
  }

  store(routes: NetRecords, net: number): void {
    routes.write(net, this.words, SEGMENT_WORDS * this.count);
  }
}
