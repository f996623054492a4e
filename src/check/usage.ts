// Scores routes. It shares no state with the router.
import type { Design } from "../design/design.js";
import type { OverflowingEdge } from "../design/overflowing-edge.js";
import { WireSum } from "../wasm/generated/constants.js";
import type { BandUsage } from "./band-usage.js";
import { type ContestCost, contestCost } from "./contest-cost.js";
import { type Crowding, crowdingOf } from "./crowding.js";
import { type PlacementScore, scorePlacement } from "./placement-score.js";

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
  /** Only for LEF/DEF: the edges that are over capacity once pins and vias are counted. They do not count against `legal`. */
  readonly crowding?: Crowding;
  /** Only for Bookshelf. */
  readonly placement?: PlacementScore;
  /** Only for ISPD 2024. */
  readonly cost?: ContestCost;
}

/** What the kernels have measured of all nets and all edges. */
export interface Measures {
  /** Each layer's `WireSum`s. */
  readonly wireSums: Float64Array;
  /** In their order. */
  readonly bands: readonly BandUsage[];
  readonly worstEdges: readonly OverflowingEdge[];
}

export function addWireSums(total: Float64Array, part: Float64Array): Float64Array {
  for (let at = 0; at < total.length; at++) total[at] += part[at];
  return total;
}

export function usageOf(design: Design, { wireSums, bands, worstEdges }: Measures): Usage {
  const { grid, placement, contestWeights, scale } = design;
  const bandsByLayer = Array.from({ length: grid.layers }, (_, layer) => bands.filter((band) => band.layer === layer));
  const wireSumsByLayer = bandsByLayer.map((_, layer) => wireSums.subarray(WireSum.count * layer));
  const layers = bandsByLayer.map((own, layer) => layerUsage(design, layer, own, wireSumsByLayer[layer]));
  const wire = sumOf(layers, (layer) => layer.wire);
  const vias = sumOf(wireSumsByLayer, (sums) => sums[WireSum.vias]);
  const length = sumOf(wireSumsByLayer, (sums) => sums[WireSum.length]);
  const overflowCosts = bandsByLayer.map((own) => sumOf(own, (band) => band.overflowCost));
  return {
    totalOverflow: sumOf(layers, (layer) => layer.overflow),
    maxOverflow: worstEdges.length > 0 ? worstEdges[0].demand - worstEdges[0].capacity : 0,
    peakRatio: bands.reduce((peak, band) => Math.max(peak, band.peakRatio), 0),
    wire,
    ...(scale && { wireMicrons: sumOf(layers, (layer) => layer.wireMicrons ?? 0) }),
    vias,
    total: wire + vias,
    layers,
    worstEdges,
    ...(scale && {
      crowding: crowdingOf(
        design,
        bands.flatMap((band) => band.crowding ?? []),
        sumOf(bands, (band) => band.usedEdges),
      ),
    }),
    ...(placement && { placement: scorePlacement(placement, bandsByLayer) }),
    ...(contestWeights && { cost: contestCost(contestWeights, length, vias, overflowCosts) }),
  };
}

function layerUsage({ grid, scale }: Design, layer: number, bands: BandUsage[], wireSums: Float64Array): LayerUsage {
  return {
    layer: layer + 1,
    ...(grid.layerNames && { name: grid.layerNames[layer] }),
    capacity: sumOf(bands, (band) => band.capacity),
    demand: sumOf(bands, (band) => band.demand),
    overflow: sumOf(bands, (band) => band.overflow),
    wire: wireSums[WireSum.wire],
    ...(scale && { wireMicrons: wireSums[WireSum.length] / scale.unitsPerMicron }),
  };
}

function sumOf<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + amountOf(item), 0);
}
