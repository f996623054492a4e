import { sharedInts } from "../design/arrays.js";
import {
  capacityPlane,
  type Extent,
  type Grid,
  HORIZONTAL,
  planarEdgeCount,
  VERTICAL,
  wireDemand,
} from "../design/grid.js";
import type { Design } from "../design/netlist.js";
import { UNIT } from "./costs.js";
import { createHotAreas, type HotAreas } from "./hot-areas.js";

/** Per direction, layers from the bottom up. */
type LayerLists = readonly [number[], number[]];

/**
 * The edges that nets compete for, in shared arrays. Only layers with capacity in a direction have
 * edges there: they are that direction's slots. Edge `planarEdge * slots + slot` keeps the choices
 * for one tile boundary in one cache line.
 *
 * The planar fabric is the same thing with two layers, one per direction, counted in tracks. A bend
 * is a via there, so one search serves planar routing and 3D refinement.
 */
export interface FabricData extends Extent {
  readonly isPlanar: boolean;
  readonly layers: number;
  /** The grid's layers with any capacity. */
  readonly routable: LayerLists;
  /** The layer of each slot. */
  readonly slotLayers: LayerLists;
  readonly slots: number;
  /** The width of the narrowest net. `pitch` and `toll` are for nets of this width. */
  readonly plainWidth: number;
  readonly hasWideNets: boolean;
  /** Per layer, the capacity that one track takes. */
  readonly pitch: Int32Array;
  /** Per direction, the cost of plain wire from the grid's border to each column or row. */
  readonly position: readonly [Int32Array, Int32Array];
  readonly capacity: Int32Array;
  /** Capacity less demand: negative where the edge overflows. */
  readonly room: Int32Array;
  /** The memory of congestion in earlier rounds. */
  readonly price: Int32Array;
  /** What one more wire would pay under the round's rule, kept current so that searches read one number. */
  readonly toll: Int32Array;
  /** Likewise, what the last wire on the edge pays. */
  readonly lastToll: Int32Array;
  /** As of the last survey. */
  readonly hotAreas: HotAreas;
}

/** A blocked edge starts dear: its price would otherwise take many rounds to say so. */
const BLOCKED_PRICE = 16 * UNIT;
const MAX_TRACKS = 2 ** 30;

/** Its edges have no capacity until `openEdges` has been over them. The same holds for the planar one. */
export function createLayeredFabric(design: Design): FabricData {
  const { grid } = design;
  const routable = routableLayers(grid);
  const widths = netWidths(design);
  const pitch = grid.wireWidth.map((_, layer) => trackSize(grid, layer, widths.plainWidth));
  const kind = { ...widths, isPlanar: false, routable, slotLayers: routable, pitch };
  return allocate(grid, kind);
}

export function createPlanarFabric(grid: Grid, { routable, plainWidth, hasWideNets }: FabricData): FabricData {
  // Pins lie on planar layer 0, so it takes the direction that they reach with the fewest vias.
  const verticalFirst = routable[VERTICAL][0] < routable[HORIZONTAL][0];
  const slotLayers: LayerLists = verticalFirst ? [[1], [0]] : [[0], [1]];
  return allocate(grid, { plainWidth, hasWideNets, isPlanar: true, routable, slotLayers, pitch: Int32Array.of(1, 1) });
}

/** Gives a range of planar edges their capacity from the grid. */
export function openEdges(fabric: FabricData, grid: Grid, from: number, to: number): void {
  const { capacity, room, price, slots, isPlanar } = fabric;
  const edges = planarEdgeCount(grid);
  const trackSizes = grid.wireWidth.map((_, layer) => trackSize(grid, layer, fabric.plainWidth));
  for (let planar = from; planar < to; planar++) {
    const layers = fabric.routable[2 * planar < edges ? HORIZONTAL : VERTICAL];
    for (let slot = 0; slot < layers.length; slot++) {
      const given = grid.capacity[layers[slot] * edges + planar];
      if (isPlanar)
        capacity[planar] = Math.min(MAX_TRACKS, capacity[planar] + Math.floor(given / trackSizes[layers[slot]]));
      else capacity[planar * slots + slot] = given;
    }
  }
  for (let edge = from * slots; edge < to * slots; edge++) {
    room[edge] = capacity[edge];
    price[edge] = capacity[edge] === 0 ? BLOCKED_PRICE : 0;
  }
}

/** The capacity that a wire takes on a layer. One of no width and no spacing still counts. */
export function trackSize(grid: Grid, layer: number, netWidth: number): number {
  return Math.max(1, wireDemand(grid, layer, netWidth));
}

/** A direction with no capacity at all must overflow somewhere: on the lowest layer. */
function routableLayers(grid: Grid): LayerLists {
  const inDirection = (direction: number): number[] => {
    const layers = [...Array(grid.layers).keys()].filter((layer) => hasCapacity(capacityPlane(grid, layer, direction)));
    return layers.length > 0 ? layers : [0];
  };
  return [inDirection(HORIZONTAL), inDirection(VERTICAL)];
}

function hasCapacity(plane: Int32Array): boolean {
  for (let at = 0; at < plane.length; at++) if (plane[at] > 0) return true;
  return false;
}

type Kind = Pick<FabricData, "isPlanar" | "routable" | "slotLayers" | "pitch" | "plainWidth" | "hasWideNets">;

function allocate(grid: Grid, kind: Kind): FabricData {
  const slots = Math.max(kind.slotLayers[HORIZONTAL].length, kind.slotLayers[VERTICAL].length);
  const edges = planarEdgeCount(grid) * slots;
  return {
    ...kind,
    width: grid.width,
    height: grid.height,
    layers: kind.pitch.length,
    slots,
    position: positions(grid),
    capacity: sharedInts(edges),
    room: sharedInts(edges),
    price: sharedInts(edges),
    toll: sharedInts(edges),
    lastToll: sharedInts(edges),
    hotAreas: createHotAreas(grid),
  };
}

function netWidths({ grid, nets }: Design): Pick<FabricData, "plainWidth" | "hasWideNets"> {
  let narrowest = nets.count > 0 ? nets.wireWidth[0] : 0;
  let widest = narrowest;
  for (let net = 1; net < nets.count; net++) {
    narrowest = Math.min(narrowest, nets.wireWidth[net]);
    widest = Math.max(widest, nets.wireWidth[net]);
  }
  const plainWidth = Math.max(narrowest, Math.min(...grid.wireWidth));
  return { plainWidth, hasWideNets: widest > plainWidth };
}

function positions({ edgeLength }: Grid): [Int32Array, Int32Array] {
  const shortest = Math.min(...edgeLength[HORIZONTAL], ...edgeLength[VERTICAL]);
  const along = (lengths: Float64Array): Int32Array => {
    const position = new Int32Array(lengths.length + 1);
    for (const [at, length] of lengths.entries())
      position[at + 1] = position[at] + Math.round((UNIT * length) / shortest);
    return position;
  };
  return [along(edgeLength[HORIZONTAL]), along(edgeLength[VERTICAL])];
}
