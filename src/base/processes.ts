// Whether a process that left a lock or a temporary file is still there. That can be known only on its own machine.
import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";

/** Containers may have one host name, and yet not see each other's processes. */
export function machineIdentity(): string {
  try {
    return [
      hostname(),
      readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim(),
      readlinkSync("/proc/self/ns/pid"),
    ].join(" ");
  } catch {
    return hostname();
  }
}

export function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}
