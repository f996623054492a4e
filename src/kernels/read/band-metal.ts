// The metal of one layer that reaches into a band of rows or columns, in the order in which it begins along them.

import { Doubles, Ints, newInts, newNumbers } from "../common/memory";
import { MAX_LAYERS } from "../common/tiles";
import { NOT_PLACED, Placement, placed, placeShape, ShapeField } from "./placement";

@unmanaged
@final
export class Metal {
  /** Along the tracks, and across them. */
  from: f64;
  to: f64;
  low: f64;
  high: f64;
  isPin: f64;
}

const METAL_FIELDS = i32(offsetof<Metal>() >> 3);
/** A cell's shape has two more numbers. */
const CELL_METAL_FIELDS = 7;

export let metalCount = 0;
let all = newNumbers<f64>(0);
let order = newInts(0);
let spare = newInts(0);
// The band.
let direction = 0;
let bandLow: f64 = 0;
let bandHigh: f64 = 0;

export function metalAt(place: i32): Metal {
  return numbered(order[place]);
}

export function gatherMetal(layout: Placement, layer: i32, low: f64, high: f64): void {
  direction = layout.tracksOn(layer).direction;
  bandLow = low;
  bandHigh = high;
  metalCount = 0;
  for (let at = 0; at < layout.obstructionsEnd; at += ShapeField.count) {
    const shape = layout.obstructions.from(at);
    if (i32(shape[ShapeField.layer]) % MAX_LAYERS !== layer) continue;
    memory.copy(changetype<usize>(placed), shape.addressOf(0), 4 * sizeof<f64>());
    addPlaced(shape, 0, 0);
  }
  for (let component = 0; component < layout.componentCount; component++)
    if (layout.metalLayers[layout.cells[component]] & (1 << layer)) addComponent(layout, component, layer);
  sortMetal();
}

function addComponent(layout: Placement, component: i32, layer: i32): void {
  const pose = layout.poses.from(3 * component);
  const cell = layout.cells[component];
  if (pose[2] === NOT_PLACED) return;
  for (let at = layout.metalStart[cell]; at < layout.metalStart[cell + 1]; at += CELL_METAL_FIELDS) {
    const shape = layout.metal.from(at);
    if (i32(shape[ShapeField.layer]) % MAX_LAYERS !== layer) continue;
    placeShape(shape, pose[0], pose[1], i32(pose[2]));
    addPlaced(shape, shape[ShapeField.count], shape[ShapeField.count + 1]);
  }
}

function addPlaced(shape: Doubles, along: f64, sideways: f64): void {
  const low = placed.low(direction ^ 1) - sideways;
  const high = placed.high(direction ^ 1) + sideways;
  if (high < bandLow || low > bandHigh) return;
  all = all.grownTo(METAL_FIELDS * (metalCount + 1));
  const metal = numbered(metalCount++);
  metal.from = placed.low(direction) - along;
  metal.to = placed.high(direction) + along;
  metal.low = low;
  metal.high = high;
  metal.isPin = f64(shape[ShapeField.layer] >= MAX_LAYERS);
}

function numbered(index: i32): Metal {
  return changetype<Metal>(all.from(METAL_FIELDS * index));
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
