// What a benchmark says of the machine that it ran on.

import { readFileSync } from "node:fs";
import { arch, cpus, release, type } from "node:os";
import { usableCores } from "../base/cores.js";
import { packageFacts } from "../base/package.js";
import { machineMemory } from "../design/size-problem.js";

export interface MachineFacts {
  readonly processor: string;
  /** Those that this process may use, and all. Each hardware thread counts as one. */
  readonly cores: number;
  readonly allCores: number;
  readonly megabytes: number;
  readonly system: string;
  readonly node: string;
  readonly viaduct: string;
}

export function describeMachine(): MachineFacts {
  return {
    processor: cpus().at(0)?.model.trim() ?? "unknown",
    cores: usableCores(),
    allCores: cpus().length,
    megabytes: Math.round(machineMemory() / 2 ** 20),
    system: `${type()} ${release()} ${arch()}`,
    node: process.versions.node,
    viaduct: packageFacts().version,
  };
}

/** The numbers of the cores on which this process may run. */
export function allowedCores(): number[] {
  try {
    const [, list] = /^Cpus_allowed_list:\s*(\S+)/m.exec(readFileSync("/proc/self/status", "utf8")) ?? [];
    return list.split(",").flatMap((range) => {
      const [first, last = first] = range.split("-").map(Number);
      return Array.from({ length: last - first + 1 }, (_, at) => first + at);
    });
  } catch {
    // Only Linux tells.
    return [...cpus().keys()];
  }
}

/** The seconds that those cores have worked so far, for all but this process. */
export function busySeconds(): number {
  const all = cpus();
  const { user, system } = process.cpuUsage();
  const times = allowedCores().flatMap((core) => all[core]?.times ?? []);
  return times.reduce((sum, each) => sum + each.user + each.nice + each.sys, 0) / 1e3 - (user + system) / 1e6;
}
