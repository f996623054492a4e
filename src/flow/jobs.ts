import type { Executor } from "../parallel/job.js";
import type { Step } from "../parallel/task-graph.js";
import { buildTopologies, checkRoutes, exportRoutes, printRoutes, projectRoutes } from "./net-jobs.js";
import { attach, group, NETS_PER_TASK, prepare, returnToBest, route, sumLeastCosts, survey } from "./round-jobs.js";

/** Everything that the coordinator can ask of the workers. */
export const JOBS = {
  buildTopologies,
  projectRoutes,
  attach,
  prepare,
  group,
  route,
  survey,
  sumLeastCosts,
  returnToBest,
  exportRoutes,
  checkRoutes,
  printRoutes,
};

export type Workers = Executor<typeof JOBS>;

export function overNets(count: number, kind = 0): Step {
  return { kind, from: 0, to: count, chunk: NETS_PER_TASK };
}
