import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { fileURLToPath } from "node:url";
import { InputError } from "../base/input-error.js";
import { prepareFolder, writeText } from "../formats/output-file.js";
import { shellQuoted } from "../report/text.js";
import { secondsUntilKilled } from "./attempt.js";
import type { BatchFolder } from "./folder.js";
import type { Job } from "./job.js";
import { megabytesFor } from "./needs.js";

export interface SlurmTerms {
  readonly partition?: string;
  readonly account?: string;
}

/** Jobs that need the same, as all tasks of one array must. */
export interface JobArray {
  readonly jobs: readonly Job[];
  readonly flags: readonly string[];
}

/** Slurm's default for MaxArraySize is one more. */
const MOST_TASKS = 1000;
/** Estimates are rounded up to this, so that jobs of about one size share an array. */
const MEGABYTES_STEP = 512;
/** For the process that watches over the job's own. */
const SUPERVISOR_MEGABYTES = 128;
const TASK_ENTRY = fileURLToPath(new URL("./slurm-task.js", import.meta.url));

export function arraysOf(jobs: readonly Job[], { partition, account }: SlurmTerms): JobArray[] {
  const jobsByFlags = new Map<string, Job[]>();
  for (const job of jobs) {
    const key = JSON.stringify(needsOf(job));
    jobsByFlags.set(key, [...(jobsByFlags.get(key) ?? []), job]);
  }
  const passed = Object.entries({ partition, account }).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}=${value}`,
  );
  return [...jobsByFlags.values()].flatMap((alike) =>
    Array.from({ length: Math.ceil(alike.length / MOST_TASKS) }, (_, part) => {
      const tasks = alike.slice(part * MOST_TASKS, (part + 1) * MOST_TASKS);
      return { jobs: tasks, flags: [`--array=0-${tasks.length - 1}`, ...needsOf(tasks[0]), ...passed] };
    }),
  );
}

/** The time is for all attempts, and a minute more. */
function needsOf(job: Job): string[] {
  const { threads = 1, timeLimit, retries } = job;
  const megabytes = job.megabytes ?? MEGABYTES_STEP * Math.ceil(megabytesFor(job, threads) / MEGABYTES_STEP);
  const time =
    timeLimit === undefined ? [] : [`--time=${1 + Math.ceil(((1 + retries) * secondsUntilKilled(timeLimit)) / 60)}`];
  return [`--cpus-per-task=${threads}`, `--mem=${megabytes + SUPERVISOR_MEGABYTES}M`, ...time];
}

/** Submits an array on hold, so that its jobs can be marked as queued before any starts. Returns its id. */
export async function submitHeld(folder: BatchFolder, { jobs, flags }: JobArray): Promise<string> {
  await prepareFolder(folder.file("slurm"));
  const script = folder.file(`slurm/${randomUUID()}.sh`);
  const command = [process.execPath, TASK_ENTRY, folder.path, ...jobs.map(({ id }) => id)].map(shellQuoted);
  await writeText(script, `#!/bin/sh\n# The task's index picks one of these jobs.\nexec ${command.join(" \\\n  ")}\n`);
  // In a name for output, % begins a pattern, and a backslash cannot be written at all.
  const log = folder.path.includes("\\") ? "/dev/null" : `${folder.file("slurm").replaceAll("%", "%%")}/%A_%a.log`;
  const fixed = [
    "--parsable",
    "--hold",
    "--job-name=viaduct",
    "--nodes=1",
    "--ntasks=1",
    "--requeue",
    "--open-mode=append",
  ];
  const answer = await slurm("sbatch", [...fixed, `--chdir=${folder.path}`, `--output=${log}`, ...flags, script]);
  const id = /^\d+/m.exec(answer)?.[0];
  if (!id) throw new Error(`sbatch gave no job id: ${answer.trim()}`);
  return id;
}

export async function release(arrayId: string): Promise<void> {
  await slurm("scontrol", ["release", arrayId]);
}

/** The ids of Viaduct's tasks that wait or run, such as "17_3". */
export async function activeTasks(): Promise<Set<string>> {
  return new Set(
    (await slurm("squeue", ["--noheader", "--all", "--array", "--name=viaduct", "--format=%i"])).split(/\s+/),
  );
}

/** No shell is involved, so every argument stays text. */
function slurm(command: string, args: readonly string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { maxBuffer: 1 << 28 }, (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else
        reject(
          new InputError(
            error.code === "ENOENT"
              ? `${command} is not on the path, and Slurm needs it`
              : stderr.trim() || error.message,
          ),
        );
    });
  });
}
