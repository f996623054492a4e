// The memory of one attempt to route a design: its trees, and the heap in which its graphs and rounds will lie.

import { InputError } from "../base/input-error.js";
import { type Design, layersIn } from "../design/design.js";
import { graphHeapBytes, HEAP_BYTES_PER_NET } from "../design/heap-needs.js";
import { createNetRecords, INDEX_BYTES_PER_NET, type NetRecordsData } from "../design/net-records.js";
import { sizeProblem } from "../design/size-problem.js";
import {
  addressOf,
  allocate,
  copyInts,
  newArray,
  newInts,
  newStruct,
  structAt,
  unallocatedBytes,
} from "../wasm/allocation.js";
import { BOUNDS_WORDS, Sum, WIRE_IN_BOUNDS } from "../wasm/generated/constants.js";
import {
  COST_TERMS_STRUCT,
  DIE_STRUCT,
  type DieFields,
  HISTORY_MOVE_STRUCT,
  ROUND_LISTS_STRUCT,
  ROUND_STRUCT,
  ROUTES_STRUCT,
  type RoundFields,
  type RoundListsFields,
  type RoutesFields,
  RULE_STRUCT,
  TRACKER_STRUCT,
} from "../wasm/generated/structs.js";
import { createHeap, type Heap, MOST_HEAP_BYTES } from "../wasm/heap.js";
import { createScratchPool, type ScratchPool } from "../wasm/scratch-pool.js";
import { ABSENT, type Address } from "../wasm/struct.js";
import { costModelOf } from "./cost/cost-models.js";
import { leastEdgeCost } from "./cost/wire-cost.js";
import type { GraphShape } from "./graph/graph-shape.js";
import { findHugeNets, type HugeNets, writeHugeNets } from "./huge-nets.js";

/** All of it goes to other threads by reference. kernels/router/ has the meaning of what the addresses point to. */
export interface RouteStore {
  readonly heap: Heap;
  readonly scratch: ScratchPool;
  readonly trees: NetRecordsData;
  /** For each net that has changed since the best state so far, its tree in that state. */
  readonly savedTrees: NetRecordsData;
  /** Empty unless searches look at pins. */
  readonly pins: NetRecordsData;
  /** The number of huge nets, and the most pieces that they have together. */
  readonly hugeNets: number;
  readonly pieces: number;
  readonly die: Address<DieFields>;
  readonly routes: Address<RoutesFields>;
  readonly round: Address<RoundFields>;
  readonly lists: Address<RoundListsFields>;
  // Views of some of their arrays. The first three leave out the pieces.
  readonly blockedLayers?: Int32Array;
  readonly bounds: Int32Array;
  readonly savedFor: Int32Array;
  readonly hasChanged: Uint8Array;
  readonly due: Int32Array;
  readonly order: Int32Array;
}

/** Far more than trees take. If the graph's heap has this much room and more, they share it: a heap takes address space. */
const TREE_ROOM = { least: 2 ** 28, perPin: 400 };
const SCRATCH_ROOM = 1.5 * 2 ** 30;
/** Of the room beside the graph. Proposals and the index of wires need the rest, as do trees that share the heap. */
const SCRATCH_SHARE = { withTrees: 0.4, alone: 0.7 };
const LEAST_SPARE_BYTES = 2 ** 26;

/** Without `shape` it is for trees alone, and has no room for a graph. */
export function createRouteStore(design: Design, shape?: GraphShape, { needsPins = false } = {}): RouteStore {
  const { grid, nets } = design;
  const huge = findHugeNets(nets);
  const size = {
    tiles: grid.width * grid.height,
    slots: shape?.slots ?? 0,
    nets: nets.count,
    isLayout: Boolean(design.headroom || grid.blockedLayers),
  };
  // A header does not always tell how many layers run each way. The reader has judged the machine's memory.
  const problem = shape && sizeProblem({ ...grid, ...size }, Number.POSITIVE_INFINITY);
  if (problem) throw new InputError(problem);
  const forDesign = shape ? graphHeapBytes(size) : HEAP_BYTES_PER_NET * nets.count + 4 * size.tiles;
  const needed = forDesign + HEAP_BYTES_PER_NET * huge.pieces;
  const treeRoom = TREE_ROOM.least + TREE_ROOM.perPin * nets.pinStart[nets.count];
  const holdsTrees = needed + treeRoom + SCRATCH_ROOM <= MOST_HEAP_BYTES;
  const indexes = holdsTrees ? 3 * INDEX_BYTES_PER_NET * nets.count : 0;
  const heap = createHeap(needed + indexes + LEAST_SPARE_BYTES, MOST_HEAP_BYTES);
  const spare = unallocatedBytes(heap) - needed - indexes;
  const newRecords = (count: number): NetRecordsData => createNetRecords(count, holdsTrees ? heap : undefined);
  const hasAccessChoices = nets.accessStart[nets.pinStart[nets.count]] > nets.pinStart[nets.count];
  const keepsPins = needsPins || hasAccessChoices || grid.blockedLayers !== undefined;
  const trees = newRecords(nets.count + huge.pieces);
  const blockedLayers = grid.blockedLayers && copyInts(heap, grid.blockedLayers);
  return {
    heap,
    scratch: createScratchPool(heap, spare * (holdsTrees ? SCRATCH_SHARE.withTrees : SCRATCH_SHARE.alone)),
    trees: { ...trees, index: trees.index.subarray(0, (INDEX_BYTES_PER_NET / 4) * nets.count) },
    hugeNets: huge.nets.length,
    pieces: huge.pieces,
    savedTrees: newRecords(nets.count),
    pins: keepsPins ? newRecords(nets.count) : createNetRecords(0, heap),
    die: describeDie(heap, design, blockedLayers, hasAccessChoices),
    blockedLayers,
    ...allocateRoutes(heap, design, huge, shape?.isMixed ?? false, keepsPins),
    ...allocateRounds(heap, nets.count + huge.pieces),
  };
}

