// Runs the manual's walk-throughs as a user would, in a project that has the package installed.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { MAIN, newFolder, ROOT } from "./support/files.js";
import { PYTHON } from "./support/python.js";
import { textAt } from "./support/reading.js";
import { hasSta } from "./support/timed.js";

const blocksOf = (page, language) =>
  [...textAt(join(ROOT, "docs", page)).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(
    ([, text]) => text,
  );

const programsOf = (page) => ["js", "python"].flatMap((language) => blocksOf(page, language));
/** A program's first line is a comment with the name of its file. */
const nameOf = (program) => /^\S+ (\S+)/.exec(program)[1];

const WALK_THROUGHS = readdirSync(join(ROOT, "docs")).filter((name) => name.startsWith("walk-through"));
const LACKS_A_TOOL = { "walk-through-placer.md": !PYTHON.hasNumpy, "walk-through-timing.md": !hasSta };

/** Returns what the commands printed. One that is to fail says so in a comment. */
function follow(page) {
  const cwd = newFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/viaduct"));
  mkdirSync(join(cwd, "bin"));
  for (const [name, target] of Object.entries({ viaduct: MAIN, node: process.execPath, python3: PYTHON.program }))
    symlinkSync(target, join(cwd, "bin", name));
  for (const program of programsOf(page)) writeFileSync(join(cwd, nameOf(program)), program);
  const lines = blocksOf(page, "sh").join("").replaceAll("\\\n", "").trim().split("\n");
  expect(lines.length).toBeGreaterThan(1);
  const env = { ...PYTHON.env, PATH: [join(cwd, "bin"), process.env.PATH].join(delimiter) };
  const printed = lines.map((line) => {
    const { status, stdout, stderr } = spawnSync("bash", ["-c", line], {
      cwd,
      env,
      encoding: "utf8",
    });
    expect(status, `${line}\n${stderr}`).toBe(Number(/# exits with (\d)/.exec(line)?.[1] ?? 0));
    return stdout;
  });
  return printed.join("");
}

for (const page of [...WALK_THROUGHS, "summary.md"]) {
  test.skipIf(LACKS_A_TOOL[page])(`the commands of ${page} run, and print what it shows`, () => {
    const printed = follow(page);
    const shown = blocksOf(page, "output").join("").split("\n");
    for (const line of shown.filter((each) => !each.startsWith("seconds"))) expect(printed).toContain(line);
  });
}

test.each(WALK_THROUGHS)("%s has no block that no test runs", (page) => {
  const openings = [...textAt(join(ROOT, "docs", page)).matchAll(/^```(.*)/gm)].filter((_, at) => at % 2 === 0);
  for (const [, language] of openings) expect(["sh", "output", "js", "python", "tcl"]).toContain(language);
  for (const program of programsOf(page)) expect(blocksOf(page, "sh").join("")).toContain(` ${nameOf(program)}\n`);
  const tclTests = textAt(join(ROOT, "test/cli/tcl.test.js"));
  for (const script of blocksOf(page, "tcl")) expect(tclTests).toContain(`"${nameOf(script)}"`);
});

test("every link of the manual leads to a page and a heading", () => {
  const pages = ["../README.md", ...readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"))];
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  for (const page of pages.map((name) => join(ROOT, "docs", name))) {
    for (const [link, file, anchor] of textAt(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = textAt(file ? join(page, "..", file) : page);
      if (anchor)
        expect(
          [...target.matchAll(/^#+ (.*)/gm)].map(([, text]) => anchorOf(text)),
          `${page}: ${link}`,
        ).toContain(anchor);
    }
  }
});

test("the LEF/DEF samples are what their scripts write", () => {
  const folder = newFolder();
  for (const script of ["make-sample.mjs", "make-timed-sample.mjs"])
    execFileSync(process.execPath, [join(ROOT, "scripts", script), folder]);
  for (const name of [
    "sample.lef",
    "sample.def",
    ...readdirSync(join(ROOT, "data/timed")).map((file) => `timed/${file}`),
  ])
    expect(textAt(join(folder, name))).toBe(textAt(join(ROOT, "data", name)));
});
