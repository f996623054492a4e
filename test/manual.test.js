// Runs the manual's walk-throughs as a user would, in a project that has the package installed.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MAIN, newFolder, ROOT } from "./support/files.js";
import { textAt } from "./support/reading.js";

const blocksOf = (page, language) =>
  [...textAt(join(ROOT, "docs", page)).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(
    ([, text]) => text,
  );

/** Returns what the commands printed. One that is to fail says so in a comment. */
function follow(page) {
  const cwd = newFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/viaduct"));
  for (const program of blocksOf(page, "js")) writeFileSync(join(cwd, /^\/\/ (\S+)/.exec(program)[1]), program);
  const lines = blocksOf(page, "sh").join("").replaceAll("\\\n", "").trim().split("\n");
  expect(lines.length).toBeGreaterThan(1);
  const env = { ...process.env, NODE: process.execPath, MAIN };
  const printed = lines.map((line) => {
    const { status, stdout, stderr } = spawnSync("bash", ["-c", `viaduct() { "$NODE" "$MAIN" "$@"; }; ${line}`], {
      cwd,
      env,
      encoding: "utf8",
    });
    expect(status, `${line}\n${stderr}`).toBe(Number(/# exits with (\d)/.exec(line)?.[1] ?? 0));
    return stdout;
  });
  return printed.join("");
}

test.each(["walk-through-openroad.md", "walk-through-placer.md", "walk-through-overflow.md", "summary.md"])(
  "the commands of %s run, and print what it shows",
  (page) => {
    const printed = follow(page);
    const shown = blocksOf(page, "output").join("").split("\n");
    for (const line of shown.filter((each) => !each.startsWith("seconds"))) expect(printed).toContain(line);
  },
);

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
