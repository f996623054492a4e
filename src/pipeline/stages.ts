// The routing stages, in their order. route-nets.ts runs them.

import { withOverflowAccepted } from "../router/negotiation/accept-overflow.js";
import type { PlacedRoutes } from "../router/round.js";
import { overNets } from "../runtime/job-steps.js";
import type { Stage as StageName } from "../runtime/progress.js";
import { assignLayers, assignLayersAtStop, resumeLayers } from "../stages/layers/assign-layers.js";
import { resumePlanar, routePlanar } from "../stages/planar/route-planar.js";
import { negotiateOnLayers, refine, resumeRefining } from "../stages/refine/refine.js";
import type { Attempt, GraphKind } from "./attempt.js";
import type { JournalledRouter } from "./journalled-router.js";

export interface Stage {
  /** Checkpoints store it, so a name that has been released stays. */
  readonly name: StageName;
  /** Default: always. */
  readonly applies?: (attempt: Attempt) => boolean;
  readonly run: (attempt: Attempt) => Promise<unknown>;
  /** How it goes on from a checkpoint's routes, which are placed on this graph first. A stage with rounds needs it. */
  readonly resume?: {
    readonly graph: GraphKind;
    readonly from: (placed: PlacedRoutes, router: JournalledRouter, attempt: Attempt) => Promise<unknown>;
  };
  /** Completes the routing, if the run is stopped in this stage. */
  readonly atStop?: (attempt: Attempt) => Promise<void>;
}

const isByLp = ({ run }: Attempt): boolean => run.settings.method === "lp";

const STEINER: Stage = {
  name: "steiner",
  run({ run: { workers, settings }, runState, state: { design, store, graph }, plan, viaCost }) {
    const { antColony: parameters, seed } = settings;
    const steps = runState.journal.isReplaying ? [] : [overNets(design.nets.count)];
    if (!parameters)
      return workers.run(
        "buildTopologies",
        { design, store, exactPins: plan.exactPins, kernels: graph.kernels },
        steps,
      );
    const terms = { parameters, seed, via: viaCost, hasDiagonals: false };
    return workers.run("sendAnts", { design, store, terms }, steps);
  },
};

const PLANAR: Stage = {
  name: "planar",
  applies: (attempt) => !isByLp(attempt),
  async run(attempt) {
    attempt.planar = await routePlanar(await attempt.routerOn("planar"), attempt.plan.planar, attempt.terms);
  },
  resume: {
    graph: "planar",
    async from(placed, router, attempt) {
      attempt.planar = await resumePlanar(router, placed, attempt.plan.planar, attempt.terms);
    },
  },
  atStop: async (attempt) => assignLayersAtStop(await attempt.routerOn("layered"), attempt.viaCost, true),
};

const PLANAR_BY_LP: Stage = {
  name: "planar",
  applies: isByLp,
  async run(attempt) {
    const { run, runState, state, viaCost } = attempt;
    const { routeByLp } = await import("./lp-stage.js");
    const router = await attempt.routerOn("planar");
    runState.lp = await routeByLp(router, { ...state, graph: router.graph }, viaCost, run.stop);
  },
};

const LAYERS: Stage = {
  name: "layers",
  run: async (attempt) => assignLayers(await attempt.routerOn("layered"), attempt.plan.layers),
  resume: { graph: "layered", from: (placed, router, { plan }) => resumeLayers(router, placed, plan.layers) },
  atStop: async (attempt) => assignLayersAtStop(await attempt.routerOn("layered"), attempt.viaCost, false),
};

const REFINE: Stage = {
  name: "refine",
  // It would make the wires stop falling.
  applies: (attempt) => !isByLp(attempt),
  run: async (attempt) => refine(await attempt.routerOn("layered"), attempt.plan.refine, attempt.terms, attempt.planar),
  resume: {
    graph: "layered",
    from: (placed, router, { plan, terms }) => resumeRefining(router, placed, plan.refine, terms),
  },
};

const BUDGETS: Stage = {
  name: "budgets",
  applies: ({ problem }) => problem.objectives?.hasBudgets ?? false,
  run: meetBudgets,
  resume: {
    graph: "layered",
    async from(_placed, router, attempt) {
      // Here the best state is the one with the fewest violations, which no count of wire can outweigh.
      const best = await router.returnToBest();
      router.forgetBest();
      if (!router.costModel.allowsOverflow) await negotiateOnLayers(router, best, attempt.terms);
      await meetBudgets(attempt);
    },
  },
};

async function meetBudgets(attempt: Attempt): Promise<void> {
  const { objectives, routes } = attempt.problem;
  const { weights, store } = attempt.state;
  if (!weights || !objectives) return;
  const router = await attempt.routerOn("layered");
  const work = (): Promise<void> => objectives.meetBudgets(router, weights, store, routes);
  await (router.costModel.allowsOverflow ? work() : withOverflowAccepted(router, await router.measure(), work));
}

/** These run again after each release of kept routes. */
export const ROUTING_STAGES: readonly Stage[] = [STEINER, PLANAR, PLANAR_BY_LP, LAYERS, REFINE];

/** These run once, on the routing that stays. */
export const CLOSING_STAGES: readonly Stage[] = [BUDGETS];
