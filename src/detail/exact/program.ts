// A program on HiGHS in variables from 0 to 1, whose optimum is a whole number. Rows may be added between solves.
import type { Highs, Model } from "highs";
import { type Stop, secondsLeft, shouldStop } from "../run/stop.js";

export interface Answer {
  /** The best point that was found, if any. */
  readonly values?: Float64Array;
  /** No point costs less; infinite if there is none under the cutoff. */
  readonly bound: number;
  readonly isFinished: boolean;
}

export type Terms = readonly (readonly [variable: number, factor: number])[];

export const UNBOUNDED = Number.POSITIVE_INFINITY;
/** WebAssembly has little memory, and a program with more terms would not be solved in hours. */
export const MOST_TERMS = 4e6;

const MOST_IDLE_SOLVES = 2;

export function sumOf(variables: readonly number[], factor: number = 1): Terms {
  return variables.map((variable) => [variable, factor]);
}

export function withProgram<Result>(highs: Highs, stop: Stop, use: (program: Program) => Result): Result {
  return highs.withModel((model) => use(new Program(highs, model, stop)));
}

export class Program {
  termCount = 0;
  addedRows = 0;
  /** For each row of the model: its terms, and for a cut the solves since it last held with equality. */
  private ages: { terms: number; idle?: number }[] = [];
  private readonly costs: number[] = [];
  private readonly wholes: number[] = [];
  private passedVariables = 0;
  private rows = newRows();
  /** HiGHS drops a row without terms, even one that cannot hold. */
  private hasFalseRow = false;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly stop: Stop,
  ) {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.99 });
  }

  addVariable(cost: number, isWhole: boolean): number {
    if (isWhole) this.wholes.push(this.costs.length);
    return this.costs.push(cost) - 1;
  }

  addRow(least: number, terms: Terms, most: number): void {
    const { lower, upper, starts, indices, values } = this.rows;
    this.addedRows++;
    if (terms.length === 0) {
      this.hasFalseRow ||= least > 0 || most < 0;
      return;
    }
    lower.push(least);
    upper.push(most);
    for (const [variable, factor] of terms) {
      indices.push(variable);
      values.push(factor);
    }
    starts.push(indices.length);
    this.termCount += terms.length;
    this.ages.push({ terms: terms.length });
  }

  /** A row that `dropIdleCuts` may take out again. */
  addCut(least: number, terms: Terms, most: number): void {
    this.addRow(least, terms, most);
    if (terms.length > 0) this.ages[this.ages.length - 1].idle = 0;
  }

  /** Call it right after `relax`. A cut is idle while its slack is in the basis, so the optimum stays. */
  dropIdleCuts(): void {
    const { rowStatus } = this.model.getBasis();
    const dropped: number[] = [];
    this.ages = this.ages.filter((age, row) => {
      if (age.idle === undefined) return true;
      age.idle = rowStatus[row] === this.highs.constants.basisStatus.basic ? age.idle + 1 : 0;
      if (age.idle < MOST_IDLE_SOLVES) return true;
      dropped.push(row);
      this.termCount -= age.terms;
      return false;
    });
    if (dropped.length > 0) this.model.deleteRows({ kind: "set", indices: dropped });
  }

  /** With fractions allowed. It must come before any `solve`. */
  relax(): Answer {
    // These programs are so degenerate that the interior-point method, from nothing, beats the simplex from its last basis.
    const outcome = this.run("ipm");
    if (outcome !== "optimal")
      return { bound: outcome === "infeasible" ? UNBOUNDED : 0, isFinished: outcome === "infeasible" };
    return { values: this.model.getSolution().colValue, bound: this.model.getObjectiveValue(), isFinished: true };
  }

  /** Looks only for points that cost less than `cutoff`. */
  solve(cutoff: number): Answer {
    const { model, highs, wholes } = this;
    if (this.costs.length === 0 && !this.hasFalseRow)
      return { values: new Float64Array(0), bound: 0, isFinished: true };
    this.flushToModel();
    for (const variable of wholes.splice(0)) model.changeColIntegrality(variable, highs.constants.variableType.integer);
    if (Number.isFinite(cutoff)) model.options.set({ objective_bound: cutoff - 0.5 });
    const outcome = this.run();
    if (outcome === "infeasible") return { bound: UNBOUNDED, isFinished: true };
    if (outcome === "not run") return { bound: 0, isFinished: false };
    const hasPoint =
      Number(model.info.get("primal_solution_status")) === FEASIBLE && model.getObjectiveValue() < cutoff - 0.5;
    const isFinished = outcome === "optimal";
    if (isFinished && !hasPoint) return { bound: UNBOUNDED, isFinished };
    const bound = isFinished ? model.getObjectiveValue() : Math.max(0, Number(model.info.get("mip_dual_bound")));
    return { values: hasPoint ? model.getSolution().colValue : undefined, bound, isFinished };
  }

  private run(solver: "choose" | "ipm" = "choose"): "optimal" | "infeasible" | "stopped" | "not run" {
    const { model, stop } = this;
    const { modelStatus, callbackType } = this.highs.constants;
    if (this.hasFalseRow) return "infeasible";
    if (shouldStop(stop) || this.termCount > MOST_TERMS) return "not run";
    this.flushToModel();
    model.zeroAllClocks();
    if (Number.isFinite(secondsLeft(stop))) model.options.set({ time_limit: secondsLeft(stop) });
    const interruptIfStopped = (event: { interrupt(): void }): undefined => {
      if (shouldStop(stop)) event.interrupt();
    };
    const { mipInterrupt, simplexInterrupt, ipmInterrupt } = callbackType;
    model.options.set({ solver });
    model.run({
      [mipInterrupt]: interruptIfStopped,
      [simplexInterrupt]: interruptIfStopped,
      [ipmInterrupt]: interruptIfStopped,
    });
    const status = model.getModelStatus();
    if (status === modelStatus.optimal) return "optimal";
    if (status === modelStatus.timeLimit || status === modelStatus.interrupted) return "stopped";
    if (
      status === modelStatus.infeasible ||
      status === modelStatus.unboundedOrInfeasible ||
      status === modelStatus.objectiveBound
    )
      return "infeasible";
    if (solver === "ipm") return this.run();
    throw new Error(`HiGHS ended with status ${status}`);
  }

  private flushToModel(): void {
    const { model, costs } = this;
    const [from, count] = [this.passedVariables, costs.length - this.passedVariables];
    if (count > 0) {
      model.addVars(new Float64Array(count), new Float64Array(count).fill(1));
      model.changeColsCost({ kind: "range", from, to: costs.length - 1 }, costs.slice(from));
      this.passedVariables = costs.length;
    }
    const { lower, upper, starts, indices, values } = this.rows;
    if (lower.length === 0) return;
    model.addRows({
      lower: Float64Array.from(lower),
      upper: Float64Array.from(upper),
      matrix: {
        format: "csr",
        numRows: lower.length,
        numCols: costs.length,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    });
    this.rows = newRows();
  }
}

/** HiGHS's code for a solution that keeps all rows. */
const FEASIBLE = 2;

function newRows(): Record<"lower" | "upper" | "starts" | "indices" | "values", number[]> {
  return { lower: [], upper: [], starts: [0], indices: [], values: [] };
}
