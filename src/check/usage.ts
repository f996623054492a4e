// Scores routes. It shares no state with the router.
import type { Design } from "../design/design.js";
import { type Grid, gridEdge } from "../design/grid.js";
import type { OverflowingEdge } from "../design/overflowing-edge.js";
import type { Routes } from "../design/routes.js";
import { type ContestCost, contestCost, overflowCostOf, wireLengthOf } from "./contest-cost.js";
import { Demand } from "./demand.js";
import { type CongestionCounts, countCongestion, type PlacementScore, scorePlacement } from "./placement-score.js";
import { describeEdges, type EdgeLoad, findNets, offerEdge } from "./worst-edges.js";

/** Capacity, demand and overflow are in the design's unit: tracks, or else width plus spacing for each wire. */
export interface LayerUsage {
  /** From 1. */
  readonly layer: number;
  /** Where the format names its layers. */
  readonly name?: string;
  readonly capacity: number;
  readonly demand: number;
  readonly overflow: number;
  readonly wire: number;
  /** Only for LEF/DEF. */
  readonly wireMicrons?: number;
}

export interface Usage {
  readonly totalOverflow: number;
  readonly maxOverflow: number;
  /** The highest ratio of demand to capacity on an edge. It is infinite if a wire lies where there is none. */
  readonly peakRatio: number;
  /** In tile edges. */
  readonly wire: number;
  /** Only for LEF/DEF: the same from centre to centre of the GCells. */
  readonly wireMicrons?: number;
  /** One for each layer crossed. */
  readonly vias: number;
  /** Wire plus vias. */
  readonly total: number;
  readonly layers: readonly LayerUsage[];
  /** The ten edges with the most overflow, the worst first. */
  readonly worstEdges: readonly OverflowingEdge[];
  /** Only for Bookshelf. */
  readonly placement?: PlacementScore;
  /** Only for ISPD 2024. */
  readonly cost?: ContestCost;
}

/** The usage of some layers. */
export interface PartialUsage {
  readonly layers: readonly MeasuredLayer[];
  readonly vias: number;
  readonly worst: readonly EdgeLoad[];
}

interface MeasuredLayer {
  readonly usage: LayerUsage;
  readonly congestion: CongestionCounts;
  readonly overflowCost: number;
  readonly peakRatio: number;
}

export function measureLayers(design: Design, routes: Routes, from: number, to: number): PartialUsage {
  return measureDemand(design, new Demand(design, routes, from, to), from, to);
}

export function measureDemand(design: Design, demand: Demand, from: number, to: number): PartialUsage {
  const { grid, placement, contestWeights, scale } = design;
  const worst: EdgeLoad[] = [];
  const layers: MeasuredLayer[] = [];
  for (let layer = from; layer < to; layer++) {
    const demands = demand.onLayer(layer);
    const name = grid.layerNames && { name: grid.layerNames[layer] };
    const microns = scale && { wireMicrons: demand.wireInLayout[layer] / scale.unitsPerMicron };
    const { peakRatio, ...sums } = sumLayer(grid, layer, demands, worst);
    layers.push({
      peakRatio,
      usage: { layer: layer + 1, ...name, ...sums, wire: demand.wire[layer], ...microns },
      congestion: placement ? countCongestion(grid, placement, layer, demands) : [],
      overflowCost: contestWeights ? overflowCostOf(grid, contestWeights, layer, demands) : 0,
    });
  }
  return { layers, vias: demand.vias, worst };
}

function sumLayer(
  grid: Grid,
  layer: number,
  demands: Float64Array,
  worst: EdgeLoad[],
): Pick<LayerUsage, "capacity" | "demand" | "overflow"> & { peakRatio: number } {
  const first = gridEdge(grid, layer, 0);
  const sums = { capacity: 0, demand: 0, overflow: 0, peakRatio: 0 };
  for (let planar = 0; planar < demands.length; planar++) {
    const demand = demands[planar];
    const capacity = grid.capacity[first + planar];
    sums.capacity += capacity;
    sums.demand += demand;
    if (demand > sums.peakRatio * capacity) sums.peakRatio = demand / capacity;
    if (demand <= capacity) continue;
    sums.overflow += demand - capacity;
    offerEdge(worst, { edge: first + planar, demand, overflow: demand - capacity });
  }
  return sums;
}

/** Puts together parts that cover every layer once, in any order. */
export function combineUsage(design: Design, routes: Routes, parts: readonly PartialUsage[]): Usage {
  const { grid, nets, placement, contestWeights } = design;
  const measured = parts.flatMap((part) => part.layers).sort((one, other) => one.usage.layer - other.usage.layer);
  const layers = measured.map(({ usage }) => usage);
  const worst: EdgeLoad[] = [];
  for (const load of parts.flatMap((part) => part.worst)) offerEdge(worst, load);
  const wire = layers.reduce((sum, layer) => sum + layer.wire, 0);
  const vias = parts.reduce((sum, part) => sum + part.vias, 0);
  const overflowCost = measured.reduce((sum, layer) => sum + layer.overflowCost, 0);
  return {
    totalOverflow: layers.reduce((sum, layer) => sum + layer.overflow, 0),
    maxOverflow: worst.at(0)?.overflow ?? 0,
    peakRatio: Math.max(...measured.map((layer) => layer.peakRatio)),
    wire,
    ...(design.scale && { wireMicrons: layers.reduce((sum, { wireMicrons = 0 }) => sum + wireMicrons, 0) }),
    vias,
    total: wire + vias,
    layers,
    worstEdges: describeEdges(design, worst, findNets(design, routes, worst)),
    ...(placement && {
      placement: scorePlacement(
        placement,
        measured.map((layer) => layer.congestion),
      ),
    }),
    ...(contestWeights && {
      cost: contestCost(contestWeights, wireLengthOf(grid, routes, nets.count), vias, overflowCost),
    }),
  };
}
