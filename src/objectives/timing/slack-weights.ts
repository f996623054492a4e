// Puts a price on delay, in wire lengths. It goes by the pins alone, so a run that is resumed finds the same.
import { type ElectricalModel, PICOSECONDS_PER_OHM_FEMTOFARAD } from "../../design/constraints.js";
import type { Design } from "../../design/design.js";
import { tileX, tileY } from "../../design/grid.js";
import { hasTrait, KEPT, pinCount, SKIPPED } from "../../design/netlist.js";
import type { DelayWeights } from "../../router/cost/delay-tables.js";
import type { Typical } from "./gate-estimates.js";

/** What the wires' delays cost together, as a share of all wire. More gains slack, and costs wire and vias. */
const DELAY_SHARE = 8;
/** The most that a net's delay may cost for each wire length that it has. More gains slack, and makes overflow harder to remove. */
const MOST_CRITICALITY = 500;
/** A net whose delay costs less, in wire lengths, is routed as any other. More saves time, and loses small gains. */
const LEAST_DELAY_COST = 2;
/** A critical net is searched whole, in more than linear time. */
const MOST_PINS = 2000;

/** `paths` has each sink's worth against the others. */
export function priceDelays(
  design: Design,
  model: ElectricalModel,
  typical: Typical,
  paths: Float64Array,
): DelayWeights {
  const { nets } = design;
  const { count, pinStart } = nets;
  const wire = Float64Array.from({ length: count }, (_, net) => typical.wireOf(net));
  const worth = new Float64Array(count);
  let [allWire, allWorth] = [0, 0];
  for (let net = 0; net < count; net++) {
    if (hasTrait(nets, net, SKIPPED | KEPT) || pinCount(nets, net) > MOST_PINS || wire[net] === 0) continue;
    worth[net] = worthOfWireDelay(design, model, typical, { net, wire: wire[net], paths });
    allWire += wire[net];
    allWorth += worth[net];
  }
  const price = allWorth > 0 ? (DELAY_SHARE * allWire) / allWorth : 0;
  const weights = { ofPin: new Float64Array(paths.length), criticality: new Float64Array(count) };
  for (let net = 0; net < count; net++) {
    const cost = Math.min(price * worth[net], MOST_CRITICALITY * wire[net]);
    if (cost < LEAST_DELAY_COST) continue;
    weights.criticality[net] = cost / wire[net];
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) weights.ofPin[pin] = (paths[pin] * cost) / worth[net];
  }
  return weights;
}

/** The sum over the sinks of their paths times the picoseconds that wire adds to the way there. */
function worthOfWireDelay(
  { nets }: Design,
  { driver, drive, load }: ElectricalModel,
  { edgeResistance, edgeCapacitance }: Typical,
  { net, wire, paths }: { net: number; wire: number; paths: Float64Array },
): number {
  const { pinStart, accessStart, accessTile } = nets;
  const source = accessTile[accessStart[pinStart[net] + driver[net]]];
  let capacitance = wire * edgeCapacitance;
  for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) capacitance += load[pin];
  let sum = 0;
  for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
    const tile = accessTile[accessStart[pin]];
    const distance = Math.abs(tileX(tile) - tileX(source)) + Math.abs(tileY(tile) - tileY(source));
    sum += paths[pin] * (drive[net] * wire * edgeCapacitance + (distance * edgeResistance * capacitance) / 2);
  }
  return PICOSECONDS_PER_OHM_FEMTOFARAD * sum;
}
