// Delay and crosstalk, from the routes alone.
import { sharedFloats } from "../../base/arrays.js";
import { hasItems, itemsOf } from "../../base/lists.js";
import type { Constraints, ConstraintsFile } from "../../design/constraints.js";
import type { Design } from "../../design/design.js";
import { NetRecords } from "../../design/net-records.js";
import { netName } from "../../design/netlist.js";
import { type Routes, Segments } from "../../design/routes.js";
import { trimmed } from "../figures.js";
import { Coupling, type CouplingData } from "./coupling.js";
import { RcTree } from "./rc-tree.js";

export interface TimingResults {
  readonly stageDelay: Float64Array;
  /** Per net. */
  readonly crosstalk: Float64Array;
}

/** A path over its delay budget, in picoseconds, or a net over its crosstalk budget, in tile edges. */
export interface Violation {
  readonly kind: "delay" | "crosstalk";
  readonly name: string;
  readonly value: number;
  readonly budget: number;
}

export function createTimingResults({ stagePath, driver }: Constraints): TimingResults {
  return { stageDelay: sharedFloats(stagePath.length), crosstalk: sharedFloats(driver.length) };
}

/** One thread's part in filling the readings. */
export class TimingAnalyser {
  private readonly rcTree: RcTree;
  private readonly coupling: Coupling;
  private readonly routes: NetRecords;
  private readonly segments = new Segments();

  constructor(
    design: Design,
    private readonly constraints: Constraints,
    routes: Routes,
    coupling: CouplingData,
  ) {
    this.rcTree = new RcTree(design, constraints);
    this.coupling = new Coupling(design, constraints, coupling);
    this.routes = new NetRecords(routes);
  }

  read(net: number, { stageDelay, crosstalk }: TimingResults): void {
    const { rcTree, segments } = this;
    const { stagesOfNet, groupsOfNet, stageSink } = this.constraints;
    if (!isBudgeted(this.constraints, net)) return;
    segments.load(this.routes, net);
    if (hasItems(groupsOfNet, net)) crosstalk[net] = this.coupling.along(net, segments);
    if (hasItems(stagesOfNet, net)) rcTree.build(net, segments);
    for (const stage of itemsOf(stagesOfNet, net)) stageDelay[stage] = rcTree.delayTo(stageSink[stage]);
  }
}

function isBudgeted({ stagesOfNet, groupsOfNet }: Constraints, net: number): boolean {
  return hasItems(stagesOfNet, net) || hasItems(groupsOfNet, net);
}

export function pathDelays({ stagePath, delayBudget }: Constraints, { stageDelay }: TimingResults): Float64Array {
  const delays = new Float64Array(delayBudget.length);
  for (const [stage, path] of stagePath.entries()) delays[path] += stageDelay[stage];
  return delays;
}

/** A route's sums depend in their last bits on the order of its segments. */
export function exceeds(value: number, budget: number): boolean {
  return value > budget * (1 + 1e-9);
}

/** The furthest over their budgets first. */
export function violationsOf(
  { nets }: Design,
  { constraints, pathNames }: ConstraintsFile,
  results: TimingResults,
): Violation[] {
  const violations: Violation[] = [];
  const collect = (
    kind: Violation["kind"],
    values: Float64Array,
    budgets: Float64Array,
    nameOf: (at: number) => string,
  ): void => {
    for (const [at, value] of values.entries())
      if (exceeds(value, budgets[at]))
        violations.push({ kind, name: nameOf(at), value: trimmed(value), budget: budgets[at] });
  };
  collect("delay", pathDelays(constraints, results), constraints.delayBudget, (path) => pathNames[path]);
  collect("crosstalk", results.crosstalk, constraints.crosstalkBudget, (net) => netName(nets, net));
  return violations.sort((one, other) => one.budget / one.value - other.budget / other.value);
}
