import { Ints, newInts, zeroed } from "./memory";
import { LANES } from "./record-calls";
import { Records } from "./records";
import { packTile, tileX, tileY } from "./tiles";

/** The third axis of a segment, after HORIZONTAL and VERTICAL. */
export const VIA = 2;
/** A segment is its lowest tile, and a word with its layer, its axis and its length, from the lowest bit. */
export const SEGMENT_WORDS = 2;
/** Above the layer's bits: the segment is part of a stub, and takes no capacity. */
export const STUB = 1 << 7;
export const AXIS_SHIFT = 8;
export const LENGTH_SHIFT = 10;

/** A net's route as files hold it: straight segments in any order. Each runs `length` steps along one axis. */
@unmanaged
@final
export class Segments {
  count: i32;
  words: Ints;

  @inline
  add(x: i32, y: i32, layer: i32, axis: i32, length: i32): void {
    const at = SEGMENT_WORDS * this.count++;
    this.words = this.words.grownTo(at + SEGMENT_WORDS + LANES);
    this.words[at] = packTile(x, y);
    this.words[at + 1] = (length << LENGTH_SHIFT) | (axis << AXIS_SHIFT) | layer;
  }

  @inline
  x(segment: i32): i32 {
    return tileX(this.words[SEGMENT_WORDS * segment]);
  }

  @inline
  y(segment: i32): i32 {
    return tileY(this.words[SEGMENT_WORDS * segment]);
  }

  @inline
  layer(segment: i32): i32 {
    return this.words[SEGMENT_WORDS * segment + 1] & (STUB - 1);
  }

  @inline
  isStub(segment: i32): boolean {
    return (this.words[SEGMENT_WORDS * segment + 1] & STUB) !== 0;
  }

  @inline
  axis(segment: i32): i32 {
    return (this.words[SEGMENT_WORDS * segment + 1] & ((1 << LENGTH_SHIFT) - 1)) >> AXIS_SHIFT;
  }

  @inline
  length(segment: i32): i32 {
    return this.words[SEGMENT_WORDS * segment + 1] >> LENGTH_SHIFT;
  }

  /** How far the segment reaches along an axis: its length, or nothing. */
  @inline
  reach(segment: i32, axis: i32): i32 {
    return select<i32>(this.length(segment), 0, this.axis(segment) === axis);
  }

  load(routes: Records, net: i32): void {
    const length = routes.lengthOf(net);
    this.words = this.words.grownTo(length + LANES);
    this.count = length / SEGMENT_WORDS;
    routes.read(net, length, this.words);
  }

  store(routes: Records, net: i32): void {
    routes.write(net, SEGMENT_WORDS * this.count, this.words);
  }
}

export function newSegments(): Segments {
  const segments = zeroed<Segments>();
  segments.words = newInts(256);
  return segments;
}
