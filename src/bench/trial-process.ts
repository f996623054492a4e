// The entry of one measured run. Each has a process of its own, so that it starts cold and its memory is its own.

import type { RouteOptions } from "../api/options.js";
import { claimProcess } from "../base/compiler.js";
import type { Outcome } from "../coordinator/coordinator.js";
import { startCoordinatorEarly } from "../coordinator/thread.js";
import type { Progress, Stage } from "../runtime/progress.js";

export interface TrialRequest {
  readonly options: RouteOptions;
  /** That slows the run a little. */
  readonly recordsJobs?: boolean;
}

export interface TrialOutcome extends Pick<Outcome, "summary" | "jobs" | "inputs"> {
  readonly megabytes: number;
  /** Of all the process's threads together, the compiler's among them. */
  readonly cpuSeconds: number;
}

/** Each stage is announced as it begins. */
export type TrialMessage =
  { readonly stage: Stage } | TrialOutcome | { readonly error: Pick<Error, "name" | "message"> };

async function measure({ options, recordsJobs }: TrialRequest): Promise<TrialMessage> {
  const onProgress = ({ stage, round }: Progress): void => void (round || process.send?.({ stage }));
  try {
    const { runRoute } = await import("../api/route-run.js");
    const { summary, jobs, inputs } = await runRoute({ ...options, onProgress }, options.resume ? "always" : "never", {
      recordsJobs,
    });
    const { user, system } = process.cpuUsage();
    return {
      ...{ summary, inputs, cpuSeconds: (user + system) / 1e6 },
      megabytes: Math.round(process.resourceUsage().maxRSS / 1024),
      // Shared memory cannot leave the process.
      jobs: jobs.map((job) => ({ ...job, taskSeconds: job.taskSeconds.slice() })),
    };
  } catch (error) {
    const { name, message } = error as Error;
    return { error: { name, message } };
  }
}

// As the command begins.
claimProcess();
startCoordinatorEarly();
process.once("message", async (request: TrialRequest) => {
  process.send?.(await measure(request), () => process.disconnect());
});
