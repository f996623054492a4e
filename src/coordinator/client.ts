import { type Remote, wrap } from "comlink";
import { withAddressLimit } from "../base/address-space.js";
import { InputError } from "../base/input-error.js";
import type { Control } from "../runtime/progress.js";
import type { Coordinator, Outcome, Request } from "./coordinator.js";
import { endpointOf, type ProgressMessage } from "./endpoint.js";
import { coordinatorThread } from "./thread.js";

export function runOnCoordinator(request: Request, control: Control): Promise<Outcome> {
  return withCoordinator((coordinator) => coordinator.coordinate(request), control);
}

type Call<T> = (coordinator: Remote<Coordinator>) => Promise<T>;

/** Makes one call to a coordinator thread of its own. However it ends, no thread is left when it settles. */
export async function withCoordinator<T>(call: Call<T>, control: Control): Promise<T> {
  control.signal?.throwIfAborted();
  const link = new CoordinatorLink();
  return link.call(call, control).finally(() => link.close());
}

/** A coordinator thread. Between calls it does not keep the process alive. */
export class CoordinatorLink {
  private readonly thread = coordinatorThread();
  private readonly coordinator = wrap<Coordinator>(endpointOf(this.thread));
  private readonly ended = new AbortController();

  constructor() {
    this.thread.on("error", (cause) =>
      this.ended.abort(new Error(`the coordinator thread failed: ${cause.message}`, { cause })),
    );
    this.thread.on("exit", (code) => this.ended.abort(new Error(`the coordinator thread exited with code ${code}`)));
  }

  /** One at a time. After any failure but an `InputError` the thread may still be at work, and is ended. */
  async call<T>(call: Call<T>, { onProgress, signal }: Control): Promise<T> {
    this.ended.signal.throwIfAborted();
    signal?.throwIfAborted();
    const listening = new AbortController();
    let isIdle = false;
    this.thread.ref();
    try {
      return await new Promise<T>((resolve, reject) => {
        for (const each of [signal, this.ended.signal])
          each?.addEventListener("abort", () => reject(each.reason), { signal: listening.signal });
        const report = ({ progress }: Partial<ProgressMessage>): void => {
          try {
            if (progress) onProgress?.(progress);
          } catch (error) {
            listening.abort();
            reject(error);
          }
        };
        this.thread.on("message", report);
        listening.signal.addEventListener("abort", () => this.thread.off("message", report));
        call(this.coordinator).then(resolve, (error: Error) => {
          isIdle = error.name === "InputError";
          // An error loses its class on the way between threads.
          reject(isIdle ? new InputError(error.message) : error);
        });
      });
    } catch (error) {
      listening.abort();
      if (!isIdle) await this.close();
      throw withAddressLimit(error);
    } finally {
      listening.abort();
      if (!this.ended.signal.aborted) this.thread.unref();
    }
  }

  /** This ends the pool too: Node stops a thread's own workers before it lets the thread exit. */
  async close(): Promise<void> {
    this.ended.abort(new InputError("the router is closed"));
    this.thread.ref();
    await this.thread.terminate();
  }
}
