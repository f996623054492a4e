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
    this.left = Math.min(this.left, x);
    this.right = Math.max(this.right, x);
    this.bottom = Math.min(this.bottom, y);
    this.top = Math.max(this.top, y);
  }

  /** Widens the box on every side, as far as the grid reaches. */
  grow(margin: number, grid: Extent): void {
    this.left = Math.max(0, this.left - margin);
    this.bottom = Math.max(0, this.bottom - margin);
    this.right = Math.min(grid.width - 1, this.right + margin);
    this.top = Math.min(grid.height - 1, this.top + margin);
  }

  clipTo(limit: Box): void {
    this.left = Math.max(this.left, limit.left);
    this.bottom = Math.max(this.bottom, limit.bottom);
    this.right = Math.min(this.right, limit.right);
    this.top = Math.min(this.top, limit.top);
  }
}
