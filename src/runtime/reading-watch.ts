// Until the design is read there is no routing to write, so a stop can only end the run.

import type { Control, Progress } from "./progress.js";
import type { StopReason } from "./stop-flag.js";
import type { StopOptions } from "./stop-watch.js";

/** A design that is read within this of a stop still gets a routing. */
const GRACE_MILLISECONDS = 1500;

export class StoppedWhileReading extends Error {
  override readonly name = "StoppedWhileReading";

  constructor(readonly reason: StopReason) {
    const cause = reason === "time-limit" ? "the time limit" : "a stop";
    super(`${cause} came while the design was being read, so nothing is written`);
  }
}

/** Runs work under a control that also aborts if reading outlasts a stop. */
export async function withReadingWatch<T>(
  { stop, timeLimit, signal, onProgress }: StopOptions & Control,
  work: (control: Control) => Promise<T>,
): Promise<T> {
  const ended = new AbortController();
  const timers: NodeJS.Timeout[] = [];
  const start = performance.now();
  const abortAfter = (milliseconds: number, reason: StopReason): void => {
    const abort = (): void => ended.abort(new StoppedWhileReading(reason));
    timers.push(setTimeout(abort, Math.max(0, milliseconds) + GRACE_MILLISECONDS));
  };
  const onStop = (): void => abortAfter(0, "signal");
  const watch = (): void => {
    if (stop?.aborted) onStop();
    stop?.addEventListener("abort", onStop);
    if (timeLimit !== undefined) abortAfter(start + 1000 * timeLimit - performance.now(), "time-limit");
  };
  const unwatch = (): void => {
    stop?.removeEventListener("abort", onStop);
    for (const timer of timers.splice(0)) clearTimeout(timer);
  };
  const follow = (progress: Progress): void => {
    if (progress.stage === "read") watch();
    else unwatch();
    onProgress?.(progress);
  };
  const onAbort = (): void => ended.abort(signal?.reason);
  if (signal?.aborted) onAbort();
  signal?.addEventListener("abort", onAbort);
  try {
    return await work({ signal: ended.signal, onProgress: follow });
  } finally {
    unwatch();
    signal?.removeEventListener("abort", onAbort);
  }
}
