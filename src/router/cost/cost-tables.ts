import { addressOf, copyDoubles, newStruct } from "../../wasm/allocation.js";
import { COST_TABLES_STRUCT, type CostTablesFields, type DelayTablesFields } from "../../wasm/generated/structs.js";
import type { Heap } from "../../wasm/heap.js";
import { ABSENT, type Address } from "../../wasm/struct.js";

/**
 * What wires and vias cost by layer and by net. A wire costs its length times `wire[layer] + netWeight[net] * weightedWire[layer]`.
 * The via from a layer to the next costs the round's via times the same sum of `via` and `weightedVia`. No sum may be 0.
 * A table that is too short is filled up with its least entry.
 */
export interface CostTables {
  /** Default: 1 on every layer. */
  readonly wire?: ArrayLike<number>;
  readonly via?: ArrayLike<number>;
  /** Default: 0. */
  readonly weightedWire?: ArrayLike<number>;
  readonly weightedVia?: ArrayLike<number>;
  readonly netWeight?: ArrayLike<number>;
  /** The run's via cost in wire lengths, by which a round that counts in vias scales the rest. Default: 1. */
  readonly viaInWireLengths?: number;
  /** What critical nets pay on top. Default: there are none. */
  readonly delays?: Record<"inPlane" | "onLayers", Address<DelayTablesFields>>;
}

/** The plane knows no layers, so it takes the least entry of each table. */
export function writeCostTables(
  heap: Heap,
  tables: CostTables | undefined,
  layers: number,
): Record<"inPlane" | "onLayers", Address<CostTablesFields>> {
  const { wire, via, weightedWire, weightedVia, netWeight, viaInWireLengths = 1, delays } = tables ?? {};
  const copy = (values: ArrayLike<number>): Address<Float64Array> => addressOf(copyDoubles(heap, values));
  const weights = netWeight ? copy(netWeight) : ABSENT;
  const write = (isPlanar: boolean): Address<CostTablesFields> => {
    const byLayer = (given: ArrayLike<number> | undefined, usual: number): Address<Float64Array> => {
      const least = given?.length ? Math.min(...Array.from(given)) : usual;
      return copy(
        Array.from({ length: Math.max(2, layers) }, (_, layer) => (isPlanar ? least : (given?.[layer] ?? least))),
      );
    };
    return newStruct(heap, COST_TABLES_STRUCT, {
      wire: byLayer(wire, 1),
      via: byLayer(via, 1),
      weightedWire: byLayer(weightedWire, 0),
      weightedVia: byLayer(weightedVia, 0),
      netWeight: weights,
      viaInWireLengths,
      delays: delays?.[isPlanar ? "inPlane" : "onLayers"] ?? ABSENT,
    }).address;
  };
  return { inPlane: write(true), onLayers: write(false) };
}
