// Locks on NFS, and Slurm as a user's environment makes it. The cache and the cluster are simulated.
import fs from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { isHeld, takeLock } from "../../src/batch/locks.ts";
import { newBatch } from "../support/batches.js";
import { newPath, SAMPLE } from "../support/files.js";
import { filesWith, textAt } from "../support/reading.js";

/** As a machine sees a lock whose attributes it cached so long ago. */
function lockSeenFrom(seconds, holder) {
  const path = newPath("lock");
  fs.mkdirSync(path);
  const time = Date.now() / 1000 - seconds;
  fs.utimesSync(path, time, time);
  if (holder) fs.writeFileSync(`${path}.holder`, JSON.stringify(holder));
  return path;
}

async function thisMachine() {
  const path = newPath("lock");
  const lock = await takeLock(path, 0);
  const { machine } = JSON.parse(textAt(`${path}.holder`));
  await lock.release();
  return machine;
}

const NO_SUCH_PROCESS = 2 ** 22 + 1;

test("a live lock is not taken while a cache shows it a minute old, or does not show its holder yet", async () => {
  const holders = [
    { machine: "another", pid: NO_SUCH_PROCESS },
    { machine: await thisMachine(), pid: process.pid },
    undefined,
  ];
  for (const path of holders.map((holder) => lockSeenFrom(61, holder))) {
    expect(isHeld(path)).toBe(true);
    expect(await takeLock(path, 0)).toBeUndefined();
  }
});

test("a lock lapses soon if its holder is gone from this machine, and late if it was on another", async () => {
  const gone = { machine: await thisMachine(), pid: NO_SUCH_PROCESS };
  for (const path of [lockSeenFrom(7, gone), lockSeenFrom(160, { ...gone, machine: "another" })]) {
    expect(isHeld(path)).toBe(false);
    await (await takeLock(path, 0)).release();
    expect(fs.readdirSync(dirname(path))).toEqual([]);
  }
});

test("tasks are released and found on the cluster that sbatch names, whatever SQUEUE_STATES says", async () => {
  const script = (body) => `#!/bin/sh\necho "$(basename "$0") $1 $2" >> "$(dirname "$0")/calls"\n${body}\n`;
  const paths = filesWith({
    sbatch: script("echo '17;far'"),
    scontrol: script(""),
    squeue: script('if [ "$1" = --clusters=far ] && [ -z "$SQUEUE_STATES" ]; then printf "CLUSTER: far\\n17_0\\n"; fi'),
  });
  for (const path of Object.values(paths)) fs.chmodSync(path, 0o755);
  const folder = dirname(paths.sbatch);
  const env = { ...process.env, PATH: `${folder}:${process.env.PATH}`, SQUEUE_STATES: "RUNNING" };
  const batch = newBatch({ jobs: [{ design: SAMPLE }] });
  expect((await batch.run(["--slurm"], { env })).stderr).toContain("submitted Slurm job 17 on far");
  expect((await batch.run(["--slurm"], { env })).stderr).toBe("1 are with Slurm already\n");
  const calls = textAt(join(folder, "calls"));
  expect(calls).toContain("scontrol --clusters=far release");
  expect(calls.match(/sbatch/g)).toHaveLength(1);
});

test("jobs with overflow stand apart from legal ones, also where it is allowed, and swept values have columns", async () => {
  const sweep = { cut: [0, 0.6], threads: [1] };
  const batch = newBatch({
    jobs: [{ name: 'a"b', design: SAMPLE, "congestion-rounds": 60, "allow-congestion": true, sweep }],
  });
  const { status, stdout } = await batch.run();
  expect(status).toBe(0);
  expect(stdout).toMatch(/cut=0 threads=1 +done +\d.*\n.*cut=0.6 threads=1 +done with overflow/);
  const page = textAt(join(batch.out, "index.html")).split("<script")[0];
  expect(page).toMatch(/<h2>With overflow<.*cut=0.6 .*<h2>Legal<.*cut=0 /s);
  const [heads, , second] = textAt(join(batch.out, "summary.csv")).split("\n");
  expect([heads, second]).toEqual([expect.stringMatching(/,"cut","swept threads"$/), expect.stringMatching(/,0.6,1$/)]);
});
