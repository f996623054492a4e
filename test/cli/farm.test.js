// What schedulers, shells and pipes do to a run.

import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { toSeconds } from "../../src/options/option-text.ts";
import { alternating, designText } from "../support/designs.js";
import { fileWith, MAIN, newFolder, newPath, ROOT, SAMPLE, viaduct } from "../support/files.js";
import { assignInline, routeInline } from "../support/inline.js";
import { PYTHON } from "../support/python.js";
import { textAt } from "../support/reading.js";

const ends = [
  [0, 0, 1],
  [2, 1, 1],
];
const TINY = fileWith(designText({ width: 3, height: 2, layers: alternating(2, 4), nets: [ends] }));
const ROUTES = (await routeInline(TINY)).text;

function shell(line, cwd = newFolder()) {
  const env = { ...process.env, NODE: process.execPath, MAIN, TINY, SAMPLE };
  return {
    cwd,
    ...spawnSync("bash", ["-c", `viaduct() { "$NODE" "$MAIN" "$@"; }; ${line}`], { cwd, env, encoding: "utf8" }),
  };
}

describe.skipIf(process.platform !== "linux")("under ulimit -v", () => {
  test("8 GiB is enough on two threads, and gives the same bytes", async () => {
    const { status, stdout } = shell('ulimit -v 8388608; viaduct route <(cat "$SAMPLE") -o - -q --threads 2');
    expect(status).toBe(0);
    expect(stdout).toBe((await routeInline(SAMPLE)).text);
  });

  test("a limit that is too low is named", () => {
    const { status, stderr } = shell('ulimit -v 1572864; viaduct route "$TINY" -o out --threads 4');
    expect([status, stderr]).toEqual([3, expect.stringContaining("limited to 1.5 GiB (ulimit -v)")]);
  });
});

describe("standard streams", () => {
  test("- is standard input and output, and the summary then goes to standard error", () => {
    const { stdout, stderr } = spawnSync(process.execPath, [MAIN, "route", "-", "-o", "-"], {
      input: textAt(TINY),
      encoding: "utf8",
    });
    expect(stdout).toBe(ROUTES);
    expect(stderr).toContain("legal: every net is connected");
  });

  test("a gzipped design that trickles through a pipe is read", () => {
    const trickle = 'gzip < "$TINY" > a; (head -c 1 a; sleep 1; tail -c +2 a)';
    const { stdout } = shell(`${trickle} | viaduct route - -o - -q | viaduct check "$TINY" - --json`);
    expect(JSON.parse(stdout)).toMatchObject({ legal: true, wire: 3 });
  });

  test("-o /dev/stdout appends to a log", () => {
    const { cwd } = shell('echo earlier > log; viaduct route "$TINY" -o /dev/stdout >> log');
    expect(textAt(join(cwd, "log"))).toBe(`earlier\n${ROUTES}`);
  });

  test("only one file can be standard input", () => {
    expect(viaduct("check", "-", "-")).toMatchObject({
      status: 2,
      stderr: "viaduct: only one file can be standard input\n",
    });
  });

  test("--quiet prints nothing", () => {
    expect(viaduct("route", TINY, "-o", newPath("out"), "--quiet")).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
  });
});

describe("-o", () => {
  test("does not replace the config file or a read-only file", () => {
    const [config, readOnly] = [fileWith("seed: 2\n"), fileWith("precious")];
    chmodSync(readOnly, 0o444);
    expect(viaduct("route", TINY, "-o", config, "--config", config).stderr).toContain("this is the config file");
    expect(viaduct("route", TINY, "-o", readOnly).stderr).toContain("the file is read-only");
    expect([textAt(config), textAt(readOnly)]).toEqual(["seed: 2\n", "precious"]);
  });

  test("writes where a dangling link points, and leaves the link", () => {
    const folder = newFolder();
    symlinkSync("target", join(folder, "link"));
    expect(viaduct("route", TINY, "-o", join(folder, "link")).status).toBe(0);
    expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
    expect(textAt(join(folder, "target"))).toBe(ROUTES);
  });

  test("of a run that is stopped with overflow keeps the earlier file, and every one before it", () => {
    const output = fileWith("a good result");
    writeFileSync(`${output}.earlier`, "an older one");
    const { stdout, stderr } = viaduct("route", SAMPLE, "-o", output, "--cut", "0.5", "--time-limit", "0", "--json");
    expect(JSON.parse(stdout)).toMatchObject({ stopped: "time-limit", earlierResult: `${output}.earlier-2` });
    expect(stderr).toContain(`is kept as ${output}.earlier-2`);
    expect([textAt(`${output}.earlier`), textAt(`${output}.earlier-2`)]).toEqual(["an older one", "a good result"]);
    expect(textAt(output)).toMatch(/^n0 0 /);
  });
});

