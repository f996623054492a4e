import { sharedFloats, sharedInts } from "../base/arrays.js";
import { itemsOf } from "../base/lists.js";
import { HORIZONTAL, packTile, planarEdge, planarEdgeCount, tileX, tileY, VERTICAL } from "../design/grid.js";
import type { Area, Plane } from "./plane.js";

/** A plane whose tiles are cells of another's. Nets that lie in the same cells are one, with their weights summed. */
export interface CoarsePlane extends Plane {
  /** Of the columns, then of the rows: the first tile of each cell, and the number of tiles. */
  readonly borders: readonly (readonly number[])[];
  /** The cells of the area that it was made for. */
  readonly focus: Area;
}

/** Along each side of the area, which has cells that double in size around it. */
const CELLS_IN_AREA = 12;

export function coarsen(plane: Plane, area: Area): CoarsePlane {
  const borders = [
    bordersAround(area.left, area.right + 1, plane.width),
    bordersAround(area.bottom, area.top + 1, plane.height),
  ];
  const extent = { width: borders[0].length - 1, height: borders[1].length - 1 };
  const [columnOf, rowOf] = borders.map((list) =>
    list.slice(1).flatMap((end, cell) => Array<number>(end - list[cell]).fill(cell)),
  );
  const tracks = sharedFloats(planarEdgeCount(extent));
  for (const [y, row] of rowOf.entries()) {
    for (const [x, column] of columnOf.entries()) {
      if (columnOf[x + 1] > column)
        tracks[planarEdge(extent, HORIZONTAL, column, row)] += plane.tracks[planarEdge(plane, HORIZONTAL, x, y)];
      if (rowOf[y + 1] > row)
        tracks[planarEdge(extent, VERTICAL, column, row)] += plane.tracks[planarEdge(plane, VERTICAL, x, y)];
    }
  }
  const merged = new Map<string, { cells: number[]; weight: number }>();
  for (const [net, weight] of plane.weight.entries()) {
    const cells = [
      ...new Set(itemsOf(plane.tiles, net).map((tile) => packTile(columnOf[tileX(tile)], rowOf[tileY(tile)]))),
    ];
    if (cells.length < 2) continue;
    const key = cells.sort((one, other) => one - other).join();
    merged.set(key, { cells, weight: weight + (merged.get(key)?.weight ?? 0) });
  }
  const nets = [...merged.values()];
  const [start, weight] = [sharedInts(nets.length + 1), sharedInts(nets.length)];
  const items = sharedInts(nets.reduce((sum, { cells }) => sum + cells.length, 0));
  for (const [net, { cells, weight: sum }] of nets.entries()) {
    items.set(cells, start[net]);
    start[net + 1] = start[net] + cells.length;
    weight[net] = sum;
  }
  const focus = {
    left: columnOf[area.left],
    bottom: rowOf[area.bottom],
    right: columnOf[area.right],
    top: rowOf[area.top],
  };
  return { ...extent, focus, borders, tracks, tiles: { start, items }, weight };
}

function bordersAround(from: number, to: number, tiles: number): number[] {
  const size = Math.ceil((to - from) / CELLS_IN_AREA);
  const borders = new Set([0, to, tiles]);
  for (let border = from; border < to; border += size) borders.add(border);
  for (let reach = size; reach < tiles; reach = 2 * reach + size)
    borders.add(Math.max(0, from - reach)).add(Math.min(tiles, to + reach));
  return [...borders].sort((one, other) => one - other);
}
