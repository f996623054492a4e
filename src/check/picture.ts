// What a report shows of a routing, from the routes alone.

import { Box } from "../design/box.js";
import { type Design, tracksOf } from "../design/design.js";
import {
  type Grid,
  gridEdge,
  HORIZONTAL,
  layerName,
  planarEdge,
  tileX,
  tileY,
  trackSize,
  VERTICAL,
} from "../design/grid.js";
import { NetRecords } from "../design/net-records.js";
import { netName } from "../design/netlist.js";
import type { OverflowingEdge } from "../design/overflowing-edge.js";
import { type Routes, Segments, VIA } from "../design/routes.js";
import { countDemand, demandOnLayer, loadOnLayer } from "./demand.js";
import type { CheckSubject } from "./subject.js";
import { describeEdges, type EdgeLoad, findNets, offerEdge } from "./worst-edges.js";

/** In a map of congestion: a cell with neither capacity nor demand, and the most percent that one can say. */
export const NO_CAPACITY = 0xffff;
const MOST_PERCENT = 0xfffe;

/** A larger grid is shown in cells of several tiles, which keeps the page small and quick. */
const MOST_CELLS_A_SIDE = 1000;

/** Maps have one value for each cell, row by row from the bottom. A cell has that of its worst tile. */
export interface Picture {
  readonly columns: number;
  readonly rows: number;
  readonly tilesPerCell: number;
  /** Demand over capacity, on the edges that leave a tile. It is above 100 exactly where there is overflow. */
  readonly layers: readonly { readonly name: string; readonly percent: Uint16Array }[];
  /** The same for all layers together, or for the worst one where that overflows. */
  readonly allLayers: Uint16Array;
  /** Only for LEF/DEF: that of the fullest layer, with the track that pins and vias take. */
  readonly withPinsAndVias?: Uint16Array;
  readonly vias: Uint16Array;
  /** Those that overflow most, or if none does the fullest. Their nets are places in `nets`. */
  readonly edges: readonly (Omit<OverflowingEdge, "nets"> & { readonly nets: readonly number[] })[];
  readonly nets: readonly DrawnNet[];
}

export interface DrawnNet {
  readonly name: string;
  /** Five numbers for each: the tiles of its two ends, and its layer from 1. */
  readonly wires: readonly number[];
  /** The tile of each pin. */
  readonly pins: readonly number[];
}

type Frame = Pick<Picture, "columns" | "rows" | "tilesPerCell">;

/** By `planarEdge`. */
interface Load {
  readonly demands: ArrayLike<number>;
  readonly capacities: ArrayLike<number>;
}

export function pictureOf(design: Design, routes: Routes): Picture {
  const { grid } = design;
  const tilesPerCell = Math.ceil(Math.max(grid.width, grid.height) / MOST_CELLS_A_SIDE);
  const frame = {
    columns: Math.ceil(grid.width / tilesPerCell),
    rows: Math.ceil(grid.height / tilesPerCell),
    tilesPerCell,
  };
  const counted = countDemand(design, routes);
  const loads = Array.from({ length: grid.layers }, (_, layer) => ({
    demands: demandOnLayer(counted, layer),
    capacities: grid.capacity.subarray(gridEdge(grid, layer, 0), gridEdge(grid, layer + 1, 0)),
  }));
  const layers = loads.map((load, layer) => ({
    name: layerName(grid, layer),
    percent: mapLoad(grid, frame, load, trackSize(grid, layer)),
  }));
  const total = sumOf(loads);
  const allLayers = layers.reduce(
    (worst, { percent }) => worst.map((value, cell) => (percent[cell] > 100 ? worse(value, percent[cell]) : value)),
    mapLoad(grid, frame, total, Number.POSITIVE_INFINITY),
  );

  const fullest = fullestEdges(grid, loads, total);
  const netsOnEdge = findNets(counted, fullest);
  const shown = [...new Set(netsOnEdge.flat())];
  const edges = describeEdges(design, fullest, netsOnEdge).map((edge, rank) => ({
    ...edge,
    nets: netsOnEdge[rank].map((net) => shown.indexOf(net)),
  }));
  const records = new NetRecords(routes);
  return {
    ...frame,
    layers,
    allLayers,
    ...(design.scale && { withPinsAndVias: mapCrowding(counted, frame) }),
    vias: mapVias(design, frame, records),
    edges,
    nets: shown.map((net) => draw(design, records, net)),
  };
}

/** Of a map of congestion. */
export function peakOf(percent: Uint16Array): number {
  return percent.reduce((peak, value) => (value === NO_CAPACITY ? peak : Math.max(peak, value)), 0);
}

