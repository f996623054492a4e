import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { SHARE_ENV } from "node:worker_threads";
import type { Piscina } from "piscina";
import { addressLimit } from "../base/address-space.js";
import { usableCores } from "../base/cores.js";
import { createHeap, type Heap, MOST_HEAP_BYTES } from "../wasm/heap.js";
import { BoardKeeper, createBoard, type GraphSize, hasRoomFor, sizeOfGraph } from "./board.js";
import type { Executor, JobInput, JobMessage, JobOptions, JobReply, JobResult, JobTable } from "./job.js";
import { joinJob, type OpenJob, type Participant } from "./job.js";
import type { Step } from "./task-graph.js";

/** One graph of a job as it ran. */
export interface JobRecord {
  readonly name: string;
  readonly steps: readonly Step[];
  readonly taskSeconds: Float64Array;
  /** Per thread that took part. */
  readonly busySeconds: readonly number[];
}

/** The table that holds a job. */
export type JobFinder = (name: string) => JobTable | Promise<JobTable>;

/** The owner waits no longer for a task before it looks whether a worker has died. In milliseconds. */
const OWNERS_PATIENCE = 100;

/** Of the board. Room that is never written costs nothing, and a larger graph makes the threads come again. */
const LEAST_ROOM = { tasks: (1 << 14) - 1, words: 1 << 18 };
const LEAST_HEAP_BYTES = 2 ** 26;

/** The threads that have been called to a job. */
interface Crew {
  readonly keeper: BoardKeeper;
  readonly message: JobMessage;
  readonly calls: Promise<JobReply>[];
  readonly options?: JobOptions;
  own?: Participant;
}

/** Threads that run one job at a time, all together. */
export class Pool<Jobs extends JobTable> implements Executor<Jobs> {
  /** While this is set, tasks are timed and each job is reported to it. */
  onJobDone: ((record: JobRecord) => void) | undefined;
  readonly heap: Heap = createHeap(LEAST_HEAP_BYTES, MOST_HEAP_BYTES);
  private keeper: BoardKeeper | undefined;
  /** The open job that the threads are in. */
  private staying: Crew | undefined;
  /** A pool of one for each, so that threads can be added at any time, and a job can call the same ones again. */
  private readonly workers: Piscina<JobMessage, JobReply>[] = [];
  /** Rejects once any thread has failed. */
  private readonly failure: Promise<never>;
  private hasFailed = false;
  private fail: (cause: Error) => void = () => undefined;

  /** With `ownJobs`, the thread that owns the pool is one of its threads, and is blocked while it works. */
  constructor(
    private readonly workerFile: URL,
    threads: number,
    private readonly ownJobs?: JobFinder,
  ) {
    this.failure = new Promise((_, reject) => {
      this.fail = (cause) => {
        this.hasFailed = true;
        reject(new Error(`a worker thread failed: ${cause.message}`, { cause }));
      };
    });
    // The next job reports the failure; until then it is not an unhandled one.
    this.failure.catch(() => undefined);
    this.growTo(threads);
  }

  get threads(): number {
    return this.workers.length + (this.ownJobs ? 1 : 0);
  }

  growTo(threads: number): void {
    while (this.threads < threads) this.workers.push(startWorker(this.workerFile).on("error", this.fail));
  }

  async run<Name extends keyof Jobs & string>(
    name: Name,
    input: JobInput<Jobs, Name>,
    steps: readonly Step[],
    options?: JobOptions,
  ): Promise<JobResult<Jobs, Name>[]> {
    if (this.staying) await this.dismiss();
    const crew = { ...this.newCrew({ name, input }, sizeOfGraph(steps)), options };
    const replies = await this.runGraph(crew, steps, true);
    return replies.map((reply) => reply.result as JobResult<Jobs, Name>);
  }

  open<Name extends keyof Jobs & string>(name: Name, input: JobInput<Jobs, Name>): OpenJob {
    if (!this.ownJobs) throw new Error("only an owner that takes tasks itself can wait for the graphs of an open job");
    let crew: Crew | undefined;
    return {
      run: async (steps, meanwhile) => {
        const size = sizeOfGraph(steps);
        if (!crew || crew !== this.staying || !hasRoomFor(crew.message.board, size)) {
          await this.dismiss();
          crew = this.newCrew({ name, input }, size);
          this.staying = crew;
        }
        await this.runGraph(crew, steps, false, meanwhile);
      },
    };
  }