describe("--congestion-map", () => {
  test("as CSV it has a line for each edge, from route and check alike", () => {
    const [routes, byRoute, byCheck] = ["out", "a.csv", "b.csv"].map(newPath);
    const [design, lef] = ["def", "lef"].map((ending) => join(ROOT, `data/sample.${ending}`));
    const { layers } = JSON.parse(
      viaduct("route", design, "--lef", lef, "-o", routes, "--congestion-map", byRoute, "--json").stdout,
    );
    viaduct("check", design, "--lef", lef, routes, "--congestion-map", byCheck);
    expect(textAt(byCheck)).toBe(textAt(byRoute));
    const onM2 = parse(textAt(byRoute), { columns: true, cast: true }).filter(({ name }) => name === "M2");
    expect(onM2).toHaveLength(12 * 11);
    expect(onM2.at(-1)).toMatchObject({ layer: 2, direction: "vertical", x: 11, y: 10, capacity: 15 });
    expect(onM2.reduce((sum, { demand }) => sum + demand, 0)).toBe(layers[1].demand);
  });

  const python = (...args) => spawnSync(PYTHON.program, ["-c", ...args], { encoding: "utf8" });
  test.skipIf(!PYTHON.hasNumpy)("NumPy loads the .npz", () => {
    const map = newPath("a.npz");
    const routes = fileWith("n0 0\n(5,5,1)-(25,5,1)\n(25,5,1)-(25,5,2)\n(25,5,2)-(25,15,2)\n(25,15,1)-(25,15,2)\n!\n");
    expect(viaduct("check", TINY, routes, "--congestion-map", map).status).toBe(0);
    const script =
      "import numpy, sys; m = numpy.load(sys.argv[1]); print([list(m['capacity'].shape), numpy.argwhere(m['demand']).tolist()])";
    expect(JSON.parse(python(script, map).stdout)).toEqual([
      [2, 2, 2, 3],
      [
        [0, 0, 0, 0],
        [0, 0, 0, 1],
        [1, 1, 0, 2],
      ],
    ]);
  });
});

test("assign never adds vias to a legal result, and says what they were", async () => {
  const { summary: given, output } = await routeInline(SAMPLE, { effort: "high" });
  const { summary, output: assigned } = await assignInline(SAMPLE, output, { schedule: "paper" });
  expect(summary).toMatchObject({ legal: true, vias: given.vias, before: { legal: true, vias: given.vias } });
  expect(summary.rejectedVias).toBeGreaterThan(given.vias);
  expect(summary.warnings).toEqual([expect.stringContaining("the given layers stay")]);
  expect(viaduct("assign", SAMPLE, assigned, "-o", newPath("out")).stdout).toMatch(/^vias before +[\d,]+\nvias +/m);
});

test.each([
  ["90", 90],
  ["1.5h", 5400],
  ["1h30m", 5400],
  ["1d 2h 3m 4s", 93_784],
  ["01:30:00", 5400],
  ["90:00", 5400],
  ["2-12:00:00", 216_000],
  ["2-12", 216_000],
  ["2-12:30", 217_800],
  ["2-12:30:15", 217_815],
])("%s is %i seconds", (text, seconds) => {
  expect(toSeconds(text)).toBe(seconds);
});

test.each(["", "h", "1h30", "30m1h", "1:90", "1:90:00", "1.2.3s", "-5"])("%j is no time", (text) => {
  expect(() => toSeconds(text)).toThrow("It must be seconds");
});
