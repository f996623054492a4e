// A DEF's routes may fit the tile boundaries and still leave a detailed router no room, for pins and vias take track too.
import { type Design, tracksOf } from "../design/design.js";
import type { OverflowingEdge } from "../design/overflowing-edge.js";
import type { CheckKernels } from "./check-kernels.js";
import type { EdgeBand } from "./edge-bands.js";
import { describeEdges, type EdgeLoad, offerEdge, overflowToBeat } from "./worst-edges.js";

/** docs/performance.md has the runs of a detailed router on both sides of it. */
const MOST_CROWDED_SHARE = 0.05;
/** A detailed router finds a way around a few. */
const MOST_CROWDED_EDGES = 20;

export interface Crowding {
  /** How many edges have more wires, pins and vias than tracks. Cuts and halos do not count against the tracks. */
  readonly edges: number;
  /** Those as a share of the edges that have a wire. */
  readonly share: number;
  /** The ten that are furthest over, the worst first. Their `demand` includes the pins and vias. */
  readonly worstEdges: readonly Omit<OverflowingEdge, "nets">[];
}

export interface BandCrowding {
  readonly edges: number;
  readonly worst: readonly EdgeLoad[];
}

/** Nothing but for a DEF, and a band along its layer's direction. */
export function measureCrowding(
  kernels: CheckKernels,
  { scale, grid }: Design,
  band: EdgeBand,
): BandCrowding | undefined {
  if (!scale || grid.directions?.[band.layer] !== band.direction) return undefined;
  const worst: EdgeLoad[] = [];
  kernels.loadCrowding(band);
  const { overflowingEdges } = kernels.sumEdges(0, (edge, demand, overflow) => {
    offerEdge(worst, { edge, demand, overflow });
    return overflowToBeat(worst, edge + 1);
  });
  return { edges: overflowingEdges, worst };
}

export function crowdingOf(design: Design, bands: readonly BandCrowding[], usedEdges: number): Crowding {
  const worst: EdgeLoad[] = [];
  for (const load of bands.flatMap((band) => band.worst)) offerEdge(worst, load);
  const edges = bands.reduce((sum, band) => sum + band.edges, 0);
  const uncut = { ...design, grid: { ...design.grid, capacity: tracksOf(design) } };
  const noNets = worst.map(() => []);
  const worstEdges = describeEdges(uncut, worst, noNets).map(({ nets: _, demand, ...edge }) => ({
    ...edge,
    demand: Number(demand.toFixed(2)),
  }));
  return { edges, share: edges / Math.max(1, usedEdges), worstEdges };
}

export function isTooCrowded({ edges, share }: Crowding): boolean {
  return share > MOST_CROWDED_SHARE && edges > MOST_CROWDED_EDGES;
}
