import { constants } from "node:os";
import type { Summary } from "../flows/summary.js";
import { removeOpenDrafts } from "../formats/output-file.js";
import { ProgressDisplay } from "../report/progress-display.js";
import { summaryText } from "../report/summary-text.js";
import { printable } from "../report/text.js";
import type { Control, Progress } from "../runtime/progress.js";
import type { StopOptions } from "../runtime/stop-watch.js";

export const EXIT_NOT_LEGAL = 1;
export const EXIT_BAD_INPUT = 2;
export const EXIT_FAILURE = 3;
export const EXIT_TIME_LIMIT = 4;

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

export class Interrupted extends Error {
  readonly exitCode: number;

  constructor(signal: (typeof STOP_SIGNALS)[number]) {
    super(`stopped by ${signal}`);
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** Runs work that the first SIGINT or SIGTERM aborts, so that it can end in good order. A second one kills at once. */
export async function untilSignalled<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const unlisten = (): void => {
    for (const name of STOP_SIGNALS) process.off(name, stop);
  };
  const stop = (name: (typeof STOP_SIGNALS)[number]): void => {
    if (controller.signal.aborted) {
      unlisten();
      removeOpenDrafts();
      process.kill(process.pid, name);
    }
    controller.abort(new Interrupted(name));
  };
  for (const name of STOP_SIGNALS) process.on(name, stop);
  return work(controller.signal).finally(unlisten);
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
    display.show(progress);
  };
  return untilSignalled(async (stop) => {
    stop.addEventListener("abort", () => {
      // While the design is being read there is nothing to save, and an earlier result is better left alone.
      if (!canStopEarly || !isRouting) abort.abort(stop.reason);
      else display.say("stopping to write the best routing so far; a second signal exits at once");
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
  process.stdout.write(json ? `${JSON.stringify(summary)}\n` : summaryText(summary, routesPath));
  if (summary.stopped) process.exitCode = interruption?.exitCode ?? EXIT_TIME_LIMIT;
  else if (allowCongestion ? summary.faultCount > 0 : !summary.legal) process.exitCode = EXIT_NOT_LEGAL;
}
