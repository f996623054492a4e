import { proxy, type Remote, wrap } from "comlink";
import { InputError } from "../base/input-error.js";
import type { Control, Progress } from "../runtime/progress.js";
import type { Coordinator, Outcome, Request } from "./coordinator.js";
import { endpointOf } from "./endpoint.js";
import { coordinatorThread } from "./thread.js";

export function runOnCoordinator(request: Request, control: Control): Promise<Outcome> {
  return withCoordinator((coordinator, report) => coordinator.coordinate(request, proxy(report)), control);
}

/** Makes one call to a coordinator thread of its own. However it ends, no thread is left when it settles. */
export async function withCoordinator<T>(
  call: (coordinator: Remote<Coordinator>, report: (progress: Progress) => void) => Promise<T>,
  { onProgress, signal }: Control,
): Promise<T> {
  signal?.throwIfAborted();
  const thread = coordinatorThread();
  const listening = new AbortController();
  try {
    return await new Promise<T>((resolve, reject) => {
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
      call(wrap<Coordinator>(endpointOf(thread)), report).then(resolve, (error: Error) =>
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
