// The owner's side of kernels/board.ts.

import { sharedFloats } from "../base/arrays.js";
import { addressOf, newInts } from "../wasm/allocation.js";
import type { KernelHosts } from "../wasm/generated/calls.js";
import { BoardWord, StepWord } from "../wasm/generated/constants.js";
import { type Heap, type Instance, instantiate } from "../wasm/heap.js";
import { type Step, tasksIn } from "./task-graph.js";

/** All of it goes to other threads by reference. */
export interface Board {
  readonly heap: Heap;
  readonly counters: Int32Array;
  readonly steps: Int32Array;
  /** Its length is a power of two. */
  readonly tickets: Int32Array;
  /** Per task, how long it took and which thread ran it, if anyone asked. */
  readonly timings?: Float64Array;
}

/** What a graph needs of a board. */
export interface GraphSize {
  readonly tasks: number;
  readonly words: number;
}

export function sizeOfGraph(steps: readonly Step[]): GraphSize {
  let [tasks, words] = [0, 0];
  for (const step of steps) {
    tasks += tasksIn(step);
    words += StepWord.count + (step.after?.length ?? 0);
  }
  return { tasks, words };
}

export function createBoard(heap: Heap, { tasks, words }: GraphSize, isTimed: boolean): Board {
  const ticketCount = 2 ** Math.ceil(Math.log2(tasks + 1));
  const [counters, steps, tickets] = [BoardWord.count, words, ticketCount].map((length) => newInts(heap, length));
  return { heap, counters, steps, tickets, timings: isTimed ? sharedFloats(2 * ticketCount) : undefined };
}

export function hasRoomFor({ steps, tickets }: Board, { tasks, words }: GraphSize): boolean {
  return tasks < tickets.length && words <= steps.length;
}

export function attachTo(board: Board, { calls }: Instance<"board">, spins: number): void {
  const { counters, steps, tickets } = board;
  calls.attach(addressOf(counters), addressOf(steps), addressOf(tickets), tickets.length, spins);
}

const NO_TASKS: KernelHosts["board"] = { runTask: () => 0, endTask: () => 0 };

/** Posts the graphs of one job after another. */
export class BoardKeeper {
  private readonly instance: Instance<"board">;

  constructor(readonly board: Board) {
    this.instance = instantiate(board.heap, "board", NO_TASKS);
    attachTo(board, this.instance, 0);
  }

  /** All threads must have left the job before. */
  reopen(): void {
    this.board.counters[BoardWord.isClosing] = 0;
    this.board.counters[BoardWord.threadsJoined] = 0;
  }

  /** The graph before must be done. With `isLast`, workers leave once its tasks are all taken. */
  post(list: readonly Step[], isLast: boolean): void {
    const tasks = writeSteps(this.board.steps, list);
    if (isLast) this.close(tasks);
    this.instance.calls.startGraph(list.length);
  }

  wakeWorkers(): void {
    this.instance.calls.wakeForTickets();
  }

  /** Sends the workers home, once so many more tasks are taken. */
  close(tasks = 0): void {
    const { counters } = this.board;
    Atomics.store(counters, BoardWord.lastTicket, Atomics.load(counters, BoardWord.ticketsIssued) + tasks);
    Atomics.store(counters, BoardWord.isClosing, 1);
    if (tasks === 0) this.instance.calls.wakeAll();
  }
}

/** Returns the number of tasks. */
function writeSteps(words: Int32Array, list: readonly Step[]): number {
  const followers = new Int32Array(list.length);
  for (const { after } of list) if (after) for (const earlier of after) followers[earlier]++;
  let tasks = 0;
  for (let index = 0, free = StepWord.count * list.length; index < list.length; free += followers[index++]) {
    const step = list[index];
    const at = StepWord.count * index;
    words[at + StepWord.kind] = step.kind;
    words[at + StepWord.from] = step.from;
    words[at + StepWord.to] = step.to;
    words[at + StepWord.chunk] = step.chunk ?? step.to - step.from;
    words[at + StepWord.tasks] = tasksIn(step);
    words[at + StepWord.firstTask] = tasks;
    words[at + StepWord.firstFollower] = free;
    words[at + StepWord.followerEnd] = free;
    words[at + StepWord.stepsAwaited] = step.after?.length ?? 0;
    words[at + StepWord.tasksDone] = 0;
    tasks += tasksIn(step);
    if (step.after)
      for (const earlier of step.after) words[words[StepWord.count * earlier + StepWord.followerEnd]++] = index;
  }
  return tasks;
}
