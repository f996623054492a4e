// The recursive scheme. A net belongs to the smallest region that holds it. Sibling regions run side
// by side, and then the nets that cross their cut. Near the root those are too many to route
// serially, so they are searched in batches against a snapshot and committed in P_n order.
import { type CutTree, cutRegions, type Footprint, regionOf } from "./cut-tree.js";
import {
  ADOPT,
  addSerialGroup,
  addStep,
  COMMIT,
  PROPOSE,
  ROUTE_CROSSING,
  ROUTE_LOCAL,
  type Schedule,
  SORT,
} from "./schedule.js";
import type { Step } from "./task-graph.js";

export interface TreeCuts extends CutTree {
  readonly name: "tree";
  readonly strayFar: boolean;
}

const MOST_REGIONS = 128;

/** A group with less of the round's wire than this does not hold up the others. */
const BATCHED_SHARE = 1 / 128;
const SMALLEST_BATCH = 4;
const LARGEST_BATCH = 512;

/** Nets of one batch do not see each other, so a batch is a small part of its group, and shrinks with it. */
const USUAL = { netsPerRegion: 32, batchesPerGroup: 16, tasksPerBatch: 64 };
/**
 * Nets that may stray far fit no small region, and each level of cuts would only add a wait. Few of their searches
 * succeed, so more of them can share a snapshot. Those searches are long and uneven, so a task has few.
 */
const STRAYING = { netsPerRegion: 4096, batchesPerGroup: 6, tasksPerBatch: 256 };

export function regionsFor(netCount: number, strayFar: boolean): number {
  return Math.min(MOST_REGIONS, Math.ceil(netCount / (strayFar ? STRAYING : USUAL).netsPerRegion));
}

export function cutForTree(sample: Footprint[], leaves: number, strayFar: boolean): TreeCuts {
  return { name: "tree", strayFar, ...cutRegions(sample, leaves) };
}

export const treeSchedule: Schedule<TreeCuts> = {
  groupCount: (cuts) => cuts.axis.length,
  groupOf: regionOf,

  plan({ lowerHalf, share, strayFar }, groupStart) {
    const steps: Step[] = [];
    const { batchesPerGroup, tasksPerBatch } = strayFar ? STRAYING : USUAL;
    const addRegion = (region: number): number[] => {
      const from = groupStart[region];
      const to = groupStart[region + 1];
      const isCut = lowerHalf[region] !== 0;
      const halves = isCut ? [...addRegion(lowerHalf[region]), ...addRegion(lowerHalf[region] + 1)] : [];
      const batch = Math.min(LARGEST_BATCH, Math.floor((to - from) / batchesPerGroup));
      if (share[region] < BATCHED_SHARE || batch < SMALLEST_BATCH || !(isCut || strayFar))
        return addSerialGroup(steps, isCut ? ROUTE_CROSSING : ROUTE_LOCAL, from, to, halves);
      return addBatches(steps, { from, to, chunk: Math.ceil(batch / tasksPerBatch), after: halves }, batch);
    };
    addRegion(0);
    return steps;
  },
};

function addBatches(steps: Step[], group: Required<Omit<Step, "kind">>, batch: number): number[] {
  const { from: first, to: end, chunk } = group;
  let after = [...group.after, ...addStep(steps, { kind: SORT, from: first, to: end })];
  for (let from = first; from < end; from += batch) {
    const to = Math.min(end, from + batch);
    after = addStep(steps, { kind: PROPOSE, from, to, chunk, after });
    after = addStep(steps, { kind: COMMIT, from, to, after });
    addStep(steps, { kind: ADOPT, from, to, after });
  }
  return after;
}
