// What the readers of all designs check of their nets.
import { nameAt } from "../base/names.js";
import type { Warnings } from "../base/warnings.js";
import { type NameIndex, NOT_FOUND } from "./text/name-index.js";
import type { Scanner } from "./text/scanner.js";

export function refuseRepeatedNets(
  scanner: Pick<Scanner, "fail">,
  { names, firstRepeat: repeat }: NameIndex,
  lineOfNet: ArrayLike<number>,
): void {
  if (repeat !== NOT_FOUND) scanner.fail(`a second net is named ${nameAt(names, repeat)}`, lineOfNet[repeat]);
}

export function warnOfPinOutside(warnings: Warnings, place: string, pin: string): void {
  warnings.add("pins outside the die", `${place}: ${pin} reaches outside the die, and is clamped to it`);
}

/** Where a reader of nets notes what is not in the netlist. */
export interface NetNotes {
  readonly warnings: Warnings;
  /** If it is given, a reader whose pins are points adds each one's x and y. */
  readonly pinPlaces?: number[];
  /** The same for each pin's node, in Bookshelf. */
  readonly pinNodes?: number[];
  /** And for its x and y from that node's centre. */
  readonly pinOffsets?: number[];
}
