import { hasItems } from "../../base/lists.js";
import type { ObjectiveWeights } from "../objective-weights.js";
import { exceeds, pathDelays, type TimingResults } from "./timing-analysis.js";

/** What a whole budget is worth, in wire lengths: at first, and at most. */
const DELAY_WORTH = { first: 60, most: 4000 };
const CROSSTALK_WORTH = { first: 0.5, most: 400 };
const GROWTH = 3;
/** Stand in for budgets of 0. */
const LEAST_PICOSECONDS = 0.001;
const LEAST_COUPLING = 0.05;
/** A net without a budget must still be steered away from those that have one. */
const TOKEN_WEIGHT = 1e-6;

export interface Assessment {
  /** The paths that are over budget, and after them the nets, which count on from the number of paths. */
  readonly violators: Int32Array;
  /** Delay over budget, for those of them that are paths. */
  readonly lateness: Float64Array<ArrayBuffer>;
}

export function listViolators({ constraints }: ObjectiveWeights, results: TimingResults): Assessment {
  const { delayBudget, crosstalkBudget } = constraints;
  const delays = pathDelays(constraints, results);
  const violators = [...delays.keys()].filter((path) => exceeds(delays[path], delayBudget[path]));
  const lateness = Float64Array.from(violators, (path) => delays[path] / (delayBudget[path] || LEAST_PICOSECONDS));
  for (let net = 0; net < crosstalkBudget.length; net++)
    if (exceeds(results.crosstalk[net], crosstalkBudget[net])) violators.push(delayBudget.length + net);
  return { violators: Int32Array.from(violators), lateness };
}

/** Every budget gets a small weight, so that its nets take care when they must move for others. */
export function startWeights({ constraints, delayWeight, crosstalkWeight }: ObjectiveWeights): void {
  for (const [path, budget] of constraints.delayBudget.entries())
    delayWeight[path] = DELAY_WORTH.first / Math.max(LEAST_PICOSECONDS, budget);
  for (const [net, budget] of constraints.crosstalkBudget.entries())
    if (hasItems(constraints.groupsOfNet, net))
      crosstalkWeight[net] = Math.max(TOKEN_WEIGHT, CROSSTALK_WORTH.first / Math.max(LEAST_COUPLING, budget));
}

/** Marks the violators, and makes their budgets dearer. */
export function raiseWeights(weights: ObjectiveWeights, violators: Int32Array): void {
  const { constraints, delayWeight, crosstalkWeight, isLate, isNoisy } = weights;
  isLate.fill(0);
  isNoisy.fill(0);
  for (const violator of violators) {
    const net = violator - isLate.length;
    if (net < 0) {
      const most = DELAY_WORTH.most / Math.max(LEAST_PICOSECONDS, constraints.delayBudget[violator]);
      delayWeight[violator] = Math.min(most, GROWTH * delayWeight[violator]);
      isLate[violator] = 1;
    } else {
      const most = CROSSTALK_WORTH.most / Math.max(LEAST_COUPLING, constraints.crosstalkBudget[net]);
      crosstalkWeight[net] = Math.min(most, GROWTH * crosstalkWeight[net]);
      isNoisy[net] = 1;
    }
  }
}

/** Only the paths in `spared` keep theirs. */
export async function withoutWeights<T>(
  { delayWeight, crosstalkWeight }: ObjectiveWeights,
  spared: Iterable<number>,
  work: () => Promise<T>,
): Promise<T> {
  const [delay, crosstalk] = [delayWeight.slice(), crosstalkWeight.slice()];
  delayWeight.fill(0);
  for (const path of spared) delayWeight[path] = delay[path];
  crosstalkWeight.fill(0);
  const result = await work();
  delayWeight.set(delay);
  crosstalkWeight.set(crosstalk);
  return result;
}
