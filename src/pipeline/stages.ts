// The order of the routing stages.

import type { Design } from "../design/design.js";
import { MAX_SIDE } from "../design/limits.js";
import type { Routes } from "../design/routes.js";
import { costModelOf } from "../router/cost/cost-models.js";
import { createLayeredGraph, createPlanarGraph } from "../router/graph/grid-graph-data.js";
import { createRouteStore, type RouteStoreData } from "../router/tree/route-store.js";
import { overNets } from "../runtime/job-steps.js";
import type { RoutingState } from "../runtime/net-router.js";
import type { Run } from "../runtime/run.js";
import { assignLayers, assignLayersAtStop } from "../stages/layers/assign-layers.js";
import { routePlanar } from "../stages/planar/route-planar.js";
import { refine } from "../stages/refine/refine.js";
import { planForRoute } from "./effort.js";
import { JournalledRouter, type RunState, Stopped } from "./journalled-router.js";
import type { KeptRoutes } from "./kept-routes.js";
import type { Objectives } from "./objectives.js";

/** What is to be routed. `routes` has the kept ones. */
export interface Problem {
  readonly design: Design;
  readonly routes: Routes;
  readonly kept?: KeptRoutes;
  readonly objectives?: Objectives;
}

/** How far from overflow kept routes are let go, try after try, in tiles. The last reaches them all. */
const RELEASE_REACHES = [0, 4, 16, MAX_SIDE];

/** Gives a tree to each net that is neither skipped nor kept. */
export async function routeNets(run: Run, runState: RunState, problem: Problem): Promise<RouteStoreData> {
  const { routes, kept, objectives } = problem;
  let { state, router } = await runStages(run, runState, problem);
  for (const reach of run.settings.releaseKept && !router.costModel.allowsOverflow ? RELEASE_REACHES : []) {
    if (!kept?.count || runState.stopped || (await router.measure()).overflow === 0) break;
    const { overflowMap } = router.graph;
    kept.release(router.note(() => kept.near(overflowMap, reach)));
    ({ state, router } = await runStages(run, runState, problem));
  }
  const { store, weights } = state;
  if (objectives?.hasBudgets && weights && !runState.stopped)
    await run.clock.time("budgets", () => objectives.meetBudgets(router, weights, store, routes)).catch(unlessStopped);
  return store;
}

async function runStages(
  run: Run,
  runState: RunState,
  { design, kept, objectives }: Problem,
): Promise<{ state: RoutingState; router: JournalledRouter }> {
  const { workers, settings, clock } = run;
  const ownViaCost = objectives?.viaCost() ?? costModelOf(design).viaCost;
  const viaCost = settings.viaCost ?? ownViaCost;
  const plan = planForRoute(design, settings, viaCost, kept?.count ?? 0);
  const store = createRouteStore(design.nets.count);
  const weights = objectives?.weights(viaCost);
  const state = { design, store, graph: createLayeredGraph(design), reserved: kept?.reserved, weights };
  const planar = new JournalledRouter(run, runState, { ...state, graph: createPlanarGraph(design, state.graph) });
  const layered = new JournalledRouter(run, runState, state);
  const narrowing = objectives?.hasBudgets ? (): Int32Array => objectives.narrowing(planar, store) : undefined;
  const { antColony: parameters } = settings;
  const steps = runState.journal.isReplaying ? [] : [overNets(design.nets.count)];
  try {
    await clock.time("steiner", () => {
      if (!parameters) return workers.run("buildTopologies", { design, store, exactPins: plan.exactPins }, steps);
      const terms = { parameters, seed: settings.seed, via: viaCost, hasDiagonals: false };
      return workers.run("sendAnts", { design, store, terms }, steps);
    });
    if (settings.method === "lp") {
      runState.lp = await clock.time("planar", async () =>
        (await import("./lp-stage.js")).routeByLp(
          await planar.open(),
          { ...state, graph: planar.graph },
          viaCost,
          run.stop,
        ),
      );
      // Refinement would make the wires stop falling.
      await clock.time("layers", async () => assignLayers(await layered.open(), plan.layers));
      return { state, router: layered };
    }
    const history = await clock.time("planar", async () =>
      routePlanar(await planar.open(), plan.planar, viaCost, narrowing),
    );
    await clock.time("layers", async () => assignLayers(await layered.open(), plan.layers));
    await clock.time("refine", () => refine(layered, plan.refine, viaCost, history));
  } catch (error) {
    unlessStopped(error);
    const isFlat = clock.stage === "planar";
    if (clock.stage !== "refine")
      await clock.time("layers", async () =>
        assignLayersAtStop(isFlat ? await layered.open() : layered, viaCost, isFlat),
      );
  }
  return { state, router: layered };
}

function unlessStopped(error: unknown): void {
  if (!(error instanceof Stopped)) throw error;
}
