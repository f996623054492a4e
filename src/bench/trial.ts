import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { InputError } from "../base/input-error.js";
import type { Stage } from "../runtime/progress.js";
import type { TrialMessage, TrialOutcome, TrialRequest } from "./trial-process.js";

export interface Trial extends TrialOutcome {
  readonly threads: number;
  /** The whole process. */
  readonly seconds: number;
}

export interface TrialWatcher {
  /** A command that runs the one that follows it. */
  readonly launcher: readonly string[];
  onStart(child: ChildProcess): void;
  onStage(stage: Stage | undefined): void;
}

const ENTRY = fileURLToPath(new URL("./trial-process.js", import.meta.url));

export async function runTrial(request: TrialRequest, signal: AbortSignal, watcher?: TrialWatcher): Promise<Trial> {
  const start = performance.now();
  const [command, ...words] = [...(watcher?.launcher ?? []), process.execPath, ...process.execArgv, ENTRY];
  const child = spawn(command, words, {
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
    signal,
  });
  let reply: Exclude<TrialMessage, { stage: Stage }> | undefined;
  child.on("message", (message: TrialMessage) => {
    if (!("stage" in message)) reply = message;
    watcher?.onStage("stage" in message ? message.stage : undefined);
  });
  child.send(request);
  watcher?.onStart(child);
  const [code, killedBy] = await once(child, "close").finally(() => signal.throwIfAborted());
  if (!reply) throw new Error(`a measured run ended with ${killedBy ?? `status ${code}`}`);
  if ("error" in reply) throw new (reply.error.name === "InputError" ? InputError : Error)(reply.error.message);
  return { ...reply, threads: reply.summary.threads, seconds: (performance.now() - start) / 1000 };
}
