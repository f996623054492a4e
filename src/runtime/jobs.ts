import { readByKernels } from "../formats/kernels/kernel-job.js";
import type { Executor, JobTable } from "../parallel/job.js";
import { checkRoutes, findNetsOnEdges } from "./check-jobs.js";
import { lookForCuts } from "./cut-jobs.js";
import { deliverRoutes } from "./delivery-job.js";
import type { GARBAGE_JOBS } from "./garbage-job.js";
import { buildTopologies, exportRoutes, projectRoutes } from "./net-jobs.js";
import type { OBJECTIVE_JOBS } from "./objective-jobs.js";
import { printRoutes } from "./print-jobs.js";
import type { READING_JOBS } from "./reading-jobs.js";
import { route } from "./routing-job.js";

/** What a plain run asks of the workers. */
export const JOBS = {
  readByKernels,
  buildTopologies,
  projectRoutes,
  route,
  lookForCuts,
  exportRoutes,
  checkRoutes,
  findNetsOnEdges,
  printRoutes,
  deliverRoutes,
};

/** The code of the others is loaded late, because every module adds to the start-up of a small run. */
export function findJobs(name: string): JobTable | Promise<JobTable> {
  if (name in JOBS) return JOBS;
  if (name === "read") return import("./reading-jobs.js").then(({ READING_JOBS }) => READING_JOBS);
  if (name === "collectGarbage") return import("./garbage-job.js").then(({ GARBAGE_JOBS }) => GARBAGE_JOBS);
  return import("./objective-jobs.js").then(({ OBJECTIVE_JOBS }) => OBJECTIVE_JOBS);
}

export type Jobs = typeof JOBS & typeof READING_JOBS & typeof OBJECTIVE_JOBS & typeof GARBAGE_JOBS;
export type Workers = Executor<Jobs>;
