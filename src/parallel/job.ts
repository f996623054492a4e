import type { Heap } from "../wasm/heap.js";
import type { Board } from "./board.js";
import type { Step } from "./task-graph.js";
import { type TaskSink, type TaskTaker, takerFor } from "./task-taker.js";

/** One thread's part in a job: it runs the tasks that fall to it, then says what it found. */
export interface Share<Result> extends TaskSink {
  readonly result?: () => Result;
}

export type JobTable = Record<string, (input: never) => Share<unknown>>;
export type JobInput<Jobs extends JobTable, Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
export type JobResult<Jobs extends JobTable, Name extends keyof Jobs> =
  ReturnType<Jobs[Name]> extends Share<infer Result> ? Result : never;

/** Runs jobs by name, one at a time. */
export interface Executor<Jobs extends JobTable> {
  readonly threads: number;
  /** Starts threads until there are so many. */
  growTo(threads: number): void;
  /** It lasts as long as the threads, and has room for what jobs keep there. */
  readonly heap: Heap;
  /** It returns one result for each thread that took part, in no useful order. */
  run<Name extends keyof Jobs & string>(
    name: Name,
    input: JobInput<Jobs, Name>,
    steps: readonly Step[],
    options?: JobOptions,
  ): Promise<JobResult<Jobs, Name>[]>;
  /** For a job of many graphs and no result. Threads stay in it until another job runs, and then get its input anew. */
  open<Name extends keyof Jobs & string>(name: Name, input: JobInput<Jobs, Name>): OpenJob;
}

export interface OpenJob {
  /** The pool's owner does `meanwhile` before it takes any task. */
  run(steps: readonly Step[], meanwhile?: () => void): Promise<void>;
}

export interface JobOptions {
  /** Makes every thread take part. */
  readonly onEveryThread?: boolean;
  /** Leaves the others idle. The same threads take part each time, if they are free. */
  readonly mostThreads?: number;
}

export interface JobMessage {
  readonly name: string;
  readonly input: unknown;
  readonly board: Board;
  readonly hasOwnCore: boolean;
}

export interface JobReply {
  readonly result: unknown;
}

/** One thread in a job. */
export interface Participant {
  readonly taker: TaskTaker;
  reply(): JobReply;
}

export function joinJob(jobs: JobTable, { name, input, board, hasOwnCore }: JobMessage): Participant {
  const share = jobs[name](input as never);
  const taker = takerFor(board, share, hasOwnCore);
  const reply = (): JobReply => {
    taker.leave();
    return { result: share.result?.() };
  };
  return { taker, reply };
}

/** What a worker does with a message from the pool. */
export function serveJob(jobs: JobTable, message: JobMessage): JobReply {
  const { taker, reply } = joinJob(jobs, message);
  taker.workUntilClosed();
  return reply();
}
