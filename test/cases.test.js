// Small inputs with a known right result. Each case.json gives the command, the rule behind it, and what must hold.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { z } from "zod";
import { newFolder, ROOT } from "./support/files.js";
import { run } from "./support/processes.js";

const CASES = join(ROOT, "test/cases");
const COUNT_KERNEL_STEPS = ["--import", pathToFileURL(join(ROOT, "test/support/count-kernel-steps.js")).href];

/** A key that no test reads could never fail, so it is refused. */
const CASE = z.strictObject({
  why: z.string(),
  source: z.string(),
  args: z.array(z.string()),
  exit: z.int().default(0),
  /** Values of the summary, by dotted path. */
  summary: z.record(z.string(), z.unknown()).optional(),
  /** Upper limits for such values. */
  atMost: z.record(z.string(), z.number()).optional(),
  warns: z.boolean().optional(),
  /** Patterns for one of the warnings, and for lines of the output. */
  warning: z.string().optional(),
  matches: z.array(z.string()).optional(),
  /** The output for those, if it is not that of -o. */
  file: z.string().optional(),
  /** Points that a guide must hold, and layers or areas on them that none may enter. */
  covers: z.array(z.tuple([z.number(), z.number(), z.string()])).optional(),
  avoids: z.array(z.tuple([z.string()], z.number())).optional(),
  /** Limits on the work, which is counted and never timed. */
  mostRounds: z.int().positive().optional(),
  mostMillionKernelSteps: z.int().positive().optional(),
});

function expectLinesUpTo(most, text, pattern) {
  const { length } = text.split("\n").filter((line) => pattern.test(line));
  // With none, the counting itself is broken.
  expect(length, `lines that match ${pattern}`).toBeGreaterThan(0);
  expect(length, `lines that match ${pattern}`).toBeLessThanOrEqual(most);
}

function guidesOn(text, layer) {
  const rows = text.split("\n").map((line) => line.split(" "));
  return rows.filter((row) => row.length === 5 && row[4] === layer).map((row) => row.slice(0, 4).map(Number));
}

test.each(readdirSync(CASES))("%s", async (name) => {
  const cwd = newFolder();
  cpSync(join(CASES, name), cwd, { recursive: true });
  const { args, exit, ...expected } = CASE.parse(JSON.parse(readFileSync(join(cwd, "case.json"), "utf8")));
  const node = expected.mostMillionKernelSteps ? COUNT_KERNEL_STEPS : [];
  const { status, stdout, stderr } = await run([...args, "--json", "--threads", "1"], { cwd, node });
  expect(status, stderr).toBe(exit);
  if (expected.mostRounds) expectLinesUpTo(expected.mostRounds, stderr, / round \d+:/);
  if (expected.mostMillionKernelSteps) expectLinesUpTo(expected.mostMillionKernelSteps, stderr, /million kernel steps/);

  const summary = exit <= 1 ? JSON.parse(stdout) : {};
  for (const [path, most] of Object.entries(expected.atMost ?? {})) {
    const value = path.split(".").reduce((parent, key) => parent[key], summary);
    expect(value, path).toBeLessThanOrEqual(most);
  }
  for (const [path, value] of Object.entries(expected.summary ?? {})) expect(summary).toHaveProperty(path, value);
  if (expected.warns !== undefined) expect(summary.warnings.length > 0).toBe(expected.warns);
  if (expected.warning) expect(summary.warnings).toContainEqual(expect.stringMatching(expected.warning));

  const output = expected.file ?? (args.includes("-o") && args[args.indexOf("-o") + 1]);
  const text = output ? readFileSync(join(cwd, output), "utf8") : "";
  for (const pattern of expected.matches ?? []) expect(text).toMatch(new RegExp(pattern, "m"));
  for (const [x, y, layer] of expected.covers ?? []) {
    const holds = ([left, bottom, right, top]) => x >= left && x <= right && y >= bottom && y <= top;
    expect(guidesOn(text, layer).filter(holds)).not.toEqual([]);
  }
  for (const [layer, ...area] of expected.avoids ?? []) {
    const [lowX, lowY, highX, highY] = area.length > 0 ? area : [-Infinity, -Infinity, Infinity, Infinity];
    const enters = ([left, bottom, right, top]) => right > lowX && left < highX && top > lowY && bottom < highY;
    expect(guidesOn(text, layer).filter(enters)).toEqual([]);
  }
});

test("a case with an unknown key is refused", () => {
  expect(() => CASE.parse({ why: "", source: "", args: [], seconds: 10 })).toThrow(/Unrecognized key.*seconds/);
});
