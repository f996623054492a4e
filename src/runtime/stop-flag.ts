// How the caller's thread asks a run to end early. Workers see the flag in the middle of a round.
import { sharedInts } from "../base/arrays.js";

export const STOP_REASONS = ["signal", "time-limit"] as const;
export type StopReason = (typeof STOP_REASONS)[number];

export type StopFlag = Int32Array;

/** One more than its place in STOP_REASONS. */
const REASON = 0;
const CUTS_ROUND = 1;

export function createStopFlag(): StopFlag {
  return sharedInts(2);
}

/** The first reason holds. */
export function stopAfterRound(flag: StopFlag, reason: StopReason): void {
  Atomics.compareExchange(flag, REASON, 0, STOP_REASONS.indexOf(reason) + 1);
}

export function cutRoundShort(flag: StopFlag): void {
  Atomics.store(flag, CUTS_ROUND, 1);
}

export function stopReason(flag: StopFlag): StopReason | undefined {
  return STOP_REASONS[Atomics.load(flag, REASON) - 1];
}

export function isRoundCut(flag: StopFlag): boolean {
  return Atomics.load(flag, CUTS_ROUND) === 1;
}