function sumOf(loads: readonly Load[]): Load {
  const [demands, capacities] = [0, 1].map(() => new Float64Array(loads[0].demands.length));
  for (const load of loads) {
    for (let edge = 0; edge < demands.length; edge++) {
      demands[edge] += load.demands[edge];
      capacities[edge] += load.capacities[edge];
    }
  }
  return { demands, capacities };
}

function mapCrowding(counted: CheckSubject, frame: Frame): Uint16Array {
  const { grid } = counted.design;
  const maps = Array.from({ length: grid.layers }, (_, layer) => {
    const capacities = tracksOf(counted.design).subarray(gridEdge(grid, layer, 0), gridEdge(grid, layer + 1, 0));
    return mapLoad(grid, frame, { demands: loadOnLayer(counted, layer), capacities }, 1);
  });
  return maps.reduce((worst, percent) => worst.map((value, cell) => worse(value, percent[cell])));
}

function mapLoad(grid: Grid, frame: Frame, { demands, capacities }: Load, track: number): Uint16Array {
  const percent = new Uint16Array(frame.columns * frame.rows).fill(NO_CAPACITY);
  for (const direction of [HORIZONTAL, VERTICAL]) {
    for (let y = 0; y < grid.height; y++) {
      for (let x = 0; x < grid.width; x++) {
        const edge = planarEdge(grid, direction, x, y);
        if (demands[edge] === 0 && capacities[edge] === 0) continue;
        const cell = cellOf(frame, x, y);
        // An edge with no capacity is drawn like one of a single track with as much overflow.
        const ratio =
          capacities[edge] > 0 ? (100 * demands[edge]) / capacities[edge] : 100 + (100 * demands[edge]) / track;
        const use = Math.min(MOST_PERCENT, Math.ceil(ratio));
        percent[cell] = worse(percent[cell], use);
      }
    }
  }
  return percent;
}

/** With overflow, the summary's worst edges. Without, the fullest; and of equally full ones, those whose other layers are fullest. */
function fullestEdges(grid: Grid, loads: readonly Load[], total: Load): EdgeLoad[] {
  const fullest: EdgeLoad[] = [];
  const useOf = ({ demand, overflow }: EdgeLoad): number => demand / (demand - overflow);
  const useOfAllLayers = ({ edge }: EdgeLoad): number =>
    total.demands[edge % total.demands.length] / total.capacities[edge % total.demands.length];
  const compare = (one: EdgeLoad, other: EdgeLoad): number =>
    one.overflow > 0 || other.overflow > 0
      ? one.overflow - other.overflow
      : useOf(one) - useOf(other) || useOfAllLayers(one) - useOfAllLayers(other) || one.demand - other.demand;
  for (const [layer, { demands, capacities }] of loads.entries()) {
    for (let edge = 0; edge < demands.length; edge++) {
      const demand = demands[edge];
      if (demand > 0)
        offerEdge(fullest, { edge: gridEdge(grid, layer, edge), demand, overflow: demand - capacities[edge] }, compare);
    }
  }
  return fullest.some(({ overflow }) => overflow > 0) ? fullest.filter(({ overflow }) => overflow > 0) : fullest;
}

function mapVias({ grid, nets }: Design, frame: Frame, records: NetRecords): Uint16Array {
  const inTile = new Float64Array(grid.width * grid.height);
  const vias = new Uint16Array(frame.columns * frame.rows);
  const segments = new Segments();
  for (let net = 0; net < nets.count; net++) {
    segments.load(records, net);
    for (let segment = 0; segment < segments.count; segment++)
      inTile[segments.y(segment) * grid.width + segments.x(segment)] += segments.reach(segment, VIA);
  }
  for (const [tile, count] of inTile.entries()) {
    const cell = cellOf(frame, tile % grid.width, Math.floor(tile / grid.width));
    vias[cell] = Math.max(vias[cell], Math.min(0xffff, count));
  }
  return vias;
}

function draw({ nets }: Design, records: NetRecords, net: number): DrawnNet {
  const segments = new Segments();
  const box = new Box();
  const wires: number[] = [];
  segments.load(records, net);
  for (let segment = 0; segment < segments.count; segment++) {
    segments.frame(segment, box);
    if (segments.axis(segment) !== VIA)
      wires.push(box.left, box.bottom, box.right, box.top, segments.layer(segment) + 1);
  }
  const firstPoints = [...nets.accessStart.subarray(nets.pinStart[net], nets.pinStart[net + 1])];
  const pins = firstPoints.flatMap((point) => [tileX(nets.accessTile[point]), tileY(nets.accessTile[point])]);
  return { name: netName(nets, net), wires, pins };
}

function worse(one: number, other: number): number {
  return one === NO_CAPACITY ? other : other === NO_CAPACITY ? one : Math.max(one, other);
}

function cellOf({ columns, tilesPerCell }: Frame, x: number, y: number): number {
  return Math.floor(y / tilesPerCell) * columns + Math.floor(x / tilesPerCell);
}
