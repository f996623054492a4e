// OpenROAD's route segments, which ISPD 2025 takes too: each end is a GCell's centre in layout units, and a layer's name.
import { countUpTo } from "../../design/borders.js";
import type { Design } from "../../design/design.js";
import { type GridShape, HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { closesNet, openNet } from "../text/bracketed-nets.js";
import type { Scanner } from "../text/scanner.js";
import { Point, type RoutesCollector } from "./routes-file.js";

/** Along one axis. OpenROAD puts the centre of a wider last GCell where it would be in a usual one. */
export function centresOf(borders: ArrayLike<number>): Float64Array {
  return Float64Array.from({ length: borders.length - 1 }, (_, tile) => {
    const usual =
      tile > 0 && tile === borders.length - 2 ? borders[tile] - borders[tile - 1] : Number.POSITIVE_INFINITY;
    return Math.floor(borders[tile] + Math.min(usual, borders[tile + 1] - borders[tile]) / 2);
  });
}

/** In database units. The centres of OpenROAD's GCells go on evenly, also into a last one of another size and beyond the die. */
export interface Lattice {
  readonly firstCentre: readonly number[];
  readonly side: number;
}

/** A `LayoutScale`, as far as it is known before the tiles are chosen. */
export interface OpenroadUnits {
  readonly databaseScale: number;
  readonly openroadTile: { readonly side: number };
}

export function openroadLatticeOf(
  borders: GridShape["borders"],
  { databaseScale, openroadTile }: OpenroadUnits,
): Lattice {
  const side = Math.round(openroadTile.side * databaseScale);
  return { firstCentre: borders.map(([origin]) => Math.round(origin * databaseScale) + Math.floor(side / 2)), side };
}

export function inDatabaseUnits(borders: Float64Array, scale: number): Float64Array {
  return borders.map((border) => Math.round(border * scale));
}

/** A `.cap` gives just the distances between centres. The first GCell is taken to be as wide as the first of those. */
function bordersByEdges(lengths: ArrayLike<number>, tiles: number): Float64Array {
  const borders = new Float64Array(tiles + 1);
  for (let tile = 0; tile < tiles; tile++) {
    // The last distance includes half of what is left over at the die's edge.
    const isEven = tile >= tiles - 2 && tile > 0;
    borders[tile + 1] = borders[tile] + (isEven ? borders[tile] - borders[tile - 1] : (lengths[tile] ?? 1));
  }
  return borders;
}

export function layoutBordersOf({ format, grid }: Pick<Design, "format" | "grid">): Float64Array[] {
  if (format === "lefdef") return [...grid.borders];
  return [
    bordersByEdges(grid.edgeLength[HORIZONTAL], grid.width),
    bordersByEdges(grid.edgeLength[VERTICAL], grid.height),
  ];
}

const [from, to] = [new Point(), new Point()];

/** By the rules of ISPD 2025. `grid` has its borders in layout units. */
export function readRouteSegmentsNet(scanner: Scanner, grid: GridShape, routes: RoutesCollector): void {
  const { line } = scanner;
  scanner.word("a net's name");
  routes.beginNet(scanner.bytes, scanner.wordStart, scanner.wordEnd, line);
  for (openNet(scanner, line); !closesNet(scanner, line); scanner.endLine()) {
    for (const end of [from, to]) {
      const [x, y] = [scanner.integer("a segment's x"), scanner.integer("a segment's y")];
      placeEnd(end, x, y, grid.layerNames?.indexOf(scanner.text("a segment's layer")) ?? -1, grid);
    }
    if (from.isOnGrid && to.isOnGrid && Math.abs(from.layer - to.layer) > 1)
      routes.report("refused", "has a via between layers that are not neighbours", scanner.line);
    routes.addSegment(from, to, scanner.line);
  }
  routes.endNet();
}

/** Sets an end from layout units. The last GCell may be wider than a `.cap` shows. */
export function placeEnd(end: Point, x: number, y: number, layer: number, grid: GridShape): void {
  const tileOf = (borders: Float64Array, place: number): number => {
    const last = borders.length - 2;
    const tile = countUpTo(borders, place) - 1;
    return tile > last && place < 2 * borders[last + 1] - borders[last] ? last : tile;
  };
  end.set(tileOf(grid.borders[HORIZONTAL], x), tileOf(grid.borders[VERTICAL], y), layer, grid);
}
