// The least peak of demand over capacity, if a net may be split among its falling wires. There are too many wires to
// list, so the program starts with a few, and its duals say which to add.
import type { Model } from "highs";
import { loadHighs } from "../../base/highs.js";
import { compounded } from "../../router/cost/cost-rule.js";
import { edgesOf, FallingSearch, type Wire } from "./falling-wires.js";
import { BARRED, type FallingProblem, Wiring } from "./wiring.js";

export interface Relaxation {
  /** By duality no routing of falling wires has a lower peak. It is the optimum, unless the solving was cut short. */
  readonly value: number;
  /** Per net. */
  readonly shares: readonly { readonly wire: Wire; readonly share: number }[][];
}

const WARM_UP_PASSES = 8;
const STEEPNESS = 16;
const MOST_SOLVES = 200;
const TOLERANCE = 1e-6;
/** The duals are zero on most edges. This much of the crowding decides among the wires that they leave equal. */
const TIE_BREAK = 1e-4;

export async function relax(problem: FallingProblem, isStopped: () => boolean): Promise<Relaxation> {
  const highs = await loadHighs();
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false });
    const master = new Master(problem, model, highs.infinity);
    const start = new Wiring(problem);
    for (let pass = 0; pass < WARM_UP_PASSES; pass++) {
      const peak = start.peak() || Number.POSITIVE_INFINITY;
      start.reroute((ratio) => crowding(ratio / peak), 0);
      if (pass + 2 >= WARM_UP_PASSES) for (const [net, wire] of start.wires.entries()) master.add(net, wire);
    }
    for (let solves = 1; ; solves++) {
      model.run();
      if (model.getModelStatus() !== highs.constants.modelStatus.optimal)
        throw new Error(`HiGHS ended with status ${model.getModelStatus()}`);
      if (!master.addBetterWires() || solves === MOST_SOLVES || isStopped()) return master.relaxation;
    }
  } finally {
    model.dispose();
  }
}

function crowding(shareOfPeak: number): number {
  return 0.01 + compounded(1, Math.min(2, shareOfPeak), STEEPNESS);
}

/** Column 0 is the peak. A row for each net makes its shares sum to 1, and one for each edge keeps its load under the peak. */
class Master {
  relaxation: Relaxation = { value: 0, shares: [] };
  private readonly columns: { net: number; wire: Wire }[] = [];
  private readonly known = new Set<string>();
  private readonly search: FallingSearch;

  constructor(
    private readonly problem: FallingProblem,
    private readonly model: Model,
    private readonly infinity: number,
  ) {
    this.search = new FallingSearch(problem);
    model.addCol(1, 0, infinity, { indices: [], values: [] });
    for (const _ of problem.nets) model.addRow(1, 1, { indices: [], values: [] });
    for (const tracks of problem.tracks)
      model.addRow(
        -infinity,
        tracks > 0 ? 0 : infinity,
        tracks > 0 ? { indices: [0], values: [-tracks] } : { indices: [], values: [] },
      );
  }

  /** False if it has the wire already. */
  add(net: number, wire: Wire): boolean {
    const { nets } = this.problem;
    const key = `${net}:${wire}`;
    if (this.known.has(key)) return false;
    this.known.add(key);
    this.columns.push({ net, wire });
    const rows = edgesOf(this.problem, nets[net], wire).map((edge) => nets.length + edge);
    this.model.addCol(0, 0, this.infinity, {
      indices: [net, ...rows],
      values: [1, ...rows.map(() => nets[net].tracks)],
    });
    return true;
  }

  /** Notes the solution. False if it is optimal over all wires. */
  addBetterWires(): boolean {
    const { problem, search } = this;
    const { nets, tracks } = problem;
    const { colValue, rowValue, rowDual } = this.model.getSolution();
    const peak = colValue[0];
    const duals = rowDual.slice(nets.length).map((dual) => Math.max(0, -dual));
    const lengthOf = (net: number, wire: Wire): number =>
      nets[net].tracks * edgesOf(problem, nets[net], wire).reduce((sum, edge) => sum + duals[edge], 0);
    const shares: Relaxation["shares"][number][] = nets.map(() => []);
    for (const [at, { net, wire }] of this.columns.entries())
      if (colValue[1 + at] > TOLERANCE) shares[net].push({ wire, share: colValue[1 + at] });

    const mostDual = duals.reduce((most, dual) => Math.max(most, dual), 0);
    const exact = duals.map((dual, edge) => (tracks[edge] > 0 ? dual : BARRED * mostDual));
    const shortest = nets.map((ends) => search.find(ends, exact, 0));
    const demand = shortest.reduce((sum, wire, net) => sum + lengthOf(net, wire), 0);
    const capacity = duals.reduce((sum, dual, edge) => sum + dual * tracks[edge], 0);
    this.relaxation = { value: Math.max(this.relaxation.value, capacity > 0 ? demand / capacity : 0), shares };
    if (this.relaxation.value >= peak * (1 - TOLERANCE)) return false;

    const guided = exact.map((length, edge) =>
      tracks[edge] > 0
        ? length + TIE_BREAK * mostDual * crowding(1 + rowValue[nets.length + edge] / (tracks[edge] * peak))
        : length,
    );
    let hasAdded = false;
    for (const [net, wire] of shortest.entries()) {
      const pays = (other: Wire): boolean => lengthOf(net, other) < rowDual[net] - TOLERANCE * mostDual;
      if (!pays(wire)) continue;
      const calmer = search.find(nets[net], guided, 0);
      if (this.add(net, pays(calmer) ? calmer : wire)) hasAdded = true;
    }
    return hasAdded;
  }
}
