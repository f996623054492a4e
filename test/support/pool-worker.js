import { createRequire } from "node:module";
import { serveJob } from "../../dist/parallel/job.js";

export const jobs = {
  /** Notes when each item was done, by a shared clock. */
  stamp: ({ clock, doneAt }) => ({
    run(_kind, from, to) {
      for (let item = from; item < to; item++) doneAt[item] += Atomics.add(clock, 0, 1) + 1;
    },
  }),
  required: () => ({ run() {}, result: () => Object.keys(createRequire(import.meta.url).cache) }),
  exit: ({ taken }) => ({
    run() {
      if (taken) Atomics.store(taken, 0, 1);
      if (taken) Atomics.notify(taken, 0);
      process.exit(7);
    },
  }),
  throw: () => ({
    run() {
      throw new Error("no luck");
    },
  }),
};

export default (message) => serveJob(jobs, message);
