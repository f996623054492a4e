// Runs the flows on the test's own thread, where a test can watch every task and the shared arrays.
import { readFileSync } from "node:fs";
import { assignFlow } from "../../src/flows/assign-flow.ts";
import { boundFlow } from "../../src/flows/bound-flow.ts";
import { checkFlow } from "../../src/flows/check-flow.ts";
import { routeFlow } from "../../src/flows/route-flow.ts";
import { replaceFile } from "../../src/formats/files/output-file.ts";
import { designOptionsOf } from "../../src/options/design-options.ts";
import { resolveSettings } from "../../src/options/settings.ts";
import { tasksIn } from "../../src/parallel/task-graph.ts";
import { JOBS } from "../../src/runtime/jobs.ts";
import { OBJECTIVE_JOBS } from "../../src/runtime/objective-jobs.ts";
import { READING_JOBS } from "../../src/runtime/reading-jobs.ts";
import { StageClock } from "../../src/runtime/stage-clock.ts";
import { createHeap, MOST_HEAP_BYTES } from "../../src/wasm/heap.ts";
import { newPath } from "./files.js";

/**
 * `pick` chooses among the tasks that are ready, so it can play any timing of any number of threads.
 * `aroundTask` wraps each task, and `afterJob` sees the job's input and the steps after each graph.
 */
export function inlineWorkers({
  threads = 2,
  pick = () => 0,
  aroundTask = (_task, run) => run(),
  afterJob = () => {},
} = {}) {
  const join = (name, input) => ({
    name,
    input,
    share: (JOBS[name] ?? READING_JOBS[name] ?? OBJECTIVE_JOBS[name])(input),
  });

  function runGraph({ name, input, share }, steps) {
    const tasksLeft = steps.map(tasksIn);
    const waiting = new Set(steps.keys());
    const ready = [];
    do {
      for (const step of waiting) {
        if (steps[step].after?.some((earlier) => tasksLeft[earlier] > 0)) continue;
        waiting.delete(step);
        for (let task = 0; task < tasksIn(steps[step]); task++) ready.push({ step, task });
      }
      while (ready.length > 0) {
        const [{ step, task }] = ready.splice(pick(ready.length), 1);
        const { kind, from, to, chunk = to - from } = steps[step];
        const start = from + task * chunk;
        const end = Math.min(to, start + chunk);
        aroundTask({ name, input, step, task, kind, from: start, to: end }, () => share.run(kind, start, end));
        if (--tasksLeft[step] === 0) break;
      }
    } while (waiting.size + ready.length > 0);
    afterJob(name, input, steps);
  }

  let present;
  let heap;
  return {
    threads,
    growTo() {},
    get heap() {
      heap ??= createHeap(2 ** 26, MOST_HEAP_BYTES);
      return heap;
    },
    async run(name, input, steps) {
      const job = join(name, input);
      present = job;
      runGraph(job, steps);
      return [job.share.result?.()];
    },
    open(name, input) {
      let job;
      return {
        async run(steps, meanwhile) {
          meanwhile?.();
          // As in a pool, it is joined anew only after another job has run.
          if (!job || job !== present) job = join(name, input);
          present = job;
          runGraph(job, steps);
        },
      };
    },
  };
}

function runWith({ hooks, onProgress = () => {}, stop, ...options }) {
  return {
    workers: inlineWorkers({ threads: options.threads, ...hooks }),
    settings: resolveSettings(options),
    clock: new StageClock(onProgress),
    stop,
  };
}

/** `design` is a path, or options that hold one. */
async function runInline(design, moreOptions, flow) {
  const options = { ...(typeof design === "string" ? { design } : design), ...moreOptions };
  const output = newPath("out.route");
  const { checkResult: summary } = await replaceFile(output, (file) =>
    flow(runWith(options), { ...options, source: designOptionsOf(options), output: file }),
  );
  return { summary, output, text: readFileSync(output, "utf8") };
}

export const routeInline = (design, options) => runInline(design, options, routeFlow);
export const assignInline = (design, routes, options) => runInline(design, { ...options, routes }, assignFlow);
export const checkInline = async (options) =>
  (await checkFlow(runWith(options), { ...options, source: designOptionsOf(options) })).checkResult;
export const boundInline = (design, options = {}) =>
  boundFlow(runWith(options), { source: designOptionsOf({ design, ...options }) });
