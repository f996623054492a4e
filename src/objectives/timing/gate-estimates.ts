// Only a Liberty file knows the cells' drive and load. But both scale with the wires, and cells are sized for what they drive.
import { sharedFloats, sumOf } from "../../base/arrays.js";
import { hasItems } from "../../base/lists.js";
import { type Circuit, findDrivers } from "../../design/circuit.js";
import {
  type Constraints,
  type ElectricalModel,
  type Parasitics,
  PICOSECONDS_PER_OHM_FEMTOFARAD,
} from "../../design/constraints.js";
import { type Design, layersIn } from "../../design/design.js";
import { tileX, tileY } from "../../design/grid.js";
import { pinCount } from "../../design/netlist.js";
import { edgeLengthsOf, unitLength } from "../../router/cost/wire-cost.js";

/** A gate's input has the capacitance of a wire of so many pitches. */
const LOAD_IN_PITCHES = 80;
/** Where the design does not tell. */
const PITCHES_PER_TILE = 15;
/** Of the smallest gate, in ohms. It is about the same in every technology. */
const WEAKEST_DRIVE = 6000;
/** A gate that drives more than so many inputs' worth is larger, in proportion. */
const USUAL_FANOUT = 3;

/** One typical wire and gate of a design. */
export class Typical {
  /** The length of the wire across one tile edge, in the parasitics' unit, and its means over the layers. */
  readonly edgeLength: number;
  readonly edgeResistance: number;
  readonly edgeCapacitance: number;
  readonly load: number;
  /** In picoseconds. */
  readonly gateDelay: number;

  constructor(
    private readonly design: Design,
    { wires, edgeLength }: Parasitics,
  ) {
    const layers = layersIn(design.ranges[0]);
    const pitch = design.scale && Math.min(...layers.map((layer) => design.scale?.trackPitch[layer] ?? 0));
    this.edgeLength = unitLength(edgeLength);
    [this.edgeResistance, this.edgeCapacitance] = [wires.resistance, wires.capacitance].map(
      (values) => (this.edgeLength * sumOf(layers.map((layer) => values[layer]))) / layers.length,
    );
    const pitchesPerEdge = pitch ? unitLength(edgeLengthsOf(design)) / pitch : PITCHES_PER_TILE;
    this.load = (this.edgeCapacitance * LOAD_IN_PITCHES) / pitchesPerEdge;
    this.gateDelay = PICOSECONDS_PER_OHM_FEMTOFARAD * WEAKEST_DRIVE * USUAL_FANOUT * this.load;
  }

  /** In tile edges, before there is a route: half its box's perimeter, and more for many pins. */
  wireOf(net: number): number {
    const { pinStart, accessStart, accessTile } = this.design.nets;
    let [left, bottom, right, top] = [Number.MAX_VALUE, Number.MAX_VALUE, 0, 0];
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const tile = accessTile[accessStart[pin]];
      left = Math.min(left, tileX(tile));
      right = Math.max(right, tileX(tile));
      bottom = Math.min(bottom, tileY(tile));
      top = Math.max(top, tileY(tile));
    }
    const pins = pinStart[net + 1] - pinStart[net];
    return pins < 2
      ? 0
      : Math.max(right - left + top - bottom, 0.7 * Math.sqrt(pins * (right - left) * (top - bottom)));
  }
}

export function estimateGates(design: Design, circuit: Circuit | undefined, parasitics: Parasitics): ElectricalModel {
  const { nets } = design;
  const { wires, vias, edgeLength } = parasitics;
  const typical = new Typical(design, parasitics);
  const drive = sharedFloats(nets.count);
  for (let net = 0; net < nets.count; net++) {
    const inputs = pinCount(nets, net) - 1 + (typical.wireOf(net) * typical.edgeCapacitance) / (typical.load || 1);
    drive[net] = WEAKEST_DRIVE / Math.max(1, inputs / USUAL_FANOUT);
  }
  const load = sharedFloats(nets.pinStart[nets.count]).fill(typical.load);
  return { wires, vias, edgeLength, delayModel: "elmore", driver: findDrivers(nets, circuit), drive, load };
}

/** What a constraints file says takes the place of the estimates. On its paths, its defaults do too. */
export function withConstraints(
  estimates: ElectricalModel,
  { nets }: Design,
  constraints: Constraints,
): ElectricalModel {
  const { driver, drive, load } = estimates;
  for (let net = 0; net < nets.count; net++) {
    const isOnPath = hasItems(constraints.stagesOfNet, net);
    if (isOnPath || constraints.driver[net] > 0) driver[net] = constraints.driver[net];
    if (isOnPath || constraints.drive[net] > 0) drive[net] = constraints.drive[net];
    for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++)
      if (isOnPath || constraints.load[pin] > 0) load[pin] = constraints.load[pin];
  }
  return { ...estimates, delayModel: constraints.delayModel };
}
