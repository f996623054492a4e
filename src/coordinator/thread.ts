import { Worker } from "node:worker_threads";
import { machineMemory } from "../design/size-problem.js";

let early: Worker | undefined;

/** For the next `coordinatorThread`. It does not keep the process alive. */
export function startCoordinatorEarly(): void {
  const forget = (): void => {
    early = undefined;
  };
  // If it fails, so will the next, and that one's caller hears of it.
  early = startThread().once("error", forget).once("exit", forget);
  early.unref();
}

/** A new thread, which the caller must end. */
export function coordinatorThread(): Worker {
  const thread = early ?? startThread();
  early = undefined;
  thread.ref();
  return thread;
}

function startThread(): Worker {
  // Reading a large DEF takes more heap than Node allows by default.
  const resourceLimits = { maxOldGenerationSizeMb: Math.floor(machineMemory() / 2 ** 20) };
  return new Worker(new URL("./coordinator.cjs", import.meta.url), { execArgv: threadFlags(), resourceLimits });
}

/** Threads inherit the caller's flags, and one started from a file refuses those that describe `node -e` text. */
function threadFlags(): string[] | undefined {
  return process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
}
