import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { chooseThreads } from "../../src/runtime/thread-count.ts";
import { fileWith, MAIN, newPath, SAMPLE, viaduct } from "../support/files.js";

const GIB = 2 ** 30;
const SERVER = { cores: 48, memory: 512 * GIB, addressSpace: Infinity };

test("a design takes the threads that it repays, up to the cores", () => {
  const choices = [0, 1000, 40_000, 5_000_000].map((pins) => chooseThreads(pins, SERVER));
  expect(choices).toEqual([{ threads: 1 }, { threads: 1 }, { threads: 10 }, { threads: 48 }]);
});

test.each([
  [{ addressSpace: 8 * GIB }, 10, /takes 10 of the 48 threads.*8\.0 GiB \(ulimit -v\)/],
  [{ addressSpace: GIB }, 1, /takes 1 of the 48 threads/],
  [{ memory: GIB }, 16, /takes 16 of the 48 threads.*memory is limited to 1\.0 GiB/],
])("a limit of %o lowers the count, and says so", (limit, threads, warning) => {
  expect(chooseThreads(5_000_000, { ...SERVER, ...limit })).toEqual({
    threads,
    warning: expect.stringMatching(warning),
  });
});

test.skipIf(process.platform !== "linux").each([
  [32, 48, false],
  [6, 6, true],
])("on 48 cores under ulimit -v of %i GiB, a design routes", (gibibytes, mostThreads, isLimited) => {
  const design = newPath("design.gr");
  viaduct("generate", "-o", design, "--nets", "20000", "--utilization", "0.4");
  const manyCores = fileWith(
    `require("node:os").availableParallelism = () => 48;
    const fs = require("node:fs");
    const read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => (path === "/proc/self/cgroup" ? "" : read(path, ...rest));
    require("node:module").syncBuiltinESMExports();`,
    "cores.cjs",
  );
  const words = [process.execPath, "--require", manyCores, MAIN, "route", design, "-o", newPath("out"), "--json"];
  const limited = ["-c", `ulimit -v ${gibibytes * 2 ** 20} && exec "$@"`, "sh", ...words, "--effort", "fast"];
  const { status, stdout, stderr } = spawnSync("sh", limited, { encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const { threads, warnings } = JSON.parse(stdout);
  expect(threads).toBeGreaterThan(2);
  expect(threads).toBeLessThanOrEqual(mostThreads);
  expect(warnings.some((warning) => warning.includes("ulimit -v"))).toBe(isLimited);
});

test("--threads is taken as given", () => {
  const { stdout } = viaduct("route", SAMPLE, "-o", newPath("out"), "--threads", "9", "--effort", "fast", "--json");
  expect(JSON.parse(stdout).threads).toBe(9);
});
