// Locks that work across the machines of a shared folder. A holder keeps its lock's time fresh, so that of a killed one lapses.
import { readFileSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import lockfile from "proper-lockfile";
import { hasEnded, machineIdentity } from "../base/processes.js";
import { fileError } from "../formats/files/file-error.js";

/** NFS may show a folder's time as it was a minute ago, and the machines' clocks differ too. */
export const LAPSE_MILLISECONDS = 150_000;
/** Where the holder is known to be gone. Its job's process needs a moment to notice that. */
const QUICK_LAPSE_MILLISECONDS = 5000;
const POLL_MILLISECONDS = 200;

/** Long enough for the lock of a process that was killed on this machine. */
export const LAPSE_WAIT = QUICK_LAPSE_MILLISECONDS + 2000;

export interface Lock {
  /** Aborted if another has taken the lock for lapsed, as after a long freeze. */
  readonly lost: AbortSignal;
  release(): Promise<void>;
}

/** Nothing if the lock is still held after so long, or the signal comes first. */
export async function takeLock(path: string, milliseconds: number, signal?: AbortSignal): Promise<Lock | undefined> {
  const loss = new AbortController();
  const whileHeld = { update: 1000, onCompromised: (error: Error) => loss.abort(error) };
  for (const start = performance.now(); !signal?.aborted; await setTimeout(POLL_MILLISECONDS)) {
    try {
      const unlock = await lockfile.lock(path, { ...optionsFor(path), ...whileHeld });
      // In place: NFS reads a file anew when it is opened, but may hold on to one that was renamed over.
      await writeFile(holderFileOf(path), JSON.stringify({ machine: machineIdentity(), pid: process.pid }));
      const release = async (): Promise<void> => {
        if (loss.signal.aborted) return;
        await rm(holderFileOf(path), { force: true });
        await unlock();
      };
      return { lost: loss.signal, release };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw fileError(path, "write", error);
      if (performance.now() - start >= milliseconds) break;
    }
  }
  return undefined;
}

export function isHeld(path: string): boolean {
  return lockfile.checkSync(path, optionsFor(path));
}

function optionsFor(path: string): lockfile.LockOptions & lockfile.CheckOptions {
  return {
    lockfilePath: path,
    realpath: false,
    stale: isHolderGone(path) ? QUICK_LAPSE_MILLISECONDS : LAPSE_MILLISECONDS,
  };
}

function holderFileOf(path: string): string {
  return `${path}.holder`;
}

function isHolderGone(path: string): boolean {
  try {
    const { machine, pid } = JSON.parse(readFileSync(holderFileOf(path), "utf8"));
    return machine === machineIdentity() && hasEnded(pid);
  } catch {
    return false;
  }
}
