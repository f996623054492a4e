import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { Random } from "../../dist/base/random.js";
import { check, generate, route } from "../../dist/index.js";
import { fileWith, MAIN, newFolder, newPath, SAMPLE, viaduct } from "../support/files.js";
import { checkpointsIn, run, start, until } from "../support/processes.js";
import { textAt } from "../support/reading.js";

/** It takes minutes, unless it is stopped. */
let slow;
beforeAll(async () => {
  const output = newPath("slow.gr");
  await generate({ output, nets: 30_000, utilization: 0.95 });
  slow = ["route", output, "--effort", "high", "--threads", "2", "--json"];
});

function newPipe() {
  const path = newPath("pipe");
  expect(spawnSync("mkfifo", [path]).status).toBe(0);
  return path;
}

describe("after SIGKILL, --resume gives the bytes of an unbroken run", () => {
  const base = ["route", SAMPLE, "--checkpoint-interval", "0", "--json"];
  const random = new Random(5);
  let whole;
  let rounds;
  beforeAll(async () => {
    const [output, checkpoint] = [newPath("out"), newFolder()];
    await route({ design: SAMPLE, output, checkpoint, checkpointInterval: 0 });
    [whole, rounds] = [textAt(output), checkpointsIn(checkpoint)];
  });

  /** A preload that kills its process halfway through one of its writes of a kind. */
  const killer = (pattern, count) =>
    fileWith(
      `const fs = require("node:fs");
      const write = fs.writeSync;
      let left = ${count};
      fs.writeSync = (descriptor, bytes, ...rest) => {
        if (!${pattern}.test(fs.readlinkSync("/proc/self/fd/" + descriptor)) || left-- > 0) return write(descriptor, bytes, ...rest);
        write(descriptor, bytes.subarray(0, bytes.length / 2));
        process.kill(process.pid, "SIGKILL");
      };`,
      "kill.cjs",
    );

  const points = Array.from({ length: 12 }, (_, at) => ({
    where: at < 5 ? "between rounds" : at < 11 ? "in a checkpoint" : "in the result",
    permille: random.below(1000),
    threads: [1 + random.below(3), 1 + random.below(3)],
  }));
  test.each(points)("$where, at $permille‰, on $threads threads", async ({ where, permille, threads }) => {
    const [output, folder] = [fileWith("an earlier result"), newFolder()];
    const args = (turn) => [...base, "-o", output, "--checkpoint", folder, "--threads", `${threads[turn]}`];
    // A checkpoint takes at least three writes.
    const preload = {
      "in a checkpoint": () => killer(/checkpoint\.tmp$/, Math.floor((3 * rounds * permille) / 1000)),
      "in the result": () => killer(/\.viaduct-.*tmp$/, 0),
    }[where]?.();
    const { child, ended } = start(args(0), { node: preload ? ["--require", preload] : [] });
    if (!preload) {
      await until(() => checkpointsIn(folder) >= (rounds * permille) / 2000, 1);
      child.kill("SIGKILL");
    }
    expect((await ended).signal).toBe("SIGKILL");
    expect(textAt(output)).toBe("an earlier result");

    const saved = checkpointsIn(folder);
    const { status, stdout } = await run([...args(1), "--resume"]);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).resumedRounds ?? 0).toBe(saved);
    expect(textAt(output)).toBe(whole);
  });
});

test.each([
  ["SIGINT", 130, /planar round/],
  ["SIGTERM", 143, /steiner/],
])("%s writes the best complete routing so far, and exits with %i", async (name, expected, moment) => {
  const [output, report] = [newPath("out"), newPath("report.html")];
  const { child, ended, said } = start([...slow, "-o", output, "--report", report]);
  await said(moment);
  child.kill(name);
  const { status, stdout } = await ended;
  expect(status).toBe(expected);
  const { stopped, total } = JSON.parse(stdout);
  expect(stopped).toBe("signal");
  expect(await check({ design: slow[1], routes: output })).toMatchObject({ faultCount: 0, total });
  expect(textAt(report)).toContain("Stopped early by a signal");
});

test("a time limit does the same, leaves a checkpoint, and exits with 4", async () => {
  const [output, folder] = [newPath("out"), newFolder()];
  const args = ["route", SAMPLE, "-o", output, "--checkpoint", folder];
  const { status, stdout } = await run([...args, "--time-limit", "0"]);
  expect(status).toBe(4);
  expect(stdout).toMatch(/stopped early by the time limit/);
  expect((await check({ design: SAMPLE, routes: output })).faultCount).toBe(0);
  expect((await run([...args, "--resume", "--time-limit", "1h"])).status).toBe(0);
});

