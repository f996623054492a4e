// The tasks that need nothing of JavaScript but their range.

import { hasGrown } from "../../common/memory";
import { graph } from "../graph/graph";
import { clearAccessDemand } from "../graph/headroom";
import { updateCosts } from "../graph/history";
import { handInSums, measureEdges, measureNets, ownSums, Sum } from "../graph/overflow-meter";
import { cutFurther } from "../schedule/cut-tree";
import { findGroups, orderByGroup, sortByPriority } from "../schedule/grouping";
import { joinHugeNets, splitHugeNets } from "../tree/pieces";
import { catchUp } from "./catch-up";
import { adoptProposals, commitContested, commitProposals, commitUncontested } from "./commit-proposals";
import { listDueNets } from "./due-nets";
import { findOverflow, markViolators, raiseHistoryLocally, releaseChanges, trackChanges } from "./overflow-tracker";
import { lists, round } from "./round";
import { proposeRoutes, routeNets, sumLeastCosts, takeLowestLayers } from "./route-nets";
import { countWires, indexWires } from "./wire-index";

/** The kinds of step. Each says what its items are. */
export enum Task {
  // Places in the round's `order`.
  /** Put the nets in ascending P_n. */
  sort,
  /** Do that, and then search and commit the nets of an uncut region, one by one. */
  routeLocal,
  /** The same for nets that cross a cut. */
  routeCrossing,
  /** Search against the graph as it stands, and keep the routes found. */
  propose,
  /** Let those routes take effect, in order. */
  commit,
  /** The same two, for a commit that goes side by side as far as it can. See graph/claims.ts. */
  proposeAndClaim,
  commitUncontested,
  commitContested,
  /** After that, store the routes that took effect. No other net reads them, so nothing waits for this. */
  adopt,

  // Regions that are left to cut.
  cutFurther,

  // Places in the list of huge nets.
  splitHugeNets,

  // Places in `due`.
  findGroups,
  orderByGroup,
  takeLowestLayers,

  // Nets.
  listDueNets,
  countWires,
  indexWires,

  // Planar edges.
  updateCosts,
  raiseHistory,
  findOverflow,
  markViolators,
  clearAccessDemand,

  // These add to the round's sums. Their items are nets, planar edges, places in `order` and huge nets.
  measureNets,
  sumLeastCosts,
  measureEdges,
  trackChanges,
  releaseChanges,
  joinHugeNets,

  /** Those from here on are those of runtime/routing-job.ts. */
  count,
}

/** True if it has taken scratch space. */
export function runTask(task: Task, from: i32, to: i32): boolean {
  catchUp();
  if (task <= Task.adopt) runScheduled(task, from, to);
  else if (task <= Task.indexWires) runOnNets(task, from, to);
  else if (task <= Task.clearAccessDemand) runOnEdges(task, from, to);
  else runMeasurement(task, from, to);
  return hasGrown();
}

function runScheduled(task: Task, from: i32, to: i32): void {
  if (task <= Task.routeCrossing && !lists.cuts.keepsOrder) sortByPriority(from, to);
  if (task === Task.routeLocal || task === Task.routeCrossing) routeNets(from, to);
  else if (task === Task.propose || task === Task.proposeAndClaim) proposeRoutes(from, to, task !== Task.propose);
  else if (task === Task.commit) commitProposals(from, to);
  else if (task === Task.commitUncontested) commitUncontested(from, to);
  else if (task === Task.commitContested) commitContested(from, to);
  else if (task === Task.adopt) adoptProposals(from, to);
}

function runOnNets(task: Task, from: i32, to: i32): void {
  if (task === Task.cutFurther) cutFurther(from, to);
  else if (task === Task.splitHugeNets) splitHugeNets(from, to);
  else if (task === Task.findGroups) findGroups(from, to);
  else if (task === Task.orderByGroup) orderByGroup(from, to);
  else if (task === Task.takeLowestLayers) takeLowestLayers(from, to);
  else if (task === Task.listDueNets) listDueNets(from, to);
  else if (task === Task.countWires) countWires(from, to);
  else indexWires(from, to);
}

function runOnEdges(task: Task, from: i32, to: i32): void {
  if (task === Task.updateCosts) updateCosts(from, to, round.history);
  else if (task === Task.raiseHistory) raiseHistoryLocally(from, to);
  else if (task === Task.findOverflow) findOverflow(from, to);
  else if (task === Task.markViolators) markViolators(from, to);
  else clearAccessDemand(from, to);
}

function runMeasurement(task: Task, from: i32, to: i32): void {
  if (task === Task.measureNets) measureNets(from, to);
  else if (task === Task.sumLeastCosts) sumLeastCosts(from, to);
  else if (task === Task.measureEdges) measureEdges(from, to);
  else if (task === Task.trackChanges) trackChanges(from, to);
  else if (task === Task.releaseChanges) releaseChanges(from, to);
  else ownSums[Sum.vias] += joinHugeNets(from, to) * i32(round.keepsChanges);
  handInSums(lists.sums);
}

/** Call it before the tasks that measure edges, and `endMeasuring` after them. */
export function beginMeasuring(): void {
  graph.overflowMap.clearCells();
}

export function endMeasuring(): void {
  graph.overflowMap.sumUp();
}

/** What the tasks have added up since the last call. */
export function takeSum(sum: Sum): f64 {
  const total = lists.sums[sum];
  lists.sums[sum] = 0;
  return f64(total);
}
