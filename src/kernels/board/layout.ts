// Where a pool's owner posts one graph of steps after another, and threads wait for the tasks. So a graph takes no message.

/** The words of the counters. Those that change often lie a cache line apart. */
export enum BoardWord {
  /** These two go on from graph to graph, and may wrap. */
  ticketsIssued = 0,
  ticketsTaken = 16,
  stepsLeft = 32,
  /** These two change with each release of tickets. The owner sleeps on its own, so that a graph's end wakes no one else. */
  workersSignal = 48,
  ownersSignal = 64,
  /** The workers that sleep, those that have been woken and do not run yet, and whether the owner sleeps. */
  sleeping = 80,
  waking = 81,
  ownerSleeps = 82,
  /** Once the board is closing, workers leave when so many tickets are taken. */
  isClosing = 96,
  lastTicket = 97,
  threadsJoined = 98,
  count = 112,
}

/** The words of a step. The lists of their followers lie after all steps. */
export enum StepWord {
  kind,
  from,
  to,
  chunk,
  tasks,
  /** Its first task's number among those of the graph. */
  firstTask,
  firstFollower,
  followerEnd,
  // These three change while the graph runs.
  stepsAwaited,
  firstTicket,
  tasksDone,
  /** A cache line, so that threads on different steps do not disturb each other. */
  count = 16,
}
