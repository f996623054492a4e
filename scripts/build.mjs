// Compiles src/ into a fresh dist/, so that no file of a renamed module lingers in a package.
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync("tsc", { stdio: "inherit", shell: true });
if (status !== 0) process.exit(1);
chmodSync("dist/cli/main.js", 0o755);
