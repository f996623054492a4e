import { copyFileSync } from "node:fs";
import { expect, test } from "vitest";
import { projectSeconds, replay } from "../../src/bench/replay.ts";
import { serialCauses } from "../../src/bench/serial-time.ts";
import { MAIN, newPath, SAMPLE, viaduct } from "../support/files.js";

const job = {
  steps: [
    { kind: 0, from: 0, to: 4, chunk: 1 },
    { kind: 0, from: 0, to: 1, after: [0] },
    { kind: 0, from: 0, to: 1 },
  ],
  taskSeconds: Float64Array.of(2, 2, 2, 2, 3, 1),
  callSeconds: 0,
};

test("a replay spreads tasks over the threads, down to the longest chain", () => {
  expect([1, 2, 4, 64].map((threads) => replay(job, threads))).toEqual([12, 7, 5, 5]);
});

test("a replay charges for calling each thread", () => {
  expect(replay({ ...job, callSeconds: 0.25 }, 4)).toBe(6);
});

test("time outside the jobs stays serial in a projection", () => {
  expect(projectSeconds({ seconds: 22, cpuSeconds: 22, threads: 1, jobs: [job] }, [1, 2, 4])).toEqual([22, 17, 15]);
});

test("every thread of a projection warms up for as long as the recorded one kept the compiler busy", () => {
  expect(projectSeconds({ seconds: 22, cpuSeconds: 24, threads: 1, jobs: [job] }, [1, 2, 4])).toEqual([22, 18, 16.5]);
});

test("the serial causes and the shared-out tasks add up to the projection", () => {
  const jobs = [{ ...job, stage: "planar", callSeconds: 0.25 }];
  const summary = { seconds: { read: 3, planar: 13.25, total: 16.5 } };
  const trial = { seconds: 17, cpuSeconds: 18.75, threads: 1, jobs, summary };
  const causes = serialCauses(trial);
  expect(causes).toEqual([
    { cause: "chains of tasks", stage: "planar", seconds: 5 - 12 / 64 },
    { cause: "coordinator alone", stage: "read", seconds: 3 },
    { cause: "warm-up", seconds: (2 * 63) / 64 },
    { cause: "calling threads", seconds: 1 },
    { cause: "coordinator alone", stage: "planar", seconds: 1 },
    { cause: "start-up and exit", seconds: 0.75 },
  ]);
  expect(causes.reduce((sum, { seconds }) => sum + seconds, 12 / 64)).toBeCloseTo(projectSeconds(trial, [64])[0]);
});

test("bench measures each thread count, projects, validates, and scores a peer", () => {
  const design = newPath("it's $(here).gr");
  copyFileSync(SAMPLE, design);
  const peer = `"${process.execPath}" "${MAIN}" route {in} -o "{out}" --effort fast`;
  const { status, stdout } = viaduct("bench", design, "--threads", "2,1", "--peer", peer, "--json");
  const report = JSON.parse(stdout);
  const [ours, theirs] = ["default", "fast"].map((effort) =>
    JSON.parse(viaduct("route", SAMPLE, "-o", newPath("out"), "--effort", effort, "--json").stdout),
  );
  const [one, two] = report.measured;
  expect(status).toBe(0);
  expect(one).toMatchObject({ threads: 1, whole: { speedup: 1, efficiency: 1, loadBalance: 1 } });
  expect(two.whole.efficiency).toBeCloseTo(one.whole.seconds / two.whole.seconds / 2);
  expect(two.stages.planar.crossingShare).toBeGreaterThan(0);
  expect(two.stages.planar.crossingShare).toBeLessThanOrEqual(1);
  expect(two.megabytes).toBeGreaterThan(20);
  expect(report.projection.projected.map(({ threads }) => threads)).toEqual([4, 8, 16, 32, 64]);
  expect(report.projection.validation).toMatchObject([{ threads: 2, measuredSpeedup: two.whole.speedup }]);
  expect(report.peer).toMatchObject({
    score: { legal: true, total: theirs.total },
    ratios: { total: ours.total / theirs.total },
  });
});

test("the text says what is projected, and when nothing validates it", () => {
  const { stdout } = viaduct("bench", SAMPLE, "--threads", "1", "--repeat", "2", "--effort", "fast");
  expect(stdout).toMatch(/median of 2[\s\S]*whole process[\s\S]*projected, not measured[\s\S]*not validated/);
});

test.each([
  [[SAMPLE, "--peer", "true"], /must say \{in\}/],
  [
    [SAMPLE, "--threads", "1", "--effort", "fast", "--peer", "echo broke >&2; false {in} {out}"],
    /status 1 and wrote no result: broke/,
  ],
  [[SAMPLE, "--threads", "1,0"], /threads must be/],
  [["missing.gr"], /missing.gr: cannot read/],
])("bad usage %# gives status 2", (args, message) => {
  expect(viaduct("bench", ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
