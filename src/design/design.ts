import { OWN_END_SHIFT, OWN_LOW_SHIFT, OWN_RANGE } from "../wasm/generated/constants.js";
import { typicalSide } from "./borders.js";
import { capacityPlane, type Grid, unitEdgeLengths } from "./grid.js";
import { CLOCK, type Netlist } from "./netlist.js";
import type { WireRules } from "./wire-rules.js";

export type Format = "ispd2008" | "labyrinth" | "bookshelf" | "lefdef" | "ispd2024" | "ispd2025";

/** Layers from 0, both ends included. */
export interface LayerRange {
  readonly low: number;
  readonly high: number;
}

/** What the DAC 2012 contest's scores need beside the routes. */
export interface Placement {
  readonly hpwl: number;
  /** Per direction and layer, the capacity of an edge that nothing blocks. */
  readonly fullCapacity: readonly [Int32Array, Int32Array];
}

/** The cost of ISPD 2024. Under it vias take capacity, and overflow is dear but allowed. */
export interface ContestWeights {
  /** Per unit of the grid's edge lengths. */
  readonly wire: number;
  readonly via: number;
  /** Per layer. */
  readonly overflow: Float64Array;
}

export { BLOCKED_CAPACITY, BLOCKED_SLOPE, OVERFLOW_SLOPE } from "../wasm/generated/constants.js";

/** What LEF and DEF say of lengths. */
export interface LayoutScale {
  readonly unitsPerMicron: number;
  /** Per layer, the distance between its tracks, in layout units. */
  readonly trackPitch: readonly number[];
  /** OpenROAD's database units in one layout unit. It is above 1 where the LEF's are finer than the DEF's. */
  readonly databaseScale: number;
  /** The side of the GCells of OpenROAD's global router, and whether those are the grid's. */
  readonly openroadTile: { readonly side: number; readonly isUsed: boolean };
  /** The tiles that checkpoints up to algorithm revision 6 have their routes on. */
  readonly bordersOfRevision6: Grid["borders"];
}

/** A straight piece of a net's own metal that its route must follow: so many edges from a tile on, along its layer. */
export interface OwnTrack {
  readonly net: number;
  readonly x: number;
  readonly y: number;
  readonly layer: number;
  readonly edges: number;
}

/** Every format is read into this. */
export interface Design {
  readonly format: Format;
  /** Only from DEF. */
  readonly name?: string;
  readonly grid: Grid;
  readonly nets: Netlist;
  readonly rules: WireRules;
  /** Where the wires of signal nets may lie, where those of clock nets, and then the ranges of named nets. Only a via to a pin may leave. */
  readonly ranges: readonly [LayerRange, LayerRange, ...LayerRange[]];
  readonly placement?: Placement;
  readonly contestWeights?: ContestWeights;
  readonly scale?: LayoutScale;
  /** Only with a scale, and only if cuts or halos have changed the grid's: the capacities from before. */
  readonly uncutCapacity?: Grid["capacity"];
  /** Only with a scale: the share of each edge's tracks that is to stay free, where that adds no overflow. */
  readonly headroom?: number;
}

export function rangesFrom(low: number, layers: number): Design["ranges"] {
  const range = { low, high: layers - 1 };
  return [range, range];
}

export function rangeOf({ nets, ranges }: Design, net: number): LayerRange {
  const own = nets.traits[net] & OWN_RANGE;
  if (own === 0) return ranges[nets.traits[net] & CLOCK];
  return { low: (own & ((1 << OWN_END_SHIFT) - 1)) >> OWN_LOW_SHIFT, high: (own >> OWN_END_SHIFT) - 1 };
}

export function giveOwnRange({ traits }: Netlist, net: number, { low, high }: LayerRange): void {
  traits[net] = (traits[net] & ~OWN_RANGE) | (low << OWN_LOW_SHIFT) | ((high + 1) << OWN_END_SHIFT);
}

export function isWithin({ low, high }: LayerRange, layer: number): boolean {
  return layer >= low && layer <= high;
}

export function layersIn({ low, high }: LayerRange): number[] {
  return Array.from({ length: high - low + 1 }, (_, above) => low + above);
}

/** The capacity that one wire of a net takes on a layer. */
export function wireDemand({ grid, nets, rules }: Design, net: number, layer: number): number {
  return rules[nets.rule[net] * grid.layers + layer];
}

/** By `gridEdge`, the tracks that a detailed router will find. */
export function tracksOf({ grid, uncutCapacity }: Design): Grid["capacity"] {
  return uncutCapacity ?? grid.capacity;
}

/** The tracks that a cut of a whole layer has set aside for each that it has left. The roomiest edge tells, since regions and halos spare it. */
export function cutPerTrack({ grid, uncutCapacity }: Design, layer: number): number {
  if (!uncutCapacity) return 0;
  const [left, whole] = [grid.capacity, uncutCapacity].map((capacity) => {
    let most = 0;
    for (const tracks of capacityPlane({ ...grid, capacity }, layer, grid.directions?.[layer] ?? 0))
      most = Math.max(most, tracks);
    return most;
  });
  return left > 0 ? Math.max(0, whole / left - 1) : 0;
}

/** The share of a track across one tile that one pitch of it is. 0 without a scale. */
export function tracksPerPitch({ grid, scale }: Design, layer: number): number {
  const side = typicalSide(grid.borders[grid.directions?.[layer] ?? 0]);
  return Math.min(1, (scale?.trackPitch[layer] ?? 0) / side);
}

/** Whether pins at one point still need a route: a detailed router and the ISPD 2024 contest both look for one. */
export function routesLocalNets({ format }: Design): boolean {
  return format === "lefdef" || format === "ispd2024" || format === "ispd2025";
}

/** The same design with edges that all count as equally long. */
export function inTileEdges(design: Design): Design {
  return { ...design, scale: undefined, grid: { ...design.grid, edgeLength: unitEdgeLengths(design.grid) } };
}

/** The signals' range, and the others that some net has. */
export function rangesInUse({ nets, ranges: [signal, clock, ...named] }: Design): LayerRange[] {
  const isOther = ({ low, high }: LayerRange): boolean => low !== signal.low || high !== signal.high;
  const has = (trait: number): boolean => nets.traits.some((traits) => traits & trait);
  const others = named.filter(isOther);
  return [
    signal,
    ...(isOther(clock) && has(CLOCK) ? [clock] : []),
    ...(others.length > 0 && has(OWN_RANGE) ? others : []),
  ];
}
