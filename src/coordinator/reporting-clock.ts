import { parentPort } from "node:worker_threads";
import { StageClock } from "../runtime/stage-clock.js";
import type { ProgressMessage } from "./endpoint.js";

/** One that tells the coordinator's caller of its progress. */
export function reportingClock(): StageClock {
  return new StageClock((progress) => parentPort?.postMessage({ progress } satisfies ProgressMessage));
}
