import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import nodeAdapter from "comlink/dist/esm/node-adapter.mjs";

/** Lets comlink talk over one of Node's ports. */
export function endpointOf(port: MessagePort | Worker): Endpoint {
  return nodeAdapter(port);
}
