import { HORIZONTAL, height, width } from "../common/tiles";

/** A rectangle of tiles, borders included. */
@unmanaged
export class Box {
  left: i32;
  bottom: i32;
  right: i32;
  top: i32;

  @inline
  startAt(x: i32, y: i32): void {
    this.left = x;
    this.right = x;
    this.bottom = y;
    this.top = y;
  }

  @inline
  include(x: i32, y: i32): void {
    this.left = min(this.left, x);
    this.right = max(this.right, x);
    this.bottom = min(this.bottom, y);
    this.top = max(this.top, y);
  }

  @inline
  holds(x: i32, y: i32): boolean {
    return ((x - this.left) | (this.right - x) | (y - this.bottom) | (this.top - y)) >= 0;
  }

  @inline
  lowEnd(axis: i32): i32 {
    return select<i32>(this.left, this.bottom, axis === HORIZONTAL);
  }

  @inline
  highEnd(axis: i32): i32 {
    return select<i32>(this.right, this.top, axis === HORIZONTAL);
  }

  @inline
  setEnds(axis: i32, low: i32, high: i32): void {
    if (axis === HORIZONTAL) {
      this.left = low;
      this.right = high;
    } else {
      this.bottom = low;
      this.top = high;
    }
  }

  @inline
  copy(other: Box): void {
    v128.store(changetype<usize>(this), v128.load(changetype<usize>(other)));
  }

  /** Widens the box on every side, as far as the grid reaches. */
  @inline
  grow(margin: i32): void {
    this.left = max(0, this.left - margin);
    this.bottom = max(0, this.bottom - margin);
    this.right = min(width - 1, this.right + margin);
    this.top = min(height - 1, this.top + margin);
  }

  @inline
  clipTo(limit: Box): void {
    this.left = max(this.left, limit.left);
    this.bottom = max(this.bottom, limit.bottom);
    this.right = min(this.right, limit.right);
    this.top = min(this.top, limit.top);
  }
}

/** The distance between two ranges. */
export function gap(from: i32, to: i32, otherFrom: i32, otherTo: i32): i32 {
  return max(0, max(otherFrom - to, from - otherTo));
}
