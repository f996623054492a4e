// Pools of real threads, and graphs of steps for them.
import { expect, onTestFinished } from "vitest";
import { Pool } from "../../dist/parallel/pool.js";
import { findJobs } from "../../dist/runtime/jobs.js";

/** By default its workers have the jobs of pool-worker.js. */
export function openPool(threads, findOwnJobs, workerFile = new URL("./pool-worker.js", import.meta.url)) {
  const pool = new Pool(workerFile, threads, findOwnJobs);
  onTestFinished(() => pool.close());
  return pool;
}

export const openRoutingPool = (threads) =>
  openPool(threads, findJobs, new URL("../../dist/runtime/worker.cjs", import.meta.url));

/** Each has so many `items`, and waits for up to two of those before it. */
export function randomSteps(random, count, items) {
  return Array.from({ length: count }, (_, step) => {
    const after = step === 0 ? [] : [...new Set([random.below(step), random.below(step)])];
    return { kind: 0, from: items * step, to: items * (step + 1), chunk: 1 + random.below(items + 10), after };
  });
}

/** `doneAt` is what the job `stamp` has left, from a clock that began at zero. */
export function expectEachOnceInOrder(steps, doneAt) {
  const stamps = doneAt.subarray(0, steps.at(-1).to).toSorted();
  expect(stamps.findIndex((stamp, at) => stamp !== at + 1)).toBe(-1);
  const times = ({ from, to }) => doneAt.subarray(from, to);
  const isTooEarly = (step) =>
    step.after?.some((earlier) => Math.max(...times(steps[earlier])) > Math.min(...times(step)));
  expect(steps.filter(isTooEarly)).toEqual([]);
}
