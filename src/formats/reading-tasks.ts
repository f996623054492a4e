// The parts of reading that any thread can do. A task takes its input once, and then answers for one item after another.
import type { Heap } from "../wasm/heap.js";
import { readNetsSlice as bookshelfNets } from "./bookshelf/net-records.js";
import { readNodesSlice as bookshelfNodes, readPlacesSlice as bookshelfPlaces } from "./bookshelf/node-records.js";
import { readNetsSlice as ispd2008Nets } from "./ispd2008/net-records.js";
import { readIspd2008Net } from "./ispd2008/routes-reader.js";
import { readNetsSlice as ispd2024Nets } from "./ispd2024/net-records.js";
import { readIspd2024Net } from "./ispd2024/routes-reader.js";
import { type KernelInput, readByKernels } from "./kernels/kernel-job.js";
import { readComponentsSlice } from "./lefdef/def/def-components.js";
import { readNetsSlice as defNets } from "./lefdef/def/def-nets.js";
import { readGuidesSlice } from "./lefdef/guides/guide-reader.js";
import { readRouteSegmentsNet } from "./routes/route-segments.js";
import { routesSliceReader } from "./routes/routes-file.js";
import { countLines, type SliceInput, type SliceResult, sliceTask } from "./text/slices.js";

const SLICE_TASKS = {
  bookshelfNodes: sliceTask(bookshelfNodes),
  bookshelfPlaces: sliceTask(bookshelfPlaces),
  bookshelfNets: sliceTask(bookshelfNets),
  ispd2008Nets: sliceTask(ispd2008Nets),
  ispd2008Routes: sliceTask(routesSliceReader(readIspd2008Net)),
  ispd2024Nets: sliceTask(ispd2024Nets),
  ispd2024Routes: sliceTask(routesSliceReader(readIspd2024Net)),
  routeSegments: sliceTask(routesSliceReader(readRouteSegmentsNet)),
  defComponents: sliceTask(readComponentsSlice),
  defNets: sliceTask(defNets),
  guides: sliceTask(readGuidesSlice),
};

const TASKS = { ...SLICE_TASKS, countLines };

export type TaskName = keyof typeof TASKS;
export type InputOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type AnswerOf<Name extends TaskName> = ReturnType<ReturnType<(typeof TASKS)[Name]>>;

export type SliceTaskName = keyof typeof SLICE_TASKS;
export type ContextOf<Name extends SliceTaskName> = InputOf<Name> extends SliceInput<infer Context> ? Context : never;
export type PartOf<Name extends SliceTaskName> = [AnswerOf<Name>] extends [SliceResult<infer Part>] ? Part : never;

export function openTask(name: TaskName, input: unknown): (item: number) => unknown {
  return TASKS[name](input as never);
}

/** Threads that run the kernels on one input, step after step. */
export interface KernelJob {
  /** A step is a range of items, `chunk` to a task. This thread does `meanwhile` before it takes any. */
  run(step: { kind: number; from: number; to: number; chunk: number }, meanwhile?: () => void): Promise<void>;
}

export interface ReadingThreads {
  readonly count: number;
  /** The design has at least so many pins, so more threads may start. Returns a warning if a limit keeps them fewer. */
  expect?(pins: number): string | undefined;
  /** One that they have already, with room for the kernels. */
  readonly heap?: Heap;
  open(input: KernelInput): KernelJob;
  /** A task's answers for the items from 0 up to `count`, in order. */
  map<Name extends TaskName>(
    name: Name,
    input: InputOf<Name>,
    count: number,
    mostThreads: number,
  ): Promise<AnswerOf<Name>[]>;
}

export const THIS_THREAD: ReadingThreads = {
  count: 1,
  open: (input) => ({
    async run({ kind, from, to }, meanwhile) {
      meanwhile?.();
      readByKernels(input).run(kind, from, to);
    },
  }),
  async map(name, input, count) {
    const answer = openTask(name, input);
    return Array.from({ length: count }, (_, item) => answer(item) as AnswerOf<typeof name>);
  },
};
