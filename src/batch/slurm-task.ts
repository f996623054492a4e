// The entry of one task of a Slurm array. Its arguments are the batch's folder and the ids of the array's jobs.

import { BatchFolder } from "./folder.js";
import { overviewOf } from "./overview.js";
import { writeSummaries } from "./summaries.js";
import { superviseJob } from "./supervisor.js";

const [path, ...ids] = process.argv.slice(2);
const { SLURM_ARRAY_JOB_ID: array, SLURM_ARRAY_TASK_ID: task } = process.env;
const folder = new BatchFolder(path);
// The manifest may have lost the job since it was submitted.
const job = folder.readJobs().find(({ id }) => id === ids[Number(task)]);

// Slurm sends SIGTERM before it preempts, requeues or cancels a task.
const stop = new AbortController();
process.on("SIGTERM", () => stop.abort());

if (job) {
  await superviseJob(folder, job, job.threads ?? 1, stop.signal, `${array}_${task}`);
  // Whichever task ends last leaves the summaries complete.
  await writeSummaries(folder);
  const [{ status }] = await overviewOf(folder, [job]);
  if (status !== "done") process.exitCode = 1;
}
