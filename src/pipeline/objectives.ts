import { sharedCopy } from "../base/arrays.js";
import { InputError } from "../base/input-error.js";
import { hasItems } from "../base/lists.js";
import { requirePath } from "../base/requirements.js";
import {
  type Constraints,
  type ConstraintsFile,
  hasBudgets,
  type Parasitics,
  plainConstraints,
} from "../design/constraints.js";
import type { Design } from "../design/design.js";
import type { Routes } from "../design/routes.js";
import type { Reading } from "../formats/reading.js";
import type { Capacitance } from "../objectives/capacitance.js";
import { capacitanceOf, viaCostByCapacitance } from "../objectives/capacitance.js";
import { createObjectiveWeights, type ObjectiveWeights, powerTables } from "../objectives/objective-weights.js";
import type { BudgetProblem } from "../objectives/timing/budget-search.js";
import { Coupling, createCoupling } from "../objectives/timing/coupling.js";
import { listViolators } from "../objectives/timing/multipliers.js";
import type { Violation } from "../objectives/timing/timing-analysis.js";
import { createTimingResults, type TimingResults, violationsOf } from "../objectives/timing/timing-analysis.js";
import type { CostTables } from "../router/cost/cost-tables.js";
import type { DelayTables } from "../router/cost/delay-tables.js";
import type { RouteStore } from "../router/route-store.js";
import { overNets } from "../runtime/job-steps.js";
import type { Run } from "../runtime/run.js";
import { addressOf, newArray, structAt } from "../wasm/allocation.js";
import { Budget } from "../wasm/generated/constants.js";
import { ROUND_LISTS_STRUCT } from "../wasm/generated/structs.js";
import type { JournalledRouter } from "./journalled-router.js";

export async function constraintsFor(
  design: Design,
  reading: Reading,
  path?: string,
  parasitics?: Parasitics,
): Promise<ConstraintsFile> {
  if (path === undefined) return { constraints: { ...plainConstraints(design), ...parasitics }, pathNames: [] };
  requirePath("constraints", path);
  reading.refuseAsOutput(path, "the constraints");
  reading.paths.push(path);
  // Loaded late: the schema library takes longer than all the rest.
  return (await import("../formats/yaml/constraints-reader.js")).readConstraints(path, design, parasitics);
}

interface BudgetState {
  readonly store: RouteStore;
  /** It has the kept routes, and gets those of the other nets with budgets. */
  readonly routes: Routes;
  readonly delays: DelayTables | undefined;
}

/** The coordinator's side of delay, crosstalk and capacitance. A plain run has none, and never loads this. */
export class Objectives {
  readonly constraints: Constraints;
  readonly hasBudgets: boolean;

  constructor(
    private readonly run: Run,
    private readonly design: Design,
    readonly file: ConstraintsFile,
  ) {
    this.constraints = file.constraints;
    this.hasBudgets = hasBudgets(file.constraints);
  }

  /** Nothing if no path has a budget. */
  get modelOfPaths(): Constraints | undefined {
    return this.constraints.delayBudget.length > 0 ? this.constraints : undefined;
  }

  /** Nothing if it is the cost model's. */
  viaCost(): number | undefined {
    const { design } = this;
    if (this.run.settings.objective !== "capacitance") return undefined;
    if (design.contestWeights)
      throw new InputError("an ISPD 2024 design has a cost of its own, and takes no other objective");
    return viaCostByCapacitance(design, this.constraints);
  }

  /** Nothing if the via cost says it all. */
  tables(via: number): CostTables | undefined {
    return this.run.settings.objective === "capacitance" ? powerTables(this.design, this.constraints, via) : undefined;
  }

  /** Nothing without budgets. */
  weights(via: number): ObjectiveWeights | undefined {
    return this.hasBudgets ? createObjectiveWeights(this.design, this.constraints, via) : undefined;
  }

  budgetProblem(
    router: JournalledRouter,
    weights: ObjectiveWeights,
    { store, routes, delays }: BudgetState,
  ): BudgetProblem {
    const { design, constraints } = this;
    const coupling = new Coupling(design, constraints, weights.coupling);
    const only = sharedCopy(markBudgetedNets(store, design, constraints));
    const catchUp = async (): Promise<void> => {
      await this.run.workers.run("exportRoutes", { design, routes, store, only }, [overNets(only.length)]);
      coupling.rebuild(routes);
      delays?.setPathWeights(constraints, weights.delayWeight);
    };
    // So all that a round sees follows from the trees, which is what a checkpoint holds.
    router.beforeEachRound = catchUp;
    const assess: BudgetProblem["assess"] = async () => {
      let lateness = new Float64Array(0);
      const violators = await router.noteLater(async () => {
        await catchUp();
        const found = listViolators(weights, await this.read(routes, weights.coupling));
        lateness = found.lateness;
        return found.violators;
      });
      // The journal holds whole numbers, so these go through it as their bits.
      const bits = router.note(() => new Int32Array(lateness.buffer));
      return { violators, lateness: new Float64Array(Int32Array.from(bits).buffer) };
    };
    return { router, weights, assess };
  }

  async assess(routes: Routes): Promise<{ capacitance: Capacitance; violations?: Violation[] }> {
    const { design, constraints } = this;
    const capacitance = capacitanceOf(design, constraints, routes);
    if (!this.hasBudgets) return { capacitance };
    const coupling = createCoupling(design, constraints);
    new Coupling(design, constraints, coupling).rebuild(routes);
    return { capacitance, violations: violationsOf(design, this.file, await this.read(routes, coupling)) };
  }

  private async read(routes: Routes, coupling: ObjectiveWeights["coupling"]): Promise<TimingResults> {
    const { design, constraints } = this;
    const results = createTimingResults(constraints);
    await this.run.workers.run("analyseTiming", { design, constraints, routes, coupling, results }, [
      overNets(design.nets.count),
    ]);
    return results;
  }
}

/** From here on the kernels ask `CrosstalkSearch` about these nets. */
function markBudgetedNets({ heap, lists }: RouteStore, { nets }: Design, constraints: Constraints): number[] {
  const budgets = newArray<Uint8Array>(heap, Uint8Array, nets.count);
  for (const net of budgets.keys()) {
    if (hasItems(constraints.stagesOfNet, net)) budgets[net] |= Budget.delay;
    if (hasItems(constraints.groupsOfNet, net)) budgets[net] |= Budget.crosstalk;
  }
  structAt(heap, ROUND_LISTS_STRUCT, lists).budgets = addressOf(budgets);
  return [...budgets.keys()].filter((net) => budgets[net] !== 0);
}
