// Runs the flows on the test's own thread, where a test can watch every task and the shared arrays.
import { readFileSync } from "node:fs";
import { assignFlow } from "../../dist/flows/assign-flow.js";
import { boundFlow } from "../../dist/flows/bound-flow.js";
import { checkFlow } from "../../dist/flows/check-flow.js";
import { routeFlow } from "../../dist/flows/route-flow.js";
import { replaceFile } from "../../dist/formats/output-file.js";
import { designOptionsOf } from "../../dist/options/design-options.js";
import { resolveSettings } from "../../dist/options/settings.js";
import { tasksIn } from "../../dist/parallel/task-graph.js";
import { JOBS } from "../../dist/runtime/jobs.js";
import { OBJECTIVE_JOBS } from "../../dist/runtime/objective-jobs.js";
import { StageClock } from "../../dist/runtime/stage-clock.js";
import { newPath } from "./files.js";

/**
 * `pick` chooses among the tasks that are ready, so it can play any timing of any number of threads.
 * `aroundTask` wraps each task, and `afterJob` sees each job's input and steps.
 */
export function inlineWorkers({ pick = () => 0, aroundTask = (_task, run) => run(), afterJob = () => {} } = {}) {
  return {
    async run(name, input, steps) {
      const share = (JOBS[name] ?? OBJECTIVE_JOBS[name])(input);
      const tasksLeft = steps.map(tasksIn);
      const waiting = new Set(steps.keys());
      const ready = [];
      do {
        for (const step of waiting) {
          if (steps[step].after?.some((earlier) => tasksLeft[earlier] > 0)) continue;
          waiting.delete(step);
          for (let task = 0; task < tasksIn(steps[step]); task++) ready.push({ name, step, task });
        }
        while (ready.length > 0) {
          const [next] = ready.splice(pick(ready.length), 1);
          const { kind, from, to, chunk = to - from } = steps[next.step];
          const start = from + next.task * chunk;
          aroundTask(next, () => share.run(kind, start, Math.min(to, start + chunk)));
          if (--tasksLeft[next.step] === 0) break;
        }
      } while (waiting.size + ready.length > 0);
      afterJob(name, input, steps);
      return [share.result?.()];
    },
  };
}

function runWith({ hooks, onProgress = () => {}, stop, ...options }) {
  return { workers: inlineWorkers(hooks), settings: resolveSettings(options), clock: new StageClock(onProgress), stop };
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
