import { sharedBytes, sharedInts } from "../../base/arrays.js";
import {
  createKernelMemory,
  type KernelMemory,
  kernelBytes,
  kernelCopy,
  kernelInts,
} from "../../base/kernel-memory.js";
import { type Design, isWithin, type LayerRange, layersIn } from "../../design/design.js";
import { type Extent, type Grid, HORIZONTAL, hasCapacity, planarEdgeCount, VERTICAL } from "../../design/grid.js";
import { CLOCK } from "../../design/netlist.js";
import type { CostModel } from "../cost/cost-model.js";
import { costModelOf } from "../cost/cost-models.js";
import { UNIT } from "../cost/cost-rule.js";
import { createOverflowMap, type OverflowMap } from "./overflow-map.js";

/** Per direction, layers from the bottom up. */
export type LayerLists = readonly [number[], number[]];

/** What all of a graph's edges have in common. */
interface Kind {
  /** It holds `wireCost`, `blockedLayers`, and all arrays by edge but `relaxation`. */
  readonly kernels: KernelMemory;
  readonly isPlanar: boolean;
  /** The grid's layers whose capacity the graph holds. */
  readonly routable: LayerLists;
  /** The layer of each slot. */
  readonly slotLayers: LayerLists;
  /** Per layer, the capacity that one track takes: a wire of the narrowest net. `congestion` is for such a wire. */
  readonly pitch: Int32Array;
  /** The same per layer of the grid, in its unit. */
  readonly gridPitch: Int32Array;
  /** Whether nets differ in their wires' demand or in their layers. */
  readonly isMixed: boolean;
  /** The cost model's. */
  readonly wireCost: CostModel["wireCost"];
  /** The cost model's, and none in the plane. */
  readonly viaDemand: number;
  /** In the plane only: per edge, how many layers share its wires. */
  readonly openLayers?: Uint8Array;
  /** The grid's. */
  readonly blockedLayers?: Int32Array;
}

/**
 * The edges that nets compete for, in shared arrays. Only layers with capacity in a direction have
 * edges there: they are that direction's slots. Edge `planarEdge * slots + slot` keeps the choices
 * for one tile boundary in one cache line.
 *
 * The planar graph is the same thing with two layers, one per direction, counted in tracks. A bend
 * is a via there, so one search serves planar routing and 3D refinement.
 */
export interface GridGraphData extends Extent, Kind {
  readonly layers: number;
  readonly slots: number;
  readonly capacity: Int32Array;
  /** Capacity less demand: negative where the edge overflows. */
  readonly slack: Int32Array;
  /** The part of the capacity, and so of the slack, that a stage has added for the time being. */
  readonly relaxation: Int32Array;
  /** The memory of congestion in earlier rounds. */
  readonly history: Int32Array;
  /** 1 where overflow was so hard to remove that no rule allows it again. */
  readonly isGuarded: Uint8Array;
  /** What one more wire would pay under the round's rule, kept current so that searches read one number. */
  readonly congestion: Int32Array;
  /** Likewise, what the last wire on the edge pays. */
  readonly lastCongestion: Int32Array;
  /** Only on layers, where there is headroom: see `AccessDemand`. */
  readonly accessDemand?: Int32Array;
  /** As of the last measurement. */
  readonly overflowMap: OverflowMap;
}

interface ReadonlyInts extends ArrayLike<number> {
  slice(): Int32Array;
}

type EdgeArray = "capacity" | "relaxation" | "slack" | "history" | "congestion" | "lastCongestion";

/** A graph as the stages get it: the compiler refuses a write to its edges. */
export type ReadonlyGraph = Omit<GridGraphData, EdgeArray | "isGuarded"> & Readonly<Record<EdgeArray, ReadonlyInts>>;

/** A blocked edge starts dear: its history cost would otherwise take many rounds to say so. */
const BLOCKED_HISTORY = 16 * UNIT;
const MAX_TRACKS = 2 ** 30;
/** In the kernels' memory. */
const MOST_BYTES_PER_EDGE = 25;

/** Its edges have no capacity until `openEdges` has been over them. The same holds for the planar one. */
export function createLayeredGraph(design: Design): GridGraphData {
  const { grid } = design;
  const { wireCost, viaDemand, resolution, headroom } = costModelOf(design);
  const ranges = rangesInUse(design);
  const routable = routableLayers(grid, ranges);
  const { gridPitch, hasWideNets } = measureRules(design);
  const slotsWithPlane = 1 + Math.max(routable[HORIZONTAL].length, routable[VERTICAL].length);
  const kernels = createKernelMemory(MOST_BYTES_PER_EDGE * slotsWithPlane * planarEdgeCount(grid));
  const graph = allocate(grid, {
    kernels,
    isPlanar: false,
    routable,
    slotLayers: routable,
    pitch: gridPitch.map((pitch) => resolution * pitch),
    gridPitch,
    isMixed: hasWideNets || ranges.length > 1,
    wireCost: [kernelCopy(kernels, wireCost[HORIZONTAL]), kernelCopy(kernels, wireCost[VERTICAL])],
    viaDemand,
    blockedLayers: grid.blockedLayers && kernelCopy(kernels, grid.blockedLayers),
  });
  if (headroom) return { ...graph, accessDemand: kernelInts(kernels, graph.slack.length) };
  return graph;
}

