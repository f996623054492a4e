import { Piscina } from "piscina";
import { sharedFloats, sharedInts } from "../base/arrays.js";
import type { Executor, JobInput, JobMessage, JobOptions, JobReply, JobResult, JobTable } from "./job.js";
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

/** Worker threads that run one job at a time, all together. */
export class Pool<Jobs extends JobTable> implements Executor<Jobs> {
  /** While this is set, tasks are timed and each job is reported to it. */
  onJobDone: ((record: JobRecord) => void) | undefined;
  private readonly piscina: Piscina<JobMessage, JobReply>;
  /** Rejects if a worker dies between jobs. */
  private readonly broken: Promise<never>;

  constructor(
    workerFile: URL,
    private readonly threads: number,
  ) {
    // With fewer than the most, idle workers would be ended, and their scratch space with them.
    this.piscina = new Piscina({
      // By way of the parent folder, so that the path holds where this file is bundled into another.
      filename: new URL("../parallel/thread-entry.cjs", import.meta.url).href,
      workerData: workerFile.href,
      minThreads: threads,
      maxThreads: threads,
      recordTiming: false,
    });
    this.broken = new Promise((_, reject) => this.piscina.on("error", reject));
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
    const absent = onEveryThread ? sharedInts(1).fill(this.threads) : undefined;
    const callCount = onEveryThread ? this.threads : Math.min(this.threads, graph.taskCount);
    const start = performance.now();
    const shares = Array.from({ length: callCount }, () =>
      this.piscina.run({ name, input, graph, absent, taskSeconds }),
    );
    const callSeconds = (performance.now() - start) / 1000 / shares.length;
    const replies = await Promise.race([this.broken, Promise.all(shares)]).catch((cause: Error) => {
      throw new Error(`a worker thread failed: ${cause.message}`, { cause });
    });
    if (taskSeconds) {
      const busySeconds = replies.map((reply) => reply.busySeconds);
      this.onJobDone?.({ name, steps, taskSeconds, busySeconds, callSeconds });
    }
    return replies.map((reply) => reply.result as JobResult<Jobs, Name>);
  }

  /** Ends the workers, even those still waiting for the tasks of one that died. */
  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
