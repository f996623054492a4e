// How a thread takes tasks. A round has thousands of steps of well under a millisecond, and between those a thread runs
// no JavaScript: every thread would have to compile that for itself.

import { endTask, runTask } from "./board/host";
import { BoardWord, StepWord } from "./board/layout";
import { absent, Ints } from "./common/memory";

export { BoardWord, StepWord } from "./board/layout";

/** The place in the table of a function that runs tasks directly. */
export const DIRECT_CALL = 1;
/** A thread wakes at most so many others at a time, and those wake more. Each keeps it from its own task for a moment. */
const MOST_WOKEN = 8;

let counters = absent<Ints>();
let steps = absent<Ints>();
/** A ring with a ticket for each task that is ready: its step, plus one. */
let tickets = absent<Ints>();
let ticketMask = 0;
let spins = 0;
let directKinds = 0;

/** A thread without a task looks `spinCount` times before it sleeps. */
export function attach(counterWords: Ints, stepWords: Ints, ring: Ints, ringLength: i32, spinCount: i32): void {
  counters = counterWords;
  steps = stepWords;
  tickets = ring;
  ticketMask = ringLength - 1;
  spins = spinCount;
  directKinds = 0;
}

/** Lets those of a graph's steps go that wait for none. */
export function startGraph(stepCount: i32): void {
  atomic.store<i32>(at(BoardWord.stepsLeft), stepCount);
  // Once the first is out, the counts of the others may fall to zero too.
  for (let step = 0; step < stepCount; step++) stepAt(step)[StepWord.stepsAwaited] += 1;
  for (let step = 0; step < stepCount; step++) stopAwaiting(step);
  announce();
}

/** A thread calls it with each ticket that it takes, and so does an owner that has other work first. */
export function wakeForTickets(): void {
  // No more wake up than the tasks keep busy.
  const waking = max(0, read(BoardWord.waking));
  const unclaimed = ticketsLeft() - waking;
  if (unclaimed > 0 && read(BoardWord.sleeping) > waking) wake(min(unclaimed, MOST_WOKEN));
}

export function wakeAll(): void {
  atomic.add<i32>(at(BoardWord.workersSignal), 1);
  wake(i32.MAX_VALUE);
}

/** For a worker: runs tasks until the board is closed. */
export function workUntilClosed(): void {
  for (;;) {
    const signal = read(BoardWord.workersSignal);
    runReadyTasks();
    if (isClosed()) return;
    if (changesSoon(BoardWord.workersSignal, signal)) continue;
    atomic.add<i32>(at(BoardWord.sleeping), 1);
    const wasWoken = atomic.wait<i32>(at(BoardWord.workersSignal), signal, -1) === AtomicWaitResult.OK;
    if (wasWoken) atomic.sub<i32>(at(BoardWord.waking), 1);
    atomic.sub<i32>(at(BoardWord.sleeping), 1);
  }
}

/** For the owner: runs tasks until the graph is done. False if it has waited `patience` milliseconds in vain. */
export function workUntilDone(patience: i32): boolean {
  for (let outcome = AtomicWaitResult.OK; outcome !== AtomicWaitResult.TIMED_OUT; ) {
    const signal = read(BoardWord.ownersSignal);
    runReadyTasks();
    if (read(BoardWord.stepsLeft) === 0) return true;
    if (changesSoon(BoardWord.ownersSignal, signal)) continue;
    atomic.store<i32>(at(BoardWord.ownerSleeps), 1);
    outcome = atomic.wait<i32>(at(BoardWord.ownersSignal), signal, 1_000_000 * i64(patience));
    atomic.store<i32>(at(BoardWord.ownerSleeps), 0);
  }
  return false;
}

function changesSoon(counter: BoardWord, seen: i32): boolean {
  for (let left = spins; left > 0; left--) if (read(counter) !== seen) return true;
  return false;
}

function runReadyTasks(): void {
  for (;;) {
    const taken = read(BoardWord.ticketsTaken);
    const place = tickets.addressOf(taken & ticketMask);
    const ticket = atomic.load<i32>(place);
    if (ticket === 0 && read(BoardWord.ticketsTaken) === taken) return;
    if (ticket === 0 || atomic.cmpxchg<i32>(at(BoardWord.ticketsTaken), taken, taken + 1) !== taken) continue;
    atomic.store<i32>(place, 0);
    if (isClosed()) wakeAll();
    else wakeForTickets();
    runTicket(stepAt(ticket - 1), taken);
  }
}

function runTicket(step: Ints, ticket: i32): void {
  const kind = step[StepWord.kind];
  const tasks = step[StepWord.tasks];
  const task = ticket - step[StepWord.firstTicket];
  const from = step[StepWord.from] + task * step[StepWord.chunk];
  const to = from + min(step[StepWord.to] - from, step[StepWord.chunk]);
  if (kind >= directKinds) directKinds = runTask(kind, from, to, step[StepWord.firstTask] + task);
  else if (call_indirect<boolean>(DIRECT_CALL, kind, from, to)) directKinds = endTask();
  if (atomic.add<i32>(step.addressOf(StepWord.tasksDone), 1) < tasks - 1) return;
  releaseFollowers(step);
  // After this the owner may post another graph over this one.
  if (atomic.sub<i32>(at(BoardWord.stepsLeft), 1) === 1) signalOwner();
}

/** The atomic counters also order memory: a follower sees all that the steps before it wrote. */
function releaseFollowers(step: Ints): void {
  let issued = 0;
  for (let index = step[StepWord.firstFollower]; index < step[StepWord.followerEnd]; index++)
    issued += stopAwaiting(steps[index]);
  if (issued > 0) announce();
}

/** Takes one off the steps that a step waits for. Returns the tickets that this lets out. */
function stopAwaiting(index: i32): i32 {
  const step = stepAt(index);
  if (atomic.sub<i32>(step.addressOf(StepWord.stepsAwaited), 1) > 1) return 0;
  const count = step[StepWord.tasks];
  const first = atomic.add<i32>(at(BoardWord.ticketsIssued), count);
  step[StepWord.firstTicket] = first;
  for (let task = 0; task < count; task++) atomic.store<i32>(tickets.addressOf((first + task) & ticketMask), index + 1);
  return count;
}

/** Tells the waiting threads of new tickets. This thread takes one itself, and then wakes others for the rest. */
function announce(): void {
  if (ticketsLeft() <= 1) return;
  atomic.add<i32>(at(BoardWord.workersSignal), 1);
  signalOwner();
}

function signalOwner(): void {
  atomic.add<i32>(at(BoardWord.ownersSignal), 1);
  if (read(BoardWord.ownerSleeps)) atomic.notify(at(BoardWord.ownersSignal), 1);
}

function wake(most: i32): void {
  atomic.add<i32>(at(BoardWord.waking), atomic.notify(at(BoardWord.workersSignal), most));
}

function ticketsLeft(): i32 {
  return read(BoardWord.ticketsIssued) - read(BoardWord.ticketsTaken);
}

function isClosed(): boolean {
  return read(BoardWord.isClosing) === 1 && read(BoardWord.ticketsTaken) === read(BoardWord.lastTicket);
}

function stepAt(index: i32): Ints {
  return steps.from(StepWord.count * index);
}

function read(counter: BoardWord): i32 {
  return atomic.load<i32>(at(counter));
}

function at(counter: BoardWord): usize {
  return counters.addressOf(counter);
}
