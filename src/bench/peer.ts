import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { InputError } from "../base/input-error.js";
import { shellArguments } from "../base/shell.js";

export interface PeerRun {
  readonly seconds: number;
  /** Of all its processes; absent where the system does not tell. */
  readonly cpuSeconds?: number;
  /** The peak of its largest process, sampled; absent where the system does not tell. */
  readonly megabytes?: number;
}

const SAMPLE_MILLISECONDS = 50;
const KEPT_ERROR_CHARACTERS = 300;

/** Runs another router through the shell. The paths stay text, whatever characters they hold. */
export async function runPeer(
  template: string,
  paths: { in: string; out: string },
  signal: AbortSignal,
): Promise<PeerRun> {
  signal.throwIfAborted();
  rmSync(paths.out, { force: true });
  const [start, cpuBefore] = [performance.now(), childrensCpuSeconds()];
  // A process group of its own, so that an interruption can end all that the shell started.
  const child = spawn("/bin/sh", shellArguments(template, paths), {
    detached: true,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const stop = (): void => void (child.pid && process.kill(-child.pid));
  signal.addEventListener("abort", stop);
  let errors = "";
  child.stderr.on("data", (chunk: Buffer) => {
    errors = (errors + chunk.toString()).slice(-KEPT_ERROR_CHARACTERS);
  });
  let kilobytes = 0;
  const sampler = setInterval(() => {
    kilobytes = Math.max(kilobytes, peakKilobytes(String(child.pid)));
  }, SAMPLE_MILLISECONDS);
  const [code, killedBy] = await once(child, "close").finally(() => {
    clearInterval(sampler);
    signal.removeEventListener("abort", stop);
  });
  const seconds = (performance.now() - start) / 1000;
  signal.throwIfAborted();
  // Some routers exit with a failure when overflow is left, so the result decides.
  if (!existsSync(paths.out)) {
    throw new InputError(
      `the peer ended with ${killedBy ?? `status ${code}`} and wrote no result${errors ? `: ${errors.trim()}` : ""}`,
    );
  }
  return {
    seconds,
    cpuSeconds: childrensCpuSeconds() - cpuBefore || undefined,
    megabytes: kilobytes > 0 ? Math.round(kilobytes / 1024) : undefined,
  };
}

function peakKilobytes(pid: string): number {
  try {
    const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
    return Math.max(own, ...children.map(peakKilobytes));
  } catch {
    // The process has just ended, or this is not Linux.
    return 0;
  }
}

/** Of the processes that this one has started and that have ended. */
function childrensCpuSeconds(): number {
  const [USER_FIELD, TICKS_PER_SECOND] = [13, 100];
  try {
    const [user, system] = readFileSync("/proc/self/stat", "utf8").replace(/.*\) /s, "").split(" ").slice(USER_FIELD);
    return (Number(user) + Number(system)) / TICKS_PER_SECOND;
  } catch {
    // This is not Linux.
    return 0;
  }
}
