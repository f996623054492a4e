import { setImmediate } from "node:timers/promises";
import { Piscina } from "piscina";
import { sharedInts } from "../base/arrays.js";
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
  /** What it takes the coordinator to call one thread. */
  readonly callSeconds: number;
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
  readonly mostThreads?: number;
  own?: Participant;
}

/** Threads that run one job at a time, all together. */
export class Pool<Jobs extends JobTable> implements Executor<Jobs> {
  /** While this is set, tasks are timed and each job is reported to it. */
  onJobDone: ((record: JobRecord) => void) | undefined;
  readonly heap: Heap = createHeap(LEAST_HEAP_BYTES, MOST_HEAP_BYTES);
  private keeper: BoardKeeper | undefined;
  private readonly hasCoreForEach: boolean;
  /** The open job that the threads are in. */
  private staying: Crew | undefined;
  private readonly workerCount: number;
  private readonly piscina: Piscina<JobMessage, JobReply> | undefined;
  /** Rejects once any thread has failed. */
  private readonly failure: Promise<never>;
  private hasFailed = false;
  private fail: (cause: Error) => void = () => undefined;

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
    this.hasCoreForEach = threads <= usableCores();
    this.failure = new Promise((_, reject) => {
      this.fail = (cause) => {
        this.hasFailed = true;
        reject(new Error(`a worker thread failed: ${cause.message}`, { cause }));
      };
    });
    this.piscina?.on("error", this.fail);
    // The next job reports the failure; until then it is not an unhandled one.
    this.failure.catch(() => undefined);
  }

  async run<Name extends keyof Jobs & string>(
    name: Name,
    input: JobInput<Jobs, Name>,
    steps: readonly Step[],
    { onEveryThread, mostThreads }: JobOptions = {},
  ): Promise<JobResult<Jobs, Name>[]> {
    if (this.staying) await this.dismiss();
    const absent = onEveryThread ? sharedInts(1).fill(this.workerCount) : undefined;
    const crew = { ...this.newCrew({ name, input, absent }, sizeOfGraph(steps)), mostThreads };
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
    await this.piscina?.destroy();
  }

  private newCrew(job: Pick<JobMessage, "name" | "input" | "absent">, size: GraphSize): Crew {
    const isTimed = this.onJobDone !== undefined;
    if (!this.keeper || !hasRoomFor(this.keeper.board, size) || (isTimed && !this.keeper.board.timings)) {
      const [tasks, words] = [Math.max(LEAST_ROOM.tasks, 2 * size.tasks), Math.max(LEAST_ROOM.words, 2 * size.words)];
      this.keeper = new BoardKeeper(createBoard(this.heap, { tasks, words }, isTimed));
    }
    const { keeper } = this;
    // Threads may still be at work on a graph that failed.
    if (!this.hasFailed) keeper.reopen();
    return { keeper, message: { ...job, board: keeper.board, hasOwnCore: this.hasCoreForEach }, calls: [] };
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
    const { name, board, absent } = crew.message;
    const { tasks } = sizeOfGraph(steps);
    crew.keeper.post(steps, isLast);
    const threads = Math.min(tasks, crew.mostThreads ?? tasks);
    const callSeconds = this.callWorkers(crew, absent ? this.workerCount : threads - (this.ownJobs ? 1 : 0));
    let own: Participant | undefined;
    try {
      if (meanwhile) crew.keeper.wakeWorkers();
      meanwhile?.();
    } finally {
      own = this.ownJobs && (await this.takePart(this.ownJobs, crew));
    }
    const replies = isLast ? await this.repliesOf(crew) : [];
    if (board.timings) this.onJobDone?.({ name, steps, callSeconds, ...timesOf(board.timings, tasks) });
    return own && isLast ? [own.reply(), ...replies] : replies;
  }

  /** Has so many workers in the job, if there are that many. Returns the seconds that each new call took. */
  private callWorkers({ message, calls }: Crew, wanted: number): number {
    const { piscina } = this;
    const [start, before] = [performance.now(), calls.length];
    while (piscina && calls.length < Math.min(wanted, this.workerCount)) {
      const call = piscina.run(message);
      call.catch(this.fail);
      calls.push(call);
    }
    return calls.length > before ? (performance.now() - start) / 1000 / (calls.length - before) : 0;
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

function timesOf(timings: Float64Array, tasks: number): Pick<JobRecord, "taskSeconds" | "busySeconds"> {
  const taskSeconds = Float64Array.from({ length: tasks }, (_, task) => timings[2 * task]);
  const busy = new Map<number, number>();
  for (const [task, seconds] of taskSeconds.entries()) {
    const thread = timings[2 * task + 1];
    busy.set(thread, (busy.get(thread) ?? 0) + seconds);
  }
  return { taskSeconds, busySeconds: busy.size > 0 ? [...busy.values()] : [0] };
}
