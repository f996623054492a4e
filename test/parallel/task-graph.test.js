import { expect, test } from "vitest";
import { sharedInts } from "../../src/base/arrays.ts";
import { Random } from "../../src/base/random.ts";
import { BoardKeeper, createBoard, hasRoomFor, sizeOfGraph } from "../../src/parallel/board.ts";
import { TaskTaker } from "../../src/parallel/task-taker.ts";
import { BoardWord } from "../../src/wasm/generated/constants.ts";
import { createHeap } from "../../src/wasm/heap.ts";
import { jobs } from "../support/pool-worker.js";
import { expectEachOnceInOrder, randomSteps } from "../support/pools.js";

const heap = createHeap(2 ** 22, 0);
const takerAt = (board, run) => new TaskTaker(heap).join(board, { run }, false);

function boardFor(steps) {
  const board = createBoard(heap, sizeOfGraph(steps), false);
  const tasks = [];
  return { board, keeper: new BoardKeeper(board), tasks, taker: takerAt(board, (...task) => tasks.push(task)) };
}

const STEPS = [
  { kind: 5, from: 3, to: 10, chunk: 3 },
  { kind: 6, from: 4, to: 4, chunk: 2, after: [0] },
  { kind: 7, from: 0, to: 9, after: [0, 1] },
];

test("a step is cut into tasks of its chunk, and one without items still lets its followers go", () => {
  const { keeper, tasks, taker } = boardFor(STEPS);
  keeper.post(STEPS, false);
  expect(taker.workUntilDone(0)).toBe(true);
  expect(tasks.map(String)).toEqual(["5,3,6", "5,6,9", "5,9,10", "6,4,4", "7,0,9"]);
});

test("a board has room for the graph that it was made for, and not for more steps or tasks", () => {
  const { board } = boardFor(STEPS);
  expect(hasRoomFor(board, sizeOfGraph(STEPS))).toBe(true);
  expect(hasRoomFor(board, sizeOfGraph([...STEPS, STEPS[2]]))).toBe(false);
  expect(hasRoomFor(board, sizeOfGraph([{ kind: 0, from: 0, to: 9, chunk: 1 }]))).toBe(false);
});

test.each([0, 2 ** 31 - 100, -100])("a small board takes graph after graph, from ticket %i on", (firstTicket) => {
  const random = new Random(3);
  const board = createBoard(heap, { tasks: 31, words: 200 }, false);
  const keeper = new BoardKeeper(board);
  board.counters[BoardWord.ticketsIssued] = firstTicket;
  board.counters[BoardWord.ticketsTaken] = firstTicket;
  const [clock, doneAt] = [sharedInts(1), sharedInts(30)];
  const taker = takerAt(board, jobs.stamp({ clock, doneAt }).run);
  for (let graph = 0; graph < 50; graph++) {
    const steps = randomSteps(random, 10, 3);
    clock.fill(0);
    doneAt.fill(0);
    keeper.post(steps, false);
    expect(taker.workUntilDone(0)).toBe(true);
    expectEachOnceInOrder(steps, doneAt);
  }
  expect((board.counters[BoardWord.ticketsTaken] - firstTicket) | 0).toBeGreaterThanOrEqual(50 * 10);
});

test("the owner gives up waiting for a task that another thread holds", () => {
  const steps = [{ kind: 0, from: 0, to: 1 }];
  const { board, keeper, taker: owner } = boardFor(steps);
  const answers = [];
  keeper.post(steps, true);
  takerAt(board, () => answers.push(owner.workUntilDone(1))).workUntilClosed();
  expect([...answers, owner.workUntilDone(1)]).toEqual([false, true]);
});

test("a worker leaves once the last graph's tasks are all taken, or the board is closed", () => {
  const last = boardFor(STEPS);
  last.keeper.post(STEPS, true);
  last.taker.workUntilClosed();
  expect(last.tasks).toHaveLength(5);

  const closed = boardFor(STEPS);
  closed.keeper.close();
  closed.taker.workUntilClosed();
  expect(closed.tasks).toEqual([]);
});