  /** Ends the workers, even those still waiting for the tasks of one that died. */
  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.destroy()));
  }

  private newCrew(job: Pick<JobMessage, "name" | "input">, size: GraphSize): Crew {
    const isTimed = this.onJobDone !== undefined;
    if (!this.keeper || !hasRoomFor(this.keeper.board, size) || (isTimed && !this.keeper.board.timings)) {
      const [tasks, words] = [Math.max(LEAST_ROOM.tasks, 2 * size.tasks), Math.max(LEAST_ROOM.words, 2 * size.words)];
      this.keeper = new BoardKeeper(createBoard(this.heap, { tasks, words }, isTimed));
    }
    const { keeper } = this;
    // Threads may still be at work on a graph that failed.
    if (!this.hasFailed) keeper.reopen();
    return { keeper, message: { ...job, board: keeper.board, hasOwnCore: this.threads <= usableCores() }, calls: [] };
  }

  /** After the last graph of a job, it returns the threads' replies. */
  private async runGraph(
    crew: Crew,
    steps: readonly Step[],
    isLast: boolean,
    meanwhile?: () => void,
  ): Promise<JobReply[]> {
    // Threads may still be at work on the graph that failed.
    if (this.hasFailed) return this.failure;
    const { name, board } = crew.message;
    const { onEveryThread, mostThreads = Infinity } = crew.options ?? {};
    const { tasks } = sizeOfGraph(steps);
    crew.keeper.post(steps, isLast);
    const threads = onEveryThread ? this.threads : Math.min(tasks, mostThreads);
    this.callWorkers(crew, threads - (this.ownJobs ? 1 : 0));
    let own: Participant | undefined;
    try {
      if (meanwhile) crew.keeper.wakeWorkers();
      meanwhile?.();
    } finally {
      own = this.ownJobs && (await this.takePart(this.ownJobs, crew));
    }
    const replies = isLast ? await this.repliesOf(crew) : [];
    if (board.timings) this.onJobDone?.({ name, steps, ...timesOf(board.timings, tasks) });
    return own && isLast ? [own.reply(), ...replies] : replies;
  }

  /** Has so many workers in the job, if there are that many. */
  private callWorkers({ message, calls }: Crew, wanted: number): void {
    while (calls.length < Math.min(wanted, this.workers.length)) {
      const call = this.workers[calls.length].run(message);
      call.catch(this.fail);
      calls.push(call);
    }
  }

  private async takePart(findJobs: JobFinder, crew: Crew): Promise<Participant> {
    try {
      crew.own ??= joinJob(await findJobs(crew.message.name), crew.message);
      while (!crew.own.taker.workUntilDone(OWNERS_PATIENCE)) await Promise.race([this.failure, setImmediate()]);
      return crew.own;
    } catch (error) {
      this.fail(error as Error);
      return this.failure;
    }
  }

  private async dismiss(): Promise<void> {
    const crew = this.staying;
    this.staying = undefined;
    if (!crew) return;
    crew.keeper.close();
    crew.own?.reply();
    await this.repliesOf(crew);
  }

  private repliesOf({ calls }: Crew): Promise<JobReply[]> {
    return Promise.race([this.failure, Promise.all(calls).catch(() => this.failure)]);
  }
}

function startWorker(file: URL): Piscina<JobMessage, JobReply> {
  // Loaded late, since a run on one thread needs none of it.
  const piscina: typeof import("piscina") = createRequire(import.meta.url)("piscina");
  return new piscina.Piscina({
    filename: new URL("./thread-entry.cjs", import.meta.url).href,
    workerData: fileURLToPath(file),
    // With fewer than the most, an idle worker would be ended, and its scratch space with it.
    minThreads: 1,
    maxThreads: 1,
    env: SHARE_ENV,
    // By default each thread reserves half a GiB for compiled code.
    resourceLimits: addressLimit() < Infinity ? { codeRangeSizeMb: 32 } : undefined,
    recordTiming: false,
  });
}

function timesOf(timings: Float64Array, tasks: number): Pick<JobRecord, "taskSeconds" | "busySeconds"> {
  const taskSeconds = Float64Array.from({ length: tasks }, (_, task) => timings[2 * task]);
  const busy = new Map<number, number>();
  for (const [task, seconds] of taskSeconds.entries()) {
    const thread = timings[2 * task + 1];
    busy.set(thread, (busy.get(thread) ?? 0) + seconds);
  }
  return { taskSeconds, busySeconds: busy.size > 0 ? [...busy.values()] : [0] };
}
