import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { newFolder, ROOT } from "./support/files.js";

// Without the settings that `npm test` hands to its children, which would point npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const QUIETLY = ["--prefer-offline", "--no-audit", "--no-fund"];

/** A copy of the sources alone: packing builds, and other tests are using this checkout's build. */
function freshSources() {
  const folder = newFolder();
  const names = [
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "README.md",
    ".gitignore",
    "src",
    "scripts",
    "data",
    "docs",
    "tcl",
  ];
  for (const name of names) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  return folder;
}

function fromTarball() {
  const folder = freshSources();
  // The install from git builds, so this one need not.
  cpSync(join(ROOT, "dist"), join(folder, "dist"), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  run(folder, "npm", "pack");
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}

function fromGit() {
  const folder = freshSources();
  run(folder, "git", "init");
  run(folder, "git", "add", ".");
  run(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "Sources",
  );
  return `git+${pathToFileURL(folder)}`;
}

test.each([
  ["npm pack", fromTarball],
  ["a git URL", fromGit],
])("installed from %s, the command and the typed library route the sample", (_, source) => {
  const folder = newFolder();
  const sample = "node_modules/viaduct/data/sample.gr";
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(
    join(folder, "use.ts"),
    `import { openRouter, route, type Summary } from "viaduct";
    await (await openRouter({ design: "${sample}" })).close();
    const summary: Summary = await route({ design: "${sample}", output: "library.route" });
    console.log(JSON.stringify(summary));`,
  );
  run(folder, "npm", "install", ...QUIETLY, source());
  run(folder, join(ROOT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  const byCommand = JSON.parse(
    run(folder, "node_modules/.bin/viaduct", "route", sample, "-o", "command.route", "--json"),
  );
  expect(byCommand.legal).toBe(true);
  expect(readFileSync(run(folder, "node_modules/.bin/viaduct", "tcl").trim(), "utf8")).toContain("proc viaduct_route");
  expect(JSON.parse(run(folder, process.execPath, "use.js"))).toMatchObject({ legal: true, total: byCommand.total });
});
