import { Worker } from "node:worker_threads";
import { proxy, wrap } from "comlink";
import { InputError } from "../design/input-error.js";
import type { Coordinate, Outcome, Request } from "./coordinator.js";
import { endpointOf } from "./endpoint.js";
import type { Progress } from "./summary.js";

export interface Control {
  /** Called on the caller's thread. If it throws, the run stops with that error. */
  readonly onProgress?: (progress: Progress) => void;
  /** Aborting stops every thread, leaves the output path as it was, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Runs one request on a coordinator thread of its own. However it ends, no thread is left when it settles. */
export async function runOnCoordinator(request: Request, { onProgress, signal }: Control): Promise<Outcome> {
  signal?.throwIfAborted();
  const thread = new Worker(new URL("./coordinator.js", import.meta.url), { execArgv: threadFlags() });
  const listening = new AbortController();
  try {
    return await new Promise<Outcome>((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason), { signal: listening.signal });
      thread.on("error", (cause) => reject(new Error(`the coordinator thread failed: ${cause.message}`, { cause })));
      thread.on("exit", (code) => reject(new Error(`the coordinator thread exited with code ${code}`)));
      const report = (progress: Progress): void => {
        try {
          if (!listening.signal.aborted) onProgress?.(progress);
        } catch (error) {
          reject(error);
        }
      };
      wrap<Coordinate>(endpointOf(thread))(request, proxy(report)).then(resolve, (error: Error) =>
        // An error loses its class on the way between threads.
        reject(error.name === "InputError" ? new InputError(error.message) : error),
      );
    });
  } finally {
    listening.abort();
    // This ends the pool too: Node stops a thread's own workers before it lets the thread exit.
    await thread.terminate();
  }
}

/** Threads inherit the caller's flags, and one started from a file refuses those that describe `node -e` text. */
function threadFlags(): string[] | undefined {
  return process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
}
