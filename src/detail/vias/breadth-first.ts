// Takahashi and Watanabe's global stage: colour outwards from one segment, level by level. A level is what one
// coloured segment, its origin, reaches first.

import { leastBy, type Measure } from "../../base/least-by.js";
import { hasItems, itemsOf, sizeOf } from "../../base/lists.js";
import type { CrossingGraph } from "../layering/crossing-graph.js";
import type { CrosstalkGoal } from "../run/settings.js";
import { Backtracking } from "./backtracking.js";
import { CrosstalkRules } from "./crosstalk-rules.js";
import { PartialColouring } from "./partial-colouring.js";
import type { SegmentEdges } from "./segment-edges.js";

export class BreadthFirstColouring {
  readonly state: PartialColouring;
  readonly backtracking: Backtracking;
  private readonly crosstalk: CrosstalkRules | undefined;
  private readonly isReached: Uint8Array;

  constructor(
    private readonly graph: CrossingGraph,
    private readonly edges: SegmentEdges,
    goal?: CrosstalkGoal,
  ) {
    this.state = new PartialColouring(graph);
    this.backtracking = new Backtracking(this.state);
    this.crosstalk = goal && new CrosstalkRules(this.state, edges, goal);
    this.isReached = new Uint8Array(graph.segmentCount);
  }

  /** Each part of the graph is searched from the first of `roots` that lies in it. They must be all segments. */
  run(roots: readonly number[]): void {
    const { isReached } = this;
    const trivial = roots.filter((segment) => this.isTrivial(segment));
    for (const segment of trivial) isReached[segment] = 1;
    for (const root of roots) {
      if (isReached[root]) continue;
      isReached[root] = 1;
      this.colour(root);
      const origins = [root];
      for (const origin of origins) for (const segment of this.colourLevel(origin)) origins.push(segment);
    }
    for (const segment of trivial) this.colour(segment);
  }

  /** It crosses nothing and ends at a pin on any layer, so it can follow its one junction afterwards. */
  private isTrivial(segment: number): boolean {
    const { links, crossings, allowed, layers } = this.graph;
    return sizeOf(links, segment) === 1 && !hasItems(crossings, segment) && allowed[segment] === 2 ** layers - 1;
  }

  /** The paper's Select. A segment's urgency changes with each layer that is given. */
  private *colourLevel(origin: number): Iterable<number> {
    const { state, isReached, crosstalk } = this;
    const { joinedUnderANet, joined, crossed } = this.edges;
    const urgencies: Measure<number>[] = [
      (segment) => -state.closedCount(segment),
      (segment) => crosstalk?.rankOf(segment) ?? 0,
      (segment) => -sizeOf(crossed, segment),
      (segment) => -sizeOf(joined, segment),
      (segment) => segment,
    ];
    for (const edges of [joinedUnderANet, joined, crossed]) {
      const waiting = [...itemsOf(edges, origin)].filter((segment) => !isReached[segment]);
      while (waiting.length > 0) {
        const segment = leastBy(waiting, urgencies);
        waiting.splice(waiting.indexOf(segment), 1);
        isReached[segment] = 1;
        this.colour(segment);
        yield segment;
      }
    }
  }

  /** The paper's Coloring and Backtrack. All that lose their layer get another at once, the most constrained first. */
  private colour(first: number): void {
    const { state, backtracking, crosstalk } = this;
    for (const waiting = [first]; waiting.length > 0; ) {
      const segment = leastBy(waiting, [(each) => -state.closedCount(each)]);
      waiting.splice(waiting.indexOf(segment), 1);
      const measures: Measure<number>[] = [
        (colour) => state.viasAdded(segment, colour),
        (colour) => this.viasForced(segment, colour),
        (colour) => crosstalk?.costOf(segment, colour) ?? 0,
      ];
      const open = state.openTo(segment);
      if (open === 0) waiting.push(...backtracking.force(segment, measures));
      else
        state.set(segment, state.choose(open, [...measures, (colour) => crosstalk?.lastResort(segment, colour) ?? 0]));
    }
  }

  /** The segments on this layer that lie a via edge and a cross edge away, past one without a layer. Each costs a via. */
  private viasForced(segment: number, colour: number): number {
    const { spans } = this.state;
    const { joined, crossed } = this.edges;
    const found = new Set<number>();
    for (const [near, far] of [
      [joined, crossed],
      [crossed, joined],
    ])
      for (const middle of itemsOf(near, segment))
        if (spans[middle] === 0) for (const end of itemsOf(far, middle)) if (spans[end] === colour) found.add(end);
    return found.size;
  }
}
