// How one round's nets are spread over tasks. Tasks that may run at the same time either change different edges, or only
// read. Regions and batches come from the nets and the options alone. The number of threads only sets how finely their work
// is split, so the result is that of one thread. The steps' items are places in the round's list of nets, which goes group by group.

import { SCHEDULE } from "../router/tuning.js";
import { Task } from "../wasm/generated/constants.js";
import type { Step } from "./task-graph.js";

/** The regions of kernels/router/schedule/cut-tree.ts. */
export interface CutTree {
  readonly axis: Int32Array;
  readonly place: Int32Array;
  readonly lowerHalf: Int32Array;
}

/** Appends a step, and returns it as a list for a later step's `after`. */
export function addStep(steps: Step[], step: Step): number[] {
  return [steps.push(step) - 1];
}

/** Appends the step that routes a group serially, if it has nets. */
export function addSerialGroup(steps: Step[], kind: number, from: number, to: number, after: number[]): number[] {
  return from === to ? after : addStep(steps, { kind, from, to, after });
}

/** How the work of a batch is split. */
export interface BatchSplit {
  readonly netsPerSearch: number;
  /** With 1, the commit is one task, and needs no claims. */
  readonly commitTasks: number;
}

/** Appends the steps that search some nets against a snapshot, and commit them in order. */
export function addBatch(steps: Step[], from: number, to: number, after: number[], split: BatchSplit): number[] {
  const { netsPerSearch: chunk, commitTasks } = split;
  const netsPerCommit = Math.max(SCHEDULE.leastNetsPerCommit, Math.ceil((to - from) / commitTasks));
  if (2 * netsPerCommit > to - from + 1) {
    const searched = addStep(steps, { kind: Task.propose, from, to, chunk, after });
    return addStep(steps, { kind: Task.commit, from, to, after: searched });
  }
  const claimed = addStep(steps, { kind: Task.proposeAndClaim, from, to, chunk, after });
  const begun = addStep(steps, { kind: Task.commitUncontested, from, to, chunk: netsPerCommit, after: claimed });
  const committed = addStep(steps, { kind: Task.commitContested, from, to, after: begun });
  addStep(steps, { kind: Task.adopt, from, to, chunk: SCHEDULE.usual.largestBatch, after: committed });
  return committed;
}
