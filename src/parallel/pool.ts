import { setImmediate } from "node:timers/promises";
import { Piscina } from "piscina";
import { sharedFloats, sharedInts } from "../base/arrays.js";
import {
  type Executor,
  type JobInput,
  type JobMessage,
  type JobOptions,
  type JobReply,
  type JobResult,
  type JobTable,
  openJob,
} from "./job.js";
import { type Step, shareGraph } from "./task-graph.js";

/** One job as it ran. */
export interface JobRecord {
  readonly name: string;
  readonly steps: readonly Step[];
  readonly taskSeconds: Float64Array;
  /** What it takes the coordinator to call one thread. */
  readonly callSeconds: number;
  /** Per thread that took part. */
  readonly busySeconds: readonly number[];
}

/** The table that holds a job. */
export type JobFinder = (name: string) => JobTable | Promise<JobTable>;

/** The owner waits no longer for a task before it looks whether a worker has died. In milliseconds. */
const OWNERS_PATIENCE = 100;

/** Threads that run one job at a time, all together. */
export class Pool<Jobs extends JobTable> implements Executor<Jobs> {
  /** While this is set, tasks are timed and each job is reported to it. */
  onJobDone: ((record: JobRecord) => void) | undefined;
  private hasFailed = false;
  private readonly workerCount: number;
  private readonly piscina: Piscina<JobMessage, JobReply> | undefined;
  /** Rejects if a worker dies between jobs. */
  private readonly broken: Promise<never>;

  /** With `ownJobs`, the thread that owns the pool is one of its threads, and is blocked while it works. */
  constructor(
    workerFile: URL,
    threads: number,
    private readonly ownJobs?: JobFinder,
  ) {
    this.workerCount = ownJobs ? threads - 1 : threads;
    // With fewer than the most, idle workers would be ended, and their scratch space with them.
    if (this.workerCount > 0)
      this.piscina = new Piscina({
        // By way of the parent folder, so that the path holds where this file is bundled into another.
        filename: new URL("../parallel/thread-entry.cjs", import.meta.url).href,
        workerData: workerFile.href,
        minThreads: this.workerCount,
        maxThreads: this.workerCount,
        recordTiming: false,
      });
    this.broken = new Promise((_, reject) => this.piscina?.on("error", reject));
    // The next job reports the failure; until then it is not an unhandled one.
    this.broken.catch(() => undefined);
  }

  async run<Name extends keyof Jobs & string>(
    name: Name,
    input: JobInput<Jobs, Name>,
    steps: readonly Step[],
    { onEveryThread }: JobOptions = {},
  ): Promise<JobResult<Jobs, Name>[]> {
    const graph = shareGraph(steps);
    const taskSeconds = this.onJobDone && sharedFloats(graph.taskCount);
    const absent = onEveryThread ? sharedInts(1).fill(this.workerCount) : undefined;
    const message = { name, input, graph, absent, taskSeconds };
    const tasksForWorkers = graph.taskCount - (this.ownJobs ? 1 : 0);
    const start = performance.now();
    const calls = this.callWorkers(
      message,
      onEveryThread ? this.workerCount : Math.min(this.workerCount, tasksForWorkers),
    );
    const callSeconds = (performance.now() - start) / 1000 / Math.max(1, calls.length);
    const ownShare = this.ownJobs ? [this.takePart(this.ownJobs, message)] : [];
    const replies = await Promise.race([this.broken, Promise.all([...ownShare, ...calls])]).catch((cause: Error) => {
      this.hasFailed = true;
      throw new Error(`a worker thread failed: ${cause.message}`, { cause });
    });
    if (taskSeconds) {
      const busySeconds = replies.map((reply) => reply.busySeconds);
      this.onJobDone?.({ name, steps, taskSeconds, busySeconds, callSeconds });
    }
    return replies.map((reply) => reply.result as JobResult<Jobs, Name>);
  }

  /** Ends the workers, even those still waiting for the tasks of one that died. */
  async close(): Promise<void> {
    await this.piscina?.destroy();
  }

  private callWorkers(message: JobMessage, count: number): Promise<JobReply>[] {
    const { piscina } = this;
    return piscina ? Array.from({ length: count }, () => piscina.run(message)) : [];
  }

  private async takePart(findJobs: JobFinder, message: JobMessage): Promise<JobReply> {
    const service = openJob(await findJobs(message.name), message);
    while (!service.work(OWNERS_PATIENCE) && !this.hasFailed) await setImmediate();
    return service.reply();
  }
}
