import type { AnswerOf, ReadingThreads } from "../formats/reading-tasks.js";
import type { Settings } from "../options/settings.js";
import { inOrder, overNets } from "./job-steps.js";
import type { Workers } from "./jobs.js";
import type { StageClock } from "./stage-clock.js";
import type { StopFlag } from "./stop-flag.js";
import { chooseThreads, thisMachine } from "./thread-count.js";

/** What every flow works with. */
export interface Run {
  readonly workers: Workers;
  readonly settings: Settings;
  readonly clock: StageClock;
  readonly stop?: StopFlag;
}

export function readingThreads({ workers, settings }: Run): ReadingThreads {
  return {
    get count() {
      return workers.threads;
    },
    expect(pins) {
      if (settings.threads !== undefined) return undefined;
      const { threads, warning } = chooseThreads(pins, thisMachine());
      workers.growTo(threads);
      return warning;
    },
    heap: workers.heap,
    open(input) {
      const job = workers.open("readByKernels", input);
      return { run: (step, meanwhile) => job.run([step], meanwhile) };
    },
    map: async (name, input, count, mostThreads) =>
      inOrder(await workers.run("read", { name, input }, [overNets(count, 1)], { mostThreads })) as AnswerOf<
        typeof name
      >[],
  };
}
