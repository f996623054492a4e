// The scheme of Liu et al. as published: straight cuts across the whole grid, the regions side by
// side, and the crossing nets serially, those below the mean P_n before the regions and the rest after.

import { PaperGroup, Task } from "../wasm/generated/constants.js";
import { addSerialGroup } from "./schedule.js";
import type { Step } from "./task-graph.js";

export const PAPER_REGIONS = 4;

/** Appends its steps. `groupStart` gives the range of each group in the list of nets, which is there after the steps `listed`. */
export function planPaperSchedule(steps: Step[], listed: number[], groupStart: Int32Array): void {
  const add = (kind: number, group: number, after: number[]): number[] =>
    addSerialGroup(steps, kind, groupStart[group], groupStart[group + 1], after);
  const early = add(Task.routeCrossing, PaperGroup.earlyCrossing, listed);
  const regions = new Set(early);
  for (let group: number = PaperGroup.firstRegion; group < groupStart.length - 1; group++) {
    for (const step of add(Task.routeLocal, group, early)) regions.add(step);
  }
  add(Task.routeCrossing, PaperGroup.lateCrossing, [...regions]);
}
