// How one round's nets are spread over tasks. Tasks that may run at the same time either lie in
// regions that share no edge, or only read. The plan comes from the nets and the options alone,
// never from the number of threads, so the result is that of running its steps one by one.
import type { Box } from "../design/box.js";
import type { NetBounds } from "../design/net-bounds.js";
import type { Step } from "./task-graph.js";

// The kinds of step. Their items are places in the round's list of nets.
/** Put the nets in ascending P_n. */
export const SORT = 0;
/** Search and commit the nets of an uncut region, one by one. */
export const ROUTE_LOCAL = 1;
/** The same for nets that cross a cut. */
export const ROUTE_CROSSING = 2;
/** Search against the graph as it stands, and keep the routes found. */
export const PROPOSE = 3;
/** Let those routes take effect, in order. */
export const COMMIT = 4;
/** Store the routes that did. No other net reads them, so nothing waits for this. */
export const ADOPT = 5;

/** A way to sort a round's nets into groups, and to route the groups. `Cuts` is plain data. */
export interface Schedule<Cuts> {
  groupCount(cuts: Cuts): number;
  groupOf(cuts: Cuts, footprint: Box, netBounds: NetBounds, net: number): number;
  /** `groupStart` gives the range of each group in the list of nets. */
  plan(cuts: Cuts, groupStart: Int32Array): Step[];
}

/** Appends a step, and returns it as a list for a later step's `after`. */
export function addStep(steps: Step[], step: Step): number[] {
  return [steps.push(step) - 1];
}

/** Appends the steps that route a group serially. Sorting need not wait for the groups before. */
export function addSerialGroup(steps: Step[], kind: number, from: number, to: number, after: number[]): number[] {
  if (from === to) return after;
  const sorted = addStep(steps, { kind: SORT, from, to });
  return addStep(steps, { kind, from, to, after: [...after, ...sorted] });
}
