// The metal of one layer that reaches into a band of rows or columns, in the order in which it begins along them.

import { Ints, newInts, newNumbers } from "../common/memory";
import { beginMetal, Metal, metal, metalIn, nextMetal, withMetalAt } from "./metal";
import { Placement } from "./placement";

export let metalCount = 0;
let all = newNumbers<f64>(0);
let order = newInts(0);
let spare = newInts(0);

export function metalAt(place: i32): Metal {
  return metalIn(all, order[place]);
}

/** Without the pieces that are shorter than `leastLength` along the tracks. */
export function gatherMetal(layout: Placement, layer: i32, low: f64, high: f64, leastLength: f64): void {
  metalCount = 0;
  for (beginMetal(layout, 1 << layer); nextMetal(); )
    if (metal.high >= low && metal.low <= high && metal.to - metal.from >= leastLength)
      all = withMetalAt(all, metalCount++);
  sortMetal();
}

/** By merging, which keeps ties in their order. */
function sortMetal(): void {
  order = order.grownTo(metalCount);
  spare = spare.grownTo(metalCount);
  for (let index = 0; index < metalCount; index++) order[index] = index;
  for (let run = 1; run < metalCount; run *= 2) {
    const merged = spare;
    for (let from = 0; from < metalCount; from += 2 * run)
      merge(merged, from, min(metalCount, from + run), min(metalCount, from + 2 * run));
    spare = order;
    order = merged;
  }
}

function merge(into: Ints, from: i32, middle: i32, to: i32): void {
  for (let place = from, one = from, other = middle; place < to; place++) {
    const takesOne = other === to || (one < middle && metalAt(one).from <= metalAt(other).from);
    into[place] = order[takesOne ? one++ : other++];
  }
}
