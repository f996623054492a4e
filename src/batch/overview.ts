import type { Summary } from "../flows/summary.js";
import { amount } from "../report/text.js";
import { BatchFolder } from "./folder.js";
import type { Job, JobState, Usage } from "./job.js";
import { isHeld } from "./locks.js";
import { findActiveTasks } from "./slurm.js";

/** How a job stands, for people and for summary.json. Links are from the batch's folder. */
export interface JobOverview extends Pick<Job, "id" | "name" | "options" | "sweep"> {
  /** A job is broken if its process or its Slurm task is gone without a word. */
  readonly status: JobState["status"] | "waiting" | "broken";
  /** Done, and legal or allowed its overflow. */
  readonly isGood: boolean;
  /** Why it is not, or how far it has come. */
  readonly detail: string;
  readonly earlierAttempts: readonly string[];
  readonly summary?: Summary;
  readonly usage?: Usage;
  readonly routes?: string;
  readonly report?: string;
  readonly log?: string;
}

export async function overviewOf(folder: BatchFolder, jobs: readonly Job[]): Promise<JobOverview[]> {
  const isInSlurm = (state?: JobState): boolean =>
    state?.slurmId !== undefined && /^(queued|running|interrupted)$/.test(state.status);
  // Asked before the states are read, or a task that ends in between would look lost. Away from the cluster it is not known.
  const inSlurm = jobs.map((job) => folder.readState(job)).filter(isInSlurm);
  const isTaskActive = inSlurm.length > 0 ? await findActiveTasks(inSlurm).catch(() => undefined) : undefined;
  return jobs.map((job) => {
    const isAttended = isHeld(folder.jobFile(job, "lock"));
    const state = folder.readState(job);
    const summary = state?.result?.summary;
    const { id, name, options, sweep } = job;
    const isActive = isInSlurm(state) ? isTaskActive?.(state) : false;
    const [status, detail] = state ? statusOf(state, isAttended, isActive) : (["waiting", ""] as const);
    const isGood = status === "done" && (job.allowCongestion ? summary?.faultCount === 0 : summary?.legal === true);
    const links = {
      routes: summary && BatchFolder.linkTo(job, "routes"),
      report: summary && BatchFolder.linkTo(job, "report"),
      log: state && state.status !== "queued" ? BatchFolder.linkTo(job, "log") : undefined,
    };
    return {
      id,
      name,
      status,
      isGood,
      detail,
      earlierAttempts: state?.earlier ?? [],
      options,
      sweep,
      summary,
      usage: state?.result?.usage,
      ...links,
    };
  });
}

/** `isActive` says whether Slurm still has the job's task. */
function statusOf(
  state: JobState,
  isAttended: boolean,
  isActive: boolean | undefined,
): [JobOverview["status"], string] {
  const { status, cause = "", progress = "", slurmId, result } = state;
  if (status === "running" && isAttended) return [status, progress];
  const isQueued = isActive === undefined ? state.status === "queued" : isActive;
  if (isQueued) return ["queued", `as Slurm job ${slurmId}`];
  if (status === "running" || status === "queued")
    return [
      "broken",
      slurmId ? `Slurm job ${slurmId} ended without a result; see slurm/${slurmId}.log` : "its process was killed",
    ];
  const overflow = result?.summary.legal === false ? `overflow of ${amount(result.summary.totalOverflow)} is left` : "";
  return [status, [cause, overflow].filter(Boolean).join("; ")];
}

export function sweptKeysOf(jobs: readonly JobOverview[]): string[] {
  return [...new Set(jobs.flatMap(({ sweep = {} }) => Object.keys(sweep)))];
}
