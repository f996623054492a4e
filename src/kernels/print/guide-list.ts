// The guides of the net at hand.

import { newIntMap } from "../common/int-map";
import { newInts } from "../common/memory";
import { VIA } from "../common/segments";
import { HORIZONTAL, VERTICAL } from "../common/tiles";
import { grid, segments } from "./subject";

/** A box of tiles on one layer. Both ends are included. */
@unmanaged
@final
export class Guide {
  layer: i32;
  left: i32;
  bottom: i32;
  right: i32;
  top: i32;

  @inline
  isOneTile(): boolean {
    return this.left === this.right && this.bottom === this.top;
  }
}

const GUIDE_WORDS = i32(offsetof<Guide>() / sizeof<i32>());

let words = newInts(64 * GUIDE_WORDS);
export let guideCount = 0;
/** The points that `coverGuide` has marked. */
export const covered = newIntMap();

export function guideAt(index: i32): Guide {
  return changetype<Guide>(words.addressOf(GUIDE_WORDS * index));
}

/** The guides stay where they are, until others are added in their places. */
export function clearGuides(): void {
  guideCount = 0;
}

export function addGuide(layer: i32, left: i32, bottom: i32, right: i32, top: i32): void {
  words = words.grownTo(GUIDE_WORDS * (guideCount + 1));
  const guide = guideAt(guideCount++);
  guide.layer = layer;
  guide.left = left;
  guide.bottom = bottom;
  guide.right = right;
  guide.top = top;
}

/** Replaces the guides: one for each wire, and then one for each layer of each via. */
export function listGuidesOfSegments(): void {
  clearGuides();
  for (let segment = 0; segment < segments.count; segment++) if (segments.axis(segment) !== VIA) addGuidesOf(segment);
  for (let segment = 0; segment < segments.count; segment++) if (segments.axis(segment) === VIA) addGuidesOf(segment);
}

export function addGuidesOf(segment: i32): void {
  const x = segments.x(segment);
  const y = segments.y(segment);
  const right = x + segments.reach(segment, HORIZONTAL);
  const top = y + segments.reach(segment, VERTICAL);
  for (let above = 0; above <= segments.reach(segment, VIA); above++)
    addGuide(segments.layer(segment) + above, x, y, right, top);
}

/** True if the guide has a point that was not covered yet. */
export function coverGuide(guide: Guide): boolean {
  const before = covered.size;
  for (let y = guide.bottom; y <= guide.top; y++)
    for (let x = guide.left; x <= guide.right; x++) covered.set(grid.pointAt(x, y, guide.layer), 1);
  return covered.size > before;
}

/** Replaces the guides, and what is `covered`. */
export function coverSegments(): void {
  listGuidesOfSegments();
  covered.clear();
  for (let at = 0; at < guideCount; at++) coverGuide(guideAt(at));
}