export function layerBits(layers: readonly number[]): number {
  return layers.reduce((bits, layer) => bits | (1 << layer), 0);
}

function describeDie(
  heap: Heap,
  design: Design,
  blockedLayers: Int32Array | undefined,
  hasAccessChoices: boolean,
): Address<DieFields> {
  const { width, height, layers } = design.grid;
  const [signalLayers, clockLayers] = design.ranges.map((range) => layerBits(layersIn(range)));
  const { wireCost } = costModelOf(design);
  const [columnCost, rowCost] = wireCost.map((costs) => addressOf(copyInts(heap, costs)));
  const [leastAcross, leastUp] = wireCost.map(leastEdgeCost);
  return newStruct(heap, DIE_STRUCT, {
    ...{ width, height, layers, signalLayers, clockLayers, hasAccessChoices },
    ...{ blockedLayers: addressOf(blockedLayers), columnCost, rowCost, leastAcross, leastUp },
  }).address;
}

function allocateRoutes(
  heap: Heap,
  { nets: { count }, rules }: Design,
  huge: HugeNets,
  isMixed: boolean,
  keepsPins: boolean,
): Pick<RouteStore, "routes" | "bounds" | "savedFor" | "hasChanged"> {
  const room = count + huge.pieces;
  const bounds = newInts(heap, BOUNDS_WORDS * room).subarray(0, BOUNDS_WORDS * count);
  const savedFor = newInts(heap, room).subarray(0, count);
  const hasChanged = newArray<Uint8Array>(heap, Uint8Array, room).subarray(0, count);
  const routes = newStruct(heap, ROUTES_STRUCT, {
    netCount: count,
    bounds: addressOf(bounds),
    best: 0,
    savedFor: addressOf(savedFor),
    hasChanged: addressOf(hasChanged),
    kinds: isMixed ? addressOf(newInts(heap, room)) : ABSENT,
    wireRules: addressOf(copyInts(heap, rules)),
    keepsPins,
    ...writeHugeNets(heap, huge, count),
  }).address;
  return { routes, bounds, savedFor, hasChanged };
}

function allocateRounds(heap: Heap, netCount: number): Pick<RouteStore, "round" | "lists" | "due" | "order"> {
  const [due, groups, order, proposals] = Array.from({ length: 4 }, () => newInts(heap, netCount + 1));
  const lists = newStruct(heap, ROUND_LISTS_STRUCT, {
    count: 0,
    due: addressOf(due),
    groups: addressOf(groups),
    order: addressOf(order),
    proposals: addressOf(proposals),
    sums: allocate(heap, BigInt64Array.BYTES_PER_ELEMENT * Sum.count) as Address<BigInt64Array>,
    cuts: ABSENT,
    tracker: newStruct(heap, TRACKER_STRUCT).address,
    budgets: ABSENT,
  }).address;
  const round = newStruct(heap, ROUND_STRUCT);
  round.rule = newStruct(heap, RULE_STRUCT).address;
  round.history = newStruct(heap, HISTORY_MOVE_STRUCT).address;
  structAt(heap, RULE_STRUCT, round.rule).terms = newStruct(heap, COST_TERMS_STRUCT).address;
  return { round: round.address, lists, due, order };
}

/** The number of the best state so far. It is not positive while none is kept. */
export function bestStateOf({ heap, routes }: RouteStore): number {
  return structAt(heap, ROUTES_STRUCT, routes).best;
}

/** Makes the present trees the ones to return to. No tree is copied until it changes. */
export function markBest(store: RouteStore): void {
  structAt(store.heap, ROUTES_STRUCT, store.routes).best = Math.abs(bestStateOf(store)) + 1;
}

export function forgetBest(store: RouteStore): void {
  structAt(store.heap, ROUTES_STRUCT, store.routes).best = -Math.abs(bestStateOf(store));
}

/** Tells the kernels how many nets the round has. */
export function setDueCount({ heap, lists }: RouteStore, nets: number): void {
  structAt(heap, ROUND_LISTS_STRUCT, lists).count = nets;
}

/** In tile edges. */
export function wireOfTree({ bounds }: RouteStore, net: number): number {
  return bounds[BOUNDS_WORDS * net + WIRE_IN_BOUNDS];
}
