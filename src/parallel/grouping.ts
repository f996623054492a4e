import { Box } from "../design/box.js";
import type { Extent } from "../design/grid.js";
import { type Margins, marginOf, type NetBounds, readBox, viasPerWire } from "../design/net-bounds.js";
import type { Settings } from "../options/settings.js";
import { sampleFootprints } from "./cut-tree.js";
import { balanceQuadrants, cutTreesOf, middleOf } from "./paper-cuts.js";
import { cutIntoGrid, PAPER_REGIONS, type PaperCuts, paperSchedule } from "./paper-schedule.js";
import type { Schedule } from "./schedule.js";
import type { Step } from "./task-graph.js";
import { cutForTree, regionsFor, type TreeCuts, treeSchedule } from "./tree-schedule.js";

const SAMPLE_PER_CUT = 512;

export type Cuts = PaperCuts | TreeCuts;

/** The nets of one round. A net's footprint is its bounding box with a margin. */
export interface RoundNets extends Margins {
  readonly grid: Extent;
  readonly nets: Int32Array;
  readonly netBounds: NetBounds;
}

/** `last` are the cuts of the round before. */
export function cutGrid(
  round: RoundNets,
  { schedule, regions, without }: Pick<Settings, "schedule" | "regions" | "without">,
  last?: Cuts,
): Cuts {
  const { grid, nets, netBounds, extraMargin } = round;
  if (schedule === "tree") {
    const leaves = regions ?? regionsFor(nets.length, Boolean(extraMargin));
    return cutForTree(
      sampleFootprints(nets, netBounds, round, grid, 1 + SAMPLE_PER_CUT * (leaves - 1)),
      leaves,
      Boolean(extraMargin),
    );
  }
  const sumOfPriorities = nets.reduce((sum, net) => sum + viasPerWire(netBounds, net), 0);
  const meanPriority = without === "early crossing nets" ? 0 : sumOfPriorities / nets.length;
  if (without === "recutting" && last?.name === "paper") return { ...last, meanPriority };
  const trees =
    (regions ?? PAPER_REGIONS) === PAPER_REGIONS
      ? cutTreesOf(grid, without === "balancing" ? middleOf(grid) : balanceQuadrants(grid, nets, netBounds))
      : cutIntoGrid(sampleFootprints(nets, netBounds, round, grid), regions ?? PAPER_REGIONS);
  return { name: "paper", ...trees, meanPriority };
}

/** Notes the group of each net in a range of the list. */
export function findGroups(round: RoundNets, cuts: Cuts, groups: Int32Array, from: number, to: number): void {
  const { grid, nets, netBounds } = round;
  const schedule = scheduleOf(cuts);
  if (schedule.groupCount(cuts) === 1) {
    groups.fill(0, from, to);
    return;
  }
  const footprint = new Box();
  // Of one shape each, whatever the caller's are, which keeps the loop's reads quick.
  const extent = { width: grid.width, height: grid.height };
  const margins = { margin: round.margin, extraMargin: round.extraMargin ?? 0, seed: round.seed ?? 0 };
  for (let at = from; at < to; at++) {
    readBox(netBounds, nets[at], footprint);
    footprint.grow(marginOf(margins, nets[at]), extent);
    groups[at] = schedule.groupOf(cuts, footprint, netBounds, nets[at]);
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
