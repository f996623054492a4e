// The demand on every edge, for those who need more of it than the summary's sums. All of it runs on the caller's thread.
import type { Congestion } from "../design/congestion.js";
import type { Design } from "../design/design.js";
import { type Extent, type Grid, gridEdge, planarEdgeCount } from "../design/grid.js";
import type { Routes } from "../design/routes.js";
import { checkKernels } from "./check-kernels.js";
import { bandAt, bandsPerLayer, type EdgeBand } from "./edge-bands.js";
import { type CheckSubject, newSubject } from "./subject.js";

/** Each call copies its nets into the heap, which then keeps that space. */
const NETS_PER_CALL = 2048;

export function countDemand(design: Design, routes: Routes): CheckSubject {
  const subject = newSubject(design, routes);
  const kernels = checkKernels(subject);
  const { count } = design.nets;
  for (let net = 0; net < count; net += NETS_PER_CALL) kernels.countNets(net, Math.min(count, net + NETS_PER_CALL), 1);
  return subject;
}

/** By `planarEdge`. */
export function demandOnLayer(counted: CheckSubject, layer: number): Float64Array {
  const kernels = checkKernels(counted);
  return bandByBand(counted.design.grid, layer, (band) => kernels.readDemand(band));
}

/** The same for a DEF, with the track that pins and vias take. */
export function loadOnLayer(counted: CheckSubject, layer: number): Float64Array {
  const { grid } = counted.design;
  const kernels = checkKernels(counted);
  return bandByBand(grid, layer, (band) => (band.direction === grid.directions?.[layer] ? kernels.readLoad(band) : []));
}

function bandByBand(grid: Grid, layer: number, read: (band: EdgeBand) => ArrayLike<number>): Float64Array {
  const values = new Float64Array(planarEdgeCount(grid));
  for (let index = 0; index < bandsPerLayer(grid); index++) {
    const band = bandAt(grid, layer * bandsPerLayer(grid) + index);
    values.set(read(band), band.firstEdge - gridEdge(grid, layer, 0));
  }
  return values;
}

export function congestionOf(counted: CheckSubject): Congestion {
  const { grid, scale } = counted.design;
  const layers = Array.from({ length: grid.layers }, (_, layer) => ({
    layer: layer + 1,
    ...(grid.layerNames && { name: grid.layerNames[layer] }),
    capacity: rowByRow(grid, grid.capacity.subarray(gridEdge(grid, layer, 0), gridEdge(grid, layer + 1, 0))),
    demand: rowByRow(grid, demandOnLayer(counted, layer)),
  }));
  const [xBorders, yBorders] = grid.borders.map((borders) => Float64Array.from(borders));
  const units = scale && { unitsPerMicron: scale.unitsPerMicron };
  return { width: grid.width, height: grid.height, xBorders, yBorders, ...units, layers };
}

/** By `planarEdge`, the vertical edges lie column by column. */
function rowByRow({ width, height }: Extent, byEdge: ArrayLike<number>): Float64Array {
  const values = new Float64Array(byEdge);
  const tiles = width * height;
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) values[tiles + y * width + x] = byEdge[tiles + x * height + y];
  return values;
}
