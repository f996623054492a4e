// The metal of a layout that wires keep clear of: that of the DEF itself, and that of the cells where they lie.

import { absent, Doubles, zeroed } from "../common/memory";
import { MAX_LAYERS } from "../common/tiles";
import { NOT_PLACED, Placement, placed, placeShape, ShapeField } from "./placement";

@unmanaged
@final
export class Metal {
  /** Along its layer's tracks, and across them. */
  from: f64;
  to: f64;
  low: f64;
  high: f64;
  /** A signal pin takes a track only where it touches a tile boundary. One that is wider than a tile is a wall, and no pin here. */
  isPin: f64;
}

export const METAL_FIELDS = i32(offsetof<Metal>() >> 3);
/** A wire at exactly the least spacing from an obstruction is allowed. */
export const HAIR: f64 = 1.0 / 4096;
/** A cell's shape has two more numbers. */
const CELL_METAL_FIELDS = 7;

/** The piece that `nextMetal` has come to, and its layer. */
export const metal = zeroed<Metal>();
export let metalLayer = 0;
let layout = absent<Placement>();
let wantedLayers = 0;
let nextObstruction = 0;
let component = 0;
/** What is left of that component's shapes. */
let nextShape = 0;
let shapeEnd = 0;

/** Starts a walk through the metal on some layers, given as bits. */
export function beginMetal(placement: Placement, layerBits: i32): void {
  layout = placement;
  wantedLayers = layerBits;
  nextObstruction = 0;
  component = -1;
  nextShape = shapeEnd;
}

/** False after the last. */
export function nextMetal(): boolean {
  while (nextObstruction < layout.obstructionsEnd) {
    const shape = layout.obstructions.from(nextObstruction);
    nextObstruction += ShapeField.count;
    if ((wantedLayers & (1 << layerOf(shape))) === 0) continue;
    memory.copy(changetype<usize>(placed), shape.addressOf(0), 4 * sizeof<f64>());
    takePlaced(shape, 0, 0);
    return true;
  }
  while (nextShape < shapeEnd || nextComponent()) {
    const shape = layout.metal.from(nextShape);
    nextShape += CELL_METAL_FIELDS;
    if ((wantedLayers & (1 << layerOf(shape))) === 0) continue;
    const pose = layout.poses.from(3 * component);
    placeShape(shape, pose[0], pose[1], i32(pose[2]));
    takePlaced(shape, shape[ShapeField.count], shape[ShapeField.count + 1]);
    return true;
  }
  return false;
}

function nextComponent(): boolean {
  for (let next = component + 1; next < layout.componentCount; next++) {
    const cell = layout.cells[next];
    if ((layout.metalLayers[cell] & wantedLayers) === 0 || layout.poses[3 * next + 2] === NOT_PLACED) continue;
    component = next;
    nextShape = layout.metalStart[cell];
    shapeEnd = layout.metalStart[cell + 1];
    return true;
  }
  return false;
}

export function metalIn(list: Doubles, index: i32): Metal {
  return changetype<Metal>(list.from(METAL_FIELDS * index));
}

/** Puts the present piece there. Returns the list, or a longer copy. */
export function withMetalAt(list: Doubles, index: i32): Doubles {
  const longer = list.grownTo(METAL_FIELDS * (index + 1));
  memory.copy(changetype<usize>(metalIn(longer, index)), changetype<usize>(metal), offsetof<Metal>());
  return longer;
}

function layerOf(shape: Doubles): i32 {
  return i32(shape[ShapeField.layer]) % MAX_LAYERS;
}

function takePlaced(shape: Doubles, along: f64, sideways: f64): void {
  metalLayer = layerOf(shape);
  const direction = layout.tracksOn(metalLayer).direction;
  const lanes = layout.bordersAlong(direction ^ 1).values;
  metal.from = placed.low(direction) - along;
  metal.to = placed.high(direction) + along;
  metal.low = placed.low(direction ^ 1) - sideways;
  metal.high = placed.high(direction ^ 1) + sideways;
  metal.isPin = f64(shape[ShapeField.layer] >= MAX_LAYERS && metal.high - metal.low <= lanes[1] - lanes[0]);
}
