// The design and the routes that this instance checks.

import { LayeredGrid } from "../common/layered-grid";
import { absent, Doubles, Ints } from "../common/memory";
import { NetSlice } from "../common/netlist";
import { Records } from "../common/records";
import { newSegments } from "../common/segments";
import { setExtent } from "../common/tiles";

/** All threads share it. src/check/subject.ts fills it in. */
@unmanaged
@final
export class CheckSetup {
  grid: LayeredGrid;
  /** Whether pins at one point still need a route. */
  routesLocalNets: boolean;
  hasLayerRules: boolean;
  isGuides: boolean;
  /** In ISPD 2024 and 2025 vias take capacity, and a wire across its layer's direction is a fault. */
  isContest: boolean;
  /** The capacity that one wire takes, at `rule * layers + layer`. */
  wireDemand: Ints;
  /** Where each column and row lies, in the unit in which the format measures wire. Absent if it has none. */
  columnPlace: Doubles;
  rowPlace: Doubles;
  /** See demand.ts for these two. */
  demandSteps: Ints;
  carryBlocks: Ints;
  /** Only for a DEF. See access-load.ts. */
  accessPitches: Ints;
}

export let setup = absent<CheckSetup>();
export let grid = absent<LayeredGrid>();
export let routes = absent<Records>();
export let nets = absent<NetSlice>();
/** Those of the net at hand. */
export const segments = newSegments();

export function attach(shared: CheckSetup, records: Records): void {
  setup = shared;
  grid = shared.grid;
  routes = records;
  setExtent(grid.width, grid.height);
}

/** They must include the nets of the calls that follow. */
export function useNets(slice: NetSlice): void {
  nets = slice;
}
