import type { Warnings } from "../base/warnings.js";
import type { Design } from "../design/design.js";
import type { Routes } from "../design/routes.js";
import { costModelOf } from "../router/cost/cost-models.js";
import { DelayTables } from "../router/cost/delay-tables.js";
import { graphShapeOf } from "../router/graph/graph-shape.js";
import { createGraphs, type GridGraph } from "../router/graph/grid-graph.js";
import { Kernels } from "../router/kernels.js";
import type { RoutingTerms } from "../router/negotiation/remove-overflow.js";
import type { PlanarFindings } from "../router/round.js";
import { createRouteStore } from "../router/route-store.js";
import { EFFORTS } from "../router/tuning.js";
import type { EffortTuning } from "../router/tuning-types.js";
import { GraphHandle } from "../runtime/graph-handle.js";
import type { RoutingState } from "../runtime/routing-job.js";
import type { Run } from "../runtime/run.js";
import { JournalledRouter } from "./journalled-router.js";
import type { KeptRoutes } from "./kept-routes.js";
import { NarrowCutWatch } from "./narrow-cut-watch.js";
import type { Objectives } from "./objectives.js";
import type { ProgressOverflow } from "./progress-overflow.js";
import type { RunState } from "./run-state.js";
import type { Timing } from "./timing.js";

/** What is to be routed. `routes` has the kept ones. */
export interface Problem {
  readonly design: Design;
  readonly routes: Routes;
  readonly kept?: KeptRoutes;
  readonly objectives?: Objectives;
  /** It steers the routes if it has weights, or if there is a timer. */
  readonly timing?: Timing;
  readonly timer?: TimerPlan;
  /** Whether pins may move later. */
  readonly staysOpen?: boolean;
}

export interface TimerPlan {
  readonly command: string;
  /** For one call, in seconds. */
  readonly limit?: number;
  readonly warnings: Warnings;
}

export type GraphKind = "planar" | "layered";

/** What the stages share on one way through them. A release of kept routes begins another. */
export class Attempt {
  readonly viaCost: number;
  readonly tuning: EffortTuning;
  readonly terms: RoutingTerms;
  readonly narrowCuts: NarrowCutWatch;
  /** With the layered graph. */
  readonly state: RoutingState;
  /** The coordinator's own, turned to the graph that was opened last. */
  readonly kernels: Kernels;
  /** Only if some nets may pay for their delay. */
  readonly delays: DelayTables | undefined;
  /** From planar routing, for refinement. */
  planar: PlanarFindings | undefined;
  /** Only for an open router: the history costs as negotiation left them in the plane. */
  planarHistory: Int32Array = new Int32Array(0);
  /** The overflow that moves have caused since the trees were last in the plane. */
  mendedOverflow = 0;
  /** What a renegotiation aims at: the least overflow since the last one that had to accept clearly more. */
  expectedOverflow = 0;
  private readonly routers: Readonly<Record<GraphKind, JournalledRouter>>;
  private opened: GraphKind | undefined;

  constructor(
    readonly run: Run,
    readonly runState: RunState,
    readonly problem: Problem,
    progressOverflow: ProgressOverflow,
  ) {
    const { design, kept, objectives, timing } = problem;
    const { viaCost, headroom, tables } = costModelOf(design);
    const chosenViaCost = run.settings.viaCost ?? objectives?.viaCost();
    this.viaCost = chosenViaCost ?? viaCost;
    this.tuning = EFFORTS[run.settings.effort];
    const shape = graphShapeOf(design);
    const model = timing?.weights || problem.timer ? timing?.model : objectives?.modelOfPaths;
    const store = createRouteStore(design, shape, { needsPins: model !== undefined });
    this.delays = model && new DelayTables(store.heap, design, model);
    if (timing?.weights) this.delays?.setWeights(timing.weights);
    const graphs = createGraphs(design, shape, store, {
      ...(objectives?.tables(this.viaCost) ?? tables),
      ...(this.delays && { delays: this.delays, viaInWireLengths: this.viaCost }),
    });
    const weights = objectives?.weights(this.viaCost);
    this.state = { design, store, graph: graphs.layered, reserved: kept?.reserved, weights };
    this.kernels = new Kernels(store);
    this.narrowCuts = new NarrowCutWatch(run.workers, this.state);
    const negotiation = {
      tuning: this.tuning.negotiation,
      narrowCuts: this.narrowCuts,
      netCount: design.nets.count,
      allowance: { roundsLeft: 0 },
    };
    this.terms = {
      via: this.viaCost,
      negotiation,
      headroom: headroom && { ...headroom, viaCost: chosenViaCost ?? headroom.viaCost },
    };
    this.renewNegotiation();
    const routerOn = (graph: GridGraph): JournalledRouter => {
      const handle = new GraphHandle(run.workers, { ...this.state, graph }, this.kernels);
      return new JournalledRouter(run, runState, handle, progressOverflow, timing?.weights !== undefined);
    };
    this.routers = { planar: routerOn(graphs.planar), layered: routerOn(graphs.layered) };
  }

  /** Call it again once pins have moved: the narrow cuts may be others then. */
  renewNegotiation(): void {
    this.narrowCuts.forget();
    this.terms.negotiation.allowance.roundsLeft = this.run.settings.congestionRounds ?? Number.POSITIVE_INFINITY;
  }

  /** The two graphs share their memory, so a change of graph takes all wires off it. The trees stay. */
  async routerOn(graph: GraphKind): Promise<JournalledRouter> {
    if (this.opened !== graph) await this.routers[graph].open();
    this.opened = graph;
    return this.routers[graph];
  }
}
