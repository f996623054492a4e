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
}

const NETS_PER_REGION = 32;
const MOST_REGIONS = 128;

/** A group with less of the round's wire than this does not hold up the others. */
const BATCHED_SHARE = 1 / 128;
/** Nets of one batch do not see each other, so a batch is a small part of its group, and shrinks with it. */
const BATCHES_PER_GROUP = 16;
const SMALLEST_BATCH = 4;
const LARGEST_BATCH = 512;
const TASKS_PER_BATCH = 64;

export function cutForTree(sample: Footprint[], netCount: number, regions?: number): TreeCuts {
  const leaves = regions ?? Math.min(MOST_REGIONS, Math.ceil(netCount / NETS_PER_REGION));
  return { name: "tree", ...cutRegions(sample, leaves) };
}

export const treeSchedule: Schedule<TreeCuts> = {
  groupCount: (cuts) => cuts.axis.length,
  groupOf: regionOf,

  plan({ lowerHalf, share }, groupStart) {
    const steps: Step[] = [];
    const addRegion = (region: number): number[] => {
      const from = groupStart[region];
      const to = groupStart[region + 1];
      if (lowerHalf[region] === 0) return addSerialGroup(steps, ROUTE_LOCAL, from, to, []);
      const halves = [...addRegion(lowerHalf[region]), ...addRegion(lowerHalf[region] + 1)];
      const batch = Math.min(LARGEST_BATCH, Math.floor((to - from) / BATCHES_PER_GROUP));
      if (share[region] < BATCHED_SHARE || batch < SMALLEST_BATCH)
        return addSerialGroup(steps, ROUTE_CROSSING, from, to, halves);
      return addBatches(steps, from, to, batch, halves);
    };
    addRegion(0);
    return steps;
  },
};

function addBatches(steps: Step[], first: number, end: number, batch: number, halves: number[]): number[] {
  let after = [...halves, ...addStep(steps, { kind: SORT, from: first, to: end })];
  for (let from = first; from < end; from += batch) {
    const to = Math.min(end, from + batch);
    after = addStep(steps, { kind: PROPOSE, from, to, chunk: Math.ceil(batch / TASKS_PER_BATCH), after });
    after = addStep(steps, { kind: COMMIT, from, to, after });
  }
  addStep(steps, { kind: ADOPT, from: first, to: end, chunk: batch, after });
  return after;
}
