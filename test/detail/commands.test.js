import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { detailCheck, detailRoute, InputError } from "../../dist/index.js";
import { randomSwitchbox } from "../../scripts/random-regions.mjs";
import { fileWith, newPath, ROOT, viaduct } from "../support/files.js";
import { start, until } from "../support/processes.js";
import { textAt } from "../support/reading.js";
import { problemFile } from "../support/regions.js";

const CHANNEL = join(ROOT, "data/channel.txt");
const BOX = join(ROOT, "data/switchbox.sb");

test("route writes a routing and a drawing, and check scores it the same", () => {
  const [output, svg] = [newPath("out.gz"), newPath("out.svg")];
  const routed = viaduct("detail", "route", CHANNEL, "-o", output, "--method", "left-edge", "--svg", svg, "--json");
  const checked = viaduct("detail", "check", CHANNEL, output, "--directions", "hv", "--json");
  expect([routed.status, checked.status]).toEqual([0, 0]);
  const summary = JSON.parse(routed.stdout);
  expect(summary).toMatchObject({ ...JSON.parse(checked.stdout), method: "left-edge", solved: true, legal: true });
  expect(textAt(svg).match(/width="6"/g)).toHaveLength(summary.vias);
  const wrong = viaduct(
    "detail",
    "check",
    CHANNEL,
    output,
    "--config",
    fileWith('directions: VH\nobstacle: ["1,1,2,2"]\n'),
  );
  expect([wrong.status, wrong.stdout]).toEqual([
    1,
    expect.stringMatching(/not legal: \d+ faults\n {2}net 1 has a segment/),
  ]);
});

test("a method that cannot solve says why, exits with 1, and leaves earlier files alone", () => {
  const output = fileWith("earlier");
  const { status, stdout, stderr } = viaduct(
    "detail",
    "route",
    BOX,
    "-o",
    output,
    "--method",
    "optimal",
    "--svg",
    `${output}.svg`,
    "--json",
  );
  expect([status, stderr]).toEqual([1, "viaduct: optimal: it routes channels, not switchboxes\n"]);
  expect(JSON.parse(stdout)).toMatchObject({ solved: false, legal: false, infeasible: false });
  expect([textAt(output), readdirSync(dirname(output))]).toEqual(["earlier", ["input"]]);
});

test("the bytes depend on the seed, and not on the threads", async () => {
  const bytesOf = async (options) => {
    const output = newPath("out");
    await detailRoute({ problem: CHANNEL, output, effort: "fast", ...options });
    return textAt(output);
  };
  const alone = await bytesOf({ threads: 1 });
  expect(await bytesOf({ threads: 3 })).toBe(alone);
  expect(await bytesOf({ threads: 1, seed: 2 })).not.toBe(alone);
});

test.each([
  [{ method: "best" }, "the method must be one of negotiated"],
  [{ layers: 0 }, "layers must be a whole number from 1 to 16"],
  [{ layers: 3, directions: "HV" }, "3 layers do not match the directions HV"],
  [{ directions: "HX" }, "one of H, V and B for each layer"],
  [{ model: "manhattan", directions: "HH" }, "the manhattan model has the layers HV or VH"],
  [{ pinLayer: 3, layers: 2 }, "there are pins on layer 3, but only 2 layers"],
  [{ obstacle: [{ left: 3, bottom: 1, right: 2, top: 1 }] }, "an obstacle's right must be"],
  [{ netWidth: [{ net: 99, width: 2 }] }, "net 99, which has no pin"],
  [{ problem: BOX, tracks: 4 }, "--tracks and --overhang are for channels"],
  [{ formulation: "cuts" }, "--formulation is only for exact"],
  [{ polish: false }, "--no-polish is only for left-edge, optimal, draft"],
  [{ method: "draft", polish: "no" }, "polish must be true or false"],
  [{ threads: 0 }, "threads must be"],
  [{ output: CHANNEL }, "this is the problem, which the output would replace"],
  [{ output: "same", svg: "./same" }, "need two files"],
  [{ svg: "/no/such/folder/a.svg" }, "cannot write"],
  [{ problem: "missing.txt" }, "missing.txt: cannot read"],
])("the options %j are refused", async (options, message) => {
  const failure = await detailRoute({ problem: CHANNEL, output: newPath("out"), ...options }).catch((error) => error);
  expect([failure instanceof InputError, failure.message]).toEqual([true, expect.stringContaining(message)]);
});

const HARD = problemFile(randomSwitchbox(1, { width: 20, height: 20, nets: 22, extra: 0.3 }));

test("at its time limit exact gives its best routing and the gap that it has proven", async () => {
  const output = newPath("out");
  const summary = await detailRoute({
    problem: HARD,
    output,
    method: "exact",
    effort: "fast",
    layers: 3,
    threads: 1,
    timeLimit: 6,
  });
  expect(summary).toMatchObject({ solved: true, optimal: false, stopped: "time-limit" });
  const cost = summary.wire + summary.vias;
  expect(summary.gap).toBe((cost - summary.lowerBound) / cost);
  expect(summary.lowerBound).toBeGreaterThan(0.8 * cost);
  expect(await detailCheck({ problem: HARD, routes: output })).toMatchObject({ legal: true, wire: summary.wire });
});

test("aborting rejects and writes nothing, and a signal ends a search in good order", async () => {
  const output = newPath("out");
  const signal = AbortSignal.timeout(100);
  await expect(detailRoute({ problem: HARD, output, method: "exact", signal })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  expect(readdirSync(dirname(output))).toEqual([]);
  const { child, ended } = start(["detail", "route", HARD, "-o", output, "--method", "exact", "--json"]);
  await until(() => readdirSync(dirname(output)).length > 0);
  child.kill("SIGINT");
  const { status, stdout } = await ended;
  const { solved, stopped } = JSON.parse(stdout);
  expect([status, stopped, readdirSync(dirname(output))]).toEqual([130, "signal", solved ? ["out"] : []]);
});
