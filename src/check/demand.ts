import type { Congestion } from "../design/congestion.js";
import { type Design, wireDemand } from "../design/design.js";
import {
  type Extent,
  edgeAlong,
  type Grid,
  gridEdge,
  HORIZONTAL,
  planarEdgeCount,
  tilesAlong,
} from "../design/grid.js";
import { NetRecords } from "../design/net-records.js";
import { type Routes, Segments, VIA } from "../design/routes.js";

/** What routes take of some neighbouring layers. A via counts where it begins. */
export class Demand {
  /** By `gridEdge`, less that of the first layer. Doubles, because a file may list any number of wires on one edge. */
  readonly onEdges: Float64Array;
  /** Per layer of the grid, in tile edges. */
  readonly wire: Float64Array;
  /** The same from centre to centre, in layout units. */
  readonly wireInLayout: Float64Array;
  vias = 0;
  private readonly firstEdge: number;
  private readonly segments = new Segments();
  /** Only where vias take capacity: per layer and tile, the last net that has a wire there or has paid, plus one. */
  private readonly settledBy: Int32Array | undefined;

  constructor(
    private readonly design: Design,
    routes: Routes,
    private readonly from: number,
    private readonly to: number,
  ) {
    const { grid, nets, contestWeights } = design;
    this.onEdges = new Float64Array((to - from) * planarEdgeCount(grid));
    this.wire = new Float64Array(grid.layers);
    this.wireInLayout = new Float64Array(grid.layers);
    this.firstEdge = gridEdge(grid, from, 0);
    this.settledBy = contestWeights && new Int32Array((to - from) * grid.width * grid.height);
    const records = new NetRecords(routes);
    for (let net = 0; net < nets.count; net++) {
      this.addWires(records, net, 1);
      if (this.settledBy) this.addViaDemand(net, this.settledBy);
    }
  }

  /** By planar edge. */
  onLayer(layer: number): Float64Array {
    const start = gridEdge(this.design.grid, layer, 0) - this.firstEdge;
    return this.onEdges.subarray(start, start + planarEdgeCount(this.design.grid));
  }

  /** Counts a net's wires and vias, or with a `sign` of -1 takes them off. It leaves out the capacity that vias may take. */
  addWires(routes: NetRecords, net: number, sign: number): void {
    const { design, segments, onEdges } = this;
    segments.load(routes, net);
    for (let segment = 0; segment < segments.count; segment++) {
      const layer = segments.layer(segment);
      if (layer < this.from || layer >= this.to) continue;
      const length = segments.length(segment);
      if (segments.axis(segment) === VIA) this.vias += sign * length;
      else {
        this.wire[layer] += sign * length;
        if (design.scale) this.wireInLayout[layer] += sign * this.layoutLength(segment);
      }
      if (!takesTrack(design, segments, segment)) continue;
      const taken = sign * wireDemand(design, net, layer);
      const first = segments.firstEdge(segment, design.grid) - this.firstEdge;
      for (let edge = first; edge < first + length; edge++) onEdges[edge] += taken;
    }
  }

  private layoutLength(segment: number): number {
    const { segments } = this;
    const axis = segments.axis(segment);
    const borders = this.design.grid.borders[axis];
    const start = axis === HORIZONTAL ? segments.x(segment) : segments.y(segment);
    const end = start + segments.length(segment);
    return (borders[end] + borders[end + 1] - borders[start] - borders[start + 1]) / 2;
  }

  /** A via step up from a layer on which the net has no wire in that tile takes a track from the edges beside it. */
  private addViaDemand(net: number, settledBy: Int32Array): void {
    const { segments } = this;
    const { width, height } = this.design.grid;
    for (const isVia of [false, true]) {
      for (let segment = 0; segment < segments.count; segment++) {
        if ((segments.axis(segment) === VIA) !== isVia) continue;
        const place = [segments.x(segment), segments.y(segment), segments.layer(segment)];
        for (let left = segments.length(segment) + (isVia ? 0 : 1); left > 0; left--, place[segments.axis(segment)]++) {
          const [x, y, layer] = place;
          const point = ((layer - this.from) * height + y) * width + x;
          if (layer < Math.max(1, this.from) || layer >= this.to || settledBy[point] === net + 1) continue;
          settledBy[point] = net + 1;
          if (isVia) this.addBeside(x, y, layer);
        }
      }
    }
  }

  private addBeside(x: number, y: number, layer: number): void {
    const { grid } = this.design;
    const direction = grid.directions?.[layer] ?? HORIZONTAL;
    const step = direction === HORIZONTAL ? x : y;
    const ahead =
      gridEdge(grid, layer, edgeAlong(grid, direction, direction === HORIZONTAL ? y : x, step)) - this.firstEdge;
    const hasAhead = step < tilesAlong(grid, direction) - 1;
    if (step > 0) this.onEdges[ahead - 1] += hasAhead ? 0.5 : 1;
    if (hasAhead) this.onEdges[ahead] += step > 0 ? 0.5 : 1;
  }
}

/** Across a layer's one direction there are no tracks to take: in a guide that is a jog, and elsewhere a fault. */
export function takesTrack({ grid }: Design, segments: Segments, segment: number): boolean {
  const axis = segments.axis(segment);
  return axis !== VIA && (grid.directions === undefined || grid.directions[segments.layer(segment)] === axis);
}

/** `demand` is that of all layers. */
export function congestionOf(grid: Grid, demand: Demand): Congestion {
  const layers = Array.from({ length: grid.layers }, (_, layer) => ({
    layer: layer + 1,
    ...(grid.layerNames && { name: grid.layerNames[layer] }),
    capacity: rowByRow(grid, grid.capacity.subarray(gridEdge(grid, layer, 0), gridEdge(grid, layer + 1, 0))),
    demand: rowByRow(grid, demand.onLayer(layer)),
  }));
  return { width: grid.width, height: grid.height, layers };
}

/** By `planarEdge`, the vertical edges lie column by column. */
function rowByRow({ width, height }: Extent, byEdge: ArrayLike<number>): Float64Array {
  const values = new Float64Array(byEdge);
  const tiles = width * height;
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) values[tiles + y * width + x] = byEdge[tiles + x * height + y];
  return values;
}
