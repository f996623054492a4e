import { sumOf } from "../../base/arrays.js";
import {
  BOUND_FACTOR,
  type Constraints,
  type ElectricalModel,
  type LayerValues,
  PICOSECONDS_PER_OHM_FEMTOFARAD,
  SLOWEST_SINK,
} from "../../design/constraints.js";
import { type Design, layersIn } from "../../design/design.js";
import { addressOf, copyDoubles, copyInts, newArray, newStruct } from "../../wasm/allocation.js";
import { DELAY_TABLES_STRUCT, type DelayTablesFields } from "../../wasm/generated/structs.js";
import type { Heap } from "../../wasm/heap.js";
import type { Address } from "../../wasm/struct.js";
import { costModelOf } from "./cost-models.js";

/** What delay is worth, in wire lengths per picosecond. */
export interface DelayWeights {
  /** Per pin of the design. */
  readonly ofPin: Float64Array;
  /** Per net, what its delay costs for each wire length that it has. It is 0 if none of its pins has a weight. */
  readonly criticality: Float64Array;
}

/** By which the kernels make critical nets pay for their delay. The weights may change between rounds. */
export class DelayTables {
  readonly inPlane: Address<DelayTablesFields>;
  readonly onLayers: Address<DelayTablesFields>;
  private readonly criticality: Float64Array;
  private readonly sinkWeight: Float64Array;
  private readonly slowestWeight: Float64Array;
  /** From a weight per picosecond to one per ohm-femtofarad. */
  private readonly scale: number;
  private weights: DelayWeights | undefined;

  constructor(
    heap: Heap,
    private readonly design: Design,
    { wires, vias, edgeLength, delayModel, driver, drive, load }: ElectricalModel,
  ) {
    const { nets, grid } = design;
    const doubles = (values: ArrayLike<number>): Address<Float64Array> => addressOf(copyDoubles(heap, values));
    this.scale = PICOSECONDS_PER_OHM_FEMTOFARAD * (delayModel === "bound" ? BOUND_FACTOR : 1);
    [this.criticality, this.slowestWeight, this.sinkWeight] = [nets.count, nets.count, load.length].map((length) =>
      newArray<Float64Array>(heap, Float64Array, length),
    );
    const { wireCost } = costModelOf(design);
    const lengthPerCost = edgeLength.map((lengths, way) => sumOf(lengths) / (wireCost[way][lengths.length] || 1));
    const common = {
      ...{ lengthPerCost: doubles(lengthPerCost), chargesWholeNet: delayModel === "bound" },
      ...{ driver: addressOf(copyInts(heap, driver)), drive: doubles(drive), load: doubles(load) },
      ...{ pinStart: addressOf(copyInts(heap, nets.pinStart.subarray(0, nets.count))) },
      ...{ criticality: addressOf(this.criticality), slowestWeight: addressOf(this.slowestWeight) },
      sinkWeight: addressOf(this.sinkWeight),
    };
    const write = (ofWires: LayerValues, ofVias: LayerValues): Address<DelayTablesFields> =>
      newStruct(heap, DELAY_TABLES_STRUCT, {
        ...common,
        ...{ wireResistance: doubles(ofWires.resistance), wireCapacitance: doubles(ofWires.capacitance) },
        ...{
          stackResistance: doubles(stacked(ofVias.resistance)),
          stackCapacitance: doubles(stacked(ofVias.capacitance)),
        },
      }).address;
    // The plane knows no layers, so it takes their mean.
    const inUse = layersIn(design.ranges[0]);
    const [resistance, capacitance] = [wires.resistance, wires.capacitance].map((values) =>
      new Float64Array(2).fill(sumOf(inUse.map((layer) => values[layer])) / inUse.length),
    );
    const none = new Float64Array(grid.layers + 1);
    this.inPlane = write({ resistance, capacitance }, { resistance: none, capacitance: none });
    this.onLayers = write(wires, vias);
  }

  /** In place of those that were set before. */
  setWeights(weights: DelayWeights): void {
    this.weights = weights;
    this.criticality.set(weights.criticality);
    for (let pin = 0; pin < weights.ofPin.length; pin++) this.sinkWeight[pin] = this.scale * weights.ofPin[pin];
  }

  /** On top of those, for the paths of a constraints file, in place of what the paths had before. */
  setPathWeights({ stagesOfNet, stagePath, stageSink }: Constraints, pathWeights: Float64Array): void {
    const { count, pinStart } = this.design.nets;
    const { start, items } = stagesOfNet;
    const { scale, weights } = this;
    for (let net = 0; net < count; net++) {
      if (start[net] === start[net + 1]) continue;
      this.criticality[net] = weights?.criticality[net] ?? 0;
      this.slowestWeight[net] = 0;
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++)
        this.sinkWeight[pin] = scale * (weights?.ofPin[pin] ?? 0);
      for (const stage of items.subarray(start[net], start[net + 1])) {
        const weight = pathWeights[stagePath[stage]];
        this.criticality[net] += weight;
        if (stageSink[stage] === SLOWEST_SINK) this.slowestWeight[net] += scale * weight;
        else this.sinkWeight[pinStart[net] + stageSink[stage]] += scale * weight;
      }
    }
  }
}

/** From the values of single vias to those of the stacks from layer 0. */
function stacked(steps: Float64Array): Float64Array {
  return steps.map((_, layer) => sumOf(steps.subarray(0, layer)));
}
