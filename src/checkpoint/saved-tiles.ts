// A DEF may be cut into other tiles than a checkpoint's trees were made on: `--segments` and revision 7 both choose them anew.
import { nearestTile, tileCentre } from "../design/borders.js";
import type { Design } from "../design/design.js";

const NODE_WORDS = 3;

/**
 * Moves each node of stored trees to the tile that now has the centre of its own. Straight wires stay straight.
 * Returns whether the tiles differ.
 */
export function moveToPresentTiles(
  wordArrays: readonly Int32Array[],
  savedBorders: readonly ArrayLike<number>[] | undefined,
  { grid }: Design,
): boolean {
  if (!savedBorders) return false;
  const [columns, rows] = grid.borders.map((present, axis) => {
    const saved = Float64Array.from(savedBorders[axis]);
    return Array.from({ length: saved.length - 1 }, (_, tile) => nearestTile(present, tileCentre(saved, tile)));
  });
  if ([columns, rows].every((tiles) => tiles.every((present, saved) => present === saved))) return false;
  for (const words of wordArrays) {
    for (let at = 0; at < words.length; at += NODE_WORDS) {
      const [x, y] = [words[at] & 0xffff, words[at] >>> 16];
      words[at] = ((rows[y] ?? y) << 16) | (columns[x] ?? x);
    }
  }
  return true;
}