test("two signals at once, as from timeout, count as one", async () => {
  const output = newPath("out");
  const { child, ended, said } = start([...slow, "-o", output]);
  await said(/planar round/);
  // Two of one kind could merge into one.
  child.kill("SIGINT");
  child.kill("SIGTERM");
  expect(JSON.parse((await ended).stdout).stopped).toBe("signal");
  expect((await check({ design: slow[1], routes: output })).faultCount).toBe(0);
});

test("a later signal exits at once, and leaves no draft", async () => {
  const output = fileWith("an earlier result");
  const announcer = fileWith(
    `const fs = require("node:fs");
    const open = fs.openSync;
    fs.openSync = (path, ...rest) => (/pipe$/.test(path) && fs.writeSync(2, "opening"), open(path, ...rest));`,
    "announce.cjs",
  );
  // Nobody opens the other end, and one signal cannot end that wait.
  const { child, ended, said } = start(["route", newPipe(), "-o", output], { node: ["--require", announcer] });
  await said(/opening/);
  await setTimeout(100);
  const signals = setInterval(() => child.kill("SIGINT"), 200);
  expect((await ended.finally(() => clearInterval(signals))).signal).toBe("SIGINT");
  expect(readdirSync(dirname(output))).toEqual(["input"]);
  expect(textAt(output)).toBe("an earlier result");
});

describe("a reader whose input has stalled", () => {
  const stalled = (flags) => {
    const output = fileWith("an earlier result");
    const left = () => [readdirSync(dirname(output)), textAt(output)];
    return { ...start(["route", "-", "-o", output, ...flags]), left };
  };

  test("is ended by one signal", async () => {
    const { child, ended, said, left } = stalled([]);
    await said(/read/);
    await setTimeout(300);
    child.kill("SIGTERM");
    expect((await ended).status).toBe(143);
    expect(left()).toEqual([["input"], "an earlier result"]);
  });

  test("is ended by the time limit", async () => {
    const { ended, left } = stalled(["--time-limit", "0.1"]);
    expect(await ended).toMatchObject({ status: 4, stderr: expect.stringMatching(/time limit came while the design/) });
    expect(left()).toEqual([["input"], "an earlier result"]);
  });

  test("is ended by the library's stop, also on a named pipe", async () => {
    const [design, output] = [newPipe(), newPath("out")];
    const writer = await open(design, "r+");
    await writer.write(textAt(SAMPLE).slice(0, 100));
    await expect(route({ design, output, stop: AbortSignal.abort() })).rejects.toMatchObject({
      name: "StoppedWhileReading",
    });
    await writer.close();
    expect(existsSync(output)).toBe(false);
  });
});

test.each(["-o", "--report", "--png", "--checkpoint"])("a bad path for %s fails before any routing", (flag) => {
  const [folder, bad] = [newFolder(), join(fileWith(""), "below a file")];
  const { status, stderr } = viaduct("route", SAMPLE, "-o", join(folder, "out"), flag, bad);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^viaduct: .*below a file: cannot write: .*\n$/);
  expect(readdirSync(folder)).toEqual([]);
});

test("--resume needs its folder", () => {
  const { status, stderr } = viaduct("route", SAMPLE, "-o", newPath("out"), "--resume");
  expect([status, stderr]).toEqual([2, "viaduct: there is no --checkpoint folder to save to or resume from\n"]);
});

test.skipIf(!existsSync("/dev/full"))("a full disk is named as such", () => {
  const { status, stderr } = viaduct("route", SAMPLE, "-o", "/dev/full", "--effort", "fast");
  expect(status).toBe(2);
  expect(stderr).toMatch(/viaduct: \/dev\/full: cannot write: .*(full|no space).*\n$/i);
});

test("writes that run out of room leave the earlier result, report and checkpoints whole", () => {
  const [folder, checkpoints] = [newFolder(), newFolder()];
  const [output, report] = ["out", "report.html"].map((name) => join(folder, name));
  const args = ["route", SAMPLE, "-o", output, "--checkpoint", checkpoints, "--checkpoint-interval", "0"];
  expect(viaduct(...args).status).toBe(0);
  writeFileSync(report, "an earlier report");
  const before = [textAt(output), readdirSync(checkpoints)];
  const limited = ["-c", 'ulimit -f 40; exec "$@"', "sh", process.execPath, MAIN, ...args, "--report", report];
  const { status, stderr } = spawnSync("sh", limited, { encoding: "utf8" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/viaduct: .*out: cannot write: /);
  expect([textAt(output), readdirSync(checkpoints)]).toEqual(before);
  expect(textAt(report)).toBe("an earlier report");
  expect(readdirSync(folder)).toEqual(["out", "report.html"]);
});
