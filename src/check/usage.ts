import { gridEdge, HORIZONTAL, locateEdge, planarEdgeCount, wireDemand } from "../design/grid.js";
import { NetRecords } from "../design/net-records.js";
import { type Design, netName } from "../design/netlist.js";
import { type Routes, Segments, VIA } from "../design/routes.js";

/** Capacity, demand and overflow are in the design file's units: width plus spacing for each wire. */
export interface LayerUsage {
  /** From 1, as in the files. */
  readonly layer: number;
  readonly capacity: number;
  readonly demand: number;
  readonly overflow: number;
  readonly wire: number;
}

/** The edge that leaves tile (x, y) eastwards or northwards. */
export interface OverflowingEdge {
  readonly x: number;
  readonly y: number;
  readonly layer: number;
  readonly direction: "horizontal" | "vertical";
  readonly capacity: number;
  readonly demand: number;
  /** The names of the nets on it; the first hundred, if there are more. */
  readonly nets: readonly string[];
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

const WORST_EDGES = 10;
const NETS_PER_EDGE = 100;

/** Scores routes by the rules of the ISPD 2008 contest. It shares no state with the router. */
export function measureUsage(design: Design, routes: Routes): Usage {
  const { grid } = design;
  const { demand, wireOnLayer, vias } = countDemand(design, routes);
  const worst = new WorstEdges();
  const layers = Array.from(wireOnLayer, (wire, layer): LayerUsage => {
    const first = gridEdge(grid, layer, 0);
    return { layer: layer + 1, ...sumEdges(grid.capacity, demand, first, first + planarEdgeCount(grid), worst), wire };
  });
  const wire = layers.reduce((sum, layer) => sum + layer.wire, 0);
  const names = netsOnEdges(design, routes, worst.edges);
  return {
    totalOverflow: layers.reduce((sum, layer) => sum + layer.overflow, 0),
    maxOverflow: worst.overflows[0] ?? 0,
    wire,
    vias,
    total: wire + vias,
    layers,
    worstEdges: worst.edges.map((edge, rank) => {
      const { x, y, layer, direction } = locateEdge(grid, edge);
      const heading = direction === HORIZONTAL ? "horizontal" : "vertical";
      return { x, y, layer: layer + 1, direction: heading, capacity: grid.capacity[edge], demand: demand[edge], nets: names[rank] };
    }),
  };
}

function countDemand({ grid, nets }: Design, routes: Routes): { demand: Float64Array; wireOnLayer: Float64Array; vias: number } {
  // Doubles, because a file may list any number of wires on one edge and the count must not wrap.
  const demand = new Float64Array(grid.capacity.length);
  const wireOnLayer = new Float64Array(grid.layers);
  const records = new NetRecords(routes);
  const segments = new Segments();
  let vias = 0;
  for (let net = 0; net < nets.count; net++) {
    segments.load(records, net);
    for (let segment = 0; segment < segments.count; segment++) {
      const length = segments.length(segment);
      if (segments.axis(segment) === VIA) {
        vias += length;
        continue;
      }
      const taken = wireDemand(grid, segments.layer(segment), nets.wireWidth[net]);
      const first = segments.firstEdge(segment, grid);
      for (let edge = first; edge < first + length; edge++) demand[edge] += taken;
      wireOnLayer[segments.layer(segment)] += length;
    }
  }
  return { demand, wireOnLayer, vias };
}

class WorstEdges {
  readonly edges: number[] = [];
  readonly overflows: number[] = [];

  offer(edge: number, overflow: number): void {
    const { edges, overflows } = this;
    let rank = edges.length;
    while (rank > 0 && overflows[rank - 1] < overflow) rank--;
    if (rank === WORST_EDGES) return;
    edges.splice(rank, 0, edge);
    overflows.splice(rank, 0, overflow);
    edges.splice(WORST_EDGES);
    overflows.splice(WORST_EDGES);
  }
}

function sumEdges(capacities: Int32Array, demands: Float64Array, from: number, to: number, worst: WorstEdges): Omit<LayerUsage, "layer" | "wire"> {
  let capacity = 0;
  let demand = 0;
  let overflow = 0;
  for (let edge = from; edge < to; edge++) {
    capacity += capacities[edge];
    demand += demands[edge];
    if (demands[edge] <= capacities[edge]) continue;
    overflow += demands[edge] - capacities[edge];
    worst.offer(edge, demands[edge] - capacities[edge]);
  }
  return { capacity, demand, overflow };
}

function netsOnEdges({ grid, nets }: Design, routes: Routes, edges: readonly number[]): string[][] {
  const netsOnEdge = edges.map(() => new Set<number>());
  const records = new NetRecords(routes);
  const segments = new Segments();
  for (let net = 0; net < nets.count && edges.length > 0; net++) {
    segments.load(records, net);
    for (let segment = 0; segment < segments.count; segment++) {
      if (segments.axis(segment) === VIA) continue;
      const first = segments.firstEdge(segment, grid);
      for (let rank = 0; rank < edges.length; rank++) {
        const covers = edges[rank] >= first && edges[rank] < first + segments.length(segment);
        if (covers && netsOnEdge[rank].size < NETS_PER_EDGE) netsOnEdge[rank].add(net);
      }
    }
  }
  return netsOnEdge.map((found) => [...found].map((net) => netName(nets, net)));
}
