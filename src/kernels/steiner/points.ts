import { Ints } from "../memory";

export const NO_PARENT = -1;

// Points of the plane, each linked to a parent, as in stages/steiner/points.ts. The caller owns the arrays.
export let x = changetype<Ints>(0);
export let y = changetype<Ints>(0);
export let parent = changetype<Ints>(0);
export let count = 0;

export function setPoints(xs: usize, ys: usize, parents: usize): void {
  x = changetype<Ints>(xs);
  y = changetype<Ints>(ys);
  parent = changetype<Ints>(parents);
}

export function keepFirst(points: i32): void {
  count = points;
}

export function addPoint(atX: i32, atY: i32, above: i32): i32 {
  x[count] = atX;
  y[count] = atY;
  parent[count] = above;
  return count++;
}

export function distance(one: i32, other: i32): i32 {
  return abs(x[one] - x[other]) + abs(y[one] - y[other]);
}
