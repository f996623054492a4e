import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import type { Progress } from "../runtime/progress.js";

/** Lets comlink talk over one of Node's ports. Its own adapter for that is an ES module, which the coordinator cannot require. */
export function endpointOf(port: MessagePort | Worker): Endpoint {
  const handlers = new WeakMap<object, (data: unknown) => void>();
  return {
    postMessage: (message, transfers) => port.postMessage(message, transfers as never),
    addEventListener(_type, listener) {
      const handle = (data: unknown): void => (listener as (event: { data: unknown }) => void)({ data });
      handlers.set(listener, handle);
      port.on("message", handle);
    },
    removeEventListener: (_type, listener) => void port.off("message", handlers.get(listener) ?? (() => undefined)),
  };
}

/** It travels beside comlink's messages, which take ten times as long, and no result can overtake it. */
export interface ProgressMessage {
  readonly progress: Progress;
}
