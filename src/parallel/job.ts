import { drain, type Step, type TaskGraph, type TaskRunner } from "./task-graph.js";

/** One thread's part in a job: it runs the tasks that fall to it, then says what it found. */
export interface Share<Result> {
  readonly run: TaskRunner;
  readonly result?: () => Result;
}

export type JobTable = Record<string, (input: never) => Share<unknown>>;

export type JobInput<Jobs extends JobTable, Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
export type JobResult<Jobs extends JobTable, Name extends keyof Jobs> =
  ReturnType<Jobs[Name]> extends Share<infer Result> ? Result : never;

/** Runs jobs by name. It returns one result for each thread that took part, in no useful order. */
export interface Executor<Jobs extends JobTable> {
  run<Name extends keyof Jobs & string>(
    name: Name,
    input: JobInput<Jobs, Name>,
    steps: readonly Step[],
  ): Promise<JobResult<Jobs, Name>[]>;
}

export interface JobMessage {
  readonly name: string;
  readonly input: unknown;
  readonly graph: TaskGraph;
  /** Where to note how long each task took, if anyone asked. */
  readonly taskSeconds?: Float64Array;
}

export interface JobReply {
  readonly result: unknown;
  readonly busySeconds: number;
}

/** What a worker does with a message from the pool. */
export function serveJob(jobs: JobTable, { name, input, graph, taskSeconds }: JobMessage): JobReply {
  const share = jobs[name](input as never);
  let busySeconds = 0;
  const timed: TaskRunner = (kind, from, to, task) => {
    const start = performance.now();
    share.run(kind, from, to, task);
    const seconds = (performance.now() - start) / 1000;
    busySeconds += seconds;
    if (taskSeconds) taskSeconds[task] = seconds;
  };
  drain(graph, taskSeconds ? timed : share.run);
  return { result: share.result?.(), busySeconds };
}
