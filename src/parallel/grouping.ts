import { Box } from "../design/box.js";
import type { Extent } from "../design/grid.js";
import { type NetBounds, readBox, viasPerWire } from "../design/net-bounds.js";
import type { ScheduleName } from "../options/settings.js";
import { sampleFootprints } from "./cut-tree.js";
import { cutForPaper, PAPER_REGIONS, type PaperCuts, paperSchedule } from "./paper-schedule.js";
import type { Schedule } from "./schedule.js";
import type { Step } from "./task-graph.js";
import { cutForTree, type TreeCuts, treeSchedule } from "./tree-schedule.js";

export type Cuts = PaperCuts | TreeCuts;

/** The nets of one round. A net's footprint is its bounding box with a margin. */
export interface RoundNets {
  readonly grid: Extent;
  readonly nets: Int32Array;
  readonly netBounds: NetBounds;
  readonly margin: number;
}

export function cutGrid({ grid, nets, netBounds, margin }: RoundNets, schedule: ScheduleName, regions?: number): Cuts {
  const sample = sampleFootprints(nets, netBounds, margin, grid);
  if (schedule === "tree") return cutForTree(sample, nets.length, regions);
  const meanPriority = nets.reduce((sum, net) => sum + viasPerWire(netBounds, net), 0) / nets.length;
  return cutForPaper(sample, regions ?? PAPER_REGIONS, meanPriority);
}

/** Notes the group of each net in a range of the list. */
export function findGroups(
  { grid, nets, netBounds, margin }: RoundNets,
  cuts: Cuts,
  groups: Int32Array,
  from: number,
  to: number,
): void {
  const schedule = scheduleOf(cuts);
  const footprint = new Box();
  for (let at = from; at < to; at++) {
    readBox(netBounds, nets[at], footprint);
    footprint.grow(margin, grid);
    groups[at] = schedule.groupOf(cuts, footprint, viasPerWire(netBounds, nets[at]));
  }
}

/** Lists the nets group by group in `order`, and returns the steps that route that list. */
export function planRound(nets: Int32Array, cuts: Cuts, groups: Int32Array, order: Int32Array): Step[] {
  const schedule = scheduleOf(cuts);
  const groupStart = new Int32Array(schedule.groupCount(cuts) + 1);
  for (let at = 0; at < nets.length; at++) groupStart[groups[at] + 1]++;
  for (let group = 1; group < groupStart.length; group++) groupStart[group] += groupStart[group - 1];
  const next = groupStart.slice();
  for (let at = 0; at < nets.length; at++) order[next[groups[at]]++] = nets[at];
  return schedule.plan(cuts, groupStart);
}

function scheduleOf(cuts: Cuts): Schedule<Cuts> {
  return cuts.name === "paper" ? paperSchedule : treeSchedule;
}
