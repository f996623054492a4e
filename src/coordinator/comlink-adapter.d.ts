// comlink ships no types for the module form of its Node adapter.
declare module "comlink/dist/esm/node-adapter.mjs" {
  import type { MessagePort, Worker } from "node:worker_threads";
  import type { Endpoint } from "comlink";

  export default function nodeAdapter(port: MessagePort | Worker): Endpoint;
}
