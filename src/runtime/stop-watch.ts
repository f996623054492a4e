import { createStopFlag, cutRoundShort, type StopFlag, type StopReason, stopAfterRound } from "./stop-flag.js";

export interface StopOptions {
  /** Aborting ends the run soon, with the best complete routing so far written and `stopped` in the summary. */
  readonly stop?: AbortSignal;
  /** Does the same after this many seconds. Completing the routing and writing it come on top. */
  readonly timeLimit?: number;
}

/** The longest that a timer can wait. */
export const MAX_SECONDS = 2_000_000;
/** A round that ends within this is whole, so that a checkpoint can be saved after it. */
const GRACE_MILLISECONDS = 1000;

/** Runs work with a flag that is raised when the options say so. */
export async function withStopFlag<T>(
  { stop, timeLimit }: StopOptions,
  hasGrace: boolean,
  work: (flag: StopFlag) => Promise<T>,
): Promise<T> {
  const flag = createStopFlag();
  const timers: NodeJS.Timeout[] = [];
  const raise = (reason: StopReason): void => {
    stopAfterRound(flag, reason);
    timers.push(setTimeout(() => cutRoundShort(flag), hasGrace ? GRACE_MILLISECONDS : 0));
  };
  const onStop = (): void => raise("signal");
  if (stop?.aborted) onStop();
  stop?.addEventListener("abort", onStop);
  if (timeLimit !== undefined) timers.push(setTimeout(() => raise("time-limit"), 1000 * timeLimit));
  try {
    return await work(flag);
  } finally {
    stop?.removeEventListener("abort", onStop);
    for (const timer of timers) clearTimeout(timer);
  }
}
