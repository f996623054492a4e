import { constants } from "node:os";
import type { Summary } from "../flows/summary.js";
import { removeOpenDrafts } from "../formats/files/drafts.js";
import { ProgressDisplay } from "../report/progress-display.js";
import { summaryText } from "../report/summary-text.js";
import { printable } from "../report/text.js";
import type { Control, Progress } from "../runtime/progress.js";
import type { StopOptions } from "../runtime/stop-watch.js";
import { EXIT_NOT_LEGAL, EXIT_TIME_LIMIT } from "./exit-status.js";
import { printSummary, wantsProgress } from "./terminal.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** Signals this close count as one: `timeout` sends one to the process and another to its group. */
const ONE_SIGNAL_MILLISECONDS = 1000;

export class Interrupted extends Error {
  readonly exitCode: number;

  constructor(signal: (typeof STOP_SIGNALS)[number]) {
    super(`stopped by ${signal}`);
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** Runs work that the first SIGINT or SIGTERM aborts, so that it can end in good order. A later one kills at once. */
export async function untilSignalled<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const unlisten = (): void => {
    for (const name of STOP_SIGNALS) process.off(name, stop);
  };
  const stop = (name: (typeof STOP_SIGNALS)[number]): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ONE_SIGNAL_MILLISECONDS) {
      unlisten();
      removeOpenDrafts();
      process.kill(process.pid, name);
    }
    controller.abort(new Interrupted(name));
  };
  for (const name of STOP_SIGNALS) process.on(name, stop);
  // After a signal it listens on, so that its twin cannot cut off the summary.
  return work(controller.signal).finally(() => controller.signal.aborted || unlisten());
}

/** The flags that decide how a summary is reported. */
export interface ReportFlags {
  readonly json?: boolean;
  readonly allowCongestion?: boolean;
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`warning: ${printable(warning)}\n`);
}

/** Runs a flow with progress on standard error. One that `canStopEarly` ends with a result after a signal. */
export async function withProgress(
  flow: (control: Control & StopOptions) => Promise<Summary>,
  { canStopEarly = false } = {},
): Promise<{ summary: Summary; interruption?: Interrupted }> {
  const display = new ProgressDisplay(process.stderr);
  const abort = new AbortController();
  let isRouting = false;
  const onProgress = (progress: Progress): void => {
    isRouting = progress.stage !== "read";
    if (wantsProgress()) display.show(progress);
  };
  return untilSignalled(async (stop) => {
    stop.addEventListener("abort", () => {
      // While the design is being read there is nothing to save, and an earlier result is better left alone.
      if (!canStopEarly || !isRouting) abort.abort(stop.reason);
      else display.say("stopping to write the best routing so far; another signal exits at once");
    });
    const summary = await flow({ signal: abort.signal, stop, onProgress }).finally(() => display.close());
    printWarnings(summary.warnings);
    return { summary, interruption: summary.stopped === "signal" ? stop.reason : undefined };
  });
}

/** The same, and then prints the summary and sets the exit status. */
export async function supervise(
  flow: (control: Control & StopOptions) => Promise<Summary>,
  routesPath: string,
  { json, allowCongestion }: ReportFlags,
  stopping?: { canStopEarly: boolean },
): Promise<void> {
  const { summary, interruption } = await withProgress(flow, stopping);
  printSummary(summary, json, summaryText(summary, routesPath));
  if (summary.stopped) process.exitCode = interruption?.exitCode ?? EXIT_TIME_LIMIT;
  else if (allowCongestion ? summary.faultCount > 0 : !summary.legal) process.exitCode = EXIT_NOT_LEGAL;
}
