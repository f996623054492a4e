// Puts what the check's kernels share into a heap: a design's rules, and the counters of demand.
import { type Design, routesLocalNets } from "../design/design.js";
import { planarEdgeCount } from "../design/grid.js";
import { LayeredGridBuffer } from "../design/layered-grid.js";
import type { Routes } from "../design/routes.js";
import { addressOf, heapWithRoom, newInts, newStruct, SliceBuffer } from "../wasm/allocation.js";
import { CARRY_BLOCK } from "../wasm/generated/constants.js";
import { CHECK_SETUP_STRUCT, type CheckSetupFields } from "../wasm/generated/structs.js";
import type { Heap } from "../wasm/heap.js";
import { ABSENT, type Address, type Values, type View } from "../wasm/struct.js";

/** What any thread needs to check routes. It is valid until the next one is made for those routes. */
export interface CheckSubject {
  readonly design: Design;
  readonly routes: Routes;
  readonly heap: Heap;
  readonly setup: Address<CheckSetupFields>;
}

/** A heap frees nothing, so all checks of the same routes use one space. Their designs must have grids of one size. */
const spaces = new WeakMap<Routes, CheckSpace>();

/** With no demand counted yet. */
export function newSubject(design: Design, routes: Routes): CheckSubject {
  spaces.get(routes)?.clearDemand();
  return continuedSubject(design, routes);
}

/** With the demand that has been counted for these routes so far. */
export function continuedSubject(design: Design, routes: Routes): CheckSubject {
  const space = spaces.get(routes) ?? new CheckSpace(design, routes);
  spaces.set(routes, space);
  return { design, routes, heap: space.heap, setup: space.hold(design) };
}

class CheckSpace {
  readonly heap: Heap;
  private readonly setup: View<CheckSetupFields>;
  private readonly grid: LayeredGridBuffer;
  private readonly rules: SliceBuffer<Int32Array>;
  private readonly places: SliceBuffer<Float64Array>[];
  private readonly demandSteps: Int32Array;
  private readonly carryBlocks: Int32Array;
  private readonly accessPitches: Int32Array | undefined;

  constructor({ grid, scale }: Design, routes: Routes) {
    const counters = (grid.layers * planarEdgeCount(grid)) / (grid.directions ? 2 : 1);
    const counterBytes = Int32Array.BYTES_PER_ELEMENT * counters * (scale ? 2 : 1);
    const heap = heapWithRoom(routes.heap, counterBytes + LayeredGridBuffer.bytesFor(grid));
    this.heap = heap;
    this.setup = newStruct(heap, CHECK_SETUP_STRUCT);
    this.grid = new LayeredGridBuffer(heap);
    this.rules = new SliceBuffer<Int32Array>(heap, Int32Array);
    this.places = grid.borders.map(() => new SliceBuffer<Float64Array>(heap, Float64Array));
    this.demandSteps = newInts(heap, counters);
    this.carryBlocks = newInts(heap, Math.ceil(counters / CARRY_BLOCK));
    this.accessPitches = scale && newInts(heap, counters);
  }

  clearDemand(): void {
    this.demandSteps.fill(0);
    this.carryBlocks.fill(0);
    this.accessPitches?.fill(0);
  }

  hold(design: Design): Address<CheckSetupFields> {
    const { grid, ranges } = design;
    const [columnPlace, rowPlace] = this.places.map((buffer, axis) => {
      const places = tilePlaces(design, axis);
      return places ? buffer.hold(places) : ABSENT;
    });
    const values: Values<CheckSetupFields> = {
      grid: this.grid.hold(design, { withBlockedLayers: true }),
      routesLocalNets: routesLocalNets(design),
      hasLayerRules: grid.directions !== undefined || ranges.some(({ low, high }) => high - low + 1 < grid.layers),
      isGuides: design.format === "lefdef",
      isContest: design.contestWeights !== undefined,
      wireDemand: this.rules.hold(design.rules),
      columnPlace,
      rowPlace,
      accessPitches: this.accessPitches ? addressOf(this.accessPitches) : ABSENT,
      demandSteps: addressOf(this.demandSteps),
      carryBlocks: addressOf(this.carryBlocks),
    };
    return Object.assign(this.setup, values).address;
  }
}

/** Along an axis. LEF/DEF measures wire from centre to centre in layout units, and ISPD 2024 by its edges' lengths. */
function tilePlaces({ grid, scale, contestWeights }: Design, axis: number): Float64Array | undefined {
  const borders = grid.borders[axis];
  if (scale) return borders.slice(1).map((end, tile) => (borders[tile] + end) / 2);
  if (!contestWeights) return undefined;
  const places = new Float64Array(borders.length - 1);
  for (const [tile, length] of grid.edgeLength[axis].entries()) places[tile + 1] = places[tile] + length;
  return places;
}
