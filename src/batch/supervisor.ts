// Sees one job through, on this machine: for the local queue, and for a task of a Slurm array alike.
import { open, readdir, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { isDraft } from "../formats/files/drafts.js";
import { fileError } from "../formats/files/file-error.js";
import { printable } from "../report/text.js";
import { type AttemptTerms, runAttempt } from "./attempt.js";
import type { BatchFolder } from "./folder.js";
import { isUnchanged } from "./inputs.js";
import type { Ending, Job, JobState } from "./job.js";
import { takeLock } from "./locks.js";

/** Progress is for people, and a shared folder may be slow. */
const PROGRESS_MILLISECONDS = 1000;

/** Whether the folder has the job's result, for its options and inputs as they are now. */
export async function isFinished(folder: BatchFolder, job: Job): Promise<boolean> {
  const state = folder.readState(job);
  if (state?.status !== "done" || !state.result) return false;
  const [routes, report] = await Promise.all(
    (["routes", "report"] as const).map((file) => stat(folder.jobFile(job, file)).catch(() => undefined)),
  );
  if (routes?.size !== state.result.routesBytes || !report) return false;
  return (await Promise.all(state.result.inputs.map(isUnchanged))).every(Boolean);
}

/** It waits for any other process that is at the job, and then runs what is left to do. */
export async function superviseJob(
  folder: BatchFolder,
  job: Job,
  threads: number,
  stop: AbortSignal,
  slurmId?: string,
): Promise<void> {
  const lock = await takeLock(folder.jobFile(job, "lock"), Number.POSITIVE_INFINITY, stop);
  if (!lock) return;
  try {
    if (await isFinished(folder, job)) return;
    const path = folder.jobFile(job, "log");
    const log = await open(path, "a").catch((error) => Promise.reject(fileError(path, "write", error)));
    // A log that cannot be written must not cost the job.
    const note = (line: string): Promise<unknown> =>
      log.write(`== ${new Date().toISOString()} ${printable(line)}\n`).catch(() => undefined);
    await attemptWithRetries(folder, job, { threads, log: log.fd, stop, kill: lock.lost }, note, slurmId).finally(() =>
      log.close(),
    );
  } finally {
    await lock.release();
  }
}

async function attemptWithRetries(
  folder: BatchFolder,
  job: Job,
  terms: Omit<AttemptTerms, "onProgress">,
  note: (line: string) => Promise<unknown>,
  slurmId?: string,
): Promise<void> {
  const before = folder.readState(job);
  const earlier = pastOf(before);
  const slurmCluster = slurmId === before?.slurmId ? before?.slurmCluster : undefined;
  // In order, and never once another process has the job.
  let writes = Promise.resolve();
  const record = (state: Pick<JobState, "status" | "cause" | "result" | "progress">): Promise<void> => {
    writes = writes
      .catch(() => undefined)
      .then(() =>
        terms.kill.aborted ? undefined : folder.writeState(job, { ...state, earlier, slurmId, slurmCluster }),
      );
    return writes;
  };
  let lastRecorded = 0;
  const onProgress = (progress: string): void => {
    if (performance.now() - lastRecorded < PROGRESS_MILLISECONDS) return;
    lastRecorded = performance.now();
    record({ status: "running", progress }).catch(() => undefined);
  };

  let ending: Ending = { status: "interrupted", cause: "stopped by a signal" };
  for (let retriesLeft = job.retries; ; retriesLeft--) {
    await removeDrafts(dirname(folder.jobFile(job, "log")));
    await record({ status: "running" });
    await note(`attempt ${earlier.length + 1} at ${job.name}; threads: ${terms.threads}`);
    if (!terms.stop.aborted) ending = await runAttempt(folder, job, { ...terms, onProgress });
    await note(describeEnding(ending));
    const mayPassNextTime = ending.status === "crashed" || ending.status === "interrupted";
    if (!mayPassNextTime || retriesLeft === 0 || terms.stop.aborted || terms.kill.aborted) break;
    earlier.push(describeEnding(ending));
  }
  await record(ending);
  if (ending.status === "done" && !terms.kill.aborted)
    await rm(folder.jobFile(job, "checkpoints"), { recursive: true, force: true });
}

/** What became of the attempts so far, unless they led to a result. */
export function pastOf(state: JobState | undefined): string[] {
  if (!state || state.status === "done") return [];
  if (state.status === "queued") return [...state.earlier];
  return [...state.earlier, state.status === "running" ? "broken: its process was killed" : describeEnding(state)];
}

function describeEnding({ status, cause }: Pick<JobState, "status" | "cause">): string {
  return cause ? `${status}: ${cause}` : status;
}

/** Those that a killed process left. */
async function removeDrafts(path: string): Promise<void> {
  for (const name of (await readdir(path)).filter(isDraft)) await rm(join(path, name), { force: true });
}
