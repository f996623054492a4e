import Flatbush from "flatbush";
import { DisjointSets } from "../../../base/disjoint-sets.js";
import type { Shape } from "../../../design/shapes.js";
import type { Piece } from "../def/def-wiring.js";

/** For each piece, a number that it shares with those that it hangs together with. Shapes join where they touch on one layer. */
export function groupsOf(pieces: readonly Piece[]): number[] {
  const sets = new DisjointSets();
  sets.reset(pieces.length);
  const entries = distinctShapesOf(pieces, sets);
  if (entries.length > 1) {
    const index = new Flatbush(entries.length);
    for (const { shape } of entries) index.add(shape.left, shape.bottom, shape.right, shape.top);
    index.finish();
    for (const { shape, piece } of entries)
      for (const other of index.search(shape.left, shape.bottom, shape.right, shape.top))
        if (entries[other].shape.layer === shape.layer) sets.join(piece, entries[other].piece);
  }
  return pieces.map((_, piece) => sets.find(piece));
}

/** Whether all the pins hang together, by their own metal and the wiring's. */
export function areJoined(pins: readonly Piece[], wiring: readonly Piece[]): boolean {
  const groups = groupsOf([...pins, ...wiring]);
  return pins.every((_, pin) => groups[pin] === groups[0]);
}

/** Copies of one shape are joined at once, since each would find all the others. */
function distinctShapesOf(pieces: readonly Piece[], sets: DisjointSets): { shape: Shape; piece: number }[] {
  const entries = new Map<string, { shape: Shape; piece: number }>();
  for (const [piece, shapes] of pieces.entries()) {
    for (const shape of shapes) {
      const key = `${shape.layer} ${shape.left} ${shape.bottom} ${shape.right} ${shape.top}`;
      const first = entries.get(key);
      if (first) sets.join(piece, first.piece);
      else entries.set(key, { shape, piece });
    }
  }
  return [...entries.values()];
}
