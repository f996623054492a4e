// The limits that containers and schedulers set through Linux's control groups. Slurm sets them on a job's group, and runs
// its steps in groups below that. So the least along the path holds.

import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

export interface GroupLimits {
  /** Both are infinite where there is none. */
  readonly cores: number;
  readonly bytes: number;
}

let known: GroupLimits | undefined;

export function groupLimits(): GroupLimits {
  known ??= readGroupLimits("/");
  return known;
}

/** From the files under a root folder. */
export function readGroupLimits(root: string): GroupLimits {
  const read = (...path: string[]): string => {
    try {
      return readFileSync(join(root, ...path), "utf8").trim();
    } catch {
      // No such group or controller, so no limit.
      return "";
    }
  };
  const [memberships, mounts] = ["cgroup", "mountinfo"].map((name) => read("proc/self", name).split("\n"));
  const least = (controller: string, limitOf: (folder: string) => number): number =>
    Math.min(...groupsOf(controller, memberships, mounts).map((folder) => limitOf(folder) || Infinity));
  const quotaOf = (folder: string): number => {
    const both = read(folder, "cpu.max") || `${read(folder, "cpu.cfs_quota_us")} ${read(folder, "cpu.cfs_period_us")}`;
    const [quota, period] = both.split(" ").map(Number);
    return Math.max(0, Math.ceil(quota / period));
  };
  return {
    cores: least("cpu", quotaOf),
    bytes: least("memory", (folder) => Number(read(folder, "memory.max") || read(folder, "memory.limit_in_bytes"))),
  };
}

/** The folders of this process's groups and of all above them, in version 2 and in a controller's tree of version 1. */
function groupsOf(controller: string, memberships: readonly string[], mounts: readonly string[]): string[] {
  const folders: string[] = [];
  for (const mount of mounts) {
    const [, , , top, mountPoint] = mount.split(" ");
    const [type, , options = ""] = mount.split(" - ")[1]?.split(" ") ?? [];
    if (type !== "cgroup2" && !(type === "cgroup" && options.split(",").includes(controller))) continue;
    for (const membership of memberships) {
      const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(membership) ?? [];
      if (type === "cgroup2" ? controllers !== "" : !controllers?.split(",").includes(controller)) continue;
      // A container may see only a part of the tree.
      const below = relative(top, path);
      for (let group = below.startsWith("..") ? "" : below; group !== "" && group !== "."; group = dirname(group))
        folders.push(join(mountPoint, group));
      folders.push(mountPoint);
    }
  }
  return folders;
}
