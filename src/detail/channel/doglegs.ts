// Breaks cycles of vertical constraints, by letting a trunk change tracks in a column where its net has no pin.
import type { Problem } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";
import {
  addTrunk,
  type Branch,
  inConstraintOrder,
  leftOf,
  neighboursOf,
  newBranch,
  type Plan,
  planOf,
  rightOf,
  stack,
  type Trunk,
} from "./plan.js";

/** How far beyond a trunk's ends to look for a column, and how many columns to try. */
const REACH = 12;
const MOST_TRIES = 48;

/** A plan with a dogleg at every pin, and no cycle. It uses columns beyond the ends only if it finds no other way. */
export function acyclicPlan(channel: Problem, overhang: number = Number.POSITIVE_INFINITY): Plan {
  const plan = planOf(channel, 1);
  const free = new Set(inConstraintOrder(plan));
  if (free.size === plan.trunks.length) return plan;
  const breaker = new CycleBreaker(plan);
  const constrained = plan.trunks.filter((trunk) => !free.has(trunk));
  for (const trunk of constrained) if (cycleThrough(trunk)) breaker.splitWithin(trunk);
  // Trunks near an end come first: their detour beyond it is shortest.
  const detour = (trunk: Trunk): number => Math.min(leftOf(trunk), plan.width + 1 - rightOf(trunk));
  for (const trunk of constrained.sort((one, other) => detour(one) - detour(other)))
    if (cycleThrough(trunk) && !breaker.splitWithin(trunk)) breaker.splitBeyond(trunk, overhang);
  return plan;
}

function cycleThrough(start: Trunk): Trunk[] | undefined {
  const cameFrom = new Map<Trunk, Trunk | undefined>([[start, undefined]]);
  for (const trunk of cameFrom.keys()) {
    for (const lower of neighboursOf(trunk, "below")) {
      if (lower === start) {
        const cycle: Trunk[] = [];
        for (let at: Trunk | undefined = trunk; at; at = cameFrom.get(at)) cycle.unshift(at);
        return cycle;
      }
      if (!cameFrom.has(lower)) cameFrom.set(lower, trunk);
    }
  }
  return undefined;
}

/** Names a cycle of the plan, for a method that may not break it. */
export function cycleError(plan: Plan): Unsolvable {
  const free = new Set(inConstraintOrder(plan));
  const start = plan.trunks.find((trunk) => !free.has(trunk) && cycleThrough(trunk));
  const ids = ((start && cycleThrough(start)) ?? []).map(({ net }) => net.id);
  return new Unsolvable(
    `net ${[...ids, ids[0]].join(" must be above net ")}, so there is no routing without doglegs`,
    true,
  );
}

class CycleBreaker {
  /** Each column's branches, from the top. */
  private readonly columns = new Map<number, Branch[]>();
  private first = 1;
  private last: number;

  constructor(private readonly plan: Plan) {
    this.last = plan.width;
    for (const { branches } of plan.nets)
      for (const branch of branches)
        if (!branch.above) this.columns.set(branch.x, branch.below ? [branch, branch.below] : [branch]);
  }

  splitWithin(trunk: Trunk): boolean {
    const [left, right] = [leftOf(trunk), rightOf(trunk)];
    const taken = new Set(trunk.net.branches.map(({ x }) => x));
    const candidates: number[] = [];
    for (let x = Math.max(this.first, left - REACH); x <= Math.min(this.last, right + REACH); x++)
      if (!taken.has(x) && !this.columns.get(x)?.some(({ reachesTop, reachesBottom }) => reachesTop && reachesBottom))
        candidates.push(x);
    const costAt = (x: number): number => 2 * Math.max(0, left - x, x - right) + (this.columns.get(x)?.length ?? 0);
    return candidates
      .sort((one, other) => costAt(one) - costAt(other))
      .slice(0, MOST_TRIES)
      .some((x) => this.trySplit(trunk, x));
  }

  /** In an empty column each half is constrained at one end only, so this always works. */
  splitBeyond(trunk: Trunk, overhang: number): void {
    const { width } = this.plan;
    const [hasLeft, hasRight] = [1 - this.first < overhang, this.last - width < overhang];
    if (!hasLeft && !hasRight)
      throw new Unsolvable(
        `net ${trunk.net.id} is on a cycle of vertical constraints, and needs more --overhang for a dogleg`,
      );
    const goesLeft = hasLeft && (!hasRight || leftOf(trunk) - this.first <= this.last - rightOf(trunk));
    this.trySplit(trunk, goesLeft ? --this.first : ++this.last);
  }

  private trySplit(trunk: Trunk, x: number): boolean {
    const { net, branches: ends } = trunk;
    const column = this.columns.get(x) ?? [];
    const place = column[0]?.reachesTop ? 1 : 0;
    const [upper, lower]: (Branch | undefined)[] = [column[place - 1], column[place]];
    const dogleg = newBranch(x);
    const toDogleg = (end: Branch): Branch[] => (end.x < x ? [end, dogleg] : [dogleg, end]);
    const sharers = [...ends[1].trunks];
    ends[1].trunks.splice(sharers.indexOf(trunk), 1);
    trunk.branches = toDogleg(ends[0]);
    dogleg.trunks.push(trunk);
    const half = addTrunk(this.plan.trunks, net, toDogleg(ends[1]));
    stack(upper, dogleg);
    stack(dogleg, lower);
    if (!cycleThrough(trunk) && !cycleThrough(half)) {
      this.columns.set(x, column.toSpliced(place, 0, dogleg));
      net.branches.push(dogleg);
      return true;
    }
    stack(upper, lower);
    this.plan.trunks.pop();
    net.trunks.pop();
    ends[1].trunks.splice(0, sharers.length, ...sharers);
    trunk.branches = ends;
    return false;
  }
}
