import { copyFileSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { usableCores } from "../../src/base/cores.ts";
import { warnOfLoad } from "../../src/bench/bench.ts";
import { canEstimate, EstimatedClock } from "../../src/bench/estimate.ts";
import { serialCauses } from "../../src/bench/projection.ts";
import { replay } from "../../src/bench/replay.ts";
import { measure } from "../../src/bench/scaling.ts";
import { fileWith, MAIN, newPath, SAMPLE, viaduct } from "../support/files.js";
import { textAt } from "../support/reading.js";

const ONE_RUN = ["--threads", "1", "--estimate", "none", "--effort", "fast"];

const job = {
  steps: [
    { kind: 0, from: 0, to: 4, chunk: 1 },
    { kind: 0, from: 0, to: 1, after: [0] },
    { kind: 0, from: 0, to: 1 },
  ],
  taskSeconds: Float64Array.of(2, 2, 2, 2, 3, 1),
};

test("a replay spreads tasks over the threads, down to the longest chain", () => {
  expect([1, 2, 4, 64].map((threads) => replay(job, threads))).toEqual([12, 7, 5, 5]);
});

test("an estimate spreads processor time over the runnable threads, up to the cores", () => {
  const clock = new EstimatedClock(4);
  clock.advance(1, 1, 1);
  clock.turnTo("planar");
  clock.advance(8, 4, 4);
  // The kernel reports processor time late, so these two samples share it.
  clock.advance(1, 0, 1);
  clock.advance(2, 2, 1);
  // Nothing runs while the disk is awaited.
  clock.advance(0, 0, 3);
  expect(Object.fromEntries(clock.byStage)).toEqual({
    undefined: { seconds: 1, cpuSeconds: 1, aloneSeconds: 1 },
    planar: { seconds: 1 + 1 + 0.5 + 3, cpuSeconds: 6, aloneSeconds: 4 },
  });
});

test("the serial causes and the shared-out work add up to the estimate", () => {
  const byStage = new Map([
    [undefined, { seconds: 1, cpuSeconds: 1, aloneSeconds: 1 }],
    ["planar", { seconds: 7, cpuSeconds: 12, aloneSeconds: 2 }],
    ["layers", { seconds: 2, cpuSeconds: 8, aloneSeconds: 0 }],
  ]);
  expect(serialCauses(byStage, 4)).toEqual([
    { cause: "chains of tasks", stage: "planar", seconds: 2.5 },
    { cause: "coordinator alone", stage: "planar", seconds: 1.5 },
    { cause: "start-up and exit", seconds: 0.75 },
  ]);
});

test("the ceiling is what separate routes gain, and the spread is that of the timed runs", () => {
  const trial = (seconds, threads = 2) => ({ seconds, threads, jobs: [], summary: { seconds: {} } });
  const series = {
    warmUp: trial(99),
    timed: [trial(10), trial(6), trial(8)],
    together: [[trial(15, 1), trial(15, 1)]],
  };
  expect(measure(series, trial(12, 1))).toMatchObject({
    whole: { seconds: 8, speedup: 1.5 },
    spread: { least: 6, most: 10, deviation: 2 },
    ceiling: { speedup: expect.closeTo(1.6), efficiency: expect.closeTo(1.5 / 1.6) },
  });
});

test("other programs' load in a timed run gives a warning, unless it is small beside the machine", () => {
  const runs = [0, 1.5].map((otherLoad) => ({ kind: "timed", otherLoad }));
  expect(warnOfLoad(runs, 2)).toEqual([expect.stringMatching(/busy in 1 of 2 timed runs.* 1\.5 of its 2 cores/)]);
  expect(warnOfLoad(runs, 64)).toEqual([]);
});

test("bench measures each thread count, projects, validates, and scores a peer", () => {
  const design = newPath("it's $(here).gr");
  copyFileSync(SAMPLE, design);
  const peer = `"${process.execPath}" "${MAIN}" route {in} -o "{out}" --effort fast`;
  const flags = ["--threads", "2,1", "--estimate", "8", "--peer", peer, "--json"];
  const { status, stdout } = viaduct("bench", design, ...flags);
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
  expect(two.ceiling.efficiency).toBeCloseTo(two.whole.speedup / two.ceiling.speedup);
  expect(report.runs.map(({ kind }) => kind).filter((kind) => kind !== "estimated")).toEqual(
    "warm-up warm-up timed timed ceiling ceiling peer".split(" "),
  );
  expect(report.projection).toMatchObject({
    method: canEstimate() ? "real threads" : "replay",
    projected: [{ threads: 8 }],
    validation: usableCores() > 1 ? [{ threads: 2, measuredSpeedup: two.whole.speedup }] : [],
  });
  expect(report.peer).toMatchObject({
    score: { legal: true, total: theirs.total },
    ratios: { total: ours.total / theirs.total },
  });
});

test("the text says what is estimated, and when nothing validates it", () => {
  const { stdout } = viaduct("bench", SAMPLE, ...ONE_RUN, "--repeat", "2", "--estimate", "4");
  expect(stdout).toMatch(/median of 2[\s\S]*whole process[\s\S]*estimated, not measured[\s\S]*not validated/);
});

test("bench takes the flags of route, and writes the same routes", () => {
  const [benched, routed] = [newPath("benched"), newPath("routed")];
  const flags = ["--effort", "fast", "--seed", "7", "--cut", "0.05", "--via-cost", "3", "--allow-congestion"];
  expect(viaduct("bench", SAMPLE, ...ONE_RUN, ...flags, "-o", benched).status).toBe(0);
  viaduct("route", SAMPLE, ...flags, "-o", routed);
  expect(textAt(benched)).toBe(textAt(routed));
  const flagsOf = (command) => viaduct(command, "--help").stdout.match(/(?<=^ {2}(-\w, )?)--[a-z-]+/gm);
  expect(flagsOf("bench")).toEqual(expect.arrayContaining(flagsOf("route")));
});

test("bench leaves alone the output that a config file names for route", () => {
  const config = fileWith("output: routes.txt\n", "viaduct.yaml");
  expect(viaduct("bench", SAMPLE, ...ONE_RUN, "--config", config).status).toBe(0);
  expect(existsSync(join(dirname(config), "routes.txt"))).toBe(false);
});

test("the CSV has a row for each run, with the machine, and a design's name stays text", () => {
  const [design, csv] = [newPath("=1+1,x.gr"), newPath("runs.csv")];
  copyFileSync(SAMPLE, design);
  const { runs, machine } = JSON.parse(viaduct("bench", design, ...ONE_RUN, "--csv", csv, "--json").stdout);
  const rows = parse(textAt(csv), { columns: true, bom: true });
  expect(rows.map(({ kind }) => kind)).toEqual(["warm-up", "timed"]);
  expect(rows[1]).toMatchObject({ design: "'=1+1,x.gr", threads: "1", processor: machine.processor });
  expect(Number(rows[1].cpu_seconds)).toBeCloseTo(runs[1].cpuSeconds);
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
