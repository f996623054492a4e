import { sharedInts } from "./arrays.js";

export const HORIZONTAL = 0;
export const VERTICAL = 1;

/** A count of tiles: columns and rows. */
export interface Extent {
  readonly width: number;
  readonly height: number;
}

/** Where the tiles lie in the layout, and what the layers' wires look like. Layers count from 0. */
export interface GridShape extends Extent {
  readonly layers: number;
  readonly originX: number;
  readonly originY: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly wireWidth: Int32Array;
  readonly wireSpacing: Int32Array;
}

export interface Grid extends GridShape {
  /** By `gridEdge`, in the units of wire width. Edges that would leave the grid have none. */
  readonly capacity: Int32Array;
  /** Per direction, the length of the edges that leave each column or row, in any one unit. */
  readonly edgeLength: readonly [Float64Array, Float64Array];
}

/** A grid with no capacity yet, whose edges are all equally long. */
export function createGrid(shape: GridShape): Grid {
  return {
    ...shape,
    capacity: sharedInts(shape.layers * planarEdgeCount(shape)),
    edgeLength: [new Float64Array(shape.width - 1).fill(1), new Float64Array(shape.height - 1).fill(1)],
  };
}

export function planarEdgeCount({ width, height }: Extent): number {
  return 2 * width * height;
}

/** The edge that leaves a tile eastwards or northwards. The edges of a straight run are consecutive. */
export function planarEdge({ width, height }: Extent, direction: number, x: number, y: number): number {
  return direction === HORIZONTAL ? y * width + x : (width + x) * height + y;
}

export function gridEdge(grid: Extent, layer: number, edge: number): number {
  return layer * planarEdgeCount(grid) + edge;
}

export interface EdgePlace {
  readonly x: number;
  readonly y: number;
  readonly layer: number;
  readonly direction: number;
}

/** The inverse of `gridEdge` and `planarEdge`. */
export function locateEdge(grid: Extent, edge: number): EdgePlace {
  const { width, height } = grid;
  const tiles = width * height;
  const layer = Math.floor(edge / (2 * tiles));
  const offset = edge % tiles;
  return edge % (2 * tiles) < tiles
    ? { x: offset % width, y: Math.floor(offset / width), layer, direction: HORIZONTAL }
    : { x: Math.floor(offset / height), y: offset % height, layer, direction: VERTICAL };
}

/** The capacities of one layer in one direction, as a view. */
export function capacityPlane(grid: Grid, layer: number, direction: number): Int32Array {
  const start = gridEdge(grid, layer, planarEdge(grid, direction, 0, 0));
  return grid.capacity.subarray(start, start + grid.width * grid.height);
}

export function fillCapacity(grid: Grid, layer: number, direction: number, capacity: number): void {
  const plane = capacityPlane(grid, layer, direction).fill(capacity);
  const line = direction === HORIZONTAL ? grid.width : grid.height;
  for (let last = line - 1; last < plane.length; last += line) plane[last] = 0;
}

/** The capacity that one wire of a net takes on a layer. Width 0 stands for the layer's own. */
export function wireDemand(grid: GridShape, layer: number, netWidth: number): number {
  return Math.max(netWidth, grid.wireWidth[layer]) + grid.wireSpacing[layer];
}

export function packTile(x: number, y: number): number {
  return (y << 16) | x;
}

export function tileX(tile: number): number {
  return tile & 0xffff;
}

export function tileY(tile: number): number {
  return tile >> 16;
}
