import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { alternating, designText } from "../support/designs.js";
import { fileWith, MAIN, newFolder, newPath, SAMPLE, viaduct } from "../support/files.js";

const tight = designText({
  width: 2,
  height: 1,
  layers: alternating(2, 1),
  nets: Array(2).fill([
    [0, 0],
    [1, 0],
  ]),
});

test("route prints the summary on standard output and a line per round on standard error", () => {
  const { status, stdout, stderr } = viaduct("route", SAMPLE, "-o", newPath("with space.route"));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^layer +capacity +demand +use +overflow +wire\n1 /);
  expect(stdout).toMatch(
    /wire \+ vias +[\d,]+\n[\s\S]*seconds on .*: read [\d.]+, steiner .*, write [\d.]+, total [\d.]+\n\nlegal/,
  );
  expect(stderr).toMatch(/planar round 1: overflow [1-9].*\n.*planar round 2: /);
});

test("route, assign and check chain through gzipped files, each printing one JSON object", () => {
  const [routed, assigned] = [newPath("routed.gz"), newPath("assigned.gz")];
  const first = JSON.parse(
    viaduct("route", SAMPLE, "-o", routed, "--effort", "fast", "--threads", "3", "--json").stdout,
  );
  const second = JSON.parse(viaduct("assign", SAMPLE, routed, "-o", assigned, "--json").stdout);
  const third = JSON.parse(viaduct("check", SAMPLE, assigned, "--json").stdout);
  expect(first).toMatchObject({ legal: true, threads: 3 });
  expect(second.vias).toBeLessThan(first.vias);
  expect(third).toMatchObject({ legal: true, wire: second.wire, vias: second.vias });
});

test("overflow gives status 1, names the edge and its nets, and still writes the result", () => {
  const [design, output] = [fileWith(tight), newPath("out")];
  const { status, stdout } = viaduct("route", design, "-o", output);
  expect(status).toBe(1);
  expect(stdout).toContain("GCells (0,0)-(1,0), layer 1: demand 2, capacity 1; nets n0, n1");
  expect(viaduct("check", design, output)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("not legal: overflow of 1"),
  });
});

test("check names a fault by file and line, with status 1", () => {
  const routes = fileWith("n0 0\n(5,5,1)-(15,5,2)\n!\n");
  const { status, stdout } = viaduct("check", fileWith(tight), routes);
  expect(status).toBe(1);
  expect(stdout).toContain(`${routes}:2: net n0 has a diagonal segment`);
});

test("control characters in a name do not reach the terminal", () => {
  const { stdout } = viaduct("route", fileWith(tight.replace("n0", "n\u009b2J")), "-o", newPath("out"));
  expect(stdout).toContain("nets n\\x9b2J, n1");
});

test("bad input gives status 2 with file, line and cause, and leaves the earlier result", () => {
  const [design, output] = [fileWith(tight.replace("15 5 1", "15 five 1")), fileWith("earlier")];
  const { status, stdout, stderr } = viaduct("route", design, "-o", output);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr.split("\n").slice(-2)).toEqual([
    `viaduct: ${design}:11: expected a whole number for a pin's y, found "five 1"`,
    "",
  ]);
  expect(readdirSync(dirname(output)).map((name) => readFileSync(join(dirname(output), name), "utf8"))).toEqual([
    "earlier",
  ]);
});

test.each([
  [[], /Usage/],
  [["rout"], /unknown command/],
  [["route", SAMPLE], /--output/],
  [["route", SAMPLE, "-o", newPath("out"), "--threads", "many"], /must be a number/],
  [["route", SAMPLE, "-o", newPath("out"), "--threads", "0"], /threads must be a whole number from 1/],
  [["route", SAMPLE, "-o", newPath("out"), "--effort", "max"], /fast, default, high/],
  [["route", SAMPLE, "-o", newPath("no/such/folder")], /^viaduct: .*folder: cannot write: no such file/],
  [["route", SAMPLE, "-o", newFolder()], /^viaduct: .*: cannot write: illegal operation on a directory/],
  [["generate", "-o", newPath("out"), "--nets", "-5"], /nets must be a whole number/],
])("bad usage %# gives status 2 and no stack trace", (args, message) => {
  const { status, stderr } = viaduct(...args);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("help and version succeed", () => {
  expect(viaduct("route", "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--via-cost") });
  expect(viaduct("--version")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});

test("a result written through a link replaces the file, not the link", () => {
  const [target, link] = [fileWith("earlier"), newPath("link")];
  symlinkSync(target, link);
  viaduct("route", fileWith(tight), "-o", link);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(readFileSync(target, "utf8")).toMatch(/^n0 0 1\n/);
});

test.skipIf(!existsSync("/bin/sh"))(
  "a write that fails part way gives a message, and leaves the earlier result",
  () => {
    const output = fileWith("earlier");
    const { status, stderr } = spawnSync(
      "/bin/sh",
      ["-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath, MAIN, "route", SAMPLE, "-o", output],
      { encoding: "utf8" },
    );
    expect(status).toBe(2);
    expect(stderr).toContain("cannot write: file too large");
    expect(readFileSync(output, "utf8")).toBe("earlier");
  },
);

test("a worker that dies ends the run with a message and status 3", () => {
  // Threads inherit the preload. The first of the pool exits in the middle of a round, as it looks for a stop.
  const saboteur = fileWith(
    `const { threadId } = require("node:worker_threads");
    const load = Atomics.load;
    let calls = 0;
    if (threadId === 2) Atomics.load = (...args) => (++calls > 20 ? process.exit(9) : load(...args));`,
    "die.cjs",
  );
  const args = ["--require", saboteur, MAIN, "route", SAMPLE, "-o", newPath("out"), "--threads", "2"];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(status).toBe(3);
  expect(stderr).toMatch(/viaduct: a worker thread failed: .*9\n$/);
});
