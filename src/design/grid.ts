import { sharedFloats, sharedInts } from "../base/arrays.js";
import { HORIZONTAL, VERTICAL } from "../wasm/generated/constants.js";
import type { Borders } from "./borders.js";

export { HORIZONTAL, VERTICAL };

/** A count of tiles: columns and rows. */
export interface Extent {
  readonly width: number;
  readonly height: number;
}

/** Where the tiles lie in the layout, and what the layers' wires look like. Layers count from 0. */
export interface GridShape extends Extent {
  readonly layers: number;
  /** Of the columns, then of the rows. */
  readonly borders: readonly [Borders, Borders];
  /** In the unit of capacity. Where that is a track, they are 1 and 0. */
  readonly wireWidth: Int32Array;
  readonly wireSpacing: Int32Array;
  /** Only where the format names its layers, and gives each one direction. */
  readonly layerNames?: readonly string[];
  readonly directions?: readonly number[];
}

export type Capacities = Int32Array | Float64Array;

export interface Grid extends GridShape {
  /** By `gridEdge`. Edges that would leave the grid have none, except in ISPD 2024, whose cost counts them. */
  readonly capacity: Capacities;
  /** Per direction, the length of the edges that leave each column or row, in any one unit. */
  readonly edgeLength: readonly [Float64Array, Float64Array];
  /** Per tile, row by row, a bit for each layer with no room even for a via. Absent if there is none. */
  readonly blockedLayers?: Int32Array;
}

/** A grid with no capacity yet, whose edges are all equally long. */
export function createGrid(shape: GridShape, { isFractional = false } = {}): Grid {
  return {
    ...shape,
    capacity: (isFractional ? sharedFloats : sharedInts)(shape.layers * planarEdgeCount(shape)),
    edgeLength: unitEdgeLengths(shape),
  };
}

export function unitEdgeLengths({ width, height }: Extent): Grid["edgeLength"] {
  return [new Float64Array(width - 1).fill(1), new Float64Array(height - 1).fill(1)];
}

/** The shape of a grid whose capacity is counted in tracks. */
export function shapeInTracks(borders: GridShape["borders"], layers: number): GridShape {
  const [width, height] = borders.map(({ length }) => length - 1);
  return { width, height, layers, borders, wireWidth: sharedInts(layers).fill(1), wireSpacing: sharedInts(layers) };
}

/** The capacity that one of the layer's own wires takes. One of no width and no spacing still counts. */
export function trackSize(grid: GridShape, layer: number): number {
  return Math.max(1, grid.wireWidth[layer] + grid.wireSpacing[layer]);
}

/** Whether wires that run along an axis take capacity on a layer. Vias do not run along a layer. */
export function hasTracks({ directions }: GridShape, layer: number, axis: number): boolean {
  return directions ? directions[layer] === axis : axis === HORIZONTAL || axis === VERTICAL;
}

export function layerName(grid: GridShape, layer: number): string {
  return grid.layerNames?.[layer] ?? `layer ${layer + 1}`;
}

export function planarEdgeCount({ width, height }: Extent): number {
  return 2 * width * height;
}

/** The edge that leaves a tile eastwards or northwards. The edges of a straight run are consecutive. */
export function planarEdge({ width, height }: Extent, direction: number, x: number, y: number): number {
  return direction === HORIZONTAL ? y * width + x : (width + x) * height + y;
}

/** The same for the edge that leaves the `step`th tile of a row or column, along it. */
export function edgeAlong(grid: Extent, direction: number, line: number, step: number): number {
  return direction === HORIZONTAL ? planarEdge(grid, direction, step, line) : planarEdge(grid, direction, line, step);
}

/** The tiles in one row or column. */
export function tilesAlong({ width, height }: Extent, direction: number): number {
  return direction === HORIZONTAL ? width : height;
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
export function capacityPlane(grid: Grid, layer: number, direction: number): Capacities {
  const start = gridEdge(grid, layer, planarEdge(grid, direction, 0, 0));
  return grid.capacity.subarray(start, start + grid.width * grid.height);
}

export function fillCapacity(grid: Grid, layer: number, direction: number, capacity: number): void {
  const plane = capacityPlane(grid, layer, direction).fill(capacity);
  const line = tilesAlong(grid, direction);
  for (let last = line - 1; last < plane.length; last += line) plane[last] = 0;
}

const ZEROS = Buffer.alloc(1 << 14);

/** It compares bytes, since a plane may have millions of edges. */
export function hasCapacity(grid: Grid, layer: number, direction: number): boolean {
  const { buffer, byteOffset, byteLength } = capacityPlane(grid, layer, direction);
  const plane = Buffer.from(buffer, byteOffset, byteLength);
  for (let at = 0; at < byteLength; at += ZEROS.length) {
    const length = Math.min(ZEROS.length, byteLength - at);
    if (plane.compare(ZEROS, 0, length, at, at + length) !== 0) return true;
  }
  return false;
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
