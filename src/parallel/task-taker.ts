// One thread's side of kernels/board.ts.

import { BoardWord, DIRECT_CALL } from "../wasm/generated/constants.js";
import { type Heap, type Instance, instantiate, PerHeap } from "../wasm/heap.js";
import { attachTo, type Board } from "./board.js";

export type TaskRunner = (kind: number, from: number, to: number) => void;

/** A function of the kernels that runs tasks with no JavaScript between. */
export interface DirectCall {
  /** It takes those below this. */
  readonly kinds: number;
  /** Nothing while the next task must go through the share's `run`. */
  current(): ((kind: number, from: number, to: number) => number) | undefined;
  /** After a task for which it has returned true. */
  end(): void;
  /** After a task that has thrown. */
  abandon(): void;
}

export interface TaskSink {
  readonly run: TaskRunner;
  readonly direct?: DirectCall;
}

/** About a fifth of a millisecond. Most waits are shorter, and a sleep and a wake-up would cost as much. */
const SPINS_BEFORE_SLEEP = 300_000;

const takers = new PerHeap<TaskTaker>();

/** This thread's, turned to a job. It `spins` before it sleeps only if it has a core: otherwise that would keep the awaited thread from running. */
export function takerFor(board: Board, sink: TaskSink, spins: boolean): TaskTaker {
  return takers.of(board.heap, () => new TaskTaker(board.heap)).join(board, sink, spins);
}

export class TaskTaker {
  private readonly instance: Instance<"board">;
  private sink: TaskSink = { run: () => undefined };
  private timings: Float64Array | undefined;
  private thread = 0;

  constructor(heap: Heap) {
    this.instance = instantiate(heap, "board", {
      runTask: (kind, from, to, task) => this.runTask(kind, from, to, task),
      endTask: () => {
        this.sink.direct?.end();
        return this.linkDirectCall();
      },
    });
    this.instance.table.grow(DIRECT_CALL);
  }

  join(board: Board, sink: TaskSink, spins: boolean): this {
    attachTo(board, this.instance, spins ? SPINS_BEFORE_SLEEP : 0);
    this.sink = sink;
    this.timings = board.timings;
    this.thread = Atomics.add(board.counters, BoardWord.threadsJoined, 1);
    return this;
  }

  /** For a worker: runs tasks until the board is closed. */
  workUntilClosed(): void {
    this.guarded(() => this.instance.calls.workUntilClosed());
  }

  /** For the owner: runs tasks until the graph is done. False if it has waited `patience` milliseconds in vain. */
  workUntilDone(patience: number): boolean {
    return this.guarded(() => this.instance.calls.workUntilDone(patience)) !== 0;
  }

  /** So that the job's input can be freed. */
  leave(): void {
    this.sink = { run: () => undefined };
    this.instance.table.set(DIRECT_CALL, null);
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      this.sink.direct?.abandon();
      throw error;
    }
  }

  private runTask(kind: number, from: number, to: number, task: number): number {
    const { timings } = this;
    const start = timings ? performance.now() : 0;
    this.sink.run(kind, from, to);
    timings?.set([(performance.now() - start) / 1000, this.thread], 2 * task);
    return timings ? 0 : this.linkDirectCall();
  }

  private linkDirectCall(): number {
    const { direct } = this.sink;
    const call = direct?.current();
    if (!direct || !call) return 0;
    this.instance.table.set(DIRECT_CALL, call);
    return direct.kinds;
  }
}
