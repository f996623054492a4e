import { withEagerOptimisation } from "../base/compiler.js";
import { usableCores } from "../base/cores.js";
import type { Settings } from "../options/settings.js";
import { Pool } from "../parallel/pool.js";
import { findJobs, type Jobs } from "../runtime/jobs.js";
import { compileKernels } from "../wasm/heap.js";

/** With fewer, the compiler would take its time from the routing. */
const LEAST_THREADS_FOR_EAGER_OPTIMISATION = 4;

/** Without a number of threads it grows with what the reader finds. */
export function newPool({ threads }: Settings): Pool<Jobs> {
  if ((threads ?? usableCores()) >= LEAST_THREADS_FOR_EAGER_OPTIMISATION) withEagerOptimisation(compileKernels);
  return new Pool<Jobs>(new URL("../runtime/worker.cjs", import.meta.url), threads ?? 1, findJobs);
}
