// A job is a graph of steps. A step covers a range of items in tasks of equal size, which may run
// side by side once the steps before it are done. Threads take tasks only when they are ready, so
// any number of threads finishes any graph, and what is computed does not depend on that number.
import { sharedInts } from "../base/arrays.js";

export interface Step {
  /** Tells the job what to do with the items. */
  readonly kind: number;
  readonly from: number;
  readonly to: number;
  /** Items per task; all in one task if absent. */
  readonly chunk?: number;
  /** Earlier steps that must be done first. */
  readonly after?: readonly number[];
}

/** Steps in a form that threads share. Running a graph uses it up. */
export interface TaskGraph {
  readonly stepCount: number;
  readonly taskCount: number;
  /** STEP_WORDS per step. */
  readonly steps: Int32Array;
  readonly followers: Int32Array;
  /** The number of steps that have become ready, then each of them plus one, in that order. */
  readonly ready: Int32Array;
}

const KIND = 0;
const FROM = 1;
const TO = 2;
const CHUNK = 3;
const TASKS = 4;
const FIRST_TASK = 5;
const FIRST_FOLLOWER = 6;
const FOLLOWER_END = 7;
// These three change while the graph runs.
const STEPS_AWAITED = 8;
const TASKS_TAKEN = 9;
const TASKS_DONE = 10;
/** A cache line, so that threads on different steps do not disturb each other. */
const STEP_WORDS = 16;

/** Most waits are shorter than the sleep and wake-up that they would otherwise cost. */
const SPINS_BEFORE_SLEEP = 4000;

export function tasksIn({ from, to, chunk }: Step): number {
  return chunk === undefined ? 1 : Math.max(1, Math.ceil((to - from) / chunk));
}

export function followersOf(steps: readonly Step[]): number[][] {
  const followers = steps.map((): number[] => []);
  for (const [index, { after = [] }] of steps.entries()) for (const earlier of after) followers[earlier].push(index);
  return followers;
}

export function shareGraph(list: readonly Step[]): TaskGraph {
  const followerLists = followersOf(list);
  // One buffer, because each that a message carries takes time.
  const words = sharedInts(followerLists.reduce((sum, { length }) => sum + STEP_WORDS + 1 + length, 1));
  const steps = words.subarray(0, STEP_WORDS * list.length);
  const ready = words.subarray(steps.length, steps.length + 1 + list.length);
  const followers = words.subarray(steps.length + ready.length);
  let taskCount = 0;
  let followerEnd = 0;
  for (const [index, step] of list.entries()) {
    const at = STEP_WORDS * index;
    steps[at + KIND] = step.kind;
    steps[at + FROM] = step.from;
    steps[at + TO] = step.to;
    steps[at + CHUNK] = step.chunk ?? step.to - step.from;
    steps[at + TASKS] = tasksIn(step);
    steps[at + FIRST_TASK] = taskCount;
    taskCount += tasksIn(step);
    steps[at + FIRST_FOLLOWER] = followerEnd;
    for (const follower of followerLists[index]) followers[followerEnd++] = follower;
    steps[at + FOLLOWER_END] = followerEnd;
    steps[at + STEPS_AWAITED] = step.after?.length ?? 0;
    if (steps[at + STEPS_AWAITED] === 0) ready[++ready[0]] = index + 1;
  }
  return { stepCount: list.length, taskCount, steps, followers, ready };
}

export type TaskRunner = (kind: number, from: number, to: number, task: number) => void;

/**
 * Runs tasks on this thread until none is left to take, and returns true. It returns false if it has waited
 * `patience` milliseconds for one, and may then be called again.
 */
export function drain(graph: TaskGraph, run: TaskRunner, patience = Number.POSITIVE_INFINITY): boolean {
  const { steps, ready } = graph;
  for (let place = 1; place <= graph.stepCount; place++) {
    if (!awaitReadyStep(ready, place, patience)) return false;
    const at = STEP_WORDS * (ready[place] - 1);
    const tasks = steps[at + TASKS];
    for (
      let task = Atomics.add(steps, at + TASKS_TAKEN, 1);
      task < tasks;
      task = Atomics.add(steps, at + TASKS_TAKEN, 1)
    ) {
      const from = steps[at + FROM] + task * steps[at + CHUNK];
      run(steps[at + KIND], from, Math.min(steps[at + TO], from + steps[at + CHUNK]), steps[at + FIRST_TASK] + task);
      if (Atomics.add(steps, at + TASKS_DONE, 1) === tasks - 1) releaseFollowers(graph, at);
    }
  }
  return true;
}

function awaitReadyStep(ready: Int32Array, place: number, patience: number): boolean {
  for (let spins = 0; Atomics.load(ready, place) === 0; spins++) {
    if (spins >= SPINS_BEFORE_SLEEP && Atomics.wait(ready, place, 0, patience) === "timed-out") return false;
  }
  return true;
}

/** The atomic counters also order memory: a follower sees all that the steps before it wrote. */
function releaseFollowers({ steps, followers, ready }: TaskGraph, at: number): void {
  for (let index = steps[at + FIRST_FOLLOWER]; index < steps[at + FOLLOWER_END]; index++) {
    const follower = followers[index];
    if (Atomics.sub(steps, STEP_WORDS * follower + STEPS_AWAITED, 1) > 1) continue;
    const place = Atomics.add(ready, 0, 1) + 1;
    Atomics.store(ready, place, follower + 1);
    Atomics.notify(ready, place);
  }
}
