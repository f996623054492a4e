import type { Executor, JobTable } from "../parallel/job.js";
import { buildTopologies, checkRoutes, exportRoutes, printRoutes, projectRoutes } from "./net-jobs.js";
import type { OBJECTIVE_JOBS } from "./objective-jobs.js";
import { applyRule, attach, group, measure, place, prepare, returnToBest, route, sumLeastCosts } from "./round-jobs.js";

/** What a plain run asks of the workers. */
export const JOBS = {
  buildTopologies,
  projectRoutes,
  attach,
  prepare,
  applyRule,
  group,
  route,
  measure,
  sumLeastCosts,
  returnToBest,
  place,
  exportRoutes,
  checkRoutes,
  printRoutes,
};

/** The objectives' code is loaded late, because every module adds to the start-up of a plain run. */
export function findJobs(name: string): JobTable | Promise<JobTable> {
  return name in JOBS ? JOBS : import("./objective-jobs.js").then(({ OBJECTIVE_JOBS }) => OBJECTIVE_JOBS);
}

export type Jobs = typeof JOBS & typeof OBJECTIVE_JOBS;
export type Workers = Executor<Jobs>;
