import { fork } from "node:child_process";
import { once } from "node:events";
import { missingNodeFlags } from "../base/address-space.js";
import type { BatchFolder } from "./folder.js";
import type { Ending, Job } from "./job.js";
import type { FromJob, ToJob } from "./job-process.js";

export interface AttemptTerms {
  readonly threads: number;
  /** The descriptor of the job's log. */
  readonly log: number;
  readonly stop: AbortSignal;
  /** Kills it at once. */
  readonly kill: AbortSignal;
  readonly onProgress: (line: string) => void;
}

/** How long past its time limit a job may take to complete its routing and write it. */
export function secondsUntilKilled(timeLimit: number): number {
  return timeLimit + Math.max(30, timeLimit / 2);
}

/** Runs a job once, in a process of its own. */
export async function runAttempt(
  folder: BatchFolder,
  job: Job,
  { threads, log, stop, kill, onProgress }: AttemptTerms,
): Promise<Ending> {
  const child = fork(new URL("./job-process.js", import.meta.url), [job.id], {
    stdio: ["ignore", log, log, "ipc"],
    execArgv: [...process.execArgv, ...missingNodeFlags()],
  });
  // A process that is gone by then says so in its exit.
  const send = (message: ToJob): void => void child.send(message, () => undefined);
  let ending: Ending | undefined;
  child.on("message", (message: FromJob) => {
    if ("ending" in message) ending = message.ending;
    else onProgress(message.progress);
  });
  send({ folder: folder.path, job, threads });

  const listening = new AbortController();
  stop.addEventListener("abort", () => send("stop"), { signal: listening.signal });
  kill.addEventListener("abort", () => child.kill("SIGKILL"), { signal: listening.signal });
  const killLate = (): void => {
    ending ??= { status: "timed out", cause: `killed, since it did not stop at the time limit of ${job.timeLimit} s` };
    child.kill("SIGKILL");
  };
  const timer =
    job.timeLimit === undefined ? undefined : setTimeout(killLate, 1000 * secondsUntilKilled(job.timeLimit));
  try {
    const [code, killedBy] = await once(child, "close");
    return (
      ending ?? {
        status: stop.aborted ? "interrupted" : "crashed",
        cause: killedBy ? `killed by ${killedBy}` : `exited with status ${code}`,
      }
    );
  } catch (error) {
    return { status: "crashed", cause: `could not be started: ${(error as Error).message}` };
  } finally {
    listening.abort();
    clearTimeout(timer);
  }
}
