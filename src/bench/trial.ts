import { fork } from "node:child_process";
import { once } from "node:events";
import { InputError } from "../base/input-error.js";
import type { TrialOutcome, TrialReply, TrialRequest } from "./trial-process.js";

export interface Trial extends TrialOutcome {
  readonly threads: number;
  /** The whole process. */
  readonly seconds: number;
}

export async function runTrial(request: TrialRequest, signal: AbortSignal): Promise<Trial> {
  const startedAt = performance.timeOrigin + performance.now();
  const child = fork(new URL("./trial-process.js", import.meta.url), {
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
    signal,
  });
  const replies: TrialReply[] = [];
  child.on("message", (reply: TrialReply) => replies.push(reply));
  child.send(request);
  const [code, killedBy] = await once(child, "close").finally(() => signal.throwIfAborted());
  const reply = replies.at(0);
  if (!reply) throw new Error(`a measured run ended with ${killedBy ?? `status ${code}`}`);
  if ("error" in reply) throw new (reply.error.name === "InputError" ? InputError : Error)(reply.error.message);
  return { ...reply, threads: reply.summary.threads, seconds: (reply.finishedAt - startedAt) / 1000 };
}
