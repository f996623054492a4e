import type { Design } from "../design/design.js";
import type { CheckKernels, EdgeTotals } from "./check-kernels.js";
import { type BandCrowding, measureCrowding } from "./crowding.js";
import type { EdgeBand } from "./edge-bands.js";
import { type EdgeLoad, offerEdge, overflowToBeat } from "./worst-edges.js";

export interface BandUsage extends EdgeTotals {
  readonly layer: number;
  readonly direction: number;
  /** Only for ISPD 2024, and before the layer's weight. */
  readonly overflowCost: number;
  readonly crowding: BandCrowding | undefined;
  /** Only for Bookshelf. */
  readonly congestion: readonly (readonly [congestion: number, edges: number])[];
}

/** Sums up the demand that has been counted on a band, and offers its edges to `worst`. */
export function measureBand(kernels: CheckKernels, design: Design, band: EdgeBand, worst: EdgeLoad[]): BandUsage {
  const { layer, direction } = band;
  kernels.loadBand(band);
  const totals = kernels.sumEdges(overflowToBeat(worst, band.firstEdge), (edge, demand, overflow) => {
    offerEdge(worst, { edge, demand, overflow });
    return overflowToBeat(worst, edge + 1);
  });
  const hasCost = design.contestWeights && layer > 0 && design.grid.directions?.[layer] === direction;
  const congestion: [number, number][] = [];
  const full = design.placement?.fullCapacity[direction][layer] ?? 0;
  if (full > 0) kernels.countCongestion(full, (taken, edges) => congestion.push([taken / full, edges]));
  const overflowCost = hasCost ? kernels.sumOverflowCost() : 0;
  const crowding = totals.usedEdges > 0 ? measureCrowding(kernels, design, band) : undefined;
  return { layer, direction, ...totals, overflowCost, congestion, crowding };
}
