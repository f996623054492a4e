import { sharedInts } from "../../base/arrays.js";

/** Tells every thread when to stop and return its best result. */
export interface Stop {
  /** As from `Date.now`. */
  readonly deadline: number;
  /** One shared word, set by a signal. */
  readonly flag: Int32Array;
}

export function stopAfter(seconds: number = Number.POSITIVE_INFINITY): Stop {
  return { deadline: Date.now() + 1000 * seconds, flag: sharedInts(1) };
}

export function stopReason({ deadline, flag }: Stop): "signal" | "time-limit" | undefined {
  if (Atomics.load(flag, 0) !== 0) return "signal";
  return Date.now() >= deadline ? "time-limit" : undefined;
}

export function shouldStop(stop: Stop): boolean {
  return stopReason(stop) !== undefined;
}

export function secondsLeft({ deadline }: Stop): number {
  return Math.max(0, deadline - Date.now()) / 1000;
}

/** The same stop, but due after a share of the time that is left. */
export function shareOf(stop: Stop, share: number): Stop {
  return { flag: stop.flag, deadline: Date.now() + 1000 * share * secondsLeft(stop) };
}
