// Small inputs with a known right result. Each case.json gives the command, the rule behind it, and what must hold.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newFolder, ROOT } from "./support/files.js";
import { run } from "./support/processes.js";

const CASES = join(ROOT, "test/cases");

function guidesOn(text, layer) {
  const rows = text.split("\n").map((line) => line.split(" "));
  return rows.filter((row) => row.length === 5 && row[4] === layer).map((row) => row.slice(0, 4).map(Number));
}

test.each(readdirSync(CASES))("%s", async (name) => {
  const cwd = newFolder();
  cpSync(join(CASES, name), cwd, { recursive: true });
  const { args, exit = 0, ...expected } = JSON.parse(readFileSync(join(cwd, "case.json"), "utf8"));
  const { status, stdout, stderr } = await run([...args, "--json", "--threads", "1"], { cwd });
  expect(status, stderr).toBe(exit);

  const summary = JSON.parse(stdout);
  for (const [path, value] of Object.entries(expected.summary ?? {})) expect(summary).toHaveProperty(path, value);
  if (expected.warns !== undefined) expect(summary.warnings.length > 0).toBe(expected.warns);
  if (expected.warning) expect(summary.warnings).toContainEqual(expect.stringMatching(expected.warning));

  const text = args.includes("-o") ? readFileSync(join(cwd, args[args.indexOf("-o") + 1]), "utf8") : "";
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
