// Negotiation drives up the history costs all along a cut that is too narrow. So such a cut lies on a closed ridge of them.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { type Extent, HORIZONTAL, locateEdge, planarEdge, VERTICAL } from "../../design/grid.js";

/** The die, parted by the edges that are high enough. */
export interface Ridges {
  /** Per tile. */
  readonly partOf: Int32Array;
  readonly partCount: number;
  /** The planar edges between two parts, from the lowest up. */
  readonly edges: readonly number[];
}

/** Nothing if the ridges enclose no tile. */
export function findRidges(grid: Extent, heightOf: (planar: number) => number, least: number): Ridges | undefined {
  const { width, height } = grid;
  const sets = new DisjointSets();
  sets.reset(width * height);
  const high: number[] = [];
  const sort = (tile: number, other: number, planar: number): void => {
    if (heightOf(planar) < least) sets.join(tile, other);
    else high.push(planar);
  };
  for (let y = 0, tile = 0; y < height; y++) {
    for (let x = 0; x < width; x++, tile++) {
      if (x + 1 < width) sort(tile, tile + 1, planarEdge(grid, HORIZONTAL, x, y));
      if (y + 1 < height) sort(tile, tile + width, planarEdge(grid, VERTICAL, x, y));
    }
  }
  const edges = high.filter((planar) => {
    const [one, other] = tilesBeside(grid, planar);
    return sets.find(one) !== sets.find(other);
  });
  if (edges.length === 0) return undefined;

  const partOf = new Int32Array(width * height);
  let partCount = 0;
  for (let tile = 0; tile < partOf.length; tile++) if (sets.find(tile) === tile) partOf[tile] = partCount++;
  for (let tile = 0; tile < partOf.length; tile++) partOf[tile] = partOf[sets.find(tile)];
  return { partOf, partCount, edges: edges.sort((one, other) => heightOf(one) - heightOf(other)) };
}

export function tilesBeside(grid: Extent, planar: number): [number, number] {
  const { x, y, direction } = locateEdge(grid, planar);
  const tile = y * grid.width + x;
  return [tile, tile + (direction === HORIZONTAL ? 1 : grid.width)];
}
