// The stages that every plan has.
import { topologySteps } from "../runtime/net-jobs.js";
import type { Attempt } from "./attempt.js";
import type { Stage } from "./stage-plan.js";

/** No refinement follows a linear program's routes: it would make the wires stop falling. */
export const isByLp = ({ run }: Attempt): boolean => run.settings.method === "lp";

export const hasBudgets = ({ problem }: Attempt): boolean => problem.objectives?.hasBudgets ?? false;

export const STEINER_STAGE: Stage = {
  name: "steiner",
  run({ run: { workers, settings }, runState, state: { design, store }, tuning, viaCost }) {
    const { antColony: parameters, seed } = settings;
    const inPieces = !parameters && settings.schedule === "tree";
    const steps = runState.journal.isReplaying ? [] : topologySteps({ design, store }, inPieces);
    if (!parameters)
      return workers.run("buildTopologies", { design, store, exactPins: tuning.exactPins, inPieces }, steps);
    const terms = { parameters, seed, via: viaCost, hasDiagonals: false };
    return workers.run("sendAnts", { design, store, terms }, steps);
  },
};

export const LP_STAGE: Stage = {
  name: "planar",
  applies: isByLp,
  async run(attempt) {
    const { runState } = attempt;
    const { routeByLp } = await import("./lp-stage.js");
    const router = await attempt.routerOn("planar");
    runState.lp = await routeByLp(router, attempt);
  },
};

/** Runs one of the methods of meet-budgets.ts, which a plain run never loads. */
export async function runBudgetRounds(
  attempt: Attempt,
  method: "meetBudgets" | "meetBudgetsAtModelCost",
): Promise<void> {
  const { objectives, routes } = attempt.problem;
  const { weights, store } = attempt.state;
  if (!weights || !objectives) return;
  const methods = await import("../objectives/timing/meet-budgets.js");
  const router = await attempt.routerOn("layered");
  await methods[method](
    objectives.budgetProblem(router, weights, { store, routes, delays: attempt.delays }),
    attempt.tuning.budgets,
  );
}
