import type { Executor } from "../parallel/job.js";
import { buildTopologies, checkRoutes, exportRoutes, printRoutes, projectRoutes } from "./net-jobs.js";
import { attach, group, prepare, returnToBest, route, sumLeastCosts, survey } from "./round-jobs.js";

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
