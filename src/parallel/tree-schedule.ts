// The recursive scheme. A net belongs to the smallest region that holds it. Sibling regions run side
// by side, and then the nets that cross their cut. Near the root those are too many to route
// serially, so they are searched in batches against a snapshot and committed in P_n order.

import { SCHEDULE } from "../router/tuning.js";
import { Task } from "../wasm/generated/constants.js";
import { addBatch, addSerialGroup, addStep, type CutTree } from "./schedule.js";
import type { Step } from "./task-graph.js";

export function regionsFor(netCount: number, hasWideWindows: boolean): number {
  const { netsPerRegion } = hasWideWindows ? SCHEDULE.wideWindows : SCHEDULE.usual;
  return Math.min(SCHEDULE.mostRegions, Math.ceil(netCount / netsPerRegion));
}

/** A round's nets, with a group for each region of the tree. */
export interface Groups {
  readonly tree: CutTree;
  /** Where each begins in the list of nets. */
  readonly start: Int32Array;
  readonly size: Float64Array;
  readonly hasWideWindows: boolean;
}

export interface Crew {
  readonly threads: number;
  /** Whether the graph has room for claims. */
  readonly mayClaim: boolean;
}

/** Appends its steps. The list of nets is there after the steps `listed`. */
export function planTreeSchedule(steps: Step[], listed: number[], groups: Groups, crew: Crew): void {
  const { tree, start, size, hasWideWindows } = groups;
  const { leastNetsPerTask } = hasWideWindows ? SCHEDULE.wideWindows : SCHEDULE.usual;
  const wholeSize = size.reduce((sum, each) => sum + each, 0);
  const addRegion = (region: number, threads: number): number[] => {
    const from = start[region];
    const to = start[region + 1];
    const half = tree.lowerHalf[region];
    const halves =
      half === 0 ? listed : [...new Set(addRegion(half, threads / 2).concat(addRegion(half + 1, threads / 2)))];
    const batch = batchSizeFor(to - from, hasWideWindows);
    const isSmall = size[region] < SCHEDULE.batchedShare * wholeSize || batch < SCHEDULE.smallestBatch;
    if (isSmall || !(half !== 0 || hasWideWindows))
      return addSerialGroup(steps, half === 0 ? Task.routeLocal : Task.routeCrossing, from, to, halves);
    const searches = crew.threads === 1 ? 1 : Math.ceil(SCHEDULE.searchesPerThread * Math.max(1, threads));
    const netsPerSearch = Math.max(leastNetsPerTask, Math.ceil(batch / searches));
    const split = { netsPerSearch, commitTasks: commitTasksFor({ ...crew, threads }) };
    // Sorting need not wait for the halves.
    let after = halves.concat(addStep(steps, { kind: Task.sort, from, to, after: listed }));
    for (let first = from; first < to; first += batch)
      after = addBatch(steps, first, Math.min(to, first + batch), after, split);
    return after;
  };
  addRegion(0, crew.threads);
}

export function commitTasksFor({ threads, mayClaim }: Crew): number {
  return mayClaim && threads >= SCHEDULE.leastThreadsToClaim ? Math.floor(threads) : 1;
}

function batchSizeFor(nets: number, hasWideWindows: boolean): number {
  const { usual, wideWindows, manyWideWindows } = SCHEDULE;
  const { largestBatch, batchesPerGroup } = hasWideWindows ? wideWindows : usual;
  const batches = hasWideWindows && nets >= manyWideWindows.nets ? manyWideWindows.batchesPerGroup : batchesPerGroup;
  // Of equal size, since a short last one would take as many waits.
  return Math.ceil(nets / Math.max(batches, Math.ceil(nets / largestBatch)));
}
