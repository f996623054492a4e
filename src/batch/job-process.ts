// The entry of one attempt at a job. It has a process of its own, so that no crash can touch another job.

import { statSync } from "node:fs";
import { runRoute } from "../api/route-run.js";
import { claimProcess } from "../base/compiler.js";
import { InputError } from "../base/input-error.js";
import { describeProgress } from "../report/progress-display.js";
import { summaryText } from "../report/summary-text.js";
import { printable } from "../report/text.js";
import type { Progress } from "../runtime/progress.js";
import { StoppedWhileReading } from "../runtime/reading-watch.js";
import { BatchFolder } from "./folder.js";
import { recordInput } from "./inputs.js";
import type { Ending, Job, Usage } from "./job.js";

export type ToJob = { readonly folder: string; readonly job: Job; readonly threads: number } | "stop";
export type FromJob = { readonly progress: string } | { readonly ending: Ending };

const MEMORY_CHECK_MILLISECONDS = 100;

const stop = new AbortController();
const abort = new AbortController();

async function attempt(folder: BatchFolder, job: Job, threads: number): Promise<Ending> {
  const start = Date.now();
  const output = folder.jobFile(job, "routes");
  const { timeLimit, checkpointInterval } = job;
  let isReading = true;
  stop.signal.addEventListener("abort", () => isReading && abort.abort());
  const onProgress = (progress: Progress): void => {
    isReading = progress.stage === "read";
    console.log(describeProgress(progress));
    tell({ progress: describeProgress(progress).trim() });
  };
  const files = { output, report: folder.jobFile(job, "report"), checkpoint: folder.jobFile(job, "checkpoints") };
  const control = { threads, timeLimit, checkpointInterval, stop: stop.signal, signal: abort.signal, onProgress };
  const { summary, inputs: paths } = await runRoute({ ...job.options, ...files, ...control }, "if it matches");
  for (const warning of summary.warnings) console.log(`warning: ${printable(warning)}`);
  console.log(summaryText(summary, output));
  const allPaths = job.options.keep === undefined ? paths : [...paths, job.options.keep];
  const inputs = await Promise.all(allPaths.map((path) => recordInput(path, start)));
  const result = { summary, inputs, routesBytes: statSync(output).size, usage: usageSoFar() };
  if (summary.stopped === "time-limit")
    return { status: "timed out", cause: `stopped at the time limit of ${timeLimit} s`, result };
  return summary.stopped ? { status: "interrupted", cause: "stopped by a signal", result } : { status: "done", result };
}

function usageSoFar(): Usage {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return {
    cpuSeconds: Math.round((userCPUTime + systemCPUTime) / 1000) / 1000,
    peakMegabytes: Math.ceil(maxRSS / 1024),
  };
}

function endingOf(error: Error): Ending {
  if (error instanceof MemoryLimit) return { status: "out of memory", cause: error.message };
  if (abort.signal.aborted) return { status: "interrupted", cause: "stopped by a signal" };
  if (error instanceof StoppedWhileReading) return { status: "timed out", cause: error.message };
  // A full disk may have room again at the next attempt.
  const isBadInput = error instanceof InputError && !error.message.includes(": cannot write: ");
  return { status: isBadInput ? "bad input" : "crashed", cause: error.message };
}

class MemoryLimit extends Error {}

function watchMemory(megabytes: number): void {
  const check = (): void => {
    if (process.memoryUsage.rss() > megabytes * 2 ** 20)
      abort.abort(new MemoryLimit(`needs more than its ${megabytes} MB of memory`));
  };
  setInterval(check, MEMORY_CHECK_MILLISECONDS).unref();
}

function tell(message: FromJob, then?: () => void): void {
  process.send?.(message, () => then?.());
}

claimProcess();
// A terminal or Slurm signals this process and its batch alike, so more than one signal means no more than one.
for (const name of ["SIGINT", "SIGTERM"]) process.on(name, () => stop.abort());
// Once its batch is gone, the job's lock lapses, and another process may take the folder over.
process.on("disconnect", () => process.exit());
process.on("message", async (message: ToJob) => {
  if (message === "stop") return stop.abort();
  if (message.job.megabytes !== undefined) watchMemory(message.job.megabytes);
  const ending = await attempt(new BatchFolder(message.folder), message.job, message.threads).catch(endingOf);
  tell({ ending }, () => process.disconnect());
});
