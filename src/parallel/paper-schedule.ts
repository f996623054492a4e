// The scheme of Liu et al. as published: straight cuts across the whole grid, the regions side by
// side, and the crossing nets serially, those below the mean P_n before the regions and the rest after.
import { HORIZONTAL, VERTICAL } from "../design/grid.js";
import { viasPerWire } from "../design/net-bounds.js";
import { type CutTree, cutRegions, type Footprint, regionOf } from "./cut-tree.js";
import { addSerialGroup, ROUTE_CROSSING, ROUTE_LOCAL, type Schedule } from "./schedule.js";
import type { Step } from "./task-graph.js";

export const PAPER_REGIONS = 4;

export interface PaperCuts {
  readonly name: "paper";
  readonly columns: CutTree;
  readonly rows: CutTree;
  readonly meanPriority: number;
}

const EARLY_CROSSING = 0;
const LATE_CROSSING = 1;
const FIRST_REGION = 2;

/** For other numbers of regions than the paper's four, for which it has no algorithm. */
export function cutIntoGrid(sample: Footprint[], regions: number): Pick<PaperCuts, "columns" | "rows"> {
  let rows = Math.floor(Math.sqrt(regions));
  while (regions % rows !== 0) rows--;
  return { columns: cutRegions(sample, regions / rows, [HORIZONTAL]), rows: cutRegions(sample, rows, [VERTICAL]) };
}

export const paperSchedule: Schedule<PaperCuts> = {
  groupCount: ({ columns, rows }) => FIRST_REGION + columns.axis.length * rows.axis.length,

  groupOf({ columns, rows, meanPriority }, footprint, netBounds, net) {
    const column = regionOf(columns, footprint);
    const row = regionOf(rows, footprint);
    if (columns.lowerHalf[column] === 0 && rows.lowerHalf[row] === 0)
      return FIRST_REGION + row * columns.axis.length + column;
    return viasPerWire(netBounds, net) < meanPriority ? EARLY_CROSSING : LATE_CROSSING;
  },

  plan(_cuts, groupStart) {
    const steps: Step[] = [];
    const add = (kind: number, group: number, after: number[]): number[] =>
      addSerialGroup(steps, kind, groupStart[group], groupStart[group + 1], after);
    const early = add(ROUTE_CROSSING, EARLY_CROSSING, []);
    const regions = new Set(early);
    for (let group = FIRST_REGION; group < groupStart.length - 1; group++) {
      for (const step of add(ROUTE_LOCAL, group, early)) regions.add(step);
    }
    add(ROUTE_CROSSING, LATE_CROSSING, [...regions]);
    return steps;
  },
};
