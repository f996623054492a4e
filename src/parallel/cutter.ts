import type { Extent } from "../design/grid.js";
import type { Rectangle } from "../design/shapes.js";
import type { Settings } from "../options/settings.js";
import type { Kernels } from "../router/kernels.js";
import type { RouteStore } from "../router/route-store.js";
import { SCHEDULE } from "../router/tuning.js";
import { addressOf, newArray, newInts, newStruct, structAt } from "../wasm/allocation.js";
import { HORIZONTAL, MOST_UNCUT, PaperGroup, TALLY_WORDS, Task, UNCUT_WORDS } from "../wasm/generated/constants.js";
import {
  CUT_TREE_STRUCT,
  CUTS_STRUCT,
  type CutsFields,
  ROUND_LISTS_STRUCT,
  type RoundListsFields,
} from "../wasm/generated/structs.js";
import type { View } from "../wasm/struct.js";
import { PAPER_REGIONS, planPaperSchedule } from "./paper-schedule.js";
import type { CutTree } from "./schedule.js";
import type { Step } from "./task-graph.js";
import { type Crew, planTreeSchedule, regionsFor } from "./tree-schedule.js";

/** A cut as it lies on the grid: from (left, bottom) to (right, top), where tile x spans x to x + 1. */
export interface CutLine extends Rectangle {
  /** How many cuts came before it in its region. */
  readonly depth: number;
}

const LEAST_NETS_PER_TASK = 2048;
const MOST_TASKS = 128;

/** Has the kernels cut the grid for the nets that are due, and plans the round by those cuts. */
export class Cutter {
  private readonly cuts: View<CutsFields>;
  private readonly lists: View<RoundListsFields>;
  private readonly trees: CutTree[] = [];
  private readonly groupStart: Int32Array;
  private readonly groupSize: Float64Array;
  private readonly mostTasks: number;
  private hasWideWindows = false;
  private hasCut = false;

  constructor(
    private readonly kernels: Kernels,
    { heap, lists }: RouteStore,
    private readonly settings: Pick<Settings, "schedule" | "regions" | "without">,
    private readonly crew: Crew = { threads: 1, mayClaim: false },
  ) {
    // A tree has fewer than twice as many regions as leaves. The paper's groups are pairs of two trees' regions.
    const room = 2 * Math.max(settings.regions ?? SCHEDULE.mostRegions, PAPER_REGIONS);
    const groups = PaperGroup.firstRegion + 2 * room;
    const [tree, rows] = [0, 1].map(() => {
      const [axis, place, lowerHalf] = [0, 1, 2].map(() => newInts(heap, room));
      this.trees.push({ axis, place, lowerHalf });
      return newStruct(heap, CUT_TREE_STRUCT, {
        ...{ regions: 0, depth: 0 },
        ...{ axis: addressOf(axis), place: addressOf(place), lowerHalf: addressOf(lowerHalf) },
      }).address;
    });
    this.mostTasks = Math.min(MOST_TASKS, 4 * crew.threads - 3);
    this.groupStart = newInts(heap, groups + 1);
    this.groupSize = newArray<Float64Array>(heap, Float64Array, groups);
    this.cuts = newStruct(heap, CUTS_STRUCT, {
      ...{ isPaper: settings.schedule === "paper", keepsOrder: settings.without === "priority order" },
      ...{ tree, rows, earlyBelow: 0, netsPerTask: 0 },
      uncut: addressOf(newInts(heap, UNCUT_WORDS * MOST_UNCUT)),
      tallies: addressOf(newInts(heap, TALLY_WORDS * groups * this.mostTasks)),
      groupStart: addressOf(this.groupStart),
      groupSize: addressOf(this.groupSize),
    });
    this.lists = structAt(heap, ROUND_LISTS_STRUCT, lists);
  }

  /** Places the first cuts. Returns the steps that place the others, and then find each net's group. */
  cut(nets: number, hasWideWindows: boolean): Step[] {
    const { regions } = this.settings;
    // Each graph of the store has a cutter.
    this.lists.cuts = this.cuts.address;
    this.hasWideWindows = hasWideWindows;
    this.cuts.netsPerTask = Math.max(LEAST_NETS_PER_TASK, Math.ceil(nets / this.mostTasks));
    if (this.cuts.isPaper) this.cutAsInPaper(nets);
    const left = this.cuts.isPaper ? 0 : this.kernels.calls.cutRecursively(regions ?? regionsFor(nets, hasWideWindows));
    const steps: Step[] = left > 0 ? [{ kind: Task.cutFurther, from: 0, to: left, chunk: 1 }] : [];
    return [...steps, { ...this.overDue(Task.findGroups, nets), after: [...steps.keys()] }];
  }

  /** After those: the steps that list the nets group by group, and route them. */
  plan(nets: number): Step[] {
    const { calls } = this.kernels;
    calls.sumUpGroups();
    const steps = [this.overDue(Task.orderByGroup, nets)];
    const start = this.groupStart.subarray(0, calls.groupCount() + 1);
    const size = this.groupSize.subarray(0, calls.groupCount());
    if (this.cuts.isPaper) planPaperSchedule(steps, [0], start);
    else
      planTreeSchedule(
        steps,
        [0],
        { tree: this.trees[0], start, size, hasWideWindows: this.hasWideWindows },
        this.crew,
      );
    return steps;
  }

  private overDue(kind: number, nets: number): Step {
    return { kind, from: 0, to: nets, chunk: this.cuts.netsPerTask };
  }

  private cutAsInPaper(nets: number): void {
    const { calls } = this.kernels;
    const { regions, without } = this.settings;
    this.cuts.earlyBelow = without === "early crossing nets" ? 0 : calls.meanPriority(nets);
    if (without === "recutting" && this.hasCut) return;
    this.hasCut = true;
    if (regions === undefined || regions === PAPER_REGIONS) calls.cutQuadrants(nets, without !== "balancing");
    else {
      // The paper has no algorithm for other numbers of regions.
      let rows = Math.floor(Math.sqrt(regions));
      while (regions % rows !== 0) rows--;
      calls.cutIntoGrid(regions / rows, rows);
    }
  }

  /** Of the last cut. */
  lines({ width, height }: Extent): CutLine[] {
    const linesIn = (tree: CutTree, region: number, area: Rectangle, depth: number): CutLine[] => {
      const [half, place] = [tree.lowerHalf[region], tree.place[region]];
      if (half === 0) return [];
      const [low, high] = tree.axis[region] === HORIZONTAL ? ["left", "right"] : ["bottom", "top"];
      return [
        { ...area, [low]: place, [high]: place, depth },
        ...linesIn(tree, half, { ...area, [high]: place }, depth + 1),
        ...linesIn(tree, half + 1, { ...area, [low]: place }, depth + 1),
      ];
    };
    const die = { left: 0, bottom: 0, right: width, top: height };
    return this.trees.slice(0, this.cuts.isPaper ? 2 : 1).flatMap((tree) => linesIn(tree, 0, die, 0));
  }
}
