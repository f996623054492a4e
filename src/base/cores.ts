import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

export const MAX_THREADS = 1024;

/** The cores that this process may use. Node 20 counts its CPU affinity, but not a container's quota. */
export function usableCores(): number {
  const limit = read("cpu.max")?.split(" ") ?? [read("cpu/cpu.cfs_quota_us"), read("cpu/cpu.cfs_period_us")];
  const [quota, period] = limit.map(Number);
  return quota > 0 && period > 0 ? Math.min(availableParallelism(), Math.ceil(quota / period)) : availableParallelism();
}

function read(cgroupFile: string): string | undefined {
  try {
    return readFileSync(`/sys/fs/cgroup/${cgroupFile}`, "utf8").trim();
  } catch {
    // No such control group, so no quota.
    return undefined;
  }
}
