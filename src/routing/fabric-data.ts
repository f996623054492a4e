import { sharedInts } from "../design/arrays.js";
import { capacityPlane, type Extent, type Grid, HORIZONTAL, planarEdgeCount, VERTICAL, wireDemand } from "../design/grid.js";
import type { Design } from "../design/netlist.js";
import { UNIT } from "./costs.js";
import { createHotAreas, type HotAreas } from "./hot-areas.js";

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
  /** Per direction, the layer of each slot, from the bottom up. */
  readonly slotLayers: readonly [number[], number[]];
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
  readonly ownToll: Int32Array;
  /** As of the last survey. */
  readonly hotAreas: HotAreas;
}

/** A blocked edge starts dear: its price would otherwise take many rounds to say so. */
const BLOCKED_PRICE = 16 * UNIT;
const MAX_TRACKS = 2 ** 30;

export function createLayeredFabric(design: Design): FabricData {
  const { grid } = design;
  const widths = netWidths(design);
  const slotLayers = routableLayers(grid);
  const fabric = allocate(grid, { ...widths, isPlanar: false, slotLayers, pitch: pitches(grid, widths.plainWidth) });
  forEachPlane(grid, slotLayers, (plane, firstEdge, _layer, slot) => {
    for (let at = 0; at < plane.length; at++) fabric.capacity[(firstEdge + at) * fabric.slots + slot] = plane[at];
  });
  return opened(fabric);
}

export function createPlanarFabric(design: Design): FabricData {
  const { grid } = design;
  const widths = netWidths(design);
  const pitch = pitches(grid, widths.plainWidth);
  const routable = routableLayers(grid);
  // Pins lie on planar layer 0, so it takes the direction that they reach with the fewest vias.
  const verticalFirst = routable[VERTICAL][0] < routable[HORIZONTAL][0];
  const slotLayers: FabricData["slotLayers"] = verticalFirst ? [[1], [0]] : [[0], [1]];
  const fabric = allocate(grid, { ...widths, isPlanar: true, slotLayers, pitch: Int32Array.of(1, 1) });
  const { capacity } = fabric;
  forEachPlane(grid, routable, (plane, firstEdge, layer) => {
    for (let at = 0; at < plane.length; at++) {
      capacity[firstEdge + at] = Math.min(MAX_TRACKS, capacity[firstEdge + at] + Math.floor(plane[at] / pitch[layer]));
    }
  });
  return opened(fabric);
}

/** Per direction, the layers with any capacity. A direction with none must overflow somewhere: on the lowest. */
export function routableLayers(grid: Grid): [number[], number[]] {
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

type Kind = Pick<FabricData, "isPlanar" | "slotLayers" | "pitch" | "plainWidth" | "hasWideNets">;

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
    ownToll: sharedInts(edges),
    hotAreas: createHotAreas(grid),
  };
}

function opened(fabric: FabricData): FabricData {
  const { capacity, room, price } = fabric;
  for (let edge = 0; edge < capacity.length; edge++) {
    room[edge] = capacity[edge];
    if (capacity[edge] === 0) price[edge] = BLOCKED_PRICE;
  }
  return fabric;
}

function forEachPlane(
  grid: Grid,
  slotLayers: FabricData["slotLayers"],
  visit: (plane: Int32Array, firstPlanarEdge: number, layer: number, slot: number) => void,
): void {
  for (const [direction, layers] of slotLayers.entries()) {
    for (const [slot, layer] of layers.entries()) {
      visit(capacityPlane(grid, layer, direction), direction * grid.width * grid.height, layer, slot);
    }
  }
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

function pitches(grid: Grid, plainWidth: number): Int32Array {
  return grid.wireWidth.map((_, layer) => Math.max(1, wireDemand(grid, layer, plainWidth)));
}

function positions({ edgeLength }: Grid): [Int32Array, Int32Array] {
  const shortest = Math.min(...edgeLength[HORIZONTAL], ...edgeLength[VERTICAL]);
  const along = (lengths: Float64Array): Int32Array => {
    const position = new Int32Array(lengths.length + 1);
    for (const [at, length] of lengths.entries()) position[at + 1] = position[at] + Math.round((UNIT * length) / shortest);
    return position;
  };
  return [along(edgeLength[HORIZONTAL]), along(edgeLength[VERTICAL])];
}
