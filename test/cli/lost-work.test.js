// What is left when a disk is full, or a process is killed.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { assign, openRouter, route } from "../../dist/index.js";
import { MAIN, newFolder, ROOT, SAMPLE } from "../support/files.js";
import { ifThere, run, start, until } from "../support/processes.js";
import { textAt } from "../support/reading.js";

const FULL = "/dev/full";
const CHIP = { design: join(ROOT, "data/sample.def"), lef: [join(ROOT, "data/sample.lef")], threads: 1 };
const draftsIn = (folder) => readdirSync(folder).filter((name) => name.endsWith(".tmp"));

describe.skipIf(!existsSync(FULL))("a full disk", () => {
  test.each(["segments", "congestionMap"])("under %s costs no other file", async (name) => {
    const folder = newFolder();
    const files = Object.fromEntries(
      ["output", "segments", "congestionMap", "png"].map((each) => [each, join(folder, each)]),
    );
    await expect(route({ ...CHIP, ...files, [name]: FULL })).rejects.toThrow(
      `${FULL}: cannot write: no space left on device; the routes are complete in ${files.output}`,
    );
    expect(readdirSync(folder).sort()).toEqual(
      Object.keys(files)
        .filter((each) => each !== name)
        .sort(),
    );
  });

  test("nor the routes of assign, or of an open router", async () => {
    const [routes, output] = ["routes", "output"].map((name) => join(newFolder(), name));
    const router = await openRouter({ design: SAMPLE, threads: 1 });
    onTestFinished(() => router.close());
    await router.route();
    await expect(router.write({ output: routes, congestionMap: FULL })).rejects.toThrow("no space left");
    await expect(assign({ design: SAMPLE, routes, output, congestionMap: FULL, threads: 1 })).rejects.toThrow(
      "no space",
    );
    expect((await run(["check", SAMPLE, output])).status).toBe(0);
  });

  test.each([[[]], [["--json"]]])("under the summary is status 2, with its cause %j", (flags) => {
    const [full, output] = [openSync(FULL, "w"), join(newFolder(), "out")];
    onTestFinished(() => closeSync(full));
    const args = [MAIN, "route", SAMPLE, "-o", output, ...flags];
    const { status, stderr } = spawnSync(process.execPath, args, { stdio: ["ignore", full, "pipe"], encoding: "utf8" });
    expect([status, existsSync(output)]).toEqual([2, true]);
    expect(stderr).toContain("viaduct: standard output: cannot write: no space left on device");
  });
});

describe.skipIf(process.platform !== "linux")("SIGKILL", () => {
  // Such a run waits for its design.
  const waiting = (folder) => ["route", "-", "-o", join(folder, "waiting")];

  test("ends the process that is relaunched under ulimit -v", async () => {
    const folder = newFolder();
    const args = ["-c", 'ulimit -v 8388608; exec "$@" < <(sleep 60)', "sh", process.execPath, MAIN, ...waiting(folder)];
    const launcher = spawn("bash", args, { stdio: "ignore", detached: true });
    onTestFinished(() => process.kill(-launcher.pid, "SIGKILL"));
    const [, pid] = /-(\d+)-\w*\.tmp$/.exec(await until(() => draftsIn(folder)[0]));
    expect(Number(pid)).not.toBe(launcher.pid);
    launcher.kill("SIGKILL");
    await until(() => !/^State:\s[RSD]/m.test(ifThere(() => textAt(`/proc/${pid}/status`)) ?? ""));
    expect(readdirSync(folder)).toEqual([]);
  });

  test("leaves a temporary file, which a later run removes; those of live runs and other machines stay", async () => {
    const folder = newFolder();
    const live = start(waiting(folder));
    onTestFinished(() => live.child.kill("SIGKILL"));
    const ofLiveRun = await until(() => draftsIn(folder)[0]);
    const killed = start(waiting(folder));
    await until(() => draftsIn(folder).length === 2);
    killed.child.kill("SIGKILL");
    await once(killed.child, "exit");
    const [recent, old] = [".viaduct-other-4194999-a.tmp", ".viaduct-77-b.tmp"];
    for (const name of [recent, old]) writeFileSync(join(folder, name), "");
    utimesSync(join(folder, old), 0, 0);
    await run(["route", SAMPLE, "-o", join(folder, "out")]);
    expect(draftsIn(folder).sort()).toEqual([ofLiveRun, recent].sort());
  });
});
