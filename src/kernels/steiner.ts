// Steiner trees of a few pins. stages/steiner/steiner-kernel.ts is the other side.
import { connectExactly } from "./steiner/exact-tree";
import { connectGreedily } from "./steiner/greedy-tree";
import { count, keepFirst } from "./steiner/points";

export { setPoints } from "./steiner/points";

/** Links the pins into a tree rooted at the first, appending its Steiner points. Returns the number of points. */
export function connect(pins: i32, isExact: boolean): i32 {
  keepFirst(pins);
  if (isExact) connectExactly();
  else connectGreedily();
  return count;
}