/** It holds the layers of the signal nets. */
export function createPlanarGraph({ grid, ranges }: Design, layered: GridGraphData): GridGraphData {
  const routable = within(layered.routable, ranges[0]);
  // Pins lie on planar layer 0, so it takes the direction that they reach with the fewest vias.
  const verticalFirst = routable[VERTICAL][0] < routable[HORIZONTAL][0];
  const slotLayers: LayerLists = verticalFirst ? [[1], [0]] : [[0], [1]];
  const { kernels, gridPitch, isMixed, wireCost } = layered;
  const openLayers = sharedBytes(planarEdgeCount(grid));
  const pitch = Int32Array.of(1, 1);
  return allocate(grid, {
    kernels,
    isPlanar: true,
    routable,
    slotLayers,
    pitch,
    gridPitch,
    isMixed,
    wireCost,
    viaDemand: 0,
    openLayers,
  });
}

export function within(layers: LayerLists, range: LayerRange): LayerLists {
  const [across, up] = layers.map((list) => list.filter((layer) => isWithin(range, layer)));
  return [across, up];
}

/** Gives a range of planar edges their capacity from the grid. `reserved` is what fixed routes take of that. */
export function openEdges(
  graph: GridGraphData,
  model: CostModel,
  grid: Grid,
  reserved: Float64Array | undefined,
  from: number,
  to: number,
): void {
  const { capacity, slack, history, slots, gridPitch, openLayers } = graph;
  const edges = planarEdgeCount(grid);
  for (let planar = from; planar < to; planar++) {
    const layers = graph.routable[2 * planar < edges ? HORIZONTAL : VERTICAL];
    let tracks = 0;
    for (let slot = 0, edge = planar * slots; slot < layers.length; slot++, edge++) {
      const given = grid.capacity[layers[slot] * edges + planar];
      const taken = reserved ? reserved[layers[slot] * edges + planar] : 0;
      if (openLayers) {
        tracks += model.planarTracks(given - taken, gridPitch[layers[slot]]);
        if (model.layerCapacity(given) > 0) openLayers[planar]++;
      } else {
        capacity[edge] = model.layerCapacity(given);
        slack[edge] = capacity[edge] - model.resolution * taken;
      }
    }
    if (graph.isPlanar) slack[planar] = capacity[planar] = Math.min(MAX_TRACKS, Math.round(tracks));
  }
  for (let edge = from * slots; edge < to * slots; edge++) history[edge] = capacity[edge] === 0 ? BLOCKED_HISTORY : 0;
}

function rangesInUse({ nets, ranges }: Design): LayerRange[] {
  const [signal, clock] = ranges;
  const differ = signal.low !== clock.low || signal.high !== clock.high;
  return differ && nets.traits.some((traits) => traits & CLOCK) ? [signal, clock] : [signal];
}

/** A range with no capacity at all in a direction must overflow somewhere: on its lowest layer that can run so. */
function routableLayers(grid: Grid, ranges: readonly LayerRange[]): LayerLists {
  const [across, up] = [HORIZONTAL, VERTICAL].map((direction) => {
    const layers = ranges.flatMap((range) => {
      const able = layersIn(range).filter((layer) => (grid.directions?.[layer] ?? direction) === direction);
      const open = able.filter((layer) => hasCapacity(grid, layer, direction));
      return open.length > 0 ? open : able.slice(0, 1);
    });
    return [...new Set(layers)].sort((one, other) => one - other);
  });
  return [across, up];
}

function measureRules({ grid: { layers }, nets, rules }: Design): { gridPitch: Int32Array; hasWideNets: boolean } {
  const isFollowed = new Uint8Array(rules.length / layers);
  for (let net = 0; net < nets.count; net++) isFollowed[nets.rule[net]] = 1;
  const least = new Int32Array(layers).fill(MAX_TRACKS);
  const most = new Int32Array(layers).fill(1);
  for (let at = 0; at < rules.length; at++) {
    if (isFollowed[Math.floor(at / layers)] === 0) continue;
    least[at % layers] = Math.min(least[at % layers], Math.max(1, rules[at]));
    most[at % layers] = Math.max(most[at % layers], rules[at]);
  }
  const gridPitch = least.map((demand, layer) => Math.min(demand, most[layer]));
  return { gridPitch, hasWideNets: most.some((demand, layer) => demand > gridPitch[layer]) };
}

function allocate(grid: Grid, kind: Kind): GridGraphData {
  const slots = Math.max(kind.slotLayers[HORIZONTAL].length, kind.slotLayers[VERTICAL].length);
  const edges = planarEdgeCount(grid) * slots;
  return {
    openLayers: undefined,
    blockedLayers: undefined,
    accessDemand: undefined,
    ...kind,
    width: grid.width,
    height: grid.height,
    layers: kind.pitch.length,
    slots,
    capacity: kernelInts(kind.kernels, edges),
    relaxation: sharedInts(edges),
    slack: kernelInts(kind.kernels, edges),
    history: kernelInts(kind.kernels, edges),
    isGuarded: kernelBytes(kind.kernels, edges),
    congestion: kernelInts(kind.kernels, edges),
    lastCongestion: kernelInts(kind.kernels, edges),
    overflowMap: createOverflowMap(grid, slots),
  };
}
