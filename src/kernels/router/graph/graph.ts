import { IntMap } from "../../common/int-map";
import { absent, Ints, Shorts } from "../../common/memory";
import { HORIZONTAL, height, VERTICAL, width } from "../../common/tiles";
import { AccessDemand, ContestCost, CostTables } from "./cost-tables";
import { showEdges } from "./edges";
import { OverflowMap } from "./overflow-map";
import { newOpenSlots } from "./slots";

/**
 * The edges that nets compete for. Edge `planarEdge * slots + slot` keeps the choices for one tile boundary in one cache line.
 *
 * The planar graph is the same thing with two layers, one per direction, counted in tracks. A bend is a via there, so one
 * search serves planar routing and 3D refinement.
 */
@unmanaged
@final
export class Graph {
  isPlanar: boolean;
  layers: i32;
  slots: i32;
  /** As bits, the layers of the slots in each direction, and the design's layers whose capacity those hold. */
  slotsAcross: i32;
  slotsUp: i32;
  routableAcross: i32;
  routableUp: i32;
  /** Per layer, the capacity that one track takes: a wire of the narrowest net. The stored costs are for such a wire. */
  pitch: Ints;
  /** The same per layer of the design, in its unit. */
  gridPitch: Ints;
  /** A layered graph counts in whole numbers, this many to a unit of the design's capacity. */
  resolution: i32;
  /** The tracks that a via takes from a layer that it passes. */
  viaDemand: f64;
  tables: CostTables;
  /** Absent under hard capacities. */
  contest: ContestCost;
  /** See edges.ts. */
  loads: Ints;
  costs: Shorts;
  /** By edge, the capacity that a stage has added for the time being. */
  relaxation: IntMap;
  /** Only in the plane, and where a pitch is above 1: see `remainderOn`. */
  remainders: Ints;
  /** Only on layers, where there is headroom. */
  accessDemand: AccessDemand;
  overflowMap: OverflowMap;
  /** See claims.ts. Absent where commits go one by one. */
  claims: Ints;
}

export let graph = absent<Graph>();
// The fields that searches read all the time.
export let isPlanar = false;
export let layers = 0;
export let slots = 0;
export let pitch = absent<Ints>();

export const allSlots = newOpenSlots();
/** The design's layers under each direction's slots. */
export const routable = newOpenSlots();

export function showGraph(described: Graph): void {
  graph = described;
  isPlanar = graph.isPlanar;
  layers = graph.layers;
  slots = graph.slots;
  pitch = graph.pitch;
  allSlots.list(HORIZONTAL, graph.slotsAcross, -1);
  allSlots.list(VERTICAL, graph.slotsUp, -1);
  routable.list(HORIZONTAL, graph.routableAcross, -1);
  routable.list(VERTICAL, graph.routableUp, -1);
  showEdges(graph.loads, graph.costs);
}

export function planarEdgeCount(): i32 {
  return 2 * width * height;
}

/** The most overflow of an edge that leaves each of its layers only one track over. */
export function unstackedOverflow(direction: i32, track: i32): i32 {
  return isPlanar ? routable.count(direction) : track;
}
