import { type Constraints, meanOfVias } from "../design/constraints.js";
import { type Design, layersIn } from "../design/design.js";
import { MAX_VIA_COST } from "../design/limits.js";
import { NetRecords } from "../design/net-records.js";
import { type Routes, Segments, VIA } from "../design/routes.js";
import { unitLength } from "../router/cost/wire-cost.js";
import { trimmed } from "./figures.js";

/** In femtofarads. */
export interface Capacitance {
  readonly wire: number;
  readonly vias: number;
  readonly total: number;
  /** Each net's times its activity, which is what its switching power goes by. */
  readonly switched: number;
}

export function capacitanceOf(
  { nets }: Design,
  { wires, vias, edgeLength, activity }: Constraints,
  routes: Routes,
): Capacitance {
  const records = new NetRecords(routes);
  const segments = new Segments();
  const sums = { wire: 0, vias: 0, switched: 0 };
  for (let net = 0; net < nets.count; net++) {
    segments.load(records, net);
    for (let segment = 0; segment < segments.count; segment++) {
      const layer = segments.layer(segment);
      const isVia = segments.axis(segment) === VIA;
      let own = isVia ? 0 : segments.lengthBy(segment, edgeLength) * wires.capacitance[layer];
      for (let step = 0; step < segments.reach(segment, VIA); step++) own += vias.capacitance[layer + step];
      sums[isVia ? "vias" : "wire"] += own;
      sums.switched += own * activity[net];
    }
  }
  return {
    wire: trimmed(sums.wire),
    vias: trimmed(sums.vias),
    total: trimmed(sums.wire + sums.vias),
    switched: trimmed(sums.switched),
  };
}

/** The capacitance that one wire length of cost stands for: that of the best layer, unless a via would then cost too much. */
export function unitCapacitance({ ranges }: Design, constraints: Constraints): number {
  const perEdge = capacitancePerEdge(constraints);
  const least = Math.min(...layersIn(ranges[0]).map((layer) => perEdge[layer]));
  return (
    Math.max(least, meanOfVias(constraints.vias.capacitance) / MAX_VIA_COST, Math.max(...perEdge) / MAX_VIA_COST) || 1
  );
}

/** Per layer, of one wire length. */
export function capacitancePerEdge({ wires, edgeLength }: Constraints): Float64Array {
  const length = unitLength(edgeLength);
  return wires.capacitance.map((capacitance) => capacitance * length);
}

/** In wire lengths. */
export function viaCostByCapacitance(design: Design, constraints: Constraints): number {
  return Math.min(MAX_VIA_COST, meanOfVias(constraints.vias.capacitance) / unitCapacitance(design, constraints));
}
