import type { Settings } from "../options/settings.js";
import { Pool } from "../parallel/pool.js";
import { findJobs, type Jobs } from "../runtime/jobs.js";

export function newPool({ threads }: Settings): Pool<Jobs> {
  return new Pool<Jobs>(new URL("../runtime/worker.js", import.meta.url), threads, findJobs);
}
