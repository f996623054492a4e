// What each net's route comes to, from the routes alone.
import { sharedFloats, sharedInts } from "../base/arrays.js";
import { type ElectricalModel, SLOWEST_SINK } from "../design/constraints.js";
import type { Design } from "../design/design.js";
import type { Grid } from "../design/grid.js";
import { NetRecords } from "../design/net-records.js";
import { type Routes, Segments, VIA } from "../design/routes.js";
import { edgeMicronsOf } from "./timing/parasitics.js";
import { RcTree } from "./timing/rc-tree.js";

/** By net. The last two are NaN where they cannot be known. */
export interface NetFigures {
  /** In tile edges. */
  readonly wire: Int32Array;
  readonly vias: Int32Array;
  /** Those with wires, as bits. */
  readonly layers: Int32Array;
  readonly microns: Float64Array;
  /** In picoseconds, of the wires and vias to the slowest sink. */
  readonly delay: Float64Array;
}

export interface NetMeterInput {
  readonly design: Design;
  readonly routes: Routes;
  readonly model: ElectricalModel | undefined;
  readonly figures: NetFigures;
}

export function createNetFigures(count: number): NetFigures {
  const [microns, delay] = [sharedFloats(count), sharedFloats(count)].map((values) => values.fill(Number.NaN));
  return { wire: sharedInts(count), vias: sharedInts(count), layers: sharedInts(count), microns, delay };
}

/** One thread's part in filling the figures. */
export class NetMeter {
  private readonly routes: NetRecords;
  private readonly segments = new Segments();
  private readonly rcTree: RcTree | undefined;
  private readonly edgeMicrons: Grid["edgeLength"] | undefined;

  constructor(private readonly input: NetMeterInput) {
    const { design, model, routes } = input;
    this.routes = new NetRecords(routes);
    this.rcTree = model && new RcTree(design, model);
    this.edgeMicrons = design.scale && edgeMicronsOf(design);
  }

  measure(net: number): void {
    const { segments, rcTree, edgeMicrons } = this;
    const { wire, vias, layers, microns, delay } = this.input.figures;
    segments.load(this.routes, net);
    if (edgeMicrons) microns[net] = 0;
    for (let segment = 0; segment < segments.count; segment++) {
      const isVia = segments.axis(segment) === VIA;
      (isVia ? vias : wire)[net] += segments.length(segment);
      if (isVia || segments.length(segment) === 0) continue;
      layers[net] |= 1 << segments.layer(segment);
      if (edgeMicrons) microns[net] += segments.lengthBy(segment, edgeMicrons);
    }
    if (!rcTree || segments.count === 0) return;
    rcTree.build(net, segments);
    delay[net] = rcTree.wireDelayTo(SLOWEST_SINK);
  }
}
