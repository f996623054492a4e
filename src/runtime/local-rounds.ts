import { planarEdgeCount } from "../design/grid.js";
import type { CostRule } from "../router/cost/cost-rule.js";
import { forEachOverflowing } from "../router/graph/overflow-meter.js";
import type { NetRouter, RoutingState } from "./net-router.js";
import { OverflowTracker } from "./overflow-tracker.js";

/** A tracker takes about as long to index a tile of wire as a round takes to sweep this many nets or edges. */
const SWEEPS_PER_WIRE = 6;

/**
 * An unbroken series of rounds that change history costs only around the overflow. The first are swept like any other.
 * When those sweeps have cost as much as a tracker would, one takes over, and a round's cost then follows its nets.
 */
export class LocalRounds {
  tracker: OverflowTracker | undefined;
  private rule = "";
  private swept = 0;

  /** `router` is this thread's own. */
  constructor(
    private readonly state: RoutingState,
    private readonly router: NetRouter,
  ) {}

  /** Raises the history costs. True if the rule is new, so that all congestion costs must be worked out again. */
  begin(costs: CostRule, bump: number, wire: number): boolean {
    const { router, state } = this;
    const { graph } = state;
    this.swept += state.design.nets.count + graph.slack.length;
    // A tracker sees wires alone.
    if (this.swept > SWEEPS_PER_WIRE * wire && graph.viaDemand === 0) this.track();
    router.graph.setRule(costs);
    router.committer.raiseHistory(this.tracker?.boundaries ?? this.findBoundaries(), bump);
    const earlier = this.rule;
    this.rule = JSON.stringify(costs);
    return this.rule !== earlier;
  }

  track(): OverflowTracker {
    this.tracker ??= new OverflowTracker(this.state);
    return this.tracker;
  }

  /** For when something other than a round has changed the graph. */
  refresh(): void {
    this.rule = "";
    this.tracker?.findBoundaries();
  }

  private findBoundaries(): number[] {
    const boundaries: number[] = [];
    forEachOverflowing(this.state.graph, 0, planarEdgeCount(this.state.graph), (planar) => boundaries.push(planar));
    return boundaries;
  }
}
