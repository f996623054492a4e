import { greater, lesser } from "../base/integers.js";
import type { Extent } from "./grid.js";

/** A rectangle of tiles, borders included. Hot code keeps one and rewrites it. */
export class Box {
  left = 0;
  bottom = 0;
  right = 0;
  top = 0;

  get width(): number {
    return this.right - this.left + 1;
  }

  get height(): number {
    return this.top - this.bottom + 1;
  }

  startAt(x: number, y: number): void {
    this.left = x;
    this.right = x;
    this.bottom = y;
    this.top = y;
  }

  include(x: number, y: number): void {
    this.left = lesser(this.left, x);
    this.right = greater(this.right, x);
    this.bottom = lesser(this.bottom, y);
    this.top = greater(this.top, y);
  }

  holds(x: number, y: number): boolean {
    return ((x - this.left) | (this.right - x) | (y - this.bottom) | (this.top - y)) >= 0;
  }

  /** Widens the box on every side, as far as the grid reaches. */
  grow(margin: number, grid: Extent): void {
    this.left = greater(0, this.left - margin);
    this.bottom = greater(0, this.bottom - margin);
    this.right = lesser(grid.width - 1, this.right + margin);
    this.top = lesser(grid.height - 1, this.top + margin);
  }

  clipTo(limit: Box): void {
    this.left = greater(this.left, limit.left);
    this.bottom = greater(this.bottom, limit.bottom);
    this.right = lesser(this.right, limit.right);
    this.top = lesser(this.top, limit.top);
  }
}
