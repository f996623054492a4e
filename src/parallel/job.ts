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
    options?: JobOptions,
  ): Promise<JobResult<Jobs, Name>[]>;
}

export interface JobOptions {
  /** Makes every thread take part, for a job that leaves something behind on each. */
  readonly onEveryThread?: boolean;
}

export interface JobMessage {
  readonly name: string;
  readonly input: unknown;
  readonly graph: TaskGraph;
  /** One counter: the threads that are still to come. None leaves before then, so none can come twice. */
  readonly absent?: Int32Array;
  /** Where to note how long each task took, if anyone asked. */
  readonly taskSeconds?: Float64Array;
}

export interface JobReply {
  readonly result: unknown;
  readonly busySeconds: number;
}

/** One thread's work on a message. */
export interface Service {
  /** As `drain`. */
  work(patience?: number): boolean;
  reply(): JobReply;
}

export function openJob(jobs: JobTable, { name, input, graph, taskSeconds }: JobMessage): Service {
  const share = jobs[name](input as never);
  let busySeconds = 0;
  const timed: TaskRunner = (kind, from, to, task) => {
    const start = performance.now();
    share.run(kind, from, to, task);
    const seconds = (performance.now() - start) / 1000;
    busySeconds += seconds;
    if (taskSeconds) taskSeconds[task] = seconds;
  };
  return {
    work: (patience) => drain(graph, taskSeconds ? timed : share.run, patience),
    reply: () => ({ result: share.result?.(), busySeconds }),
  };
}

/** What a worker does with a message from the pool. */
export function serveJob(jobs: JobTable, message: JobMessage): JobReply {
  const service = openJob(jobs, message);
  service.work();
  if (message.absent) awaitAllThreads(message.absent);
  return service.reply();
}

function awaitAllThreads(absent: Int32Array): void {
  Atomics.sub(absent, 0, 1);
  Atomics.notify(absent, 0);
  for (let count = Atomics.load(absent, 0); count > 0; count = Atomics.load(absent, 0)) Atomics.wait(absent, 0, count);
}
