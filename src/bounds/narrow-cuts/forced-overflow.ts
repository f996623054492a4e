import type { Area } from "../plane.js";

/** A border that has fewer tracks than there are nets with pins on both sides. No router can avoid its overflow. */
export interface ForcedOverflow {
  /** "pin" if there is no track at all, so that the pins inside are shut in. */
  readonly kind: "pin" | "cut";
  /** The bounding box of the tiles inside, which need not fill it. */
  readonly area: Area;
  readonly nets: number;
  readonly tracks: number;
  /** At least this much, in the summary's unit. */
  readonly overflow: number;
  /** The first few of the nets. */
  readonly netNames: readonly string[];
}
