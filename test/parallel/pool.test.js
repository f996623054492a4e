import { expect, onTestFinished, test } from "vitest";
import { Pool } from "../../dist/parallel/pool.js";
import { sharedInts } from "../../src/base/arrays.ts";
import { Random } from "../../src/base/random.ts";
import { jobs } from "../support/pool-worker.js";

function openPool(threads, findOwnJobs) {
  const pool = new Pool(new URL("../support/pool-worker.js", import.meta.url), threads, findOwnJobs);
  onTestFinished(() => pool.close());
  return pool;
}

test.each(
  [1, 3, 8].flatMap((threads) => [
    [threads, "without"],
    [threads, "with"],
  ]),
)("%i threads %s the owner run every item once, and each step after those it waits for", async (threads, owner) => {
  const random = new Random(threads);
  const steps = Array.from({ length: 300 }, (_, step) => {
    const after = step === 0 ? [] : [...new Set([random.below(step), random.below(step)])];
    return { kind: 0, from: 50 * step, to: 50 * step + 50, chunk: 1 + random.below(60), after };
  });
  const doneAt = sharedInts(50 * steps.length);
  await openPool(threads, owner === "with" ? () => jobs : undefined).run(
    "stamp",
    { clock: sharedInts(1), doneAt },
    steps,
  );
  expect([...doneAt.toSorted()]).toEqual(Array.from(doneAt, (_, item) => item + 1));
  const times = ({ from, to }) => doneAt.subarray(from, to);
  for (const step of steps) {
    for (const earlier of step.after) expect(Math.max(...times(steps[earlier]))).toBeLessThan(Math.min(...times(step)));
  }
});

test.each([
  ["exit", /a worker thread failed: .*code: 7/],
  ["throw", /a worker thread failed: no luck/],
])("a worker that does %s fails the job, though the others wait for its task", async (job, message) => {
  const steps = [
    { kind: 0, from: 0, to: 1 },
    { kind: 0, from: 0, to: 9, chunk: 1, after: [0] },
  ];
  await expect(openPool(3).run(job, {}, steps)).rejects.toThrow(message);
});

test("a worker that dies fails the job, though the owner is blocked waiting for its task", async () => {
  const steps = [
    { kind: 0, from: 0, to: 2, chunk: 1 },
    { kind: 1, from: 0, to: 1, after: [0] },
  ];
  const taken = sharedInts(1);
  // The owner holds its task until the worker has taken the other.
  const own = { exit: () => ({ run: () => Atomics.wait(taken, 0, 0) }) };
  await expect(openPool(2, () => own).run("exit", { taken }, steps)).rejects.toThrow(
    /a worker thread failed: .*code: 7/,
  );
});

test("a worker is not loaded by require, during which Node cannot end a thread without aborting", async () => {
  const [files] = await openPool(1).run("required", {}, [{ kind: 0, from: 0, to: 1 }]);
  expect(files.filter((file) => /thread-entry|pool-worker/.test(file))).toEqual([expect.stringMatching(/\.cjs$/)]);
});
