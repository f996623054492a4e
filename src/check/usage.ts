// Scores routes by the rules of the ISPD 2008 contest. It shares no state with the router.
import { type Grid, gridEdge, planarEdgeCount, wireDemand } from "../design/grid.js";
import { NetRecords } from "../design/net-records.js";
import type { Design } from "../design/netlist.js";
import { type Routes, Segments, VIA } from "../design/routes.js";
import { describeEdges, type EdgeLoad, type OverflowingEdge, offerEdge } from "./worst-edges.js";

/** Capacity, demand and overflow are in the design file's units: width plus spacing for each wire. */
export interface LayerUsage {
  /** From 1, as in the files. */
  readonly layer: number;
  readonly capacity: number;
  readonly demand: number;
  readonly overflow: number;
  readonly wire: number;
}

export interface Usage {
  readonly totalOverflow: number;
  readonly maxOverflow: number;
  /** In tile edges. */
  readonly wire: number;
  /** One for each layer crossed. */
  readonly vias: number;
  /** Wire plus vias. */
  readonly total: number;
  readonly layers: readonly LayerUsage[];
  /** The ten edges with the most overflow, the worst first. */
  readonly worstEdges: readonly OverflowingEdge[];
}

/** The usage of some layers. A via counts where it begins. */
export interface PartialUsage {
  readonly layers: readonly LayerUsage[];
  readonly vias: number;
  readonly worst: readonly EdgeLoad[];
}

export function measureLayers({ grid, nets }: Design, routes: Routes, from: number, to: number): PartialUsage {
  // Doubles, because a file may list any number of wires on one edge and the count must not wrap.
  const demand = new Float64Array((to - from) * planarEdgeCount(grid));
  const firstEdge = gridEdge(grid, from, 0);
  const wire = new Float64Array(grid.layers);
  const records = new NetRecords(routes);
  const segments = new Segments();
  let vias = 0;
  const addNet = (net: number): void => {
    segments.load(records, net);
    for (let segment = 0; segment < segments.count; segment++) {
      const layer = segments.layer(segment);
      if (layer < from || layer >= to) continue;
      const length = segments.length(segment);
      if (segments.axis(segment) === VIA) vias += length;
      else {
        const taken = wireDemand(grid, layer, nets.wireWidth[net]);
        const first = segments.firstEdge(segment, grid) - firstEdge;
        for (let edge = first; edge < first + length; edge++) demand[edge] += taken;
        wire[layer] += length;
      }
    }
  };
  for (let net = 0; net < nets.count; net++) addNet(net);

  const worst: EdgeLoad[] = [];
  const layers: LayerUsage[] = [];
  for (let layer = from; layer < to; layer++) {
    const sums = sumLayer(grid, layer, demand.subarray(gridEdge(grid, layer, 0) - firstEdge), worst);
    layers.push({ layer: layer + 1, ...sums, wire: wire[layer] });
  }
  return { layers, vias, worst };
}

function sumLayer(
  grid: Grid,
  layer: number,
  demands: Float64Array,
  worst: EdgeLoad[],
): Omit<LayerUsage, "layer" | "wire"> {
  const first = gridEdge(grid, layer, 0);
  const sums = { capacity: 0, demand: 0, overflow: 0 };
  for (let planar = 0, count = planarEdgeCount(grid); planar < count; planar++) {
    const demand = demands[planar];
    const capacity = grid.capacity[first + planar];
    sums.capacity += capacity;
    sums.demand += demand;
    if (demand <= capacity) continue;
    sums.overflow += demand - capacity;
    offerEdge(worst, { edge: first + planar, demand, overflow: demand - capacity });
  }
  return sums;
}

/** Puts together parts that cover every layer once, in any order. */
export function combineUsage(design: Design, routes: Routes, parts: readonly PartialUsage[]): Usage {
  const layers = parts.flatMap((part) => part.layers).sort((one, other) => one.layer - other.layer);
  const worst: EdgeLoad[] = [];
  for (const load of parts.flatMap((part) => part.worst)) offerEdge(worst, load);
  const wire = layers.reduce((sum, layer) => sum + layer.wire, 0);
  const vias = parts.reduce((sum, part) => sum + part.vias, 0);
  return {
    totalOverflow: layers.reduce((sum, layer) => sum + layer.overflow, 0),
    maxOverflow: worst.at(0)?.overflow ?? 0,
    wire,
    vias,
    total: wire + vias,
    layers,
    worstEdges: describeEdges(design, routes, worst),
  };
}
