import type { JobRecord } from "../parallel/pool.js";
import { tasksIn } from "../parallel/task-graph.js";

/**
 * How long a recorded job would take on some number of threads, if its tasks took the same time
 * there. It follows the pool's own rule: a free thread takes the next task of the step that became
 * ready first. Threads are called one after another.
 */
export function replay({ steps, taskSeconds }: JobRecord, threads: number): number {
  const followers = steps.map((_, i) => [...steps.keys()].filter((k) => steps[k].after?.includes(i)));
  const awaited = steps.map((step) => step.after?.length ?? 0);
  const readyAt = steps.map(() => 0);
  const firstTask = [0];
  for (const step of steps) firstTask.push(firstTask[firstTask.length - 1] + tasksIn(step));
  const freeAt = Array.from({ length: Math.min(threads, taskSeconds.length) }, () => 0);
  const ready = [...steps.keys()].filter((step) => awaited[step] === 0);
  while (ready.length > 0) {
    const [step] = ready.splice(placeOfLeast(ready.map((candidate) => readyAt[candidate])), 1);
    let doneAt = 0;
    for (let task = firstTask[step]; task < firstTask[step + 1]; task++) {
      const thread = placeOfLeast(freeAt);
      freeAt[thread] = Math.max(freeAt[thread], readyAt[step]) + taskSeconds[task];
      doneAt = Math.max(doneAt, freeAt[thread]);
    }
    for (const follower of followers[step]) {
      readyAt[follower] = Math.max(readyAt[follower], doneAt);
      if (--awaited[follower] === 0) ready.push(follower);
    }
  }
  return Math.max(...freeAt);
}

function placeOfLeast(values: readonly number[]): number {
  let least = 0;
  for (let place = 1; place < values.length; place++) if (values[place] < values[least]) least = place;
  return least;
}

export interface RecordedRun {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly threads: number;
  readonly jobs: readonly JobRecord[];
}

export function replayAll(jobs: readonly JobRecord[], threads: number): number {
  return jobs.reduce((sum, job) => sum + replay(job, threads), 0);
}

/**
 * What a thread spends on compiling the router for itself. The compiler works beside the threads, so this is the
 * processor time that neither their tasks nor the serial parts explain.
 */
export function warmUpSeconds({ seconds, cpuSeconds, threads, jobs }: RecordedRun): number {
  const inTasks = jobs.reduce((sum, job) => job.taskSeconds.reduce((all, task) => all + task, sum), 0);
  const serial = seconds - replayAll(jobs, threads);
  return Math.max(0, cpuSeconds - inTasks - serial) / threads;
}

/**
 * A whole run's time on other thread counts, each on as many cores. All that the replay of the run itself does not
 * explain counts as serial. The replay shares out the warm-up of the recorded threads, though every thread has its own.
 */
export function projectSeconds(run: RecordedRun, threadCounts: readonly number[]): number[] {
  const serial = run.seconds - replayAll(run.jobs, run.threads);
  const warmUp = warmUpSeconds(run);
  return threadCounts.map((threads) => serial + replayAll(run.jobs, threads) + warmUp * (1 - run.threads / threads));
}
