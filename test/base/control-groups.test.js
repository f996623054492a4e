import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { readGroupLimits } from "../../src/base/control-groups.ts";
import { newFolder } from "../support/files.js";

function limitsWith(files) {
  const root = newFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return readGroupLimits(root);
}

const mount = (top, point, type, options = "rw") =>
  `30 25 0:26 ${top} ${point} rw shared:4 - ${type} cgroup ${options}`;

test("version 2: the least along the path holds, as Slurm sets it on the job", () => {
  expect(
    limitsWith({
      "proc/self/cgroup": "0::/slurm/job_7/step_0",
      "proc/self/mountinfo": mount("/", "/sys/fs/cgroup", "cgroup2"),
      "sys/fs/cgroup/slurm/cpu.max": "3200000 100000",
      "sys/fs/cgroup/slurm/memory.max": "2000",
      "sys/fs/cgroup/slurm/job_7/cpu.max": "350000 100000",
      "sys/fs/cgroup/slurm/job_7/memory.max": "9000",
      "sys/fs/cgroup/slurm/job_7/step_0/cpu.max": "max 100000",
      "sys/fs/cgroup/slurm/job_7/step_0/memory.max": "max",
      "sys/fs/cgroup/slurm/job_8/memory.max": "1",
    }),
  ).toEqual({ cores: 4, bytes: 2000 });
});

test("version 1: each controller has a tree and a path of its own", () => {
  expect(
    limitsWith({
      "proc/self/cgroup": "5:memory:/job/step\n4:cpu,cpuacct:/other/step\n3:cpuset:/job",
      "proc/self/mountinfo": [
        mount("/", "/cg/cpu", "cgroup", "rw,cpu,cpuacct"),
        mount("/", "/cg/memory", "cgroup", "rw,memory"),
      ].join("\n"),
      "cg/cpu/other/cpu.cfs_quota_us": "200000",
      "cg/cpu/other/cpu.cfs_period_us": "100000",
      "cg/cpu/other/step/cpu.cfs_quota_us": "-1",
      "cg/cpu/other/step/cpu.cfs_period_us": "100000",
      "cg/memory/job/memory.limit_in_bytes": "5000",
      "cg/memory/job/step/memory.limit_in_bytes": "9223372036854771712",
    }),
  ).toEqual({ cores: 2, bytes: 5000 });
});

test("a container that sees only its own part of the tree finds its limits", () => {
  expect(
    limitsWith({
      "proc/self/cgroup": "0::/pods/one/inner",
      "proc/self/mountinfo": mount("/pods/one", "/sys/fs/cgroup", "cgroup2"),
      "sys/fs/cgroup/cpu.max": "50000 100000",
      "sys/fs/cgroup/inner/memory.max": "700",
    }),
  ).toEqual({ cores: 1, bytes: 700 });
});

test("without control groups there is no limit", () => {
  expect(limitsWith({})).toEqual({ cores: Infinity, bytes: Infinity });
});
