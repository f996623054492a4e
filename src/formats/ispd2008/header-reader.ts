import { evenBorders } from "../../design/borders.js";
import {
  createGrid,
  fillCapacity,
  type Grid,
  type GridShape,
  HORIZONTAL,
  shapeInTracks,
  VERTICAL,
} from "../../design/grid.js";
import { MAX_CAPACITY, MAX_COORDINATE, MAX_LAYERS, MAX_SIDE, MAX_WIRE_WIDTH } from "../../design/limits.js";
import type { Scanner } from "../text/scanner.js";

/** A grid of equal tiles, with one capacity for each direction and layer. Bookshelf's is the same. */
export interface EvenGrid {
  readonly shape: GridShape;
  readonly fullCapacity: readonly [Int32Array, Int32Array];
}

export function fillGrid({ shape, fullCapacity }: EvenGrid): Grid {
  const grid = createGrid(shape);
  for (const direction of [HORIZONTAL, VERTICAL]) {
    // Memory that is never written costs nothing, and most layers have only one direction.
    for (const [layer, capacity] of fullCapacity[direction].entries())
      if (capacity > 0) fillCapacity(grid, layer, direction, capacity);
  }
  return grid;
}

export function readPerLayer(scanner: Scanner, what: string, layers: number, most: number): Int32Array {
  return Int32Array.from({ length: layers }, (_, at) => scanner.integerIn(`layer ${at + 1}'s ${what}`, 0, most));
}

/** Labyrinth's header has no layers. It is read as a horizontal layer under a vertical one, on tiles of size 1. */
export function readHeader(scanner: Scanner): EvenGrid & { readonly isLabyrinth: boolean } {
  scanner.phrase("grid");
  const width = scanner.integerIn("the grid's width", 1, MAX_SIDE);
  const height = scanner.integerIn("the grid's height", 1, MAX_SIDE);
  const isLabyrinth = scanner.atLineEnd();
  const layers = isLabyrinth ? 2 : scanner.integerIn("the number of layers", 1, MAX_LAYERS);
  scanner.requireRoomFor({ width, height, layers });
  scanner.endLine();

  const perLayer = (phrase: string, most: number, alias?: string): Int32Array => {
    scanner.requireLine(`"${phrase}"`);
    if (!(alias && scanner.acceptPhrase(alias))) scanner.phrase(phrase);
    const values = readPerLayer(scanner, phrase, isLabyrinth ? 1 : layers, most);
    scanner.endLine();
    return values;
  };
  const vertical = perLayer("vertical capacity", MAX_CAPACITY);
  const horizontal = perLayer("horizontal capacity", MAX_CAPACITY);
  if (isLabyrinth) {
    const shape = shapeInTracks([evenBorders(0, 1, width), evenBorders(0, 1, height)], layers);
    return { shape, fullCapacity: [Int32Array.of(horizontal[0], 0), Int32Array.of(0, vertical[0])], isLabyrinth };
  }
  const slots = Math.max(...[vertical, horizontal].map((capacities) => capacities.filter(Boolean).length));
  scanner.requireRoomFor({ width, height, layers, slots });
  const wireWidth = perLayer("minimum width", MAX_WIRE_WIDTH);
  // BoxRouter's files say "minimum width" twice.
  const wireSpacing = perLayer("minimum spacing", MAX_WIRE_WIDTH, "minimum width");
  perLayer("via spacing", MAX_WIRE_WIDTH);

  scanner.requireLine("the origin and GCell size");
  const originX = scanner.integerIn("the origin's x", -MAX_COORDINATE, MAX_COORDINATE);
  const originY = scanner.integerIn("the origin's y", -MAX_COORDINATE, MAX_COORDINATE);
  const columns = evenBorders(originX, scanner.integerIn("the GCell width", 1, MAX_COORDINATE), width);
  const rows = evenBorders(originY, scanner.integerIn("the GCell height", 1, MAX_COORDINATE), height);
  scanner.endLine();
  const shape = { width, height, layers, borders: [columns, rows] as const, wireWidth, wireSpacing };
  return { shape, fullCapacity: [horizontal, vertical], isLabyrinth };
}
