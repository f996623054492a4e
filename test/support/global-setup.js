// Tests import the source, but the kernels run only as WebAssembly.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { buildKernels } from "../../scripts/build-kernels.mjs";

async function buildIfStale() {
  const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync("src/kernels", { recursive: true }).map((name) => join("src/kernels", name));
  if (sources.some((path) => changedAt(path) > changedAt("dist/kernels/searches.wasm"))) await buildKernels();
}

export default async function setup(project) {
  await buildIfStale();
  project.onTestsRerun(buildIfStale);
}
