// A seeded stream of random numbers for the searches.

import { scramble } from "../common/scramble";

let state = 0;

export function reseed(seed: i32): void {
  state = scramble(seed);
}

export function randomBits(): i32 {
  state += i32(0x9e3779b9);
  return scramble(state) >>> 2;
}

/** From 0 up to, but not including, 1. */
export function randomFraction(): f64 {
  return f64(randomBits()) / f64(1 << 30);
}
