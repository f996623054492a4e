import type { KernelMemory } from "../base/kernel-memory.js";
import { type Constraints, meanOfVias } from "../design/constraints.js";
import type { Design } from "../design/design.js";
import { hasTrait, netName, SKIPPED } from "../design/netlist.js";
import type { AntParameters } from "../options/ant-parameters.js";
import { AccessPoints } from "../router/tree/access-points.js";
import { Tree } from "../router/tree/tree.js";
import { AntColony } from "../stages/steiner/ant-colony.js";
import { type Layout, layOut } from "../stages/steiner/free-layout.js";
import { NetPins } from "../stages/steiner/net-pins.js";
import { Points } from "../stages/steiner/points.js";
import { SteinerTree } from "../stages/steiner/steiner-tree.js";

export interface EstimateInput {
  readonly design: Design;
  readonly constraints: Constraints;
  /** Absent: rectilinear trees only. */
  readonly octilinear?: { readonly parameters: AntParameters; readonly seed: number };
  readonly kernels: KernelMemory;
  readonly wantsTrees: boolean;
}

/** Capacitance is in femtofarads, times each net's activity. */
export interface TreeTotals {
  readonly wire: number;
  readonly vias: number;
  readonly capacitance: number;
}

/** Of some nets. */
export interface PartialEstimate {
  readonly rectilinear: TreeTotals;
  readonly octilinear: TreeTotals;
  /** With each net on whichever of its trees has less capacitance. */
  readonly mixed: TreeTotals;
  /** A line of JSON for each net. */
  readonly trees: string;
}

const EXACT_PINS = 6;

export const NO_TREES: TreeTotals = { wire: 0, vias: 0, capacitance: 0 };

export function sumOf(one: TreeTotals, other: TreeTotals): TreeTotals {
  return { wire: one.wire + other.wire, vias: one.vias + other.vias, capacitance: one.capacitance + other.capacitance };
}

/** One thread's part in `estimate`. */
export class Estimator {
  private readonly pins: NetPins;
  private readonly gathered = new Tree();
  private readonly steiner: SteinerTree;
  private readonly colony: AntColony | undefined;

  constructor(private readonly input: EstimateInput) {
    this.steiner = new SteinerTree(EXACT_PINS, input.kernels);
    this.pins = new NetPins(new AccessPoints(input.design));
    this.colony = input.octilinear && new AntColony({ ...input.octilinear, via: 0, hasDiagonals: true });
  }

  estimate(from: number, to: number): PartialEstimate {
    const { design, wantsTrees } = this.input;
    const sums = { rectilinear: NO_TREES, octilinear: NO_TREES, mixed: NO_TREES, trees: "" };
    for (let net = from; net < to; net++) {
      this.pins.gather(net, this.gathered);
      if (this.gathered.size < 2 || hasTrait(design.nets, net, SKIPPED)) continue;
      const layouts = this.layouts();
      const [straight, slanted] = layouts.map((layout) => this.totalsOf(net, layout));
      sums.rectilinear = sumOf(sums.rectilinear, straight);
      sums.octilinear = sumOf(sums.octilinear, slanted);
      sums.mixed = sumOf(sums.mixed, slanted.capacitance < straight.capacitance ? slanted : straight);
      if (wantsTrees)
        sums.trees += `${JSON.stringify({ net: netName(design.nets, net), wires: layouts[1].strokes })}\n`;
    }
    return sums;
  }

  /** The rectilinear tree, and the shorter of the ants' and that one with its corners cut. */
  private layouts(): [Layout, Layout] {
    const { gathered, colony } = this;
    const treeBy = (builder: SteinerTree): Points => {
      const points = new Points();
      for (let pin = 0; pin < gathered.size; pin++) points.add(gathered.x[pin], gathered.y[pin]);
      builder.connect(points);
      return points;
    };
    const plain = treeBy(this.steiner);
    const straight = layOut(plain, gathered.size, false);
    if (!colony) return [straight, straight];
    const [cut, walked] = [plain, treeBy(colony)].map((tree) => layOut(tree, gathered.size, true));
    return [straight, walked.wire < cut.wire - 1e-9 ? walked : cut];
  }

  private totalsOf(net: number, { wire, vias }: Layout): TreeTotals {
    const { wires, vias: steps, activity } = this.input.constraints;
    const perEdge = wires.capacitance.reduce((sum, value) => sum + value) / wires.capacitance.length;
    return { wire, vias, capacitance: activity[net] * (wire * perEdge + vias * meanOfVias(steps.capacitance)) };
  }
}
