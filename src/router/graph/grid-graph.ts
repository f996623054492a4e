// Lays out a design's two graphs in its store's heap. kernels/router/graph/graph.ts describes them.

import { cutPerTrack, type Design, tracksPerPitch } from "../../design/design.js";
import { type Extent, planarEdgeCount } from "../../design/grid.js";
import { BYTES_PER_EDGE, edgeBlockBytes } from "../../design/heap-needs.js";
import { addressOf, copyInts, newArray, newInts, newStruct } from "../../wasm/allocation.js";
import { CELL_SHIFT, EDGES_PER_WORD, HORIZONTAL, LOAD_WORDS, VERTICAL } from "../../wasm/generated/constants.js";
import {
  ACCESS_DEMAND_STRUCT,
  type AccessDemandFields,
  GRAPH_STRUCT,
  type GraphFields,
  OVERFLOW_MAP_STRUCT,
  type OverflowMapFields,
} from "../../wasm/generated/structs.js";
import type { Heap } from "../../wasm/heap.js";
import { ABSENT, type Address, type Values } from "../../wasm/struct.js";
import { costModelOf } from "../cost/cost-models.js";
import { type CostTables, writeCostTables } from "../cost/cost-tables.js";
import { writeContestCost } from "../cost/ispd2024-cost.js";
import { layerBits, type RouteStore } from "../route-store.js";
import { type GraphShape, type LayerLists, within } from "./graph-shape.js";

/** What the stages may know of a graph. They reach its edges only through their `Router`. */
export interface GraphFacts extends Extent, GraphShape {
  readonly isPlanar: boolean;
  /** The layer of each slot. */
  readonly slotLayers: LayerLists;
  /** Per layer, the capacity that one track takes, in the graph's unit. */
  readonly pitch: Int32Array;
  /** The cost model's, and none in the plane. */
  readonly viaDemand: number;
  readonly hasBlockedLayers: boolean;
  /** Whether three layers in a row are blocked, open and blocked in some tile. */
  readonly hasSealedLayers: boolean;
}

export interface GridGraph extends GraphFacts {
  readonly address: Address<GraphFields>;
  /** The words of all edges, for a checkpoint. */
  readonly edges: Int32Array;
}

export interface Graphs {
  readonly planar: GridGraph;
  readonly layered: GridGraph;
}

/**
 * Their edges have no capacity until they are opened. They share their memory, so only one is open at a time.
 * `tables` take the place of the cost model's.
 */
export function createGraphs(design: Design, shape: GraphShape, { heap }: RouteStore, tables?: CostTables): Graphs {
  const { grid } = design;
  const model = costModelOf(design);
  const blockBytes = edgeBlockBytes({ tiles: grid.width * grid.height, slots: shape.slots, nets: 0 });
  const block = newInts(heap, blockBytes / 4);
  const facts = factsOf(design, shape);
  const [layered, planar] = [facts.layered, facts.planar].map((each) => ({
    ...each,
    edges: block.subarray(0, (BYTES_PER_EDGE / 4) * planarEdgeCount(grid) * each.slots),
  }));
  const { inPlane, onLayers } = writeCostTables(heap, tables ?? model.tables, grid.layers);
  const map = allocateOverflowMap(heap, layered);
  // Only the plane has these, and only one of them.
  const besidePlane = block.byteOffset + planar.edges.byteLength;
  const hasRemainders = !model.contest && shape.gridPitch.some((pitch) => pitch > 1);
  const describe = (graph: Omit<GridGraph, "address">): GridGraph => {
    const { isPlanar, slots, edges } = graph;
    const { address } = newStruct(heap, GRAPH_STRUCT, {
      ...{ isPlanar, slots, layers: graph.pitch.length, viaDemand: graph.viaDemand },
      slotsAcross: layerBits(graph.slotLayers[HORIZONTAL]),
      slotsUp: layerBits(graph.slotLayers[VERTICAL]),
      routableAcross: layerBits(graph.routable[HORIZONTAL]),
      routableUp: layerBits(graph.routable[VERTICAL]),
      pitch: addressOf(copyInts(heap, graph.pitch)),
      gridPitch: addressOf(copyInts(heap, graph.gridPitch)),
      resolution: isPlanar ? 1 : model.resolution,
      tables: isPlanar ? inPlane : onLayers,
      contest: model.contest
        ? writeContestCost(heap, model.contest, graph, besidePlane as Address<Uint8Array>)
        : ABSENT,
      loads: addressOf(edges),
      costs: (edges.byteOffset + 4 * LOAD_WORDS * planarEdgeCount(grid) * slots) as Address<Uint16Array>,
      relaxation: ABSENT,
      remainders: isPlanar && hasRemainders ? (besidePlane as Address<Int32Array>) : ABSENT,
      accessDemand: !isPlanar && model.headroom ? allocateAccessDemand(heap, design, graph) : ABSENT,
      overflowMap: newStruct(heap, OVERFLOW_MAP_STRUCT, { ...map, slots }).address,
      claims: ABSENT,
    });
    return { ...graph, address };
  };
  return { planar: describe(planar), layered: describe(layered) };
}

function factsOf(design: Design, shape: GraphShape): Record<keyof Graphs, GraphFacts> {
  const { width, height, blockedLayers } = design.grid;
  const { resolution, viaDemand } = costModelOf(design);
  const layered = {
    ...{ ...shape, width, height, viaDemand, isPlanar: false, slotLayers: shape.routable },
    pitch: shape.gridPitch.map((pitch) => resolution * pitch),
    hasBlockedLayers: blockedLayers !== undefined,
    hasSealedLayers: blockedLayers?.some((blocked) => (blocked << 1) & (blocked >>> 1) & ~blocked) ?? false,
  };
  // The plane holds the layers of the signal nets. Pins lie on its layer 0, so that takes the direction that they reach first.
  const routable = within(shape.routable, design.ranges[0]);
  const slotLayers: LayerLists = routable[VERTICAL][0] < routable[HORIZONTAL][0] ? [[1], [0]] : [[0], [1]];
  const ofPlane = {
    isPlanar: true,
    slots: 1,
    pitch: Int32Array.of(1, 1),
    viaDemand: 0,
    hasBlockedLayers: false,
    hasSealedLayers: false,
  };
  return { layered, planar: { ...layered, ...ofPlane, routable, slotLayers } };
}

function allocateOverflowMap(heap: Heap, graph: GraphFacts): Values<OverflowMapFields> {
  const [columns, rows] = [graph.width, graph.height].map((side) => ((side - 1) >> CELL_SHIFT) + 2);
  const wordsPerSlot = Math.ceil(planarEdgeCount(graph) / EDGES_PER_WORD);
  const [cells, bits] = [columns * rows, graph.slots * wordsPerSlot].map((words) => addressOf(newInts(heap, words)));
  return { columns, rows, cells, bits, slots: graph.slots, wordsPerSlot };
}

function allocateAccessDemand(heap: Heap, design: Design, graph: GraphFacts): Address<AccessDemandFields> {
  const { grid } = design;
  const byLayer = (valueFor: (design: Design, layer: number) => number): Address<Float64Array> => {
    const values = newArray<Float64Array>(heap, Float64Array, grid.layers);
    for (const layer of values.keys()) values[layer] = valueFor(design, layer);
    return addressOf(values);
  };
  return newStruct(heap, ACCESS_DEMAND_STRUCT, {
    parts: addressOf(newArray<Uint16Array>(heap, Uint16Array, planarEdgeCount(grid) * graph.slots)),
    sidePerPitch: byLayer(tracksPerPitch),
    cutPerTrack: byLayer(cutPerTrack),
  }).address;
}
