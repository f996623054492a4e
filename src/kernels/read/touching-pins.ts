// A first look at whether a net's pins touch. formats/lefdef/pins/touching-pins.ts takes a closer one.

import { Doubles, newNumbers, zeroed } from "../common/memory";
import { HORIZONTAL, VERTICAL } from "../common/tiles";
import { firstShape, layout, place, pose, shapeEnd, turnTo } from "./pin-at-hand";
import { Area, PinFlag, placed, placeShape, ShapeField } from "./placement";

export const MAY_TOUCH = PinFlag.isBeyondCore | PinFlag.reachesOutline;
/** In a larger net, cells' pins are not compared with those of macros and terminals. */
const MOST_PINS_COMPARED = 64;
/** Each is compared with each. A net with more is left to TypeScript, which has an index but takes all its pins. */
const MOST_BOXES = 2048;

/** Left, bottom, right and top of each. */
const pinBoxes = newNumbers<f64>(4 * MOST_BOXES);
const firstArea = zeroed<Area>();

/** OpenROAD takes two blocks' pins as joined if they touch in plan, on whatever layers. */
export function areAbuttingBlocks(firstPin: i32): boolean {
  if ((turnTo(firstPin + 1) & turnTo(firstPin) & PinFlag.isOnBlock) === 0) return false;
  const end = shapeEnd;
  for (let one = firstShape; one < end; one += ShapeField.count) {
    turnTo(firstPin);
    place(one);
    memory.copy(changetype<usize>(firstArea), changetype<usize>(placed), offsetof<Area>());
    turnTo(firstPin + 1);
    for (let other = firstShape; other < shapeEnd; other += ShapeField.count) {
      place(other);
      if (touch(changetype<Doubles>(firstArea), changetype<Doubles>(placed))) return true;
    }
  }
  return false;
}

/** Whether the boxes around two of a net's pins touch. Those of cells count only at a cell's outline, or beside other kinds of pin. */
export function mayHaveTouchingPins(first: i32, count: i32, allFlags: i32): boolean {
  const takesAll = (allFlags & PinFlag.isBeyondCore) !== 0 && count <= MOST_PINS_COMPARED;
  let boxes = 0;
  for (let pin = first; pin < first + count; pin++) {
    if ((turnTo(pin) & MAY_TOUCH) === 0 && !takesAll) continue;
    if (boxes === MOST_BOXES) return true;
    const box = pinBoxes.from(4 * boxes);
    measurePin(box);
    for (let other = 0; other < boxes; other++) if (touch(box, pinBoxes.from(4 * other))) return true;
    boxes++;
  }
  return false;
}

function measurePin(box: Doubles): void {
  for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
    box[axis] = Infinity;
    box[2 + axis] = -Infinity;
  }
  for (let at = firstShape; at < shapeEnd; at += ShapeField.count) {
    placeShape(layout.pinShapes.from(at), pose[0], pose[1], i32(pose[2]));
    for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
      box[axis] = min(box[axis], placed.low(axis));
      box[2 + axis] = max(box[2 + axis], placed.high(axis));
    }
  }
}

function touch(one: Doubles, other: Doubles): boolean {
  return one[0] <= other[2] && other[0] <= one[2] && one[1] <= other[3] && other[1] <= one[3];
}
