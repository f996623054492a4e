import type { JobRecord } from "../parallel/pool.js";
import { tasksIn } from "../parallel/task-graph.js";

/**
 * How long a recorded job would take on some number of threads, if its tasks took the same time there, and waking a thread
 * took none. It follows the pool's own rule: a free thread takes the next task of the step that became ready first.
 */
export function replay({ steps, taskSeconds }: Pick<JobRecord, "steps" | "taskSeconds">, threads: number): number {
  const followers = steps.map((): number[] => []);
  for (const [step, { after = [] }] of steps.entries()) for (const earlier of after) followers[earlier].push(step);
  const awaited = steps.map((step) => step.after?.length ?? 0);
  const readyAt = steps.map(() => 0);
  const firstTask = [0];
  for (const step of steps) firstTask.push(firstTask[firstTask.length - 1] + tasksIn(step));
  const freeAt = new Array<number>(threads).fill(0);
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

export function replayAll(jobs: readonly JobRecord[], threads: number): number {
  return jobs.reduce((sum, job) => sum + replay(job, threads), 0);
}
