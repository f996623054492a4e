import { countBelow } from "../design/borders.js";
import type { Design } from "../design/design.js";
import { gridEdge, HORIZONTAL, locateEdge } from "../design/grid.js";
import { inMicrons, tilesOfEdge } from "../design/microns.js";
import { NetRecords } from "../design/net-records.js";
import { netName } from "../design/netlist.js";
import type { OverflowingEdge } from "../design/overflowing-edge.js";
import { type Routes, Segments, VIA } from "../design/routes.js";
import { Demand } from "./demand.js";

export interface EdgeLoad {
  /** By `gridEdge`. */
  readonly edge: number;
  readonly demand: number;
  readonly overflow: number;
}

const WORST_EDGES = 10;
const NETS_PER_EDGE = 100;

function byOverflow(one: EdgeLoad, other: EdgeLoad): number {
  return one.overflow - other.overflow;
}

/** Keeps `worst` the ranking of the edges offered to it, whatever their order. */
export function offerEdge(worst: EdgeLoad[], load: EdgeLoad, compare = byOverflow): void {
  let rank = worst.length;
  while (rank > 0 && (compare(load, worst[rank - 1]) || worst[rank - 1].edge - load.edge) > 0) rank--;
  if (rank === WORST_EDGES) return;
  worst.splice(rank, 0, load);
  worst.splice(WORST_EDGES);
}

export function describeEdges(
  design: Design,
  loads: readonly EdgeLoad[],
  netsOnEdge: readonly Iterable<number>[],
): OverflowingEdge[] {
  return loads.map(({ edge, demand }, rank) => {
    const place = locateEdge(design.grid, edge);
    const { x, y, layer, direction } = place;
    const microns = inMicrons(design, tilesOfEdge(place));
    return {
      x,
      y,
      layer: layer + 1,
      direction: direction === HORIZONTAL ? "horizontal" : "vertical",
      ...(microns && { microns }),
      capacity: design.grid.capacity[edge],
      demand,
      nets: [...netsOnEdge[rank]].map((net) => netName(design.nets, net)),
    };
  });
}

/** For each load, the first `most` nets on its edge. */
export function findNets(
  { grid, nets }: Design,
  routes: Routes,
  loads: readonly EdgeLoad[],
  most = NETS_PER_EDGE,
): Set<number>[] {
  const netsOnEdge = loads.map(() => new Set<number>());
  const ranks = [...loads.keys()].sort((one, other) => loads[one].edge - loads[other].edge);
  const edges = Float64Array.from(ranks, (rank) => loads[rank].edge);
  const records = new NetRecords(routes);
  const segments = new Segments();
  for (let net = 0; net < nets.count && loads.length > 0; net++) {
    segments.load(records, net);
    for (let segment = 0; segment < segments.count; segment++) {
      if (segments.axis(segment) === VIA) continue;
      const first = segments.firstEdge(segment, grid);
      const end = first + segments.length(segment);
      for (let at = countBelow(edges, first); at < edges.length && edges[at] < end; at++)
        if (netsOnEdge[ranks[at]].size < most) netsOnEdge[ranks[at]].add(net);
    }
  }
  return netsOnEdge;
}

/** Every edge that overflows, with all its nets, the worst first. */
export function allOverflowingEdges(design: Design, routes: Routes): OverflowingEdge[] {
  const { grid } = design;
  const loads: EdgeLoad[] = [];
  for (let layer = 0; layer < grid.layers; layer++) {
    const demands = new Demand(design, routes, layer, layer + 1).onEdges;
    for (let planar = 0, edge = gridEdge(grid, layer, 0); planar < demands.length; planar++, edge++) {
      const overflow = demands[planar] - grid.capacity[edge];
      if (overflow > 0) loads.push({ edge, demand: demands[planar], overflow });
    }
  }
  loads.sort((one, other) => byOverflow(other, one));
  return describeEdges(design, loads, findNets(design, routes, loads, Number.POSITIVE_INFINITY));
}
